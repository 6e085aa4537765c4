// Command native takes the benchmark's measurements that need no WebAssembly.
//
// It reads a JSON array of jobs and writes an array of their outcomes. What to
// measure, and what to make of it, is left to bench/run.mjs.
package main

import (
	"encoding/json"
	"flag"
	"fmt"
	"log"
	"os"
	"slices"
	"sync"
	"time"

	"convic/internal/exact"
	"convic/internal/problems"
)

// A job is one solver on one problem, with the radius 10^Digits.
type job struct {
	Solver          string
	Family          string
	N, Digits, Seed int
	// Budget bounds the calls of the oracle or the objective.
	Budget int
	// Seconds bounds the time.
	Seconds float64
	// Warm starts at the minimum.
	Warm bool
}

type outcome struct {
	Proved bool `json:"proved"`
	// Hit says that the point is a minimum.
	Hit bool `json:"hit"`
	// Calls counts comparisons or evaluations.
	Calls int `json:"calls"`
	// FirstHit is what Calls was when the final point became the best so far.
	FirstHit int     `json:"firstHit"`
	Millis   float64 `json:"millis"`
	// Bytes is the peak of live memory, or the size of a certificate.
	Bytes       int     `json:"bytes"`
	CheckCalls  int     `json:"checkCalls"`
	CheckMillis float64 `json:"checkMillis"`
}

var solvers = map[string]func(job, problems.Problem) (outcome, error){
	"comparisons": byComparisons,
	"values":      byValues,
	"paper":       byPaper,
	"certificate": withCertificate,
	"overhead":    overhead,
	"cmaes":       byCMAES,
	"neldermead":  byNelderMead,
}

func (j job) run() (outcome, error) {
	i := slices.IndexFunc(problems.Families, func(f problems.Family) bool { return f.Name == j.Family })
	if i < 0 || solvers[j.Solver] == nil {
		return outcome{}, fmt.Errorf("there is no family %q, or no solver %q", j.Family, j.Solver)
	}
	return solvers[j.Solver](j, problems.Families[i].New(j.N, problems.Power(j.Digits), j.Seed))
}

func isMinimum(p problems.Problem, x exact.Vec) bool {
	return p.Minimum != nil && len(x) == p.N && p.Compare(x, p.Minimum) == 0
}

func millisSince(began time.Time) float64 { return time.Since(began).Seconds() * 1000 }

func runAll(jobs []job, workers int) []outcome {
	outcomes, next := make([]outcome, len(jobs)), make(chan int)
	var group sync.WaitGroup
	for range workers {
		group.Go(func() {
			for i := range next {
				var err error
				if outcomes[i], err = jobs[i].run(); err != nil {
					log.Fatalf("%+v: %v", jobs[i], err)
				}
			}
		})
	}
	for i := range jobs {
		next <- i
	}
	close(next)
	group.Wait()
	return outcomes
}

func main() {
	list := flag.Bool("families", false, "list the families and stop")
	workers := flag.Int("workers", 1, "jobs to run at once; more than 1 spoils times and memory")
	flag.Parse()
	var output any = problems.Families
	if !*list {
		var jobs []job
		input := json.NewDecoder(os.Stdin)
		input.DisallowUnknownFields()
		if err := input.Decode(&jobs); err != nil {
			log.Fatal(err)
		}
		output = runAll(jobs, max(1, *workers))
	}
	if err := json.NewEncoder(os.Stdout).Encode(output); err != nil {
		log.Fatal(err)
	}
}
