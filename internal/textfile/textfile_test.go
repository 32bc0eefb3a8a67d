package textfile

import (
	"strings"
	"testing"
)

func TestDecode(t *testing.T) {
	const want = "ab\né😀"
	for name, saved := range map[string]string{
		"clean":              want,
		"mark":               "\xEF\xBB\xBF" + want,
		"two marks":          "\xEF\xBB\xBF\xEF\xBB\xBF" + want,
		"CRLF":               "ab\r\né😀",
		"CR":                 "ab\ré😀",
		"UTF-16LE":           "\xFF\xFEa\x00b\x00\r\x00\n\x00\xE9\x00\x3D\xD8\x00\xDE",
		"UTF-16BE":           "\xFE\xFF\x00a\x00b\x00\n\x00\xE9\xD8\x3D\xDE\x00",
		"UTF-16LE, unmarked": "a\x00b\x00\n\x00\xE9\x00\x3D\xD8\x00\xDE",
		"UTF-16BE, unmarked": "\x00a\x00b\x00\n\x00\xE9\xD8\x3D\xDE\x00",
		"UTF-32LE":           "\xFF\xFE\x00\x00a\x00\x00\x00b\x00\x00\x00\n\x00\x00\x00\xE9\x00\x00\x00\x00\xF6\x01\x00",
	} {
		data := []byte(saved)
		if got, err := Decode(data); err != nil || string(got) != want {
			t.Errorf("%s: got %q, %v; want %q", name, got, err, want)
		}
		if string(data) != saved {
			t.Errorf("%s: the input changed", name)
		}
	}
}

func TestDecodeErrors(t *testing.T) {
	for saved, want := range map[string]string{"\xFF\xFEa\x00b": "cut short", "\x7FELF\x00": "not a text file"} {
		if _, err := Decode([]byte(saved)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", saved, err, want)
		}
	}
}
