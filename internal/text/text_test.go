package text

import (
	"strings"
	"testing"
)

func TestAStrayByteDoesNotGarbleUTF8(t *testing.T) {
	if _, err := Decode("file", []byte("Früh\nSpät\n\x92"), 100); err == nil || !strings.HasPrefix(err.Error(), "file:3: the file is UTF-8, but the byte 0x92") {
		t.Errorf("got %v", err)
	}
}
