// SPDX-License-Identifier: GPL-2.0
#include "given_memory.h"
#include "lib/quota.h"

/* The rest of the frame is zeros. */
struct given_frame {
	u32 size;
	u8 bytes[];
};

/**
 * given_memory_init() - make a memory that is all zeros
 * @memory: the memory
 * @page_size: the bytes of a frame
 */
void given_memory_init(struct given_memory *memory, u64 page_size)
{
	memory->page_size = page_size;
	tree_init(&memory->frames);
}

static void free_frame(struct given_frame *frame)
{
	quota_free(frame, sizeof(*frame) + frame->size);
}

/**
 * given_memory_destroy() - free all its frames
 * @memory: the memory
 */
void given_memory_destroy(struct given_memory *memory)
{
	struct tree_cursor cursor;
	const struct pair *pair;

	tree_for_each(pair, &memory->frames, &cursor) {
		free_frame(pair_item(pair));
		cond_resched();
	}
	tree_destroy(&memory->frames);
}

/* By one that has @room for more than these @size bytes, which may be the old frame's own. */
static int replace_frame(struct given_memory *memory, u64 number, const u8 *bytes, u32 size, u32 room)
{
	struct given_frame *old = tree_lookup(&memory->frames, number), *frame;

	if (!old && memory->frames.count == V4MEM_MAX_EXTENTS)
		return -E2BIG;
	if (tree_reserve_more(&memory->frames, 1))
		return -ENOMEM;
	frame = quota_alloc(sizeof(*frame) + room);
	if (!frame)
		return -ENOMEM;
	frame->size = room;
	if (size)
		memcpy(frame->bytes, bytes, size);
	if (old) {
		tree_remove_key(&memory->frames, number);
		free_frame(old);
	}
	tree_insert_item(&memory->frames, number, frame);
	return 0;
}

/**
 * given_memory_set_frame() - give a frame's bytes, in place of those that it had
 * @memory: the memory
 * @number: the frame
 * @bytes: its first bytes; the rest are zeros
 * @size: how many
 *
 * Return: 0; -EINVAL if they are more than a page, or lie beyond 64 bits; -E2BIG or -ENOMEM.
 */
int given_memory_set_frame(struct given_memory *memory, u64 number, const u8 *bytes, u32 size)
{
	if (size > memory->page_size || !frame_fits(memory->page_size, number))
		return -EINVAL;
	return replace_frame(memory, number, bytes, size, size);
}

/**
 * given_memory_reserve() - make sure that a byte can be written; this changes no byte
 * @memory: the memory
 * @address: the byte's
 *
 * Return: 0; -E2BIG if it lies too far into its frame, or there are too many frames; or -ENOMEM.
 */
int given_memory_reserve(struct given_memory *memory, u64 address)
{
	u64 offset, number = div64_u64_rem(address, memory->page_size, &offset);
	const struct given_frame *old = tree_lookup(&memory->frames, number);
	u32 room;

	if (old && offset < old->size)
		return 0;
	if (offset >= V4MEM_MAX_IO)
		return -E2BIG;
	/* It at least doubles, so that a frame is not copied for each byte. */
	room = min_t(u64, BIT_ULL(bits_to_count(offset + 1)), memory->page_size);
	return replace_frame(memory, number, old ? old->bytes : NULL, old ? old->size : 0, room);
}

/* NULL if it is one of the zeros that are not stored. */
static u8 *find_byte(const struct given_memory *memory, u64 address)
{
	u64 offset, number = div64_u64_rem(address, memory->page_size, &offset);
	struct given_frame *frame = tree_lookup(&memory->frames, number);

	if (!frame || offset >= frame->size)
		return NULL;
	return &frame->bytes[array_index_nospec((u32)offset, frame->size)];
}

/**
 * given_memory_read() - read a byte
 * @memory: the memory
 * @address: any
 *
 * Return: the byte.
 */
u8 given_memory_read(const struct given_memory *memory, u64 address)
{
	const u8 *byte = find_byte(memory, address);

	return byte ? *byte : 0;
}

/**
 * given_memory_write() - write a byte
 * @memory: the memory
 * @address: one that has been reserved
 * @byte: the byte
 */
void given_memory_write(struct given_memory *memory, u64 address, u8 byte)
{
	*find_byte(memory, address) = byte;
}
