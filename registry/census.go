package registry

import (
	"bytes"
	"fmt"
)

// census counts what a file has, to hold it to the limits and to size the model's lists.
type census struct {
	elements, tokens                    int
	types, constants, commands, members int
}

func (c *census) countElement(name, tag []byte, depth int) error {
	const definitionDepth = 2
	switch string(name[bytes.IndexByte(name, ':')+1:]) {
	case "type":
		if depth == definitionDepth {
			c.types++
		}
	case "command":
		if depth == definitionDepth {
			c.commands++
		}
	case "enum":
		if depth == definitionDepth || bytes.Count(tag, []byte("=")) > 1 { // A reference has only a name.
			c.constants++
		}
	case "member", "param":
		c.members++
	}
	c.elements++
	return c.checkLimits()
}

// countText counts words and punctuation marks, which are at least as many as C's tokens.
func (c *census) countText(text []byte) error {
	count, inWord := c.tokens, false
	for _, character := range text {
		isWord := isWordByte(character)
		if isWord && !inWord || !isWord && !isSpace(character) {
			count++
		}
		if inWord = isWord; character == ',' || character == ';' { // Each can end a member.
			c.members++
		}
	}
	c.tokens = count
	return c.checkLimits()
}

func (c *census) checkLimits() error {
	switch {
	case c.elements > MaxElements:
		return fmt.Errorf("more than %d elements", MaxElements)
	case c.tokens > MaxTokens:
		return fmt.Errorf("more than %d words and punctuation marks of C text", MaxTokens)
	case c.types+c.constants+c.commands+c.members > MaxDeclarations:
		return fmt.Errorf("more than %d types, constants, commands, members and parameters", MaxDeclarations)
	}
	return nil
}
