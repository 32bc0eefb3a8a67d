//go:build !glxgen_purego && ((linux && !android) || windows)

#include "go_asm.h"
#include "textflag.h"

// These are C functions, in the AAPCS64 convention. They read no word past a frame's end, and none at
// all once the driver has been entered. They lay out their own stack, since Go's layout keeps the link
// register where C wants the first stack argument.

#define ADDRESS (const_frameAddress*8)
#define ARG_INFO (const_frameArgInfo*8)
#define ARGS (const_frameArgs*8)

// The last error's offset in Windows's thread environment block.
#define LAST_ERROR 0x68

// TAKE removes the lowest argument from a mask, and leaves its index in R14.
#define TAKE(mask) \
	RBIT mask, R14     \
	CLZ  R14, R14      \
	SUB  $1, mask, R15 \
	AND  R15, mask

#define FLOAT(register) \
	CBZ   R12, integers \
	TAKE(R12)           \
	FMOVD (R9)(R14<<3), register

#define INTEGER(register) \
	CBZ  R13, loaded \
	TAKE(R13)        \
	MOVD (R9)(R14<<3), register

GLOBL ·enterAddress(SB), NOPTR|RODATA, $8
DATA ·enterAddress(SB)/8, $enter<>(SB)

// enter calls the frame at R0. The driver returns straight to enter's caller if it can.
TEXT enter<>(SB), NOSPLIT|NOFRAME, $0
	MOVD ADDRESS(R0), R16
	MOVD ARG_INFO(R0), R10
	ADD  $ARGS, R0, R9

	// R12 is the mask of floats, and R13 that of integers.
	LSR  $8, R10, R12
	MOVD $1, R13
	LSL  R10, R13, R13
	SUB  $1, R13
	EOR  R12, R13

	FLOAT(F0)
	FLOAT(F1)
	FLOAT(F2)
	FLOAT(F3)
	FLOAT(F4)
	FLOAT(F5)
	FLOAT(F6)
	FLOAT(F7)

integers:
	INTEGER(R0)
	INTEGER(R1)
	INTEGER(R2)
	INTEGER(R3)
	INTEGER(R4)
	INTEGER(R5)
	INTEGER(R6)
	INTEGER(R7)

loaded:
	ORR  R12, R13
	CBNZ R13, overflow
	JMP  (R16)

overflow:
	JMP leftOvers<>(SB)

// leftOvers calls R16 with the arguments at R9 of mask R13 on the stack. The others are loaded.
TEXT leftOvers<>(SB), NOSPLIT|NOFRAME, $0
	SUB  $272, RSP
	STP  (R29, R30), 256(RSP)
	ADD  $256, RSP, R29
	MOVD RSP, R10

next:
	TAKE(R13)
	MOVD   (R9)(R14<<3), R11
	MOVD.P R11, 8(R10)
	CBNZ   R13, next
	CALL   (R16)
	LDP    256(RSP), (R29, R30)
	ADD    $272, RSP
	RET

GLOBL ·enterWideAddress(SB), NOPTR|RODATA, $8
DATA ·enterWideAddress(SB)/8, $enterWide<>(SB)

// enterWide makes the wideCall at R0.
TEXT enterWide<>(SB), NOSPLIT|NOFRAME, $0
	SUB  $32, RSP
	STP  (R29, R30), 16(RSP)
	ADD  $16, RSP, R29
	MOVD wideCall_result(R0), R1
	MOVD R1, 0(RSP)
	MOVD wideCall_frame(R0), R0

#ifdef GOOS_windows
	MOVW ZR, LAST_ERROR(R18_PLATFORM)
#endif

	CALL  enter<>(SB)
	MOVD  0(RSP), R1
	MOVD  R0, wideResult_integer(R1)
	FMOVD F0, wideResult_float(R1)

#ifdef GOOS_windows
	MOVWU LAST_ERROR(R18_PLATFORM), R0
	MOVW  R0, wideResult_lastError(R1)
#endif

	LDP 16(RSP), (R29, R30)
	ADD $32, RSP
	RET

GLOBL ·runAddress(SB), NOPTR|RODATA, $8
DATA ·runAddress(SB)/8, $run<>(SB)

// run calls each frame of the span at R0.
TEXT run<>(SB), NOSPLIT|NOFRAME, $0
	SUB  $32, RSP
	STP  (R29, R30), 16(RSP)
	ADD  $16, RSP, R29
	STP  (R19, R20), 0(RSP)
	MOVD span_first(R0), R19
	MOVD span_words(R0), R20
	ADD  R20<<3, R19, R20

next:
	MOVD  R19, R0
	MOVBU ARG_INFO(R19), R1
	ADD   R1<<3, R19
	ADD   $ARGS, R19
	CALL  enter<>(SB)
	CMP   R20, R19
	BLO   next
	LDP   0(RSP), (R19, R20)
	LDP   16(RSP), (R29, R30)
	ADD   $32, RSP
	RET
