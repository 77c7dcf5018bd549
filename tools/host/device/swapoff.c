// SPDX-License-Identifier: GPL-2.0
/* v4memctl swapoff: give the swap device back. */
#include "lib/buffer.h"
#include "device_errors.h"
#include "session/link.h"
#include "cmd/subcommand.h"

#define MAX_HOLDERS_NAMED 8

static const char *text_name(const struct table *texts, u64 id)
{
	for (size_t i = 0; i < texts->count; i++)
		if (texts->texts[i].id == id)
			return texts->texts[i].name;
	return "?";
}

static __noreturn void refuse_swapoff(const struct link *link)
{
	struct table extents = {}, texts = {};
	struct buffer holders = {};
	size_t count = 0;

	link_fetch(link, V4MEM_TABLE_SWAP, 0, &extents);
	link_fetch(link, V4MEM_TABLE_TEXTS, 0, &texts);
	for (size_t i = 0; i < extents.count; i++) {
		const struct v4mem_row *row = &extents.rows[i];

		if (row->role == V4MEM_ROLE_FREE || count++ >= MAX_HOLDERS_NAMED)
			continue;
		buffer_add(&holders, "\n  %llu@%llu: ", row->extent.size, row->extent.address);
		if (row->role == V4MEM_ROLE_TEXT)
			buffer_add(&holders, "the text of %s", text_name(&texts, row->owner));
		else
			buffer_add(&holders, "%s %llu",
				   row->role == V4MEM_ROLE_IMAGE ? "process" : role_names[row->role],
				   row->owner);
	}
	if (count > MAX_HOLDERS_NAMED)
		buffer_add(&holders, "\n  and %zu more", count - MAX_HOLDERS_NAMED);
	/* A pager's blocks are not listed if they lie outside this boot's swap. */
	die(EXIT_REFUSED, "swap is in use, by:%s\n%s\n%s", count ? holders.chars : " a pager",
	    "Swap the processes in or end them; 'echo boot | v4memctl run -' ends them all.",
	    "A pager keeps its blocks until its program ends; see /proc/v4mem/pagers.");
}

enum exit_status do_swapoff(const struct invocation *invocation)
{
	struct link link;
	int err;

	link_open(&link);
	err = link_request(&link, V4MEM_SWAPOFF, &(struct v4mem_call){});
	if (err == EBUSY)
		refuse_swapoff(&link);
	if (err == ENXIO)
		die(EXIT_REFUSED, "no swap device is attached");
	if (err)
		refuse_device("swapoff", err);
	link_close(&link);
	return EXIT_FINE;
}
