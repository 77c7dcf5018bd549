// SPDX-License-Identifier: GPL-2.0
#include "lib/quota.h"
#include "user_memory.h"

/* So that a page with its head is just under 4 KiB. */
#define ROW_BYTES_PER_PAGE 4000

struct page_of_rows {
	struct list_head link;
	size_t used;
	u8 bytes[ROW_BYTES_PER_PAGE];
};

/**
 * user_bytes_get() - copy the caller's bytes, so that a bad pointer is found before any
 *	change
 * @pointer: the caller's address
 * @size: how many
 *
 * Return: the copy, or an ERR_PTR(): -ENOMEM or -EFAULT.
 */
void *user_bytes_get(u64 pointer, size_t size)
{
	void *bytes = scratch_alloc(size);

	if (!bytes)
		return ERR_PTR(-ENOMEM);
	if (copy_from_user(bytes, u64_to_user_ptr(pointer), size)) {
		scratch_free(bytes, size);
		return ERR_PTR(-EFAULT);
	}
	return bytes;
}

/**
 * user_bytes_store() - copy bytes to the caller; no lock may be held
 * @pointer: the caller's address
 * @bytes: the bytes
 * @size: how many
 *
 * Return: 0, or -EFAULT.
 */
int user_bytes_store(u64 pointer, const void *bytes, size_t size)
{
	return copy_to_user(u64_to_user_ptr(pointer), bytes, size) ? -EFAULT : 0;
}

/**
 * user_bytes_put() - wipe and free what user_bytes_get() gave
 * @bytes: the copy
 * @size: its size
 */
void user_bytes_put(void *bytes, size_t size)
{
	scratch_free(bytes, size);
}

/**
 * user_bytes_transfer() - carry out a read or a write of some bytes, on a copy of them
 * @client: for @access
 * @request: says where the caller's bytes are
 * @write: the direction
 * @access: takes the locks, and reads or writes the copy
 *
 * Return: 0, -E2BIG, -ENOMEM, -EFAULT, or the error of @access.
 */
int user_bytes_transfer(struct client *client, const struct v4mem_bytes *request, bool write,
			bytes_access_fn *access)
{
	void *bytes;
	int err;

	if (request->size > V4MEM_MAX_IO)
		return -E2BIG;
	bytes = user_bytes_get(request->buffer, request->size);
	if (IS_ERR(bytes))
		return PTR_ERR(bytes);
	err = access(client, request, bytes, write);
	if (!err && !write)
		err = user_bytes_store(request->buffer, bytes, request->size);
	user_bytes_put(bytes, request->size);
	return err;
}

/**
 * user_output_init() - get ready to fill a buffer of the caller's
 * @output: the output
 * @pointer: the buffer
 * @size: its size
 */
void user_output_init(struct user_output *output, u64 pointer, size_t size)
{
	*output = (struct user_output){ .pointer = pointer, .room = size };
}

/**
 * user_output_add() - add bytes; this never waits for a page, so locks may be held
 * @output: the output
 * @bytes: the bytes
 * @size: how many
 *
 * Return: 0, or -ENOMEM.
 */
int user_output_add(struct user_output *output, const void *bytes, size_t size)
{
	if (!output->waiting) {
		if (!copy_to_user_nofault(u64_to_user_ptr(output->pointer), bytes, size)) {
			output->pointer += size;
			output->room -= size;
			return 0;
		}
		output->waiting = scratch_alloc(output->room);
		if (!output->waiting)
			return -ENOMEM;
	}
	memcpy(output->waiting + output->waiting_bytes, bytes, size);
	output->waiting_bytes += size;
	return 0;
}

/**
 * user_output_finish() - store the bytes that had to wait; no lock may be held
 * @output: the output
 *
 * Return: 0, or -EFAULT.
 */
int user_output_finish(struct user_output *output)
{
	int err;

	if (!output->waiting)
		return 0;
	err = user_bytes_store(output->pointer, output->waiting, output->waiting_bytes);
	scratch_free(output->waiting, output->room);
	return err;
}

static struct page_of_rows *page_with_room(struct user_sink *sink, size_t size)
{
	struct page_of_rows *page;

	if (!list_empty(&sink->pages)) {
		page = list_last_entry(&sink->pages, struct page_of_rows, link);
		if (page->used + size <= sizeof(page->bytes))
			return page;
	}
	page = scratch_alloc(sizeof(*page));
	if (page)
		list_add_tail(&page->link, &sink->pages);
	return page;
}

static int keep_row(struct user_sink *sink, const void *row, size_t size)
{
	struct page_of_rows *page;

	if (sink->their_size < size)
		return -EINVAL;
	page = page_with_room(sink, size);
	if (!page)
		return -ENOMEM;
	memcpy(page->bytes + page->used, row, size);
	page->used += size;
	sink->our_size = size;
	sink->kept++;
	return 0;
}

static void user_sink_add(struct sink *base, const void *row, size_t size)
{
	struct user_sink *sink = container_of(base, struct user_sink, sink);

	if (sink->count < sink->capacity && !sink->error)
		sink->error = keep_row(sink, row, size);
	if (killed_by_now(sink->count++))
		sink->error = -EINTR;
}

/**
 * user_sink_init() - get ready to gather rows for an array of the caller's
 * @sink: the sink
 * @capacity: how many rows the array holds
 * @row_size: the size of one, as the caller has it
 */
void user_sink_init(struct user_sink *sink, u64 capacity, u32 row_size)
{
	*sink = (struct user_sink){
		.sink.add = user_sink_add,
		.capacity = capacity,
		.their_size = row_size,
	};
	INIT_LIST_HEAD(&sink->pages);
}

/* A newer caller's rows may be longer than ours. @pointer moves past those stored. */
static int store_rows(const struct user_sink *sink, const struct page_of_rows *page, u64 *pointer)
{
	size_t tail = sink->their_size - sink->our_size;

	for (size_t at = 0; at < page->used; at += sink->our_size) {
		u8 __user *place = u64_to_user_ptr(*pointer);

		if (copy_to_user(place, page->bytes + at, sink->our_size))
			return -EFAULT;
		if (tail && clear_user(place + sink->our_size, tail))
			return -EFAULT;
		*pointer += sink->their_size;
	}
	return 0;
}

/**
 * user_sink_finish() - store the rows and free them; no lock may be held
 * @sink: the sink
 * @pointer: the array
 *
 * Return: 0, -EFAULT, -ENOMEM, -EINTR, or -EINVAL if the caller's rows are too short.
 */
int user_sink_finish(struct user_sink *sink, u64 pointer)
{
	struct page_of_rows *page, *next;
	u32 turn = 0;
	int err = 0;

	list_for_each_entry_safe(page, next, &sink->pages, link) {
		if (sink->error == -EINTR || killed_by_now(turn++))
			err = -EINTR;
		if (!err)
			err = store_rows(sink, page, &pointer);
		scratch_free(page, sizeof(*page));
		cond_resched();
	}
	return sink->error ? sink->error : err;
}
