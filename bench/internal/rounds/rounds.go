// Package rounds times rivals in turn, so that a change in the machine's speed meets them all alike.
package rounds

import (
	"encoding/json"
	"log"
	"os"
)

// Figures are measurements by name: seconds, bytes or counts.
type Figures map[string]float64

// KeepLeast records a value, unless there is a smaller one. Noise only ever adds to a time.
func (f Figures) KeepLeast(name string, value float64) {
	if least, found := f[name]; !found || value < least {
		f[name] = value
	}
}

// Print hands a probe's figures to the program that ran it.
func (f Figures) Print() {
	if err := json.NewEncoder(os.Stdout).Encode(f); err != nil {
		log.Fatal(err)
	}
}

// Rival does its operation n times.
type Rival struct {
	Name string
	Run  func(n int)
}

// Race gives each rival's least time for one operation.
func Race(rounds, n int, rivals ...Rival) Figures {
	figures := Figures{}
	for round := range rounds {
		for i := range rivals {
			rival := rivals[(round+i)%len(rivals)]
			start := seconds()
			rival.Run(n)
			figures.KeepLeast(rival.Name, (seconds()-start)/float64(n))
		}
	}
	return figures
}
