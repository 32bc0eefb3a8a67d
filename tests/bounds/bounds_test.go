package bounds

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/glxgen/glxgen/internal/binding"
	"github.com/glxgen/glxgen/internal/dev/gentest"
	"github.com/glxgen/glxgen/internal/dev/testenv"
	"github.com/glxgen/glxgen/internal/generate"
	"github.com/glxgen/glxgen/registry"
)

// verdict is who sees to it that a pointer has the memory that the driver will use.
type verdict int

const (
	nobody verdict = iota
	always
	inDebugMode
	theCaller
)

// pointer is a parameter of one method, or a member of a struct.
type pointer struct {
	// owner is the C name of its command or struct, and where names it in Go.
	owner, where string
	registry.Declaration
	verdict verdict
	// refusesNil and measured say that some code looks at it, whatever is left to the caller besides.
	refusesNil, measured bool
}

// leftToCaller reports whether a comment disclaims a check, and then says how much memory is needed.
func leftToCaller(doc, name string) bool {
	_, disclaimed, _ := strings.Cut(doc, binding.NotChecked)
	for _, verb := range []string{" must point to ", " must have "} {
		if _, size, found := strings.Cut(disclaimed, " "+name+verb); found {
			return !strings.HasPrefix(size, binding.UnknownSize)
		}
	}
	return false
}

func isSingle(declaration registry.Declaration) bool {
	return declaration.Type.Base != "void" && (len(declaration.Len) == 0 || declaration.Len[0] == "1")
}

func mayBeNil(declaration registry.Declaration) bool {
	return len(declaration.Optional) > 0 && declaration.Optional[0] && !declaration.NoAutoValidity
}

// measurer matches the support functions that take a whole slice, and copy it or compare its length.
var measurer = regexp.MustCompile(`(checkImage|checkLevel|checkPixel|checkCompressed|paddedValues|askValues|Attributes|CStrings)\(.*`)

func judgeParameter(api generate.Bound, command string, method *binding.Method, at int, code declaration) pointer {
	param := method.Params[at]
	p := pointer{owner: command, where: method.Name + ": " + param.Name, Declaration: api.Selection.Index.Commands[command].Params[at]}
	what := `"` + command + ": " + param.CName + `"`
	p.refusesNil = strings.Contains(code.body, "CheckNotNil("+what)
	p.measured = strings.Contains(code.body, "CheckAtLeast("+what)
	isSlice := param.Type.Form == binding.SliceForm
	// A singular form passes 1 for the count.
	isOne := isSingle(p.Declaration) || slices.ContainsFunc(method.Params, func(count binding.Param) bool {
		return count.Role == binding.One && slices.Contains(count.Measured, at)
	})
	mentions := func(call string) bool { return slices.Contains(strings.FieldsFunc(call, isPunctuation), param.Name) }
	switch {
	case leftToCaller(code.doc, param.Name):
		p.verdict = theCaller
	case strings.Contains(code.body, "driver.Debug") && strings.Contains(code.body, "CheckBound(&ctx.table, "+what) && param.Role != binding.Pointer:
		p.verdict = inDebugMode
	case isSlice && param.Type.Elem.IsPointer() && param.Role != binding.Answer:
		// The length of a slice says nothing of what its elements point to.
	case isSlice && (strings.Contains(code.body, "len("+param.Name+")") || slices.ContainsFunc(measurer.FindAllString(code.body, -1), mentions)):
		p.verdict = always
	case !isSlice && api.Package.API.Annotated && isOne && (p.refusesNil || mayBeNil(p.Declaration)):
		p.verdict = always
	}
	return p
}

func isPunctuation(r rune) bool { return strings.ContainsRune("(), ", r) }

func parameters(api generate.Bound, code source) (pointers []pointer) {
	for _, table := range api.Package.Tables {
		for _, command := range table.Commands {
			for _, method := range command.Methods {
				for at, param := range method.Params {
					isOffset := param.Role == binding.Value && command.Methods[0].Params[at].Role != binding.Value
					isOffset = isOffset && len(api.Selection.Index.Commands[command.CName].Params[at].Type.Pointers) > 0
					takesMemory := param.Type.IsPointer() || param.Type.Form == binding.SliceForm || param.Role == binding.Structure
					if !method.Unusable && param.Role.IsArgument() && (takesMemory || isOffset) {
						pointers = append(pointers, judgeParameter(api, command.CName, &method, at, code[table.Type+"."+method.Name]))
					}
				}
			}
		}
	}
	return pointers
}

