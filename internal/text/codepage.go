package text

// A file that is not Unicode does not say what it is. If it holds names that are known, the code page
// that spells them is the right one. Otherwise it is taken for Windows-1252, but only if it then reads as
// Western text does: with accents among plain letters, where other scripts give whole words of them.

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/unicode/norm"
)

// codePages are those in which spreadsheets save tables, the commonest first.
var codePages = []encoding.Encoding{
	charmap.Windows1252, charmap.Windows1250, charmap.Windows1251, charmap.Windows1253, charmap.Windows1254,
	charmap.Windows1255, charmap.Windows1256, charmap.Windows1257, charmap.Windows874,
	japanese.ShiftJIS, simplifiedchinese.GB18030, traditionalchinese.Big5, korean.EUCKR, japanese.EUCJP,
	charmap.ISO8859_2, charmap.KOI8U, charmap.CodePage866, charmap.CodePage850, charmap.Macintosh, charmap.MacintoshCyrillic,
}

// codePageOf returns nil if the code page is not known.
func codePageOf(name string, raw []byte, names []string) (encoding.Encoding, error) {
	sample := linesBeyondASCII(raw, func([]byte, int) bool { return true })
	known := map[string]bool{}
	for _, word := range wordsBeyondASCII(strings.Join(names, " ")) {
		known[word] = true
	}
	pages, spelt := pagesSpelling(sample, known)
	if at := strayByte(raw); at >= 0 && len(namesAmong(sample, known)) >= spelt {
		cause := fmt.Sprintf("the file is UTF-8, but the byte 0x%X on this line is not; save it again as UTF-8", raw[at])
		return nil, &Error{File: name, Line: lineAt(raw, at), Cause: cause}
	}
	switch {
	case len(pages) == 1:
		return pages[0], nil
	case len(pages) == 0 && isWestern(linesBeyondASCII(raw, isNoComment)):
		return charmap.Windows1252, nil
	}
	return nil, nil
}

func lineAt(raw []byte, at int) int { return 1 + strings.Count(UnixLines(string(raw[:at])), "\n") }

func unknownCodePage(name string, raw []byte) error {
	const cause = "this line is neither UTF-8 nor Western text, and its code page cannot be told; save the file as UTF-8, which a spreadsheet calls \"CSV UTF-8\""
	first, _, _ := bytes.Cut(linesBeyondASCII(raw, isNoComment), []byte("\n"))
	return &Error{File: name, Line: lineAt(raw, max(bytes.Index(raw, first), 0)), Cause: cause}
}

func isBeyondASCII(b byte) bool { return b >= utf8.RuneSelf }

func onlyASCII(raw []byte) []byte {
	var kept []byte
	for _, b := range raw {
		if isBeyondASCII(b) {
			kept = utf8.AppendRune(kept, firstUnread+rune(b-utf8.RuneSelf))
		} else {
			kept = append(kept, b)
		}
	}
	return kept
}

// linesBeyondASCII samples the lines that pass a test, which is told where their ASCII ends.
func linesBeyondASCII(raw []byte, wanted func(line []byte, at int) bool) (sample []byte) {
	isLineEnd := func(b byte) bool { return b == '\n' || b == '\r' }
	for len(raw) > 0 && len(sample) < sampleSize {
		end := slices.IndexFunc(raw, isLineEnd)
		if end < 0 {
			end = len(raw)
		}
		line := raw[:end]
		raw = raw[min(end+1, len(raw)):]
		if at := slices.IndexFunc(line, isBeyondASCII); at >= 0 && wanted(line, at) {
			sample = append(sample, line[max(0, at-sampleSize):min(end, at+sampleSize)]...)
			sample = append(sample, '\n')
		}
	}
	return sample
}

// isNoComment knows the comments of every format that is read. What they say does not matter.
func isNoComment(line []byte, at int) bool {
	start := strings.TrimLeft(string(line[:at]), " \t")
	opensLine := func(mark string) bool { return strings.HasPrefix(start, mark) }
	// In a table, one semicolon is followed by more.
	endsCell := bytes.Contains(line[at:], []byte(";"))
	if slices.ContainsFunc([]string{"#", "%", "* ", "c "}, opensLine) || opensLine(";") && !endsCell {
		return false
	}
	for i, part := range strings.Split(start, `"`) {
		holds := func(mark string) bool { return strings.Contains(part, mark) }
		if isQuoted := i%2 == 1; !isQuoted && slices.ContainsFunc([]string{" #", "\t#", " %", ";%", ") ;"}, holds) {
			return false
		}
	}
	return true
}

