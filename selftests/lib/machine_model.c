// SPDX-License-Identifier: GPL-2.0
/* Each process has a shadow: its sizes, and its 64 KiB as they should be. */
#include "models.h"

#define SHADOWS	12
#define TOP	65536

#define SAVED_SP 1012	/* in the user block */

struct shadow {
	u32 pid;		/* 0 if unused */
	u32 text, data, stack;	/* bytes */
	u8 memory[TOP];
};

static struct shadow shadows[SHADOWS];
static u8 bytes[2 * TOP];
void (*model_around_request)(bool before);

static const u16 programs[MODEL_PROGRAMS][4] = {
	{ 0407, 100, 20, 30 }, { 0407, 2000, 500, 900 }, { 0410, 700, 100, 0 },
	{ 0410, 3000, 1000, 1000 }, { 0410, 8300, 64, 64 }, { 0410, 0, 50, 0 },
};

static u32 round_to(u32 size, u32 unit)
{
	return DIV_ROUND_UP(size, unit) * unit;
}

static u32 data_start(const struct shadow *shadow)
{
	return round_to(shadow->text, 8192);
}

static struct shadow *shadow_of(u32 pid)
{
	for (int i = 0; i < SHADOWS; i++)
		if (shadows[i].pid == pid)
			return &shadows[i];
	return NULL;
}

void model_boot(struct v4mem_boot boot)
{
	boot.flags |= V4MEM_BOOT_CORE | V4MEM_BOOT_SWAP | V4MEM_BOOT_NPROC;
	boot.nproc = SHADOWS;
	check(!request(V4MEM_BOOT, &boot));
	for (int i = 0; i < SHADOWS; i++)
		shadows[i].pid = 0;
}

void model_boot_at_random(struct dice *dice)
{
	struct v4mem_boot boot = { .flags = V4MEM_BOOT_NTEXT };

	boot.core.address = roll(dice, 3) * 3000;
	boot.core.size = 60 + roll(dice, 600);
	boot.swap = (struct v4mem_extent){ 11, roll(dice, 4) ? 400 : roll(dice, 60) };
	boot.ntext = 1 + roll(dice, 4);
	boot.policy = roll(dice, 4);
	boot.compaction.trigger = roll(dice, 4);
	if (boot.compaction.trigger >= V4MEM_COMPACT_BUSY)
		boot.compaction.value = 1 + roll(dice, 80);
	model_boot(boot);
}

/* On swap it is read from the device itself, so that looking moves nothing. */
static void check_shadow(const struct shadow *shadow)
{
	struct v4mem_process row = process(shadow->pid);
	const u8 *data = shadow->memory + data_start(shadow);
	const u8 *stack = shadow->memory + TOP - shadow->stack;

	check(row.text * 64 == shadow->text && row.data * 64 == shadow->data &&
	      row.stack * 64 == shadow->stack);
	if (row.place == V4MEM_ON_SWAP) {
		u32 size = row.size * 64;

		swap_transfer(false, row.address, bytes, round_to(size, 512));
		/* Nothing here runs, so of the registers only exec's sp is not zero. */
		check(bytes[SAVED_SP] + 256 * bytes[SAVED_SP + 1] == row.stack_pointer);
		memset(bytes + SAVED_SP, 0, 2);
		check(all_equal(bytes, 1024, 0) && all_equal(bytes + size, -size % 512, 0));
		check(!memcmp(bytes + 1024, data, shadow->data));
		check(!memcmp(bytes + 1024 + shadow->data, stack, shadow->stack));
		return;
	}
	check(!transfer(V4MEM_READ, row.pid, 0, bytes, shadow->text) &&
	      !memcmp(bytes, shadow->memory, shadow->text));
	check(!transfer(V4MEM_READ, row.pid, data_start(shadow) % TOP, bytes, shadow->data) &&
	      !memcmp(bytes, data, shadow->data));
	check(!transfer(V4MEM_READ, row.pid, (TOP - shadow->stack) % TOP, bytes, shadow->stack) &&
	      !memcmp(bytes, stack, shadow->stack));
	if (row.state & V4MEM_ASLEEP)
		must(V4MEM_SLEEP, row.pid, 0);
}

void model_check_contents(void)
{
	for (int i = 0; i < SHADOWS; i++)
		if (shadows[i].pid)
			check_shadow(&shadows[i]);
}

/* Take the data as it is now, after a change that the model does not follow. */
void model_adopt(u32 pid)
{
	struct shadow *shadow = shadow_of(pid);

	shadow->data = process(pid).data * 64;
	check(!transfer(V4MEM_READ, pid, data_start(shadow), shadow->memory + data_start(shadow),
			shadow->data));
}

#define under_test(...) ({				\
	int outcome;					\
							\
	if (model_around_request)			\
		model_around_request(true);		\
	outcome = __VA_ARGS__;				\
	if (model_around_request)			\
		model_around_request(false);		\
	outcome;					\
})

