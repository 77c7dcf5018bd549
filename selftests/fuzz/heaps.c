// SPDX-License-Identifier: GPL-2.0
/* Heaps that are overwritten: in an arena and mended, or in a process and left so. */
#include "fuzz.h"

static void damage_process_heap(struct dice *dice, enum v4mem_kind kind)
{
	u32 pid = spawn_filled(64, 0);
	u64 blocks[8] = {};

	check(!request(V4MEM_ARENA_CREATE, &(struct v4mem_arena){ .pid = pid, .kind = kind }));
	while (dice->left) {
		u64 *block = &blocks[roll(dice, ARRAY_SIZE(blocks))];
		struct v4mem_op op = { .pid = pid, .code = roll(dice, 8), .address = *block };
		u32 number = roll(dice, 2000);
		int err;

		if (op.code == V4MEM_OP_SEARCHED)
			transfer(V4MEM_WRITE, pid, *block + roll(dice, 64) - 32, &number, 2);
		if (op.code == V4MEM_OP_TICK)
			call(V4MEM_BRK, pid, number * 8, NULL);
		op.size = op.code == V4MEM_OP_FREE ? 0 : number;
		err = request(V4MEM_ARENA_OP, &op);
		check(!err || err == EINVAL || err == ENOMEM || err == EUCLEAN ||
		      err == EOPNOTSUPP);
		if (!err && number && (op.code == V4MEM_OP_ALLOC || op.code == V4MEM_OP_REALLOC)) {
			check(op.result > 64 && op.result + number <= process(pid).data * 64);
			*block = op.result;
		}
	}
}

void fuzz(struct dice *dice)
{
	enum v4mem_kind kind = V4MEM_KIND_MAGIC + roll(dice, 3);

	if (roll(dice, 2)) {
		damage_process_heap(dice, kind);
		return;
	}
	arena_model_start(dice, kind, 0);
	while (dice->left) {
		if (roll(dice, 4))
			arena_model_step(dice);
		else
			arena_model_scribble(dice);
	}
	arena_model_finish();
}
