// SPDX-License-Identifier: GPL-2.0
/*
 * The facts are those of Intel's manual, volume 3A, "Paging", and of RISC-V's privileged
 * specification. x86 has PSE and PSE-36 on, but not PAE; x86-64 has NXE on, and 52 physical bits.
 * RISC-V has none of the extensions that give its reserved bits a meaning.
 */
#include "architectures.h"
#include "lib/portable.h"

#define X86_P		BIT_ULL(0)
#define X86_RW		BIT_ULL(1)
#define X86_US		BIT_ULL(2)
#define X86_PS		BIT_ULL(7)
#define X86_LARGE_PAT	BIT_ULL(12)
#define X86_XD		BIT_ULL(63)

#define RISCV_V		BIT_ULL(0)
#define RISCV_R		BIT_ULL(1)
#define RISCV_W		BIT_ULL(2)
#define RISCV_X		BIT_ULL(3)
#define RISCV_U		BIT_ULL(4)
#define RISCV_A		BIT_ULL(6)
#define RISCV_D		BIT_ULL(7)

#define IN_LEAF (IN_LARGE_ENTRY | IN_LAST_ENTRY)

static const struct bit_name x86_bits[] = {
	{ 0, "P" }, { 1, "R/W" }, { 2, "U/S" }, { 3, "PWT" }, { 4, "PCD" }, { 5, "A" },
	{ 6, "D", IN_LEAF }, { 7, "PS", IN_TABLE_ENTRY | IN_LARGE_ENTRY }, { 7, "PAT", IN_LAST_ENTRY },
	{ 8, "G", IN_LEAF }, { 12, "PAT", IN_LARGE_ENTRY }, { 63, "XD" }, {}
};

static const struct bit_name riscv_bits[] = {
	{ 0, "V" }, { 1, "R" }, { 2, "W" }, { 3, "X" }, { 4, "U" }, { 5, "G" }, { 6, "A" }, { 7, "D" }, {}
};

#define X86_FORMAT								\
	.valid = X86_P,								\
	.leaf = X86_PS,								\
	.last_is_leaf = true,							\
	.not_frame = X86_LARGE_PAT,						\
	.rights = { { X86_P }, { X86_RW }, { .forbids = X86_XD }, { X86_US } },	\
	.every_level_allows = true

#define RISCV_FORMAT								\
	.valid = RISCV_V,							\
	.leaf = RISCV_R | RISCV_W | RISCV_X,					\
	.reserved_in_table = RISCV_U | RISCV_A | RISCV_D,			\
	.rights = { { RISCV_R }, { RISCV_W }, { RISCV_X }, { RISCV_U } }

static const struct architecture architectures[] = {
	[V4MEM_ARCH_X86] = {
		.name = "x86",
		.levels = 2,
		.index_bits = 10,
		.entry_size = 4,
		.format = { X86_FORMAT, .frame = GENMASK_ULL(31, 12), .high_frame = GENMASK_ULL(20, 13) },
		.level_names = { "directory", "table" },
		.bit_names = x86_bits,
	},
	[V4MEM_ARCH_X86_64] = {
		.name = "x86-64",
		.levels = 4,
		.index_bits = 9,
		.entry_size = 8,
		.is_sign_extended = true,
		.small_levels = 1,
		.format = { X86_FORMAT, .frame = GENMASK_ULL(51, 12) },
		.level_names = { "PML4", "PDPT", "PD", "PT" },
		.bit_names = x86_bits,
	},
	[V4MEM_ARCH_SV32] = {
		.name = "sv32",
		.levels = 2,
		.index_bits = 10,
		.entry_size = 4,
		.format = { RISCV_FORMAT, .frame = GENMASK_ULL(31, 10) },
		.level_names = { "level 1", "level 0" },
		.bit_names = riscv_bits,
	},
	[V4MEM_ARCH_SV39] = {
		.name = "sv39",
		.levels = 3,
		.index_bits = 9,
		.entry_size = 8,
		.is_sign_extended = true,
		.format = { RISCV_FORMAT, .frame = GENMASK_ULL(53, 10), .reserved = GENMASK_ULL(63, 54) },
		.level_names = { "level 2", "level 1", "level 0" },
		.bit_names = riscv_bits,
	},
};

/**
 * architecture_numbered() - look an architecture up
 * @number: as in enum v4mem_architecture; the numbers have no gaps
 *
 * Return: its row; NULL for V4MEM_ARCH_NONE, or if there is no such number.
 */
const struct architecture *architecture_numbered(__u32 number)
{
	if (number == V4MEM_ARCH_NONE || number >= ARRAY_SIZE(architectures))
		return NULL;
	return &architectures[array_index_nospec(number, ARRAY_SIZE(architectures))];
}
