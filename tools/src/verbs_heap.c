// SPDX-License-Identifier: GPL-2.0
#include <endian.h>

#include "session.h"

static const struct verb_option heap_options[] = { { "step", ARG_NUMBER }, {} };
static const char *const heap_names[] = { "magic", "blocks", "kr", NULL };

static int run_heap(struct session *session, const struct command *command)
{
	struct v4mem_arena config = {
		.flags = command->options[0].text ? V4MEM_ARENA_STEP : 0,
		.pid = narrow(command->args[0].value),
		.kind = V4MEM_KIND_MAGIC + arg_or(command, 1, 0),
		.step = command->options[0].value,
	};
	struct v4mem_stats stats = { .pid = config.pid };
	int err;

	if (!config.pid)
		return ESRCH;
	if (command->count > 1)
		err = link_request(&session->link, V4MEM_ARENA_CREATE, &config);
	else
		err = config.flags ? EINVAL :
				     link_request(&session->link, V4MEM_ARENA_STATS, &stats);
	if (err)
		return err;
	session->heap_pid = config.pid;
	session->began_afresh = true;
	return 0;
}

/* The verb's one argument, if it has any, is the operation's size or its address. */
static int run_op(struct session *session, const struct command *command)
{
	u32 code = command->verb->code;
	u64 number = arg_or(command, 0, code == V4MEM_OP_GET_FRAMES);
	struct v4mem_op op = { .code = code, .address = number, .size = number };
	int err = arena_op(session, &op);

	if (!err && strchr(command->verb->signature, '='))
		say_address(session, op.result, session->heap_pid);
	return err;
}

static int transfer(struct session *session, unsigned int request, u64 job,
		    struct v4mem_extent range, void *bytes)
{
	return link_request(&session->link, request, &(struct v4mem_bytes){
		.pid = session->heap_pid, .id = job, .address = range.address, .size = range.size,
		.buffer = (uintptr_t)bytes,
	});
}

/* The module refuses a longer range without looking at the buffer. */
static u8 *buffer_for(u64 count, u8 value)
{
	size_t size = min_t(u64, count, V4MEM_MAX_IO);

	return memset(reallocate(NULL, size, 1), value, size);
}

int bytes_read(struct session *session, u64 job, u64 address, u64 count)
{
	u8 *bytes = buffer_for(count, 0);
	int err = transfer(session, V4MEM_ARENA_READ, job, (struct v4mem_extent){ address, count },
			   bytes);

	for (u64 i = 0; !err && i < count; i++)
		say(session, "%u", bytes[i]);
	free(bytes);
	return say_none_if_empty(session, err);
}

/* @args is an address, then the bytes. */
int bytes_write(struct session *session, u64 job, const struct arg *args, size_t count)
{
	struct v4mem_extent range = { args[0].value, count - 1 };
	u8 *bytes = reallocate(NULL, count, 1);
	int err = 0;

	for (size_t i = 1; i < count; i++) {
		bytes[i - 1] = args[i].value;
		if (args[i].value > UINT8_MAX)
			err = EINVAL;
	}
	err = err ?: transfer(session, V4MEM_ARENA_WRITE, job, range, bytes);
	free(bytes);
	return err;
}

static int run_peek(struct session *session, const struct command *command)
{
	return bytes_read(session, V4MEM_NO_ADDRESS, command->args[0].value, arg_or(command, 1, 1));
}

static int run_poke(struct session *session, const struct command *command)
{
	return bytes_write(session, V4MEM_NO_ADDRESS, command->args, command->count);
}

static int run_fill(struct session *session, const struct command *command)
{
	struct v4mem_extent range = { command->args[0].value, command->args[1].value };
	u8 *bytes = buffer_for(range.size, command->args[2].value);
	int err = command->args[2].value > UINT8_MAX ? EINVAL :
		  transfer(session, V4MEM_ARENA_WRITE, V4MEM_NO_ADDRESS, range, bytes);

	free(bytes);
	return err;
}

