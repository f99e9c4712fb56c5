package format

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/ulikunitz/xz"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/sheet"
	"github.com/satomata/satomata/internal/format/solutions"
	"github.com/satomata/satomata/internal/format/yaml"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/internal/text"
	"github.com/satomata/satomata/problem"
)

// fixtureFiles returns the content of each problem file, by its path.
func fixtureFiles(endings ...string) map[string]string {
	files := map[string]string{}
	for _, ending := range endings {
		for _, path := range testkit.Must(filepath.Glob("../../fixtures/*" + ending)) {
			files[path] = string(testkit.Must(os.ReadFile(path)))
		}
	}
	return files
}

var allEndings = []string{".yaml", ".txt", ".dzn", ".eq", ".smt2"}

func packed(content string, open func(io.Writer) io.WriteCloser) string {
	var buffer bytes.Buffer
	w := open(&buffer)
	testkit.Must(io.WriteString(w, content))
	testkit.Must(0, w.Close())
	return buffer.String()
}

var savings = map[string]func(string) string{
	"byte-order mark": func(s string) string { return "\uFEFF" + s },
	"UTF-16": func(s string) string {
		return testkit.Must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(s))
	},
	"unmarked UTF-16": func(s string) string {
		return testkit.Must(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String(s))
	},
	"Windows-1252":    func(s string) string { return testkit.Must(charmap.Windows1252.NewEncoder().String(s)) },
	"decomposed":      norm.NFD.String,
	"CRLF":            func(s string) string { return strings.ReplaceAll(s, "\n", "\r\n") },
	"CR":              func(s string) string { return strings.ReplaceAll(s, "\n", "\r") },
	"trailing space":  func(s string) string { return strings.ReplaceAll(s, "\n", " \t\n") },
	"blank lines":     func(s string) string { return "\n\n" + strings.ReplaceAll(s, "\n", "\n \n") },
	"tabs":            func(s string) string { return strings.NewReplacer("  ", "\t", ": ", ":\t", "2 ", "2\t").Replace(s) },
	"no last newline": func(s string) string { return strings.TrimSuffix(s, "\n") },
	"gzip":            func(s string) string { return packed(s, func(w io.Writer) io.WriteCloser { return gzip.NewWriter(w) }) },
	"xz": func(s string) string {
		return packed(s, func(w io.Writer) io.WriteCloser { return testkit.Must(xz.NewWriter(w)) })
	},
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	files := fixtureFiles(allEndings...)
	files["accents.yaml"] = "kind: schedule\nweeks: 2\nshifts:\n  früh: {demand: 1}\ndays_off: {name: congé}\n"
	for path, content := range files {
		want := Write(testkit.Must(Parse(path, []byte(content))))
		for how, save := range savings {
			if p, err := Parse(path, []byte(save(content))); err != nil || Write(p) != want {
				t.Errorf("%s with %s: %v", path, how, err)
			}
		}
		if again := Write(testkit.Must(ParseText(path, want))); strings.Count(again, "\n") != strings.Count(want, "\n") {
			t.Errorf("%s does not read back as written:\n%s\n%s", path, want, again)
		}
	}
}

func TestSpellingsThatMeanTheSame(t *testing.T) {
	depot := fixtureFiles(".dzn")["../../fixtures/depot.dzn"]
	flat := strings.NewReplacer("[| 2", "array2d(1..2, 1..week_length, [2", "\n            |", ", /* nights */", " |]", ",])", `"N"]`, `"N",]`, "nb_workers", "NB_Workers")
	for _, pair := range [][2]string{
		{depot, fixtureFiles(".txt")["../../fixtures/depot.txt"]},
		{depot, "/* a\n   depot */ " + flat.Replace(depot)},
		{"kind: necklace\nlength: 4\ncolours: 3\nup_to: [rotation, colours]", "---\nKind: Necklace\nLENGTH: 4\nColors: 3\nUp-To: Rotation, colors"},
		{"kind: commafree\nlength: 3\nalphabet: 2", "{\n\t\"kind\": \"commafree\",\n\t\"length\": 3, \"alphabet\": \"01\"}"},
		{"kind: schedule\nweeks: 3\nshifts: {a: {demand: 1..2}, b: {demand: 1..2}}", "kind: schedule\nweeks: 3\nshifts:\n  a: &x {demand: [1, 2]}\n  b:\n    <<: *x"},
		{"XbaYb = baaababbab", `X ba Y b == ba^3 b(ab)^1 "b" 'a' b^{1} ε`},
		{`X = "A\"\\u{ü"`, `(declare-const X String)(define-fun f ((s String)) String (str.++ "\u0041" s))(assert (let ((q """\u{")) (= X (f (str.++ q "\u{fc}")))))`},
	} {
		first, err := ParseText("first", pair[0])
		second, other := ParseText("second", pair[1])
		if err != nil || other != nil || Write(first) != Write(second) {
			t.Errorf("%q: %v, %v", pair, err, other)
		}
	}
}

