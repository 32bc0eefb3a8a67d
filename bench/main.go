//go:build linux

// Bench measures glxgen beside its peers, and prints a table. scripts/bench runs it in this folder.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"regexp"
	"runtime"
	"slices"
	"time"
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("bench: ")
	once := flag.Bool("once", false, "generate and build in one round only")
	list := flag.Bool("list", false, "list the rows")
	flag.Parse()
	chosen, err := choose(groups, flag.Args())
	switch {
	case err != nil:
		log.Print(err)
		os.Exit(2)
	case *list:
		for _, group := range chosen {
			for _, row := range group.rows {
				fmt.Printf("%-24s%s\n", group.name+"/"+row.name, row.what)
			}
		}
	default:
		if err := report(chosen, *once); err != nil {
			log.Fatal(err)
		}
	}
}

// choose keeps the groups and rows that are named, or with no names all of them.
func choose(all []group, names []string) ([]group, error) {
	if len(names) == 0 {
		return all, nil
	}
	var chosen []group
	var known []string
	for _, group := range all {
		group.rows = slices.DeleteFunc(slices.Clone(group.rows), func(r row) bool {
			known = append(known, group.name, group.name+"/"+r.name)
			return !slices.Contains(names, group.name) && !slices.Contains(names, group.name+"/"+r.name)
		})
		if len(group.rows) > 0 {
			chosen = append(chosen, group)
		}
	}
	for _, name := range names {
		if !slices.Contains(known, name) {
			return nil, fmt.Errorf("there is no row or group %q; -list names them", name)
		}
	}
	return chosen, nil
}

// report goes on after a group that fails. A missed target is a result, and no failure.
func report(chosen []group, once bool) error {
	dir, err := os.MkdirTemp("", "glxgen-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	w := &workshop{dir: dir, once: once}
	if err := w.buildGenerator(); err != nil {
		return err
	}
	fmt.Printf("%s, %d cores, %s, %s/%s.\n\n%s", processor(), runtime.NumCPU(), runtime.Version(), runtime.GOOS, runtime.GOARCH, tableHead)
	start := time.Now()
	var failures []error
	for _, group := range chosen {
		figures, err := group.measure(w)
		if err != nil && !errors.Is(err, errNoData) {
			failures = append(failures, fmt.Errorf("%s: %w", group.name, err))
		}
		for _, row := range group.rows {
			fmt.Println(row.format(group.name, figures))
		}
		if errors.Is(err, errNoData) {
			defer log.Printf("%s was left out: %v", group.name, err)
		}
	}
	log.Printf("took %v", time.Since(start).Round(time.Second))
	return errors.Join(failures...)
}

func processor() string {
	info, _ := os.ReadFile("/proc/cpuinfo")
	if found := regexp.MustCompile(`(?s)cpu family\s*: (\d+).*?model name\s*: ([^\n]+)`).FindSubmatch(info); found != nil {
		return fmt.Sprintf("%s (family %s)", found[2], found[1])
	}
	return "An unknown processor"
}