/* The words are read from the heap's bytes, so damage shows. */
static int run_dump(struct session *session, const struct command *command)
{
	int err = link_fetch(&session->link, V4MEM_TABLE_HEADERS, session->heap_pid,
			     &session->table);

	for (size_t i = 0; !err && i < session->table.count; i++) {
		const struct v4mem_row *row = &session->table.rows[i];
		u32 words[4] = {};
		struct v4mem_extent header = { row->extent.address,
					       min(row->detail, sizeof(words)) };

		err = transfer(session, V4MEM_ARENA_READ, 0, header, words);
		say(session, session->heap_pid ? "0%llo:%s" : "%llu:%s", header.address,
		    row->role == V4MEM_ROLE_FREE ? "free" : "busy");
		for (size_t word = 0; word < header.size / sizeof(*words); word++)
			buffer_add(&session->result, "%c%d", word ? ',' : ':',
				   (int)le32toh(words[word]));
	}
	return say_none_if_empty(session, err);
}

void describe_damage(struct buffer *buffer, const struct v4mem_damage *damage, bool octal)
{
	static const char *const kinds[] = { "none", "overwritten", "double-free", "wild-free" };

	buffer_add(buffer, "%s", kinds[damage->kind]);
	if (damage->kind != V4MEM_DAMAGE_NONE)
		buffer_add(buffer, octal ? " address=0%llo" : " address=%llu", damage->address);
	if (damage->kind == V4MEM_DAMAGE_HEADER)
		buffer_add(buffer, " found=0x%llx expected=0x%llx", damage->found,
			   damage->expected);
	if (damage->kind == V4MEM_DAMAGE_DOUBLE_FREE)
		buffer_add(buffer, octal ? " hole=0%llo" : " hole=%llu", damage->found);
}

static int run_damage(struct session *session, const struct command *command)
{
	struct v4mem_stats stats;
	int err = arena_stats(session, &stats);

	if (!err)
		describe_damage(&session->result, &stats.damage, session->heap_pid);
	return err;
}

static int run_frames(struct session *session, const struct command *command)
{
	return say_extents(session, V4MEM_TABLE_FRAMES, session->heap_pid);
}

static int run_pages(struct session *session, const struct command *command)
{
	int err = link_fetch(&session->link, V4MEM_TABLE_PAGES, session->heap_pid, &session->table);

	for (size_t i = 0; i < session->table.count; i++)
		say(session, "%llu:%llu", session->table.rows[i].extent.address,
		    session->table.rows[i].detail);
	return say_none_if_empty(session, err);
}

const struct verb heap_verbs[] = {
	{ "heap", "p[c", run_heap, 0, "PID [magic|blocks|kr] [step=BYTES]",
	  "use a process's heap as the arena; with a kind, start one", heap_names, heap_options },
	{ "break", "=", run_op, V4MEM_OP_SBRK, "", "where the break is" },
	{ "coalesce", "", run_op, V4MEM_OP_COALESCE, "", "sort and join a magic heap's holes" },
	{ "peek", "n[n", run_peek, 0, "ADDRESS [COUNT]", "read a heap's bytes" },
	{ "poke", "nn*", run_poke, 0, "ADDRESS BYTE...", "write a heap's bytes, headers too" },
	{ "fill", "nnn", run_fill, 0, "ADDRESS COUNT BYTE", "write one byte many times" },
	{ "dump", "", run_dump, 0, "", "every block, with the words in its header" },
	{ "check", "", run_op, V4MEM_OP_CHECK, "", "look for overwritten headers" },
	{ "damage", "", run_damage, 0, "", "the last overwritten header or bad free" },
	{ "sbrk", "s=", run_op, V4MEM_OP_SBRK, "CHANGE", "move the break; gives the old one" },
	{ "uv2p", "n=", run_op, V4MEM_OP_TRANSLATE, "ADDRESS", "the physical address" },
	{ "pages", "", run_pages, 0, "", "the mapped pages, as VIRTUAL:PHYSICAL" },
	{ "frames", "", run_frames, 0, "", "the free page frames" },
	{ "kalloc", "[n=", run_op, V4MEM_OP_GET_FRAMES, "[COUNT]", "take a run of page frames" },
	{ "kfree", "n", run_op, V4MEM_OP_PUT_FRAMES, "ADDRESS", "give such a run back" },
	{}
};