func TestNamesStayAsWritten(t *testing.T) {
	names := []string{"n", "no", "off", "010", "1e3", "true", "null", "~", "0x1F", "1_000", "3.10", "夜", "12:30", "-"}
	p := testkit.Must(ParseText("x", "kind: necklace\nlength: 2\ncolours:\n- "+strings.Join(names[:13], "\n- ")+"\n- '-'"))
	inFlow := testkit.Must(ParseText("x", "kind: necklace\nlength: 2\ncolours: ["+strings.Join(names, ", ")+"]"))
	for _, p := range []problem.Problem{p, inFlow, testkit.Must(ParseText("x", Write(p)))} {
		if got := p.(*problem.Necklace).Colours; !reflect.DeepEqual(got, names) {
			t.Errorf("got %q", got)
		}
	}
}

func TestFaultsNameTheirLineAndCause(t *testing.T) {
	const schedule, model = "kind: schedule\nweeks: 3\nshifts:\n  day: {demand: 1}\n", "kind: model\nvariables:\n  colour: {values: [red, green], length: 2}\nconstraints:\n"
	laughs := "kind: model\na0: &a0 [x, x, x, x, x, x, x, x, x, x]\n"
	for i := range 9 {
		laughs += fmt.Sprintf("a%d: &a%[1]d [%s]\n", i+1, strings.Repeat(fmt.Sprintf("*a%d, ", i), 10))
	}
	for content, want := range map[string]string{
		"":                                      "1: the file holds no problem",
		"hello world":                           "1: not a problem file",
		"\x00\x01\x02\x00\x00\x00":              "1: not a text file",
		"\x1f\x8bxx":                            " cannot be unpacked",
		"kind: schedul":                         `1: unknown kind "schedul"; did you mean "schedule"?`,
		"kind: model\nversion: 2":               "2: version: this release reads version 1",
		"kind: commafree\nlength: 3\nLength: 4": `3: the key "Length" is repeated`,
		"kind: commafree\nlength: 3":            `1: problem: the key "alphabet" is missing`,
		"kind: necklace\nlength: 3.5\ncolours: 2": "2: length: expected a whole number",
		"kind: necklace\nlength: [1\ncolours: 2":  "3: not valid YAML",
		"kind: necklace\n---\nkind: model":        "3: a second YAML document",
		"kind: " + strings.Repeat("[", 5000):      "1: nested more than",
		laughs:                                    "8: aliases expand",

		schedule + "  day: {demand: 2}":              `5: the key "day" is repeated`,
		schedule + "  eve: {demand: [1, 1, 1]}":      "5: demand: has 3 entries",
		schedule + "  eve: {demand: 1, block: 3..2}": "5: shifts.eve.block: the minimum 3 is above",
		schedule + "forbid:\n- [day, dya]":           `6: forbid.0.1: unknown shift "dya" (did you mean "day"?)`,
		schedule + "demand: nowhere.csv":             "4: demand: is given both",
		"kind: schedule\nweeks: 2\ndemand: no.csv":   "3: demand: no.csv: ",

		model + "- count: {vars: color, value: red, max: 1}":                                                              `5: vars: unknown variable "color"; did you mean "colour"?`,
		model + "- table:\n    vars: colour\n    allow:\n    - [red, gren]":                                               `8: table.allow: "gren" is not a value of colour (did you mean "green"?)`,
		model + "- all_differnet: colour":                                                                                 `5: unknown key "all_differnet"; did you mean "all_different"?`,
		model + "- regex: {vars: colour[2], match: red}":                                                                  "5: vars: the index 2 is outside 0..1",
		model + "- regex: {vars: colour, match: red gren}":                                                                `5: regex.match: unknown value in "gren" (did you mean "green"?)`,
		model + "- linear: {vars: colour, max: 1}":                                                                        "5: linear: the values of colour are not all whole numbers",
		"kind: model\nvariables: {x: [a]}\nmodels: {m: {variables: {y: [a]}, constraints: [{use: {model: m, vars: y}}]}}": "3: model: the model m uses itself",

		"7\n3\n1\n1 1 1":                        "4: expected a row of requirements: 7 entries, not 3",
		"week_length = 7;\nnb_workers = 3\nx=1": `3: expected ';'`,

		"Xa = aX\nXa = (b":                                       `2: expected ")"`,
		"X = a\n|X||Y| = 2":                                      "2: a product (*) of two variables",
		"X = a\nX <= 3":                                          "2: <= compares lengths",
		"X = a\nX in a OR X in b":                                "2: constraints are joined by or",
		"X = a\nX in a and not X in b":                           "2: a constraint cannot start with not",
		"X = a\nX = a or b or X = c":                             "2: or needs a whole constraint on each side",
		"(declare-const X String)\n(assert (= (str.rev X) X))":   "2: str.rev is not supported",
		"(declare-const n Int)\n(assert ((_ divisible 0) n))":    "2: the index of divisible must be positive",
		"(declare-const L RegLan)\n(assert (str.in_re \"\" L))":  "2: the RegLan constant L is supported only where",
		"(declare-const L RegLan)\n(assert (= L (re.* L)))":      "2: the RegLan constant L is supported only where",
		"(set-logic QF_S)\n(declare-const r Real)":               "2: the sort Real is not supported",
		"(set-logic QF_S)\n(assert (forall ((n Int)) true))":     "2: forall is not supported",
		"(assert (! true :named p))\n(assert (! true :named p))": "2: p is declared twice",
		"(push 1)(assert false)(check-sat)(pop 1)\n(check-sat)":  "2: this is a second question",
		"(push 1)(declare-const n Int)(pop 1)\n(assert (= n 1))": "2: n is not declared",
		"(set-logic QF_S)\n(assert (= \"e\" (_ char 65)))":       "2: the index of char must be hexadecimal",
		"(set-logic QF_S)\n(define-fun k () Int \"p\")":          "2: expected a term of sort Int, not String",
		"(set-logic QF_S)\n(define-const k Bool 1)":              "2: expected a term of sort Bool, not Int",
		"(set-logic QF_S)\n(define-fun f ((s String)) Int s)":    "2: expected a term of sort Int, not String",
		"(define-fun f ((n Int)) Bool true)\n(assert (f \"\"))":  "2: expected a term of sort Int, not String",
		"(set-logic QF_S)\n(assert (let ((a 1) (a 2)) (= a 1)))": "2: a is bound twice",
		"(set-logic QF_S)\r(declare-const 7 Int)":                "2: expected a name",

		"% data\nstaff = 5;":             "2: this is MiniZinc data (.dzn), but not for the rotating workforce model: it lacks week_length, nb_workers",
		"week_length = 7; staff = 5;":    "1: this is MiniZinc data (.dzn), but not for the rotating workforce model: it lacks nb_workers",
		"int: n = 2*4;\nsolve satisfy;":  "1: read as FlatZinc: expected \";\", not \"*\"; a MiniZinc model must be a file that ends in .mzn",
		"kind = \"model\"":               "1: not a problem file: it looks like TOML",
		"Shift,Mon,Tue\nD,1,1":           "1: not a problem file: it looks like a table",
		"PK\x03\x04\x00":                 "1: not a problem file: it looks like a workbook",
		"<instance type=\"CSP\">":        "1: not a problem file: it looks like XML",
		`{"problem":"a","status":"sat"}`: "1: not a problem file: it holds results",

		"(push 1)\n(pop 2)":                      "2: pop: 2 levels cannot be popped",
		"(check-sat)\n(assert false)":            "2: assert after check-sat",
		"(set-logic QF_S)\n(assert (= Y \"\"))":  "2: Y is not declared",
		"(set-logic QF_S)\n(assert (= \"a\" 1))": "2: expected a term of sort String, not Int",
	} {
		if _, err := Parse("file", []byte(content)); err == nil || !strings.HasPrefix(err.Error(), "file:"+want) {
			t.Errorf("%.80q:\n got %v\nwant file:%s", content, err, want)
		}
	}
}

