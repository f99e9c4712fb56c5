package smt

import (
	"errors"
	"io"
	"os"
)

const regularChannel, diagnosticChannel = ":regular-output-channel", ":diagnostic-output-channel"

func isChannel(key string) bool { return key == regularChannel || key == diagnosticChannel }

// send writes the reply at once, since the caller may be waiting for it.
func (s *session) send() error {
	defer s.reply.Reset()
	return s.write(s.channels[regularChannel], s.reply.Bytes())
}

// warn says what is no part of a reply. It keeps out of the replies' own channel, where a caller that reads a line for each
// command would lose count.
func (s *session) warn(comment string) {
	wanted := s.isSet(":warning") && !s.isSet(":quiet")
	if channel := s.channels[diagnosticChannel]; wanted && channel != s.channels[regularChannel] {
		_ = s.write(channel, []byte("; "+comment+"\n")) // the answer stands without it
	}
}

// write appends to a channel: standard output or error, or a file.
func (s *session) write(channel string, text []byte) error {
	out, isStandard := map[string]io.Writer{"stdout": s.stdout, "stderr": s.Stderr}[channel]
	if !isStandard {
		file, err := os.OpenFile(channel, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o666)
		if err != nil {
			return err
		}
		_, err = file.Write(text)
		return errors.Join(err, file.Close())
	}
	if len(text) == 0 {
		return nil
	}
	_, err := out.Write(text)
	return err
}
