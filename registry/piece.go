package registry

import (
	"bytes"
	"slices"
)

// pieceSize keeps each tree small enough for the processor's cache. One tree for a whole file takes
// many times the file's size, and the garbage collector goes over it again and again.
const pieceSize = 32 << 10

// piece is a well-formed registry that has some of a file's definitions.
type piece struct {
	markup []byte
	// lines has each element's line in the file, in document order.
	lines []int32
}

func newPiece() piece { return piece{markup: make([]byte, 0, pieceSize+pieceSize/8)} }

// cutPieceIfFull closes the open elements, and opens them again in a new piece.
func (s *scanner) cutPieceIfFull() {
	repeated := 0
	for _, element := range s.open {
		repeated += len(element.tag)
	}
	if len(s.markup) < pieceSize+4*repeated {
		return
	}
	switch string(s.open[len(s.open)-1].name) {
	case "registry", "types", "commands", "extensions": // Their children are independent.
	default:
		return
	}
	for _, element := range slices.Backward(s.open) {
		s.markup = append(s.markup, "</"+string(element.name)+">"...)
	}
	s.pieces, s.piece = append(s.pieces, s.piece), newPiece()
	for _, element := range s.open {
		s.markup, s.lines = append(s.markup, element.tag...), append(s.lines, element.line)
	}
}

// census estimates how many definitions a file has, so that the model's lists need not grow.
type census struct {
	types, constants, commands int
}

func (c *census) count(name, tag []byte, depth int) {
	const definitionDepth = 2
	switch {
	case string(name) == "type" && depth == definitionDepth:
		c.types++
	case string(name) == "command" && depth == definitionDepth:
		c.commands++
	case string(name) == "enum" && bytes.Count(tag, []byte("=")) > 1: // A reference has only a name.
		c.constants++
	}
}
