package slurm

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/satomata/satomata/internal/process"
)

func command(ctx context.Context, name string, args ...string) (string, error) {
	ctx, cancel := context.WithTimeout(ctx, commandLimit)
	defer cancel()
	cmd := process.Command(ctx, name, args...)
	messages := &process.Head{Room: 1 << 10}
	cmd.Stderr = messages
	// These filter what squeue shows and scancel ends, and would hide our jobs.
	cmd.Env = slices.DeleteFunc(os.Environ(), func(setting string) bool {
		program, option, _ := strings.Cut(setting, "_")
		option, _, _ = strings.Cut(option, "=")
		filters := []string{"ACCOUNT", "LICENSES", "NAME", "NAMES", "PARTITION", "QOS", "STATE", "STATES", "USER", "USERS", "WCKEY", "INTERACTIVE"}
		return (program == "SQUEUE" || program == "SCANCEL") && slices.Contains(filters, option)
	})
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %v: %s", name, err, messages.Text()) //nolint:errorlint // its time limit is not the run's
	}
	return string(out), nil
}

func (e *Engine) jobName() string {
	return fmt.Sprintf("satomata-%.6x", sha256.Sum256([]byte(e.Folder)))
}

// places returns, for each cluster that may hold our jobs, the options that reach it.
func (e *Engine) places() [][]string {
	places := [][]string{nil}
	for _, cluster := range e.clusters {
		places = append(places, []string{"--clusters=" + cluster})
	}
	return places
}

func (e *Engine) clusterFile() string { return filepath.Join(e.Folder, "clusters") }

// recallClusters finds where an earlier run's jobs went.
func (e *Engine) recallClusters() {
	known, _ := os.ReadFile(e.clusterFile()) // there is none for the usual cluster
	e.clusters = strings.Fields(string(known))
	if len(e.clusters) == 0 {
		e.clusters = namedClusters(e.Sbatch)
	}
}

// noteCluster reads sbatch's answer, which is a job's number and perhaps a semicolon and its cluster.
func (e *Engine) noteCluster(answer string) error {
	clusters := namedClusters(e.Sbatch)
	if _, cluster, named := strings.Cut(answer, ";"); named {
		clusters = strings.Fields(cluster)
	}
	for _, cluster := range clusters {
		if slices.Contains(e.clusters, cluster) {
			continue
		}
		e.clusters = append(e.clusters, cluster)
		if err := os.WriteFile(e.clusterFile(), []byte(strings.Join(e.clusters, "\n")+"\n"), 0o666); err != nil {
			return err
		}
	}
	return nil
}

// namedClusters reads -M and --clusters among sbatch's options.
func namedClusters(options []string) (clusters []string) {
	for i, option := range options {
		name, value, _ := strings.Cut(option, "=")
		if rest, short := strings.CutPrefix(option, "-M"); short {
			value = rest
		} else if name != "--clusters" && name != "--cluster" {
			continue
		}
		if value == "" && i+1 < len(options) {
			value = options[i+1]
		}
		clusters = strings.FieldsFunc(value, func(c rune) bool { return c == ',' || c == ' ' })
	}
	return clusters
}

// isQueued reports whether any of the batch's jobs waits or runs, in hidden partitions too.
func (e *Engine) isQueued(ctx context.Context) (queued bool, err error) {
	for _, place := range e.places() {
		listing, silence := command(ctx, "squeue", append(place, "--all", "--noheader", "--format", "%i", "--name", e.jobName())...)
		for line := range strings.Lines(listing) {
			queued = queued || strings.TrimSpace(line) != "" && !strings.HasPrefix(line, "CLUSTER:")
		}
		err = errors.Join(err, silence)
	}
	return queued, err
}

func (e *Engine) cancelCommand() string {
	if len(e.clusters) == 0 {
		return "scancel --name " + e.jobName()
	}
	return fmt.Sprintf("scancel --clusters=%s --name %s", strings.Join(e.clusters, ","), e.jobName())
}

// cancel says first how to do it by hand, since a second Ctrl-C would end it half way.
func (e *Engine) cancel(ctx context.Context) {
	e.Say("cancelling the jobs with " + e.cancelCommand())
	for _, place := range e.places() {
		if _, err := command(context.WithoutCancel(ctx), "scancel", append(place, "--name", e.jobName())...); err != nil {
			e.Say(fmt.Sprintf("%v; the jobs may still be queued, so run that command yourself", err))
		}
	}
}

// arrayLimit asks how many tasks an array may have. If the answer is missing or too large, sbatch will say so.
func arrayLimit(ctx context.Context) (int, error) {
	config, _ := command(ctx, "scontrol", "show", "config")
	limit := usualArrayLimit
	words := strings.FieldsFunc(config, func(c rune) bool { return strings.ContainsRune(" \t\n=,", c) })
	for i := 1; i < len(words); i++ {
		if n, err := strconv.Atoi(words[i]); err == nil && words[i-1] == "MaxArraySize" {
			limit = n
		} else if err == nil && words[i-1] == "max_array_tasks" {
			limit = min(limit, n)
		}
	}
	if limit < 1 {
		return 0, errors.New("this cluster does not allow job arrays")
	}
	return limit, nil
}
