// SPDX-License-Identifier: GPL-2.0
/* What an errno means if the verb's own row does not say. */
#include "verbs.h"

void advise_on_swapped_heap(struct session *session, const struct command *command)
{
	if (session->on_arena && session->heap_pid)
		advise(session, "process %u has to be in core for its heap to be used, but %s",
		       session->heap_pid, link_info(&session->link).device_blocks ?
			       "swap is full, so no room can be made; end a process, or boot with more swap=" :
			       "there is no swap device to make room with; see 'v4memctl swapon'");
}

static void advise_on_swap(struct session *session, const struct command *command)
{
	if (command->subject != SUBJECT_MACHINE)
		advise_on_swapped_heap(session, command);
	else if (!link_info(&session->link).device_blocks)
		advise(session, NO_SWAP_DEVICE);
}

void advise_on_damage(struct session *session, const struct command *command)
{
	struct v4mem_stats stats;

	if (arena_stats(session, &stats) || !stats.damage.kind)
		return;
	advise(session, "the heap reports: ");
	describe_damage(&session->advice, &stats.damage, arena_addresses(session, session->units));
}

static void advise_on_victim(struct session *session, const struct command *command)
{
	advise(session, BAD_VICTIM, policy_numbered(session->paging.settings.policy)->name);
}

const struct refusal common_refusals[] = {
	{ ENXIO, MISTAKE, "there is no pager; start one with 'pager frames=N'", .on_pager = true },
	{ ENOSPC, MISTAKE, "a pager's victim must be written back, but no slot is left; give a larger swap=",
	  .on_pager = true },
	{ EIO, MISTAKE, "a pager's page could not be written to swap, or did not come back as it was",
	  .on_pager = true },
	{ EPROTO, MISTAKE, "a policy has chosen a victim that is no frame in use", advise_on_victim,
	  .on_pager = true },
	{ ESRCH, LESSON, "there is no such process, or it has ended" },
	{ ENOSPC, LESSON, "swap has no hole large enough", advise_on_swap },
	{ EIO, MISTAKE, "a transfer to or from swap failed; see /proc/v4mem/procs" },
	{ ENXIO, MISTAKE, "there is no arena; start one with 'arena' or 'heap'" },
	{ EUCLEAN, MISTAKE, "a header of the heap has been overwritten; 'damage' says where",
	  advise_on_damage },
	{ EOPNOTSUPP, MISTAKE, "another kind of arena does that; 'help kinds' lists them",
	  .for_page = "another kind of arena does that; the tab Help lists them" },
	{ E2BIG, MISTAKE, "one command moves at most 1 MiB" },
	{}
};
