package reader

import (
	"errors"
	"regexp"
	"strconv"
	"strings"
	"sync"
)

// Lazily compiles a pattern when it is first needed, which keeps start-up short.
func Lazily(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

// WholeNumber reads a decimal number small enough for any field.
func WholeNumber(line int, what, token string) int {
	n, err := strconv.ParseInt(token, 10, 32)
	if errors.Is(err, strconv.ErrRange) {
		Fail(line, "%s: %.40s is too large", what, token)
	} else if err != nil {
		Fail(line, "%s: expected a whole number, not %.40q", what, token)
	}
	return int(n)
}

// IsNumber reports whether a token is all digits.
func IsNumber(cell string) bool { return cell != "" && strings.Trim(cell, "0123456789") == "" }
