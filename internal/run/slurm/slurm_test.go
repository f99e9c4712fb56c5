package slurm

import (
	"errors"
	"fmt"
	"strings"
	"testing"
)

func TestClustersAreFoundAmongTheOptions(t *testing.T) {
	for options, want := range map[string]string{"--mem=1G": "[]", "--clusters=a,b": "[a b]", "-M a --hold": "[a]", "-Ma": "[a]", "--clusters b": "[b]", "--cluster-constraint=x": "[]"} {
		if got := namedClusters(strings.Fields(options)); fmt.Sprint(got) != want {
			t.Errorf("%s: %v", options, got)
		}
	}
}

func TestOnlyALimitOnJobsIsWaitedOut(t *testing.T) {
	const policy = " Batch job submission failed: Job violates accounting/QOS policy (job submit limit, user's size and/or time limits)"
	for message, want := range map[string]bool{"QOSMaxSubmitJobPerUserLimit" + policy: true, "QOSMaxWallDurationPerJobLimit" + policy: false, "invalid partition": false} {
		if (refusal{errors.New(message)}).forRoom() != want {
			t.Errorf("%s: want %v", message, want)
		}
	}
}
