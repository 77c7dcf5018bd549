// SPDX-License-Identifier: GPL-2.0
/* Core and swap are exactly covered by holes, images, texts, zombies and pagers' loans. */
#include "models.h"

static struct rows processes, texts, extents;

static u64 blocks_for(u64 clicks)
{
	return DIV_ROUND_UP(clicks, 8);
}

/* Where the tables of processes and texts put @row's owner. */
static struct v4mem_extent claimed_by(const struct v4mem_row *row, bool core)
{
	for (size_t i = 0; row->role == V4MEM_ROLE_TEXT && i < texts.count; i++) {
		const struct v4mem_text *text = &texts.texts[i];

		if (text->id == row->owner)
			return core ? (struct v4mem_extent){ text->click, text->size } :
				      (struct v4mem_extent){ text->block, blocks_for(text->size) };
	}
	for (size_t i = 0; i < processes.count; i++) {
		const struct v4mem_process *owner = &processes.processes[i];
		bool zombie = owner->place == V4MEM_ZOMBIE;

		if (owner->pid != row->owner)
			continue;
		check(row->role == (zombie ? V4MEM_ROLE_ZOMBIE : V4MEM_ROLE_IMAGE));
		check(core == (owner->place == V4MEM_IN_CORE));
		return (struct v4mem_extent){ owner->address,
			core ? owner->size : zombie ? 8 : blocks_for(owner->size) };
	}
	check_failed(__FILE__, __LINE__, "an extent has no owner");
}

static void check_area(bool core, struct v4mem_usage usage, size_t holdings)
{
	struct v4mem_usage found = { usage.extent };
	u64 next = usage.extent.address;

	check(!fetch(core ? V4MEM_TABLE_CORE : V4MEM_TABLE_SWAP, 0, &extents));
	for (size_t i = 0; i < extents.count; i++) {
		const struct v4mem_row *row = &extents.rows[i];

		check(row->extent.address == next && row->extent.size);
		next += row->extent.size;
		if (row->role == V4MEM_ROLE_FREE) {
			check(!i || row[-1].role != V4MEM_ROLE_FREE);
			found.free += row->extent.size;
			found.holes++;
			found.largest = max(found.largest, row->extent.size);
		} else if (row->role == V4MEM_ROLE_PAGER) {
			check(row->owner);
			holdings++;
		} else {
			struct v4mem_extent claimed = claimed_by(row, core);

			check(!memcmp(&claimed, &row->extent, sizeof(claimed)));
		}
	}
	check(next == usage.extent.address + usage.extent.size);
	check(!memcmp(&found, &usage, sizeof(usage)));
	check(extents.count - found.holes == holdings);
}

static void check_users(const struct v4mem_text *text)
{
	u32 users = 0, in_core = 0;

	for (size_t i = 0; i < processes.count; i++) {
		const struct v4mem_process *row = &processes.processes[i];

		users += row->text_id == text->id;
		in_core += row->text_id == text->id && row->place == V4MEM_IN_CORE;
	}
	check(users && users == text->users && in_core == text->users_in_core);
}

void check_invariant(void)
{
	struct v4mem_info now = info();
	size_t in_core = 0, on_swap = 0, damaged = 0;

	check(!fetch(V4MEM_TABLE_PROCESSES, 0, &processes) && !fetch(V4MEM_TABLE_TEXTS, 0, &texts));
	check(now.processes == processes.count && now.texts == texts.count);
	check(now.processes < now.nproc && now.texts <= now.ntext);
	for (size_t i = 0; i < processes.count; i++) {
		const struct v4mem_process *row = &processes.processes[i];

		in_core += row->place == V4MEM_IN_CORE;
		on_swap += row->place != V4MEM_IN_CORE && row->address != V4MEM_NO_ADDRESS;
		damaged += !!(row->state & V4MEM_DAMAGED);
		check(row->place != V4MEM_ZOMBIE || row->parent);
	}
	for (size_t i = 0; i < texts.count; i++) {
		check_users(&texts.texts[i]);
		in_core += !!texts.texts[i].users_in_core;
	}
	check(damaged == now.damaged);
	check_area(true, now.core, in_core);
	check_area(false, now.swap, on_swap + texts.count);
}
