//go:build linux

package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"

	"github.com/glxgen/glxgen/bench/internal/rounds"
	"github.com/glxgen/glxgen/registry"
)

const (
	smallestRegistry = `<registry><feature api="vulkan" name="VK_VERSION_1_0" number="1.0"/>`
	lastCycle        = `<types><type>struct Y { Z z; };</type><type>struct Z { Y y; };</type></types>`
	// spare leaves room under a limit for the two above.
	spare = 1000
)

// refuseCycles gives the slowest refusal of each file, since the target is a bound. Its peer is the
// same file without its last tag, which is only read and scanned.
func (w *workshop) refuseCycles() (rounds.Figures, error) {
	vk, err := os.ReadFile(vulkanXML + "vk.xml")
	if err != nil {
		return nil, err
	}
	figures, whole, cut := rounds.Figures{}, w.path("a.xml"), w.path("b.xml")
	for _, file := range []struct {
		name   string
		text   func() string
		packed bool
	}{
		{"copies", func() string { return copiesOf(string(vk)) }, false},
		{"ring", ring, false},
		{"limits", atEveryLimit, true},
	} {
		text := smallestRegistry + file.text()
		if err := errors.Join(save(whole, text+"</registry>", file.packed), save(cut, text, file.packed)); err != nil {
			return nil, err
		}
		for range w.rounds(5) {
			for cause, path := range map[string]string{"cyclic": whole, "cut short": cut} {
				result, err := command{args: w.glxgen(cause, "--api=vulkan", "--registry="+path).args}.run()
				if err == nil || !strings.Contains(err.Error(), cause) {
					return nil, errors.Join(fmt.Errorf("%s was not refused as %s", file.name, cause), err)
				}
				figures[file.name+" "+cause] = max(figures[file.name+" "+cause], result.seconds)
			}
		}
	}
	return figures, nil
}

func save(path, text string, packed bool) error {
	if !packed {
		return os.WriteFile(path, []byte(text), 0o666)
	}
	var data bytes.Buffer
	writer := gzip.NewWriter(&data)
	_, err := writer.Write([]byte(text))
	return errors.Join(err, writer.Close(), os.WriteFile(path, data.Bytes(), 0o666))
}

// copiesOf fills the largest file with vk.xml, under other names each time.
func copiesOf(vk string) string {
	_, body, _ := strings.Cut(vk, "<registry>")
	body, _, _ = strings.Cut(body, "</registry>")
	var text strings.Builder
	for i := range (registry.MaxSize - spare) / len(body) {
		prefix := fmt.Sprintf("%c%c", 'A'+i/26, 'a'+i%26)
		text.WriteString(strings.NewReplacer("Vk", prefix, "VK_", prefix+"_").Replace(body))
	}
	return text.String() + lastCycle
}

// shuffled orders the definitions so that following a link never finds it in the processor's cache.
func shuffled() []int { return rand.New(rand.NewPCG(1, 2)).Perm(registry.MaxDeclarations - spare) }

func ring() string {
	var text strings.Builder
	order := shuffled()
	for _, i := range order {
		fmt.Fprintf(&text, `<type category="struct" name="VkRing%06d" alias="VkRing%06d"/>`+"\n", i, (i+1)%len(order))
	}
	return "<types>" + text.String() + "</types>"
}

// atEveryLimit has as many links as the limits allow, and its cycle is the last that is looked for.
func atEveryLimit() string {
	const tokensPerType = 60_000
	var text strings.Builder
	for i := range registry.MaxTokens / (tokensPerType + spare) {
		fmt.Fprintf(&text, "<type>typedef T00000 %s S%d;</type>", strings.Repeat("const ", tokensPerType/2)+strings.Repeat("*", tokensPerType/2), i)
	}
	for _, i := range shuffled() {
		fmt.Fprintf(&text, `<type name="T%05x" alias="T%05x" parent="T%05[2]x"/><a/>`, i, i+1)
	}
	return "<types>" + text.String() + "</types>" + lastCycle
}