func TestASizeLimitCoversUnpacking(t *testing.T) {
	if _, err := text.Decode("big", []byte(savings["gzip"](strings.Repeat(" ", 3<<20))), 1<<20); err == nil || !strings.Contains(err.Error(), "limit of 1 MB") {
		t.Fatalf("got %v", err)
	}
}

// fuzzProblems requires a located error, or a problem that can be written and read again.
func fuzzProblems(f *testing.F, endings ...string) {
	for path, content := range fixtureFiles(endings...) {
		f.Add([]byte(content))
		f.Add([]byte(yaml.WritePart(Write(testkit.Must(Load(path))), yaml.Part{Number: 1, Of: 1})))
	}
	f.Fuzz(func(t *testing.T, raw []byte) {
		content, err := text.Decode("file", raw, 1<<20)
		if err != nil || strings.Contains(content, "/") && strings.Contains(strings.ToLower(content), "demand") {
			return // a table outside this folder is none of the test's business
		}
		p, _, err := new(Loader).Parse("file", content)
		if fault, ok := errors.AsType[*text.Error](err); err != nil && (!ok || fault.Line < 1) {
			t.Fatalf("no line in %q", err)
		} else if err == nil {
			if _, err := Parse("written", []byte(Write(p))); err != nil && !strings.Contains(err.Error(), "more than") {
				t.Fatalf("%v in\n%.2000s", err, Write(p))
			}
		}
	})
}

