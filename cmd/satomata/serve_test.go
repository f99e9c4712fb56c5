//go:build linux

package main

import (
	"bufio"
	"bytes"
	"net/http"
	"os"
	"strings"
	"testing"

	"github.com/satomata/satomata/internal/testkit"
)

func TestServePrintsItsAddressFirstAndEndsWhenInterrupted(t *testing.T) {
	s := newSandbox(t)
	server := s.command("satomata", "serve", "new.yaml", "--port", "0", "--no-browser")
	printed := bufio.NewReader(testkit.Must(server.StdoutPipe()))
	server.Stderr = server.Stdout
	testkit.Must(0, server.Start())
	t.Cleanup(func() { _ = server.Process.Kill() })

	address := strings.TrimSpace(testkit.Must(printed.ReadString('\n')))
	port, isLoopback := strings.CutPrefix(strings.TrimSuffix(address, "/"), "http://127.0.0.1:")
	if !isLoopback {
		t.Fatalf("it printed %q", address)
	}
	page := testkit.Must(http.Get(address))
	if _ = page.Body.Close(); page.StatusCode != http.StatusOK || !strings.HasPrefix(page.Header.Get("Content-Security-Policy"), "default-src 'none'") {
		t.Errorf("got %+v", page)
	}

	second, output := s.start("serve", "--port", port, "--no-browser")
	s.finish(second, output, exitFailed, "choose another --port")
	s.write("faulty.yaml", "kind: schedule\nteams: some\n")
	third, output := s.start("serve", "faulty.yaml", "--port", "0", "--no-browser")
	s.finish(third, output, exitUsage, "faulty.yaml:2: teams:")

	testkit.Must(0, server.Process.Signal(os.Interrupt))
	s.finish(server, new(bytes.Buffer), exitAnswered, "")
}