static int do_exec(struct shadow *shadow, const u16 *header)
{
	static const u8 arguments[] = { 1, 0, 0376, 0377, 0377, 0377, 'x', 0 };
	size_t size = make_aout(bytes, header[0], header[1], header[2], header[3]);
	u32 text = header[0] == 0410 ? header[1] : 0, data = header[1] + header[2] - text;
	int err = under_test(exec_file(shadow->pid, "program", bytes, size, "x", 2));

	if (err) {
		struct v4mem_process row = { .pid = shadow->pid };

		/* Only these can come after the old text has gone. */
		if (request(V4MEM_PROCESS, &row)) {
			check(err == EIO || err == ENOSPC || err == EFAULT || err == EINTR);
			shadow->pid = 0;
		}
		return err;
	}
	shadow->text = round_to(text, 64);
	shadow->data = round_to(data + header[3], 64);
	shadow->stack = 1280;
	memset(shadow->memory, 0, TOP);
	memcpy(shadow->memory, bytes + 16, text);
	memcpy(shadow->memory + data_start(shadow), bytes + 16 + text, data);
	memcpy(shadow->memory + TOP - sizeof(arguments), arguments, sizeof(arguments));
	return 0;
}

/* Fill the data and the stack with a pattern that @seed chooses. */
static int do_write(struct shadow *shadow, u32 seed)
{
	bool stack = seed % 2;
	u32 size = stack ? shadow->stack : shadow->data;
	u32 address = stack ? TOP - size : data_start(shadow);
	int err;

	for (u32 i = 0; i < size; i++)
		bytes[i] = seed + i + i / 251;
	err = under_test(transfer(V4MEM_WRITE, shadow->pid, address % TOP, bytes, size));
	if (!err)
		memcpy(shadow->memory + address, bytes, size);
	return err;
}

static void follow(enum model_op op, struct shadow *shadow, u32 argument, u64 result)
{
	struct shadow *child = shadow_of(0);

	if (op == MODEL_SPAWN) {
		child->text = 0;
		child->data = 0;
		child->stack = 0;
		child->pid = result;
	} else if (op == MODEL_FORK) {
		*child = *shadow;
		child->pid = result;
	} else if (op == MODEL_BRK) {
		u32 data = round_to(max(argument, data_start(shadow)) - data_start(shadow), 64);

		if (data > shadow->data)
			memset(shadow->memory + data_start(shadow) + shadow->data, 0,
			       data - shadow->data);
		shadow->data = data;
	} else if (op == MODEL_GROW) {
		shadow->stack += 1280;
		memset(shadow->memory + TOP - shadow->stack, 0, 1280);
	} else if (op == MODEL_EXIT) {
		shadow->pid = 0;
	}
}

/* Carry @op out, and follow it in the shadows unless it is refused. */
int model_do(enum model_op op, u32 pid, u32 argument)
{
	static const unsigned int commands[] = {
		V4MEM_SPAWN,  V4MEM_FORK, 0,	       V4MEM_BRK,     V4MEM_GROW,
		V4MEM_EXIT,   V4MEM_WAIT, V4MEM_SLEEP, V4MEM_WAKEUP,  V4MEM_SWAPOUT,
		V4MEM_SWAPIN, V4MEM_TICK, 0,	       V4MEM_COMPACT,
	};
	struct shadow *shadow = shadow_of(pid);
	u64 result;
	int err;

	if (op == MODEL_EXEC)
		return do_exec(shadow, programs[argument % MODEL_PROGRAMS]);
	if (op == MODEL_WRITE)
		return do_write(shadow, argument);
	if (op == MODEL_SCHED)
		return under_test(request(V4MEM_SCHED, &(struct v4mem_sched){}));
	err = under_test(call(commands[op], pid, op == MODEL_TICK ? argument % 4 : argument,
			      &result));
	check(!err || err == EFAULT || (op != MODEL_EXIT && op != MODEL_COMPACT));
	if (!err)
		follow(op, shadow, argument, result);
	return err;
}

void model_step(struct dice *dice)
{
	struct shadow *shadow = &shadows[roll(dice, SHADOWS)];
	enum model_op op = roll(dice, MODEL_OPS + 2);
	u32 argument = roll(dice, 12000);
	int err;

	if (!shadow->pid)
		shadow = &shadows[0];
	op = !shadow->pid ? MODEL_SPAWN : min(op, MODEL_WRITE);
	err = model_do(op, shadow->pid, argument);
	check(!err || err == ENOMEM || err == ENOSPC || err == EAGAIN || err == ECHILD ||
	      err == ENFILE || (model_around_request && (err == EIO || err == EINTR)));
	check_invariant();
	if (err == EIO || err == ENOSPC || err == EINTR)
		model_check_contents();
	else if (shadow->pid)
		check_shadow(shadow);
}