func FuzzYAML(f *testing.F) { fuzzProblems(f, ".yaml") }

func FuzzWorkforce(f *testing.F) { fuzzProblems(f, ".txt", ".dzn") }

func FuzzEquations(f *testing.F) { fuzzProblems(f, ".eq", ".smt2") }

func FuzzTablesAndSolutions(f *testing.F) {
	var problems []problem.Problem
	for _, name := range []string{"ward.yaml", "bracelets.yaml", "dna-triplets.yaml", "conjugates.eq", "triangle.yaml"} {
		problems = append(problems, testkit.Must(Load("../../fixtures/"+name)))
	}
	for _, seed := range []string{
		"shift,Mon,Tue,Wed\nD,1,2,3\n", "Week Mon Tue Wed Thu Fri Sat Sun\n1 early - - - - - late", "solution,word\n1,ACG\n", "# solution 1\nX = (ab)^3\nY = X b",
		`{"solution":{"X":{"length":4,"grammar":[{"text":"ab"},{"repeat":0,"times":2}]},"Y":""}}`, "x = red\ny = green\nz = yellow", "x,y,z\nred,green,red",
		`sat ((define-fun X () String "a"))`, "unknown,value\nX,ab\n", "bead 1,bead 2\nred,blue",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, content string) {
		var err error
		func() {
			defer reader.Catch("table", &err)
			sheet.ReadDemand(new(problem.Schedule), content, 3)
		}()
		for _, p := range problems {
			claims, other := solutions.Read("file", content, p)
			for _, claim := range claims {
				_ = p.Check(claim.Solution) // it must only not panic
			}
			for _, err := range []error{err, other} {
				if fault, ok := errors.AsType[*text.Error](err); err != nil && (!ok || fault.Line < 1) {
					t.Fatalf("no line in %q", err)
				}
			}
		}
	})
}
