package process

import (
	"fmt"
	"io"
	"os"
	"runtime"
	"strings"
	"sync"
)

// Machine describes the processor, the memory and the system, as far as they can be found out. It does not name the host.
var Machine = sync.OnceValue(func() string {
	var facts []string
	if model := procField("/proc/cpuinfo", "model name"); model != "" {
		facts = append(facts, model)
	}
	facts = append(facts, fmt.Sprint(runtime.NumCPU(), " CPUs"))
	var kilobytes float64
	if _, err := fmt.Sscan(procField("/proc/meminfo", "MemTotal"), &kilobytes); err == nil {
		facts = append(facts, fmt.Sprintf("%.0f GB", kilobytes/(1<<20)))
	}
	return strings.Join(append(facts, runtime.GOOS+"/"+runtime.GOARCH), ", ")
})

// procField looks only at the start of a file, since Linux is slow to describe every core.
func procField(path, key string) string {
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer func() { _ = file.Close() }()
	head, _ := io.ReadAll(io.LimitReader(file, 512))
	for line := range strings.Lines(string(head)) {
		if name, value, _ := strings.Cut(line, ":"); strings.TrimSpace(name) == key {
			return strings.Join(strings.Fields(value), " ")
		}
	}
	return ""
}
