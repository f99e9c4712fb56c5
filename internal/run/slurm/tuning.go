package slurm

import "time"

const (
	// attempts is how often a task is submitted before it is given up as lost.
	attempts = 3
	// DefaultGrace is how long a result may take to show after its job has left the queue.
	DefaultGrace = 10 * time.Second
	// patience is how long the controller may stay silent, which outlasts its restart.
	patience = time.Hour
	// commandLimit ends a command that hangs. Slurm's own retries take less.
	commandLimit = 3 * time.Minute
	// Polling starts fast, for short batches, and slows down so as not to burden the controller.
	firstPause, longestPause = 200 * time.Millisecond, 10 * time.Second
	// Each pause is longer than the last by one part in pauseGrowth.
	pauseGrowth = 20
	// signalLag is how much later than its worker a task may get Slurm's signal.
	signalLag = 300 * time.Millisecond
	// usualArrayLimit is Slurm's default for MaxArraySize.
	usualArrayLimit = 1001
)