func judgeMember(api generate.Bound, s *binding.Struct, field binding.Field, code source) pointer {
	definition := api.Selection.Index.Types[s.CName]
	at := slices.IndexFunc(definition.Members, func(d registry.Declaration) bool { return d.Name == field.CName })
	p := pointer{owner: s.CName, where: s.Name + "." + field.Name, Declaration: definition.Members[at]}
	prepare := code[s.Name+".prepare"].body
	p.refusesNil = strings.Contains(prepare, `in.refuse("`+s.CName+": "+field.CName+`"`)
	hasSetter := slices.ContainsFunc(s.Setters, func(setter binding.Setter) bool {
		body := code[s.Name+"."+setter.Name].body
		return setter.Field == field.Name && (strings.Contains(body, "len(value)") || strings.Contains(body, "CString(") || strings.Contains(body, "UTF16("))
	})
	// The driver fills in a struct that is only returned.
	nilIsSeenTo := p.refusesNil || mayBeNil(p.Declaration) || definition.ReturnedOnly || len(p.Type.Pointers) == 0
	switch {
	case leftToCaller(code[p.where].doc, field.Name):
		p.verdict = theCaller
	case strings.Contains(prepare, "driver.Debug && s."+field.Name+" == nil"):
		p.verdict = inDebugMode
	case field.CName == "pNext" && s.Chained:
		if strings.Contains(prepare, "in.chain(") {
			p.verdict = always
		}
	case nilIsSeenTo && (hasSetter || isSingle(p.Declaration) && field.Type.Form == binding.PointerForm):
		p.verdict = always
	}
	return p
}

func members(api generate.Bound, code source) (pointers []pointer) {
	for _, s := range api.Package.Structs {
		if s.Union != nil {
			for _, member := range s.Union.Members {
				if member.Type.Form != binding.UnsafePointerForm {
					continue
				}
				p := pointer{owner: s.CName, where: s.Name + "." + member.Setter}
				if leftToCaller(code[p.where].doc, "value") {
					p.verdict = theCaller
				}
				pointers = append(pointers, p)
			}
			continue
		}
		for _, field := range s.Fields {
			if field.Type.IsPointer() {
				pointers = append(pointers, judgeMember(api, &s, field, code))
			}
		}
	}
	// An array may be measured by the struct whose chain it is in.
	for i := range pointers {
		what := `in.parallel("` + pointers[i].owner + ": " + pointers[i].Name + `"`
		for _, s := range api.Package.Structs {
			pointers[i].measured = pointers[i].measured || len(s.Parallels) > 0 && strings.Contains(code[s.Name+".prepare"].body, what)
		}
	}
	return pointers
}

// everyPointer gives each once, although several APIs may have its command.
func everyPointer(t *testing.T, set *registry.Set, apis string) (pointers []pointer) {
	bound := gentest.Bind(t, set, gentest.Request(t, apis, "all"))
	sources, seen := readSources(t, bound), map[string]bool{}
	for _, api := range bound {
		code := sources[api.Package.API.Package]
		for _, p := range slices.Concat(parameters(api, code), members(api, code)) {
			if key := p.owner + " " + p.where; !seen[key] {
				seen[key], pointers = true, append(pointers, p)
			}
		}
	}
	return pointers
}

const everyAPI = "gl:compatibility,gles1,gles2,glsc2,egl,glx,wgl,vulkan"

func countVerdicts(t *testing.T, pointers []pointer) (counts [theCaller + 1]int) {
	for _, p := range pointers {
		if counts[p.verdict]++; p.verdict == nobody {
			t.Errorf("%s (%s) is not checked, and its comment does not say what size it needs", p.where, p.owner)
		}
	}
	return counts
}

func TestEveryPointerOfTheBuiltInRegistries(t *testing.T) {
	testenv.Slow(t)
	t.Parallel()
	counts := countVerdicts(t, everyPointer(t, gentest.Registries(t), everyAPI+"=1.4"))
	page, err := os.ReadFile("../../docs/api.md")
	if err != nil {
		t.Fatal(err)
	}
	for verdict, row := range map[verdict]string{always: "Always", inDebugMode: "In debug mode", theCaller: "By you"} {
		if want := fmt.Sprintf("| %s | %d |", row, counts[verdict]); !strings.Contains(string(page), want) {
			t.Errorf("docs/api.md has no row that starts %s", want)
		}
	}
}

func TestEveryPointerOfTheNewestRegistries(t *testing.T) {
	testenv.Slow(t)
	t.Parallel()
	countVerdicts(t, everyPointer(t, gentest.Registries(t, testenv.Data(t, "registries/2026")), everyAPI))
}
