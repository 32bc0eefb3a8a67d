//go:build !glxgen_purego

#include "go_asm.h"
#include "textflag.h"

#define ADDRESS (const_frameAddress*8)
#define ARG_INFO (const_frameArgInfo*8)
#define ARGS (const_frameArgs*8)

// LOAD puts an argument in both of the registers that its position has.
#define LOAD(position, integer, float) \
	MOVQ (ARGS+position*8)(R10), integer \
	MOVQ integer, float

GLOBL ·runAddress(SB), NOPTR|RODATA, $8
DATA ·runAddress(SB)/8, $run<>(SB)

// run calls each frame of the span at CX. It is a C function, in Microsoft's convention.
TEXT run<>(SB), NOSPLIT, $272
	MOVQ BX, 256(SP)
	MOVQ SI, 264(SP)
	MOVQ span_first(CX), BX
	MOVQ span_words(CX), SI
	LEAQ (BX)(SI*8), SI

next:
	MOVQ    BX, R10
	MOVBLZX ARG_INFO(BX), AX
	LEAQ    ARGS(BX)(AX*8), BX

	// Each comparison serves two positions, as a move leaves the flags alone.
	CMPL AX, $1
	JCS  call
	LOAD(0, CX, X0)
	JEQ  call
	LOAD(1, DX, X1)
	CMPL AX, $3
	JCS  call
	LOAD(2, R8, X2)
	JEQ  call
	LOAD(3, R9, X3)

stack:
	DECL AX
	CMPL AX, $4
	JCS  call
	MOVQ ARGS(R10)(AX*8), R11
	MOVQ R11, (SP)(AX*8)
	JMP  stack

call:
	MOVQ ADDRESS(R10), AX
	CALL AX
	CMPQ BX, SI
	JCS  next
	MOVQ 256(SP), BX
	MOVQ 264(SP), SI
	RET
