//go:build !glxgen_purego && !android

#include "go_asm.h"
#include "textflag.h"

// These are C functions, in the System V convention. They read no word of a frame once the driver has
// been entered, and only run reads past a frame's end, where a queue always has room.

#define ADDRESS (const_frameAddress*8)
#define ARG_INFO (const_frameArgInfo*8)
#define ARGS (const_frameArgs*8)

// FLOAT and INTEGER load the lowest argument of a mask, and take it from the mask. A processor
// without TZCNT runs it as BSF, which gives the same index.
#define FLOAT(register) \
	TZCNTL R11, CX                 \
	MOVQ   ARGS(R10)(CX*8), register \
	LEAL   -1(R11), CX             \
	ANDL   CX, R11

#define INTEGER(register) \
	TZCNTL AX, R11                  \
	MOVQ   ARGS(R10)(R11*8), register \
	LEAL   -1(AX), R11              \
	ANDL   R11, AX

// STACK copies an argument of a call that has only integers to its place on the stack.
#define STACK(position) \
	MOVQ (ARGS+position*8)(R10), R11 \
	MOVQ R11, ((position-6)*8)(SP)

GLOBL ·enterAddress(SB), NOPTR|RODATA, $8
DATA ·enterAddress(SB)/8, $enter<>(SB)

// enter calls the frame at DI. The driver returns straight to enter's caller if it can.
TEXT enter<>(SB), NOSPLIT|NOFRAME, $0
	MOVQ DI, R10
	MOVQ ARG_INFO(DI), AX
	CMPQ AX, $6
	JHI  more

	// Each comparison serves two registers, as a move leaves the flags alone.
	CMPL AX, $1
	JCS  jump
	MOVQ (ARGS+0)(R10), DI
	JEQ  jump
	MOVQ (ARGS+8)(R10), SI
	CMPL AX, $3
	JCS  jump
	MOVQ (ARGS+16)(R10), DX
	JEQ  jump
	MOVQ (ARGS+24)(R10), CX
	CMPL AX, $5
	JCS  jump
	MOVQ (ARGS+32)(R10), R8
	JEQ  jump
	MOVQ (ARGS+40)(R10), R9

jump:
	MOVQ ADDRESS(R10), R11
	JMP  R11

more:
	MOVQ AX, R11
	SHRQ $8, R11
	JNE  mixed
	JMP  manyIntegers<>(SB)

mixed:
	// R11 is the mask of floats. Make AX that of integers.
	XORL CX, CX
	BTSQ AX, CX
	LEAL -1(CX), AX
	XORL R11, AX

	FLOAT(X0)
	JEQ integers
	FLOAT(X1)
	JEQ integers
	FLOAT(X2)
	JEQ integers
	FLOAT(X3)
	JEQ integers
	FLOAT(X4)
	JEQ integers
	FLOAT(X5)
	JEQ integers
	FLOAT(X6)
	JEQ integers
	FLOAT(X7)

integers:
	MOVQ  R11, X8
	TESTL AX, AX
	JEQ   loaded
	INTEGER(DI)
	JEQ   loaded
	INTEGER(SI)
	JEQ   loaded
	INTEGER(DX)
	JEQ   loaded
	INTEGER(CX)
	JEQ   loaded
	INTEGER(R8)
	JEQ   loaded
	INTEGER(R9)

loaded:
	MOVQ X8, R11
	ORL  R11, AX
	JNE  overflow
	MOVQ ADDRESS(R10), R11
	JMP  R11

overflow:
	JMP leftOvers<>(SB)

// manyIntegers calls the frame at R10, which has AX integers, more than six.
TEXT manyIntegers<>(SB), NOSPLIT, $256
	MOVQ (ARGS+0)(R10), DI
	MOVQ (ARGS+8)(R10), SI
	MOVQ (ARGS+16)(R10), DX
	MOVQ (ARGS+24)(R10), CX
	MOVQ (ARGS+32)(R10), R8
	MOVQ (ARGS+40)(R10), R9
	STACK(6)
	CMPL AX, $8
	JCS  call
	STACK(7)
	JEQ  call
	STACK(8)
	CMPL AX, $10
	JCS  call
	STACK(9)
	JEQ  call
	STACK(10)
	CMPL AX, $11
	JNE  rest

call:
	MOVQ ADDRESS(R10), R11
	CALL R11
	RET

rest:
	MOVQ (ARGS-8)(R10)(AX*8), R11
	MOVQ R11, -56(SP)(AX*8)
	DECL AX
	CMPL AX, $11
	JNE  rest
	JMP  call

// leftOvers calls the frame at R10 with the arguments of mask AX on the stack. The others are loaded.
TEXT leftOvers<>(SB), NOSPLIT, $272
	MOVQ BX, 256(SP)
	MOVQ SP, BX

next:
	TZCNTL AX, R11
	MOVQ   ARGS(R10)(R11*8), R11
	MOVQ   R11, (BX)
	ADDQ   $8, BX
	LEAL   -1(AX), R11
	ANDL   R11, AX
	JNE    next
	MOVQ   256(SP), BX
	MOVQ   ADDRESS(R10), R11
	CALL   R11
	RET

GLOBL ·enterWideAddress(SB), NOPTR|RODATA, $8
DATA ·enterWideAddress(SB)/8, $enterWide<>(SB)

// enterWide makes the wideCall at DI.
TEXT enterWide<>(SB), NOSPLIT, $16
	MOVQ wideCall_result(DI), AX
	MOVQ AX, 0(SP)
	MOVQ wideCall_frame(DI), DI
	CALL enter<>(SB)
	MOVQ 0(SP), DI
	MOVQ AX, wideResult_integer(DI)
	MOVQ X0, wideResult_float(DI)
	RET

GLOBL ·runAddress(SB), NOPTR|RODATA, $8
DATA ·runAddress(SB)/8, $run<>(SB)

// run calls each frame of the span at DI.
TEXT run<>(SB), NOSPLIT, $16
	MOVQ BX, 0(SP)
	MOVQ R12, 8(SP)
	MOVQ span_first(DI), BX
	MOVQ span_words(DI), R12
	LEAQ (BX)(R12*8), R12

next:
	MOVQ ARG_INFO(BX), AX
	CMPQ AX, $6
	JHI  general

	// Loading every register costs less than finding out how many there are.
	MOVQ ADDRESS(BX), R11
	MOVQ (ARGS+0)(BX), DI
	MOVQ (ARGS+8)(BX), SI
	MOVQ (ARGS+16)(BX), DX
	MOVQ (ARGS+24)(BX), CX
	MOVQ (ARGS+32)(BX), R8
	MOVQ (ARGS+40)(BX), R9
	LEAQ ARGS(BX)(AX*8), BX
	CALL R11

called:
	CMPQ BX, R12
	JCS  next
	MOVQ 0(SP), BX
	MOVQ 8(SP), R12
	RET

general:
	MOVQ    BX, DI
	MOVBLZX AX, AX
	LEAQ    ARGS(BX)(AX*8), BX
	CALL    enter<>(SB)
	JMP     called
