package text

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"sync"
)

// partials holds the files and folders that are being written.
var partials = struct {
	sync.Mutex
	paths map[string]bool
}{paths: map[string]bool{}}

// Partial has create make a hidden file or folder beside a path, to be renamed once it is whole.
// If it is still there, remove or [RemovePartials] takes it away.
func Partial(path string, create func(partial string) error) (partial string, remove func(), err error) {
	partial = filepath.Join(filepath.Dir(path), fmt.Sprintf(".satomata-%08x.partial", rand.Uint32()))
	partials.Lock()
	defer partials.Unlock()
	if err := create(partial); err != nil {
		return "", nil, err
	}
	partials.paths[partial] = true
	return partial, func() {
		partials.Lock()
		defer partials.Unlock()
		_ = os.RemoveAll(partial)
		delete(partials.paths, partial)
	}, nil
}

// RemovePartials is for a program that is about to exit. No other can be made after it.
func RemovePartials() {
	partials.Lock()
	for path := range partials.paths {
		// A folder's writer would go on filling it under its old name.
		if aside := path + "-removed"; os.Rename(path, aside) == nil {
			path = aside
		}
		_ = os.RemoveAll(path)
	}
}