// pagesSpelling returns the code pages in which the most words are names, and how many. Of pages that read the same names, it has the first.
func pagesSpelling(sample []byte, known map[string]bool) (best []encoding.Encoding, spelt int) {
	if len(known) == 0 {
		return nil, 0
	}
	var most []string
	for _, page := range codePages {
		content, _ := page.NewDecoder().Bytes(sample) // what it cannot read is no name
		found := namesAmong(content, known)
		switch {
		case len(found) > len(most):
			best, most = []encoding.Encoding{page}, found
		case len(found) == len(most) && !slices.Equal(found, most):
			best = append(best, page)
		}
	}
	return best, len(most)
}

func namesAmong(content []byte, known map[string]bool) []string {
	return slices.DeleteFunc(wordsBeyondASCII(string(content)), func(word string) bool { return !known[word] })
}

func wordsBeyondASCII(content string) []string {
	partsWords := func(c rune) bool { return unicode.IsSpace(c) || strings.ContainsRune(`,;|"'=:[]{}`, c) }
	words := strings.FieldsFunc(strings.ToLower(norm.NFC.String(content)), partsWords)
	return slices.DeleteFunc(words, func(word string) bool { return len(word) == utf8.RuneCountInString(word) })
}

const (
	// westernSigns stand alone or beside any word, and westernLetters may make a word or an alphabet without any plain letter.
	westernSigns   = "\u00a0–—‘’‚“”„«»…•·€£¥¢§°±×÷½¼¾²³¹ºªµ©®™¡¿´¬"
	westernLetters = "àäåæçèéêñöøüß"
	// otherLetters are signs that Central European code pages use for letters.
	otherLetters = "³¹¿¯£¥¾"
)

// isWestern weighs the words of a sample as Windows-1252 spells them.
func isWestern(sample []byte) bool {
	content, _ := charmap.Windows1252.NewDecoder().String(string(sample)) // a byte without a letter gives RuneError
	if strings.ContainsRune(content, utf8.RuneError) {
		return false
	}
	lead := 0
	for word := range strings.FieldsFuncSeq(content, func(c rune) bool { return c < utf8.RuneSelf && !unicode.IsLetter(c) }) {
		lead += westernness([]rune(word))
	}
	return lead >= 0
}

// westernness is 1 for a word that looks Western, -1 for one that does not, and 0 for one that does not show.
func westernness(word []rune) int {
	isPlain := func(at int) bool { return at >= 0 && at < len(word) && word[at] < utf8.RuneSelf }
	var plain, accents, rare, run int
	for at, c := range word {
		switch {
		case isPlain(at):
			plain++
			run = 0
		case strings.ContainsRune(otherLetters, c) && isPlain(at-1) && isPlain(at+1):
			return -1
		case !strings.ContainsRune(westernSigns, c):
			accents++
			run++
			if !strings.ContainsRune(westernLetters, unicode.ToLower(c)) {
				rare++
			}
		}
		if run > maxAccents && rare > 0 {
			return -1
		}
	}
	hasOnlyLetters := plain+accents == len(word) && !slices.ContainsFunc(word, func(c rune) bool { return !unicode.IsLetter(c) })
	switch {
	case accents > 0 && plain >= accents && (hasOnlyLetters || plain > maxAccents):
		return 1
	case rare > 0, plain == 0 && len(word) > 1 && !hasOnlyLetters && !isSignsInUse(word):
		return -1
	}
	return 0
}

// isSignsInUse tells ––, 20 °C with a fixed space and “à” from the two bytes of an East Asian letter.
func isSignsInUse(word []rune) bool {
	isRepeated := len(slices.Compact(slices.Clone(word))) == 1
	isQuoted := strings.ContainsRune("“„«‘", word[0]) && strings.ContainsRune("”“»’", word[len(word)-1])
	return isRepeated || isQuoted || slices.Contains(word, '\u00a0')
}

// strayByte returns the first invalid byte of text that is mostly UTF-8 beyond ASCII, or -1.
// Read as Windows-1252, such text would have its names garbled without a word.
func strayByte(raw []byte) int {
	first, lead := -1, 0
	for at := 0; at < len(raw); {
		r, size := utf8.DecodeRune(raw[at:])
		if size > 1 {
			lead++
		} else if r == utf8.RuneError {
			lead--
			if first < 0 {
				first = at
			}
		}
		at += size
	}
	if lead <= 0 {
		return -1
	}
	return first
}
