// SPDX-License-Identifier: GPL-2.0
#include "lib/quota.h"
#include "frames.h"

/**
 * frames_init() - make a set of free frames
 * @frames: the frames, all zero so far
 * @count: how many
 *
 * Return: 0, or -ENOMEM.
 */
int frames_init(struct frames *frames, u32 count)
{
	map_init(&frames->free, V4MEM_FIRST_FIT);
	frames->bytes = quota_alloc(count * sizeof(*frames->bytes));
	if (!frames->bytes)
		return -ENOMEM;
	frames->count = count;
	return map_add(&frames->free, EXTENT(0, count));
}

static void drop_bytes(struct frames *frames, u32 first, u32 count)
{
	for (u32 frame = first; frame < first + count; frame++) {
		quota_free(frames->bytes[frame], V4MEM_FRAME);
		frames->bytes[frame] = NULL;
		yield_now_and_then(frame);
	}
}

/**
 * frames_destroy() - free all frames, also after frames_init() has failed
 * @frames: the frames
 */
void frames_destroy(struct frames *frames)
{
	drop_bytes(frames, 0, frames->count);
	quota_free(frames->bytes, frames->count * sizeof(*frames->bytes));
	map_destroy(&frames->free);
}

/**
 * frames_available() - ask beforehand whether frames could be had
 * @frames: the frames
 * @count: how many, not necessarily in one run
 *
 * Return: whether so many are free, and the kernel has the memory for them.
 */
bool frames_available(const struct frames *frames, u64 count)
{
	return count <= frames->free.free && quota_has_room(count * V4MEM_FRAME);
}

/**
 * frames_get() - take a run of cleared frames (xv6's kalloc, for one)
 * @frames: the frames
 * @count: how many
 * @first: gets the number of the first
 *
 * Return: 0, -ENOMEM, or -EINVAL if @count is 0.
 */
int frames_get(struct frames *frames, u64 count, u32 *first)
{
	u32 in_use = frames->count - frames->free.free;
	struct v4mem_extent run;
	int err;

	if (!frames_available(frames, count))
		return -ENOMEM;
	/* Each run is put back whole, and there are no more runs than frames in use. */
	err = map_reserve(&frames->free, in_use + 2);
	if (err)
		return err;
	err = map_alloc(&frames->free, count, NOBODY, &run);
	if (err)
		return err;
	*first = run.address;
	for (u32 frame = *first; frame < *first + count; frame++) {
		if (!fatal_signal_pending(current))
			frames->bytes[frame] = quota_alloc(V4MEM_FRAME);
		if (!frames->bytes[frame]) {
			frames_put(frames, *first, count);
			return -ENOMEM;
		}
		cond_resched();
	}
	return 0;
}

/**
 * frames_put() - give back a whole run
 * @frames: the frames
 * @first: the number of its first frame
 * @count: its length
 */
void frames_put(struct frames *frames, u32 first, u32 count)
{
	drop_bytes(frames, first, count);
	map_free(&frames->free, EXTENT(first, count), NOBODY);
}
