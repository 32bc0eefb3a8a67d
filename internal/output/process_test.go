package output_test

import (
	"bufio"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/glxgen/glxgen/internal/output"
)

// writerVariable turns the test program into a writer; see runWriter.
const writerVariable = "OUTPUT_TEST_WRITER"

func TestMain(m *testing.M) {
	if os.Getenv(writerVariable) == "" {
		os.Exit(m.Run())
	}
	if err := runWriter(os.Args[1], os.Args[2:]); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// runWriter says that it is ready, then writes the numbered selections in turn.
func runWriter(dir string, numbers []string) error {
	selections := [][]output.File{selection(0).files(), selection(1).files(), selection(2).files()}
	fmt.Println("ready")
	for _, word := range numbers {
		number, err := strconv.Atoi(word)
		if err != nil {
			return err
		}
		if _, err := output.Packages.Write(dir, selections[number]); err != nil {
			return err
		}
	}
	return nil
}

func selection(number int) tree { return selectionOf(number, 12) }

// selectionOf returns files of 32 KB. Two selections share half of their names and none of their content.
func selectionOf(number, count int) tree {
	content, text := tree{}, marked(strings.Repeat(fmt.Sprintf("// selection %d.\n", number), 2048))
	for i := range count / 2 {
		content[fmt.Sprintf("gl/file%d.go", i)] = text
		content[fmt.Sprintf("internal/only%d/part%d/file%d.go", number, i%2, i)] = text
	}
	return content
}

// startWriter returns once the new process is about to write.
func startWriter(t *testing.T, dir, numbers string) *exec.Cmd {
	t.Helper()
	program, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), program, append([]string{dir}, strings.Fields(numbers)...)...)
	cmd.Env = append(os.Environ(), writerVariable+"=1")
	cmd.Stderr = os.Stderr
	stdout, err := cmd.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	if _, err := bufio.NewReader(stdout).ReadString('\n'); err != nil {
		t.Fatal(err)
	}
	return cmd
}

func TestKilledRunsAreMended(t *testing.T) {
	mine := tree{"gl/mine.go": "package gl\n"}
	versions := []tree{selection(0).with(mine), selection(1).with(mine), selection(2).with(mine)}
	dir := plant(t, versions[0])
	start := time.Now()
	write(t, dir, selection(1))
	oneRun := time.Since(start)

	const wantCaught = 8
	random, caught := rand.New(rand.NewPCG(1, 2)), 0
	for round := 0; caught < wantCaught; round++ {
		if round == 200 {
			t.Fatalf("only %d kills came in mid-run", caught)
		}
		writer := startWriter(t, dir, strings.Repeat("0 1 ", 1000))
		time.Sleep(time.Duration(random.Int64N(2 * int64(oneRun))))
		if err := writer.Process.Kill(); err != nil {
			t.Fatal(err)
		}
		_ = writer.Wait() // reports the kill

		left, midRun := survey(t, dir), false
		for name, text := range left {
			whole := slices.ContainsFunc(versions, func(version tree) bool { return text != "" && text == version[name] })
			if strings.HasPrefix(name, ".glxgen-stage-") {
				midRun = true
			} else if !whole && !strings.HasSuffix(name, "/") && name != ".glxgen-lock" {
				t.Fatalf("%s is half-written: %d bytes", name, len(text))
			}
		}
		for name := range versions[0] {
			if versions[1][name] != "" && left[name] == "" {
				t.Fatalf("%s is in every selection, and was lost", name)
			}
		}
		if midRun {
			caught++
		}
		write(t, dir, selection(round%3))
		expect(t, dir, versions[round%3])
	}
}

func TestRunsAtOnceTakeTurns(t *testing.T) {
	dir := plant(t, nil)
	var writers []*exec.Cmd
	for _, numbers := range []string{"0 1 0 1 0 1 0", "1 2 1 2 1 2 1", "2 0 2 0 2 0 2"} {
		writers = append(writers, startWriter(t, dir, numbers))
	}
	for _, writer := range writers {
		if err := writer.Wait(); err != nil {
			t.Error(err)
		}
	}
	left := survey(t, dir)
	for number := range 3 {
		if last := selection(number); last["gl/file0.go"] == left["gl/file0.go"] {
			expect(t, dir, last)
			return
		}
	}
	t.Error("gl/file0.go is from no selection")
}
