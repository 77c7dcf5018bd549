// SPDX-License-Identifier: GPL-2.0
#include "../quota.h"
#include "frames.h"

int frames_init(struct frames *frames, u32 count)
{
	struct v4mem_extent hole;

	map_init(&frames->free, V4MEM_FIRST_FIT);
	frames->bytes = quota_alloc(count * sizeof(*frames->bytes));
	if (!frames->bytes)
		return -ENOMEM;
	frames->count = count;
	return map_reserve(&frames->free, 1) ?: map_free(&frames->free, EXTENT(0, count), &hole);
}

static void drop_bytes(struct frames *frames, u32 first, u32 count)
{
	for (u32 frame = first; frame < first + count; frame++) {
		quota_free(frames->bytes[frame], V4MEM_FRAME);
		frames->bytes[frame] = NULL;
		yield_now_and_then(frame);
	}
}

void frames_destroy(struct frames *frames)
{
	drop_bytes(frames, 0, frames->count);
	quota_free(frames->bytes, frames->count * sizeof(*frames->bytes));
	map_destroy(&frames->free);
}

bool frames_available(const struct frames *frames, u64 count)
{
	return count <= frames->free.free && quota_has_room(count * V4MEM_FRAME);
}

/* A run of @count cleared frames (xv6's kalloc, for one). */
int frames_get(struct frames *frames, u64 count, u32 *first)
{
	u32 in_use = frames->count - frames->free.free;
	struct v4mem_extent hole;
	int err;

	if (!frames_available(frames, count))
		return -ENOMEM;
	/* Each run is put back whole, and there are no more runs than frames in use. */
	err = map_reserve(&frames->free, in_use + 2) ?: map_alloc(&frames->free, count, &hole);
	if (err)
		return err;
	*first = hole.address;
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

void frames_put(struct frames *frames, u32 first, u32 count)
{
	struct v4mem_extent hole;

	drop_bytes(frames, first, count);
	map_free(&frames->free, EXTENT(first, count), &hole);
}
