// SPDX-License-Identifier: GPL-2.0
/* Executable files and their arguments. */
#include "fuzz.h"

void fuzz(struct dice *dice)
{
	static u8 loaded[1 << 16];
	size_t args = roll(dice, 600);
	u32 pid = spawn_filled(128, 5);
	const u8 *file = dice->bytes;
	u16 header[3];

	args = min(args, dice->left);
	if (exec_file(pid, "a", file, dice->left, (const char *)file + dice->left - args, args)) {
		check(holds(pid, 128, 5));
		return;
	}
	memcpy(header, file, sizeof(header));
	check(header[0] == 0407 || header[0] == 0410);
	check(!transfer(V4MEM_READ, pid, 0, loaded, header[1]));
	check(!memcmp(loaded, file + 16, header[1]));
	check(!transfer(V4MEM_READ, pid, process(pid).stack_pointer, loaded, 4));
}
