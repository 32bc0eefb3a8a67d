package runner

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"testing"
)

// What a test tells the supervisor, through testing's attributes.
const (
	extensionKey   = "extension"
	sectionKey     = "section"
	sourceKey      = "source"
	noteKey        = "note"
	parameterKey   = "parameter"
	buildsOnKey    = "builds-on"
	knownFaultKey  = "known-fault"
	picturesKey    = "pictures"
	conditionalKey = "fails-if-all-pass"
)

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// Covers names the extension and the section of its specification that a test checks. Call it first.
func Covers(t testing.TB, extension, section string) {
	t.Attr(extensionKey, extension)
	t.Attr(sectionKey, section)
	beginTest(t)
}

// Note adds a line to the report, whatever the test's result.
func Note(t testing.TB, text string) {
	for line := range strings.Lines(text) {
		t.Attr(noteKey, oneLine(line))
	}
}

// Parameter records a value that the test chose or that the driver gave it, such as a format, a size or an
// offset. The report lists the parameters of a test that fails. A later value of a name replaces an earlier one.
func Parameter[T any](t testing.TB, name string, value T) {
	t.Attr(parameterKey, oneLine(fmt.Sprintf("%s=%v", name, value)))
}

// BuildsOn names simpler tests of features that this one also uses. If it fails and one of them does too,
// it is reported as a skip, so that one fault of the driver fails one test.
func BuildsOn(t testing.TB, tests ...string) {
	for _, test := range tests {
		if test != t.Name() {
			t.Attr(buildsOnKey, test)
		}
	}
}

// FailsIfAllPass records that something did not work through package interop. rawTests do the same thing
// without that package. If they all pass in this run, the driver is not to blame, and this test fails.
func FailsIfAllPass(t testing.TB, finding string, rawTests ...string) {
	t.Attr(conditionalKey, strings.Join(rawTests, ",")+" "+oneLine(finding))
}

// KnownFault says that this driver is known to fail the test, or to hang in it. Under the supervisor
// the test still runs, for a few seconds, in case the fault has been mended.
func KnownFault(t testing.TB, reason string) {
	t.Helper()
	if !isSupervised() {
		t.Skip(knownFaultPrefix + reason)
	}
	t.Attr(knownFaultKey, oneLine(reason))
}

// Show puts the pictures of a failure in the report.
func Show(t testing.TB, pictures *Pictures) {
	text, err := json.Marshal(pictures)
	if err != nil {
		t.Errorf("encoding the pictures: %v", err)
	}
	t.Attr(picturesKey, string(text))
}

func (o *outcome) readAttribute(key, value string) {
	switch key {
	case extensionKey:
		o.Extension = value
	case sectionKey:
		o.Section = value
	case sourceKey:
		file, line, _ := strings.Cut(value, ":")
		o.File = file
		o.Line, _ = strconv.Atoi(line)
	case parameterKey:
		if o.Parameters == nil {
			o.Parameters = map[string]string{}
		}
		name, value, _ := strings.Cut(value, "=")
		o.Parameters[name] = value
	case noteKey:
		o.Note = strings.TrimPrefix(o.Note+"\n"+value, "\n")
	case buildsOnKey:
		o.buildsOn = append(o.buildsOn, value)
	case conditionalKey:
		tests, finding, _ := strings.Cut(value, " ")
		o.conditionalFailures = append(o.conditionalFailures, conditionalFailure{strings.Split(tests, ","), finding})
	case knownFaultKey:
		o.KnownFault = value
	case picturesKey:
		// A driver may print into the middle of the line, and the reason is worth having without them.
		if pictures := new(Pictures); json.Unmarshal([]byte(value), pictures) == nil {
			o.Pictures = pictures
		}
	}
}
