// Package minizinc connects the program to MiniZinc, which flattens models and can call it as a solver.
package minizinc

import (
	"embed"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
)

// The library has reified forms of its own, since MiniZinc's are missing or limited for circuit,
// subcircuit, regular, regular_nfa, cost_regular, table, the precede family, minimum and maximum.
//
//go:embed library/*.mzn
var library embed.FS

const (
	configurationName = "satomata.msc"
	libraryName       = "satomata-lib"
)

// A configuration is a solver configuration file, with the fields that the MiniZinc Handbook gives.
type configuration struct {
	ID          string      `json:"id"`
	Name        string      `json:"name"`
	Description string      `json:"description"`
	Version     string      `json:"version"`
	Library     string      `json:"mznlib"`
	Executable  []string    `json:"executable"`
	Tags        []string    `json:"tags"`
	Standard    []string    `json:"stdFlags"`
	Extra       [][4]string `json:"extraFlags"`
}

// SolverFolder returns where MiniZinc looks for the user's own solvers.
func SolverFolder() (string, error) {
	if runtime.GOOS == "windows" {
		data, err := os.UserConfigDir()
		return filepath.Join(data, "MiniZinc", "solvers"), err
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".minizinc", "solvers"), err
}

// Install writes a solver configuration and our library into a folder, and returns the path of the first.
// The command is what MiniZinc is to run.
func Install(folder, version string, command ...string) (string, error) {
	files, _ := fs.Sub(library, "library") // it is there
	// Files of another release must not stay behind.
	target := filepath.Join(folder, libraryName)
	if err := errors.Join(os.RemoveAll(target), os.CopyFS(target, files)); err != nil {
		return "", err
	}
	content, _ := json.MarshalIndent(configuration{ // strings always have a JSON form
		ID: "org.satomata.satomata", Name: "Satomata", Description: "Compiles to SAT, and checks every solution", Version: version,
		Library: libraryName, Executable: command, Tags: []string{"sat", "int", "set"},
		Standard: []string{"-a", "-n", "-i", "-f", "-p", "-r", "-s", "-t", "-v"},
		Extra: [][4]string{
			{"--method", "How to solve: lazy propagates, sat compiles a formula, and auto uses both", "string", ""},
			{"--sat-solver", "The SAT solver: auto, gophersat, cadical, kissat, or the path of another", "string", ""},
			{"--encoding", "KEY=VALUE, or several parted by commas, such as integer=binary,linear=adder", "string", ""},
		},
	}, "", "  ")
	path := filepath.Join(folder, configurationName)
	return path, os.WriteFile(path, append(content, '\n'), 0o666)
}
