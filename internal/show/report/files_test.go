package report_test

import (
	"strings"
	"testing"

	"github.com/satomata/satomata/internal/show/report"
)

func wantInFiles(t *testing.T, runs []report.Run, wanted map[string]string) {
	t.Helper()
	files := map[string]string{}
	for _, file := range report.New(runs).Files() {
		files[file.Name] = file.Text()
	}
	for name, part := range wanted {
		if !strings.Contains(files[name], part) {
			t.Errorf("%s lacks %q:\n%s", name, part, files[name])
		}
	}
}

func TestSavedMeansCoverTheSameRunsAndSayHowMany(t *testing.T) {
	wantInFiles(t, oneTimeOut("hard"), map[string]string{
		"effort.csv": "\"Conflicts, 2 of 3 runs\"\nlinear=mdd,10,20,30,0.250,0.500,750\nlinear=adder,10,20,50,0.250,2.000,2250\n",
		"effort.tex": "Conflicts, 2 of 3 runs",
		"sizes.svg":  ">mean size over 3 of 3 runs<",
		"runs.csv":   "unknown (timed out),10,20,50,0.250,9.750,\n",
	})
}

func TestAChartOfMeansSaysThatTheirRunsDiffer(t *testing.T) {
	runs := append(oneTimeOut("hard"), timed("order", "easy", 2))
	wantInFiles(t, runs, map[string]string{
		"mean-times.svg": ">PAR-2 of different runs, seconds<",
		"sizes.svg":      ">mean size over 1 of 3 runs<",
		"ranking.csv":    "Runs missing from the mean\n",
		"instances.csv":  "hard,8.00,timed out,not run\n",
	})
}

func TestAnInstancesTimeSaysWhichSeedsItLacks(t *testing.T) {
	runs := []report.Run{timed("mdd", "p", 1), timed("mdd", "p", 3), timed("adder", "p", 2), timed("adder", "p", 10), timed("order", "p", 1)}
	runs[1].Seed, runs[3].Seed = 1, 1
	wantInFiles(t, runs, map[string]string{
		"instances.csv": "Instance,linear=mdd,linear=order,linear=adder\np,2.00,\"1.00, 1 of 2 seeds run\",\"11.0, 1 of 2 solved\"\n",
	})
}

func TestFiguresHaveTheTimeLimitAndShortLabels(t *testing.T) {
	wantInFiles(t, oneTimeOut("hard"), map[string]string{
		"cactus.svg":          ">time limit, 10 s<",
		"first-against-2.svg": ">time limit, 10 s<",
		"encode-solve.svg":    ">linear=mdd<",
		"ranking.csv":         "1,linear=mdd,3 of 3,",
		"method.csv":          "In all configurations,solver=kissat\n",
	})
}
