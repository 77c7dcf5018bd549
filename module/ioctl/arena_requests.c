// SPDX-License-Identifier: GPL-2.0
/* The requests for an open file's arena, or for the heap of a process. */
#include "requests.h"
#include "user_memory.h"

static int create_heap(struct client *client, const struct v4mem_arena *config)
{
	struct process *process;
	int err;

	if (client_lock(client))
		return -EINTR;
	err = client_get_process(client, config->pid, &process);
	if (!err)
		err = process_heap_create(&the_machine, process, config);
	client_unlock(client);
	return err;
}

int handle_arena_create(struct client *client, union request *request)
{
	const struct v4mem_arena *config = &request->arena;
	size_t size = config->extent_count * sizeof(struct v4mem_extent);
	struct arena_setup setup = { .config = config, .log = &client->log };
	struct v4mem_extent *extents;
	int err;

	if (config->pid)
		return create_heap(client, config);
	if (config->extent_count > V4MEM_MAX_EXTENTS)
		return -E2BIG;
	extents = user_bytes_get(config->extents, size);
	if (IS_ERR(extents))
		return PTR_ERR(extents);
	setup.extents = extents;
	err = client_lock(client);
	if (!err) {
		err = client_new_arena(client, &setup);
		client_unlock(client);
	}
	user_bytes_put(extents, size);
	return err;
}

static int perform(struct client *client, struct v4mem_op *op)
{
	struct arena *arena;
	int err = client_get_arena(client, op->pid, true, &arena);

	op->result = V4MEM_NO_ADDRESS;
	if (!err)
		err = arena_perform(arena, op);
	op->error = -err;
	return err;
}

int handle_arena_op(struct client *client, union request *request)
{
	return perform(client, &request->op);
}

static int check_batch(const struct v4mem_op *ops, u32 count)
{
	for (u32 i = 0; i < count; i++)
		if (ops[i].flags & ~(V4MEM_OP_CHAIN | V4MEM_OP_NOWAIT | V4MEM_OP_IN_PLACE) ||
		    (ops[i].flags & V4MEM_OP_CHAIN && ops[i].address >= i))
			return -EINVAL;
	return 0;
}

/* An operation that is refused does not stop the ones after it. */
static int perform_batch(struct client *client, struct v4mem_op *ops, u32 count)
	__must_hold(&client->lock)
{
	for (u32 i = 0; i < count; i++) {
		struct v4mem_op *op = &ops[i];

		if (op->flags & V4MEM_OP_CHAIN) {
			/* check_batch() has seen that it is below @count. */
			u32 earlier = op->address;

			op->address = ops[array_index_nospec(earlier, count)].result;
			op->flags &= ~V4MEM_OP_CHAIN;
		}
		perform(client, op);
		client_unlock_machine(client);
		/* At each, as one operation can walk millions of holes. */
		if (i + 1 < count && fatal_signal_pending(current))
			return -EINTR;
		if (i % 64 == 63)
			cond_resched();
	}
	return 0;
}

/* @ops is a copy of the batch's. */
static int run_batch(struct client *client, const struct v4mem_batch *batch, struct v4mem_op *ops)
{
	size_t size = batch->count * sizeof(*ops);
	int err = check_batch(ops, batch->count);

	if (err)
		return err;
	/* Find out whether the answers will have anywhere to go. */
	err = user_bytes_store(batch->ops, ops, size);
	if (err)
		return err;
	if (client_lock(client))
		return -EINTR;
	err = perform_batch(client, ops, batch->count);
	client_unlock(client);
	if (err)
		return err;
	return user_bytes_store(batch->ops, ops, size);
}

int handle_arena_batch(struct client *client, union request *request)
{
	const struct v4mem_batch *batch = &request->batch;
	size_t size = batch->count * sizeof(struct v4mem_op);
	struct v4mem_op *ops;
	int err;

	if (batch->count > V4MEM_MAX_BATCH)
		return -E2BIG;
	ops = user_bytes_get(batch->ops, size);
	if (IS_ERR(ops))
		return PTR_ERR(ops);
	err = run_batch(client, batch, ops);
	user_bytes_put(ops, size);
	return err;
}

static int access_arena(struct client *client, const struct v4mem_bytes *request, void *bytes,
			bool write)
{
	struct arena *arena;
	int err;

	if (client_lock(client))
		return -EINTR;
	err = client_get_arena(client, request->pid, true, &arena);
	if (!err)
		err = arena_transfer(arena, request, bytes, write);
	client_unlock(client);
	return err;
}

int handle_arena_read(struct client *client, union request *request)
{
	return user_bytes_transfer(client, &request->bytes, false, access_arena);
}

int handle_arena_write(struct client *client, union request *request)
{
	return user_bytes_transfer(client, &request->bytes, true, access_arena);
}

int handle_arena_stats(struct client *client, union request *request)
{
	struct arena *arena;
	int err = client_get_arena(client, request->stats.pid, false, &arena);

	if (!err)
		arena_measure(arena, &request->stats);
	return err;
}
