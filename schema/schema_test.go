package schema_test

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	library "go.yaml.in/yaml/v4"

	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/format/eq"
	"github.com/satomata/satomata/internal/format/yaml"
	"github.com/satomata/satomata/internal/testkit"
)

func TestTheSchemaAgreesWithTheReader(t *testing.T) {
	schema := testkit.Must(jsonschema.NewCompiler().Compile("problem.schema.json"))
	validate := func(content string) error {
		var document any
		testkit.Must(0, library.Unmarshal([]byte(content), &document))
		return schema.Validate(testkit.Must(jsonschema.UnmarshalJSON(bytes.NewReader(testkit.Must(json.Marshal(document))))))
	}
	valid := []string{yaml.WriteEquations([]string{"Xa = aX"}, testkit.Must(eq.Parse(nil)))}
	contract := `
kind: schedule
weeks: 2
week_starts: Sun
shifts: {d: {demand: 1, time: [7am-11am, 1500-1900]}}
forbid: [[d, "-", d], {sequence: [d, d], penalty: 2}]
limits: [{hours: work, per: 7, max: 47.5}, {hours: d, per: week, min: "7:30", penalty: 1}]
weekends: {whole: true, penalty: 5}`
	valid = append(valid, contract, format.Write(testkit.Must(format.ParseText("file", contract))))
	for _, path := range testkit.Must(filepath.Glob("../fixtures/*.yaml")) {
		valid = append(valid, string(testkit.Must(os.ReadFile(path))), format.Write(testkit.Must(format.Load(path))))
	}
	for _, content := range valid {
		if err := validate(content); err != nil {
			t.Errorf("%.300s: %v", content, err)
		}
	}
	for _, content := range []string{
		"kind: poem", "kind: commafree\nlength: 3", "kind: necklace\nlength: 0\ncolours: 2", "kind: necklace\nlength: 3\ncolours: 2\nup_to: [letters]",
		"kind: schedule\nweeks: 2\nshifts: {d: {demand: 1, blok: 2}}", "kind: schedule\nweeks: 2\nshifts: {d: {demand: 1}}\nlimits: [{count: d, per: month, max: 2}]",
		"kind: schedule\nweeks: 2\nshifts: {d: {demand: 1}}\nlimits: [{count: d, per: 7, max: 2.5}]",
		"kind: schedule\nweeks: 2\nshifts: {d: {demand: 1, hours: 8}}\nlimits: [{count: d, hours: d, per: 7, max: 2}]",
		"kind: schedule\nweeks: 2\nshifts: {d: {demand: 1}}\nforbid: [{days: [d, d], penalty: 1}]",
		"kind: model\nvariables: {x: [a]}\nconstraints: [{count: {value: a}}]",
	} {
		if _, err := format.ParseText("file", content); err == nil || validate(content) == nil {
			t.Errorf("%q should be refused by both; the reader says %v", content, err)
		}
	}
}
