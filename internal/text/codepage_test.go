package text

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

func savedIn(t *testing.T, page encoding.Encoding, content string) []byte {
	raw, err := page.NewEncoder().Bytes([]byte(content))
	if err != nil {
		t.Fatal(err)
	}
	return raw
}

func TestOtherScriptsAreReadByTheirNamesOrRefused(t *testing.T) {
	for page, lists := range map[encoding.Encoding][]string{
		charmap.Windows1251:     {"день,ночь", "Д,Н,В", "Утро,Вечер,Ночь", "Смена A,Смена B"},
		charmap.KOI8R:           {"день,ночь", "Д,Н"},
		charmap.CodePage866:     {"день,ночь", "Д,Н"},
		charmap.Windows1253:     {"πρωί,νύχτα"},
		charmap.Windows1250:     {"rano,popołudnie,noc"},
		japanese.ShiftJIS:       {"日勤,夜勤", "日,夜,休", "早番,遅番", "○,×"},
		japanese.EUCJP:          {"日勤,夜勤"},
		simplifiedchinese.GBK:   {"白班,夜班", "早,中,晚"},
		traditionalchinese.Big5: {"早班,晚班", "早,晚,夜"},
		korean.EUCKR:            {"주간,야간", "주,야"},
	} {
		for _, list := range lists {
			content := "Week,Mon,Tue\n1," + list + "\n"
			raw := savedIn(t, page, content)
			if got, err := TranscodeFor("file", raw, 1000, strings.Split(list, ",")); err != nil || got != (Decoded{Content: content}) {
				t.Errorf("%s in %v: got %+v, %v", list, page, got, err)
			}
			if got, err := Transcode("file", raw, 1000); err == nil || !strings.HasPrefix(err.Error(), "file:2: ") || !strings.Contains(err.Error(), "UTF-8") {
				t.Errorf("%s in %v, without names: got %q, %v", list, page, got, err)
			}
		}
	}
}

func TestWesternTextNeedsNoNames(t *testing.T) {
	for _, content := range []string{
		"Früh,Spät", "Ü,F,S", "été,nuit", "manhã,função", "yö,päivä", "mañana", "D,–,—,––", "8½,20\u00a0°C,5 €", "alphabet: äöüß", "“à” «é»", "Größe", "Þórður",
		"l’été", "Équipe nº1", "colours: [é, è, ê]", "N°", "½F", "Sáb,Mié", "Lø,Sø", "D–N",
	} {
		if got, err := Transcode("file", savedIn(t, charmap.Windows1252, content), 1000); err != nil || got != content {
			t.Errorf("%s: got %q, %v", content, got, err)
		}
	}
}

func TestCommentsMayBeInAnyCodePage(t *testing.T) {
	for _, content := range []string{"# график\nweeks: 2", "weeks: 2 # недели", "c задача\np cnf 1 0", "% модель\n", ";задача\n(check-sat)"} {
		if _, err := Transcode("file", savedIn(t, charmap.Windows1251, content), 1000); err != nil {
			t.Errorf("%q: %v", content, err)
		}
	}
}

func TestOneNameDoesNotOutvoteUTF8(t *testing.T) {
	_, err := TranscodeFor("file", []byte("Früh,Früh\nFr\xfch"), 100, []string{"Früh"})
	if err == nil || !strings.HasPrefix(err.Error(), "file:2: the file is UTF-8") {
		t.Errorf("got %v", err)
	}
}
