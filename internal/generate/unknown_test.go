package generate_test

import (
	"strings"
	"testing"
)

func structOf(members ...string) string {
	return `<type category="struct" name="VkOdd"><member>` + strings.Join(members, "</member><member>") + `</member></type>`
}

func commandOf(params ...string) string {
	return `<command><proto><type>void</type> <name>vkOdd</name></proto><param>` + strings.Join(params, "</param><param>") + `</param></command>`
}

// Each case is an error for the extension that needs it, a notice for a glob, and nothing for the rest.
func TestWhatCannotBeBoundIsNamedAndNeverGuessed(t *testing.T) {
	const byPointer = `const <type>VkOdd</type>* <name>pOdd</name>`
	for name, c := range map[string]struct{ types, command, cause string }{
		"a type that is only named":      {`<type requires="odd.h" name="Mystery"/>`, commandOf(`<type>Mystery</type> <name>m</name>`), "Mystery, which vkOdd needs"},
		"a pointer to it":                {`<type requires="odd.h" name="Mystery"/>`, commandOf(`<type>Mystery</type>* <name>m</name>`), "Mystery, which vkOdd needs"},
		"a type that is never mentioned": {structOf(`<type>Absent</type> <name>a</name>`), commandOf(byPointer), "Absent, which VkOdd needs"},
		"an unknown category":            {`<type category="novel" name="VkOdd"/>`, commandOf(byPointer), "novel"},
		"an unknown array length":        {structOf(`<type>uint32_t</type> <name>a</name>[<enum>VK_LOST</enum>]`), commandOf(byPointer), "VK_LOST"},
		"a struct by value":              {structOf(`<type>uint32_t</type> <name>a</name>`), commandOf(`<type>VkOdd</type> <name>odd</name>`), "by value"},
		"a signed bit field":             {structOf(`<type>int32_t</type> <name>a</name>:3`), commandOf(byPointer), "bit field a"},
		"a byte after a bit field": {
			structOf(`<type>uint32_t</type> <name>a</name>:3`, `<type>uint8_t</type> <name>b</name>`), commandOf(byPointer), "compilers disagree",
		},
		"two members with one Go name": {
			structOf(`<type>uint32_t</type> <name>a</name>`, `<type>uint32_t</type> <name>A</name>`), commandOf(byPointer), "would both be A",
		},
		"a name that the package has": {
			`<type category="struct" name="VkLibrary"><member><type>uint32_t</type> <name>a</name></member></type>`,
			commandOf(`const <type>VkLibrary</type>* <name>p</name>`), "would both be Library",
		},
	} {
		t.Run(name, func(t *testing.T) {
			set := tiny(t, c.types, c.command, `<extension name="VK_X_odd" number="2" supported="vulkan"><require><command name="vkOdd"/></require></extension>`)
			wantError(t, set, "vulkan", "VK_X_odd", "VK_X_odd", c.cause)
			all := bindOne(t, set, "vulkan", "all")
			if leftOut := all.Selection.LeftOut; extensionsOf(all) != "VK_X_plain" || len(leftOut) != 1 || !strings.Contains(leftOut[0].Reason, c.cause) {
				t.Errorf("all gives %s, and leaves out %v", extensionsOf(all), leftOut)
			}
		})
	}
}

func TestUnknownMarkupThatChangesNothingIsPassedOver(t *testing.T) {
	set := tiny(t, `<type category="struct" name="VkOdd" mood="new"><member hue="red"><type>uint32_t</type> <name>a</name></member></type>`, "",
		`<extension name="VK_X_odd" number="2" supported="vulkan" mood="new"><require mood="new"><type name="VkOdd"/></require></extension>`)
	if structs := bindOne(t, set, "vulkan", "VK_X_odd").Package.Structs; len(structs) != 1 || structs[0].Fields[0].Name != "A" {
		t.Errorf("the structs are %v", structs)
	}
}
