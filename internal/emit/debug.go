package emit

import (
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/glxgen/glxgen/internal/abi"
	"github.com/glxgen/glxgen/internal/binding"
	"github.com/glxgen/glxgen/internal/overrides"
)

func (w writer) debugSources() []source {
	return []source{{name: "descriptions.go", constraint: "glxgen_debug", fill: w.descriptions}}
}

// describer writes text in the form that driver.Description gives.
type describer struct {
	dialect *overrides.Dialect
	named   map[string]*binding.Named
	// printed has the enumerations and flags that commands take or give.
	printed map[*binding.Named]bool
}

func (w writer) descriptions(file *jen.File) {
	file.ImportName(w.internal+"/platform", "platform")
	d := describer{dialect: w.API.Dialect, named: make(map[string]*binding.Named, len(w.Named)), printed: map[*binding.Named]bool{}}
	for i := range w.Named {
		d.named[w.Named[i].Name] = &w.Named[i]
	}
	documented(file).Func().Id("init").Params().BlockFunc(func(body *jen.Group) {
		for _, table := range w.Tables {
			var commands strings.Builder
			for i := range table.Commands {
				d.describeCommand(&commands, &table.Commands[i])
			}
			body.Add(w.driver("Describe")).Call(jen.Id("&"+table.Catalog), w.driver("Description").CustomFunc(multiline, func(fields *jen.Group) {
				if w.API.Contexts {
					fields.Id("FindContext:").Qual(w.internal+"/platform", "FindContext")
					fields.Id("AnyContext:").Lit(w.Face == binding.GoGL)
				}
				fields.Id("Constants: describedConstants")
				fields.Id("Commands:").Add(rawText(commands.String()))
			}))
		}
	})
	var constants strings.Builder
	for i := range w.Named {
		named := &w.Named[i]
		if !d.printed[named] {
			continue
		}
		for _, value := range named.Values {
			describeConstant(&constants, value, named.Name)
		}
	}
	if !w.API.NamedTypes {
		for _, constant := range w.Constants {
			if !strings.ContainsAny(constant.Literal, `".`) {
				describeConstant(&constants, constant, constant.Groups...)
			}
		}
	}
	documented(file).Const().Id("describedConstants").Op("=").Add(rawText(constants.String()))
}

func describeConstant(text *strings.Builder, constant binding.Constant, groups ...string) {
	writeAll(text, constant.CName, "=", constant.Literal)
	for _, group := range groups {
		writeAll(text, " ", group)
	}
	text.WriteByte('\n')
}

func writeAll(text *strings.Builder, parts ...string) {
	for _, part := range parts {
		text.WriteString(part)
	}
}

// describeCommand goes by the plain form. The others differ only in what a pointer means.
func (d *describer) describeCommand(text *strings.Builder, command *binding.Command) {
	method := &command.Methods[0]
	own := method.Result
	result := binding.Param{CName: "result", Role: own.Role, Type: own.Type, Class: own.Class, Group: own.Group, CType: own.CType}
	if result.Role == binding.Null && result.Class != abi.Void {
		// The method turns this result into an error, but the trace shows the result itself.
		result.Role = binding.Bool
		if method.Failure == binding.NegativeResult {
			result.Role = binding.Value
		}
	}
	text.WriteString(command.CName)
	d.describeParam(text, &result)
	for i := range method.Params {
		d.describeParam(text, &method.Params[i])
	}
	text.WriteByte('\n')
}

func (d *describer) describeParam(text *strings.Builder, param *binding.Param) {
	goType, style, group := "uintptr", "hex", ""
	switch param.Role {
	case binding.Value, binding.Count, binding.Stride, binding.TextSize, binding.Receiver:
		if number, numberStyle, numberGroup := d.number(param.Type, param); number != "" {
			goType, style, group = number, numberStyle, numberGroup
		}
	case binding.Output, binding.NewTable, binding.ListLength, binding.Capacity, binding.TextLength:
		if number, numberStyle, numberGroup := d.number(param.Stored, param); number != "" {
			goType, style, group = "*"+number, numberStyle, numberGroup
		}
	case binding.Bool:
		goType, style = param.Class.GoType(), "bool"
	case binding.String:
		style = "text"
	case binding.UTF16:
		style = "utf16"
	default:
	}
	writeAll(text, " ", param.CName)
	switch {
	case param.Class == abi.Void:
	case group != "":
		writeAll(text, ":", goType, ":", style, ":", group)
	case style != "":
		writeAll(text, ":", goType, ":", style)
	default:
		writeAll(text, ":", goType)
	}
}

// number follows a type down to one of Go's numbers. goType is empty if it leads to none.
func (d *describer) number(t binding.Type, param *binding.Param) (goType, style, group string) {
	for t.Form == binding.NamedForm && d.named[t.Name] != nil {
		named := d.named[t.Name]
		switch {
		case named.Printing == binding.AsFlags:
			style, group = "flags", d.groupOf(named)
		case named.Printing == binding.AsEnum:
			group = d.groupOf(named)
		case !named.IsAlias:
			style = "hex"
		}
		t = named.Underlying
	}
	switch name := strings.TrimRight(t.Name, "123468"); {
	case t.Form != binding.NamedForm || name != "int" && name != "uint" && name != "uintptr" && name != "float":
		return "", "", ""
	case style != "" || group != "":
		return t.Name, style, group
	case param.CType == d.dialect.BitfieldType:
		style = "flags"
	case param.CType == d.dialect.EnumType:
		style = "anyenum"
	case name == "float":
		return t.Name, "", ""
	case name == "uintptr" && param.CType != "size_t":
		style = "hex"
	}
	return t.Name, style, param.Group
}

func (d *describer) groupOf(named *binding.Named) string {
	d.printed[named] = true
	return named.Name
}
