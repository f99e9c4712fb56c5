package format

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/satomata/satomata/problem"
)

func readCommaFree(root *node) problem.Problem {
	f := root.problemFields("length", "alphabet", "size", "up_to")
	p := &problem.CommaFree{Length: f.require("length").number(), UpTo: f.get("up_to").upTo()}
	switch alphabet := f.require("alphabet"); {
	case alphabet.shape == listShape:
		for _, letter := range alphabet.list() {
			if utf8.RuneCountInString(letter.scalar()) != 1 {
				letter.fail("a letter is one character, not %q", letter.text)
			}
			p.Alphabet += letter.text
		}
	case alphabet.quoted:
		p.Alphabet = alphabet.text
	default:
		p.Alphabet = Alphabet(alphabet.scalar())
	}
	if size := f.get("size"); size != nil {
		if p.Size = size.number(); p.Size < 1 {
			size.fail("must be at least 1; leave it out to ask for the largest code")
		}
	}
	return p
}

// Alphabet reads either the letters or how many there are. Counted letters are
// digits, then small letters, then capitals. Digits with a leading zero, such
// as 01, are the letters themselves. A count out of range gives no letters.
func Alphabet(written string) string {
	count, err := strconv.Atoi(written)
	if err != nil || strings.HasPrefix(written, "0") && written != "0" {
		return written
	}
	if count < 0 || count > 1000 {
		return ""
	}
	letters := []rune("0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ")
	for next := 'À'; len(letters) < count; next++ {
		if unicode.IsLetter(next) {
			letters = append(letters, next)
		}
	}
	return string(letters[:count])
}

func (w *yamlWriter) commaFree(p *problem.CommaFree) {
	w.put("length", strconv.Itoa(p.Length))
	w.put("alphabet", quote(p.Alphabet))
	w.put("size", when(p.Size > 0, strconv.Itoa(p.Size)))
	w.put("up_to", writeUpTo(p.UpTo))
}
