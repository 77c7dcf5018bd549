// SPDX-License-Identifier: GPL-2.0
/*
 * /proc/v4mem. A row is copied under the lock and printed outside it. The
 * position in a file is the key of the next row, not a count, so a read in
 * small pieces neither starts over nor repeats a row while the table changes.
 */
#include <linux/proc_fs.h>
#include <linux/seq_file.h>

#include "alloc/kinds.h"
#include "device.h"
#include "ioctl/client.h"
#include "lib/names.h"
#include "paging/registry.h"
#include "procfs.h"
#include "unix/describe.h"

/* In the arenas table, keys below this are open files, and the rest slots of processes. */
#define FIRST_HEAP_KEY BIT_ULL(32)

struct cursor {
	const struct proc_table *table;
	u64 next_key;
	union table_row row;
	struct v4mem_stats stats;
	struct v4mem_pager_stats pager;
	struct v4mem_policy_info policy;
};

struct proc_table {
	const char *name;
	const char *header;
	enum v4mem_table source;
	/* Return 1, 0 at the end, or an error. */
	int (*fetch)(struct cursor *cursor);
	void (*show)(struct seq_file *file, const struct cursor *cursor);
};

static int fetch_row(struct cursor *cursor)
{
	size_t size;

	if (mutex_lock_killable(&machine_lock))
		return -EINTR;
	size = describe_next_row(&the_machine, cursor->table->source, &cursor->next_key,
				 &cursor->row);
	mutex_unlock(&machine_lock);
	return size ? 1 : 0;
}

static int fetch_heap(struct cursor *cursor)
{
	const struct v4mem_process *row = &cursor->row.process;
	u64 slot = cursor->next_key - FIRST_HEAP_KEY;
	bool found;

	if (mutex_lock_killable(&machine_lock))
		return -EINTR;
	do {
		found = describe_next_row(&the_machine, V4MEM_TABLE_PROCESSES, &slot, &cursor->row);
		yield_now_and_then(slot);
	} while (found && !(row->state & V4MEM_HAS_HEAP));
	if (found) {
		cursor->stats.pid = row->pid;
		arena_measure(process_find(&the_machine, row->pid)->heap.arena, &cursor->stats);
	}
	mutex_unlock(&machine_lock);
	cursor->next_key = FIRST_HEAP_KEY + slot;
	return found;
}

static bool measure_arena(const struct client *client, void *stats)
{
	if (client->arena)
		arena_measure(client->arena, stats);
	return client->arena;
}

static int fetch_arena(struct cursor *cursor)
{
	unsigned long number = cursor->next_key;
	int found;

	if (cursor->next_key >= FIRST_HEAP_KEY)
		return fetch_heap(cursor);
	cursor->stats.pid = 0;
	found = device_measure_next(&number, measure_arena, &cursor->stats);
	if (found) {
		cursor->next_key = number + 1;
		return found;
	}
	cursor->next_key = FIRST_HEAP_KEY;
	return fetch_heap(cursor);
}

static bool measure_pager(const struct client *client, void *stats)
{
	if (client->pager)
		pager_measure(client->pager, stats);
	return client->pager;
}

static int fetch_pager(struct cursor *cursor)
{
	unsigned long number = min_t(u64, cursor->next_key, U32_MAX);
	int found = device_measure_next(&number, measure_pager, &cursor->pager);

	if (found > 0) {
		cursor->next_key = number + 1;
		registry_describe_from(cursor->pager.settings.policy, &cursor->policy);
	}
	return found;
}

static int fetch_policy(struct cursor *cursor)
{
	bool found = registry_describe_from(cursor->next_key, &cursor->policy);

	cursor->next_key = cursor->policy.number + 1ULL;
	return found;
}

/* Names are the user's: keep each to one word of one line, with nothing for a terminal. */
static void show_name(struct seq_file *file, const char *name)
{
	if (*name)
		seq_escape_str(file, name, ESCAPE_OCTAL | ESCAPE_NAP | ESCAPE_APPEND, " \\");
	else
		seq_putc(file, '-');
	seq_putc(file, '\n');
}

static void show_address(struct seq_file *file, u64 address)
{
	if (address == V4MEM_NO_ADDRESS)
		seq_puts(file, " -");
	else
		seq_printf(file, " %llu", address);
}

static void show_hole(struct seq_file *file, const struct cursor *cursor)
{
	struct v4mem_extent hole = cursor->row.extent.extent;

	seq_printf(file, "%llu %llu\n", hole.address, hole.size);
}

static void show_extent(struct seq_file *file, const struct cursor *cursor)
{
	const struct v4mem_row *row = &cursor->row.extent;

	seq_printf(file, "%llu %llu %s", row->extent.address, row->extent.size,
		   role_names[row->role]);
	show_address(file, row->owner ? row->owner : V4MEM_NO_ADDRESS);
	seq_putc(file, '\n');
}

static const char *state_name(const struct v4mem_process *row)
{
	if (row->place == V4MEM_ZOMBIE)
		return "ended";
	if (row->state & V4MEM_DAMAGED)
		return "damaged";
	return row->state & V4MEM_ASLEEP ? "asleep" : "awake";
}

static void show_process(struct seq_file *file, const struct cursor *cursor)
{
	const struct v4mem_process *row = &cursor->row.process;

	seq_printf(file, "%u %u %u %s %s", row->pid, row->parent, row->slot, state_name(row),
		   place_names[row->place]);
	show_address(file, row->address);
	seq_printf(file, " %u %u %u %u %llu ", row->size, row->text, row->data, row->stack,
		   row->age);
	show_name(file, row->name);
}

static void show_segments(struct seq_file *file, const struct cursor *cursor)
{
	const struct v4mem_process *row = &cursor->row.process;
	u32 text_pages = pages_for(row->text), low_pages = text_pages + pages_for(row->data);

	for (u32 page = 0; page < V4MEM_PAGES; page++) {
		const char *upper = page < low_pages ? "data" : "stack";

		if (row->pages[page].pdr)
			seq_printf(file, "%u %u 0%o 0%o %s\n", row->pid, page, row->pages[page].par,
				   row->pages[page].pdr, page < text_pages ? "text" : upper);
	}
}

static void show_text(struct seq_file *file, const struct cursor *cursor)
{
	const struct v4mem_text *row = &cursor->row.text;

	seq_printf(file, "%llu %u", row->id, row->size);
	show_address(file, row->click);
	seq_printf(file, " %llu %u %u %s ", row->block, row->users, row->users_in_core,
		   row->state & V4MEM_DAMAGED ? "damaged" : "ok");
	show_name(file, row->name);
}

static void show_arena(struct seq_file *file, const struct cursor *cursor)
{
	const struct v4mem_stats *stats = &cursor->stats;
	const u64 figures[] = {
		stats->size, stats->used, stats->free, stats->overhead, stats->live, stats->waiting,
		stats->holes, stats->largest, stats->internal, stats->external, stats->peak,
		stats->failed, stats->searched,
	};

	if (stats->pid)
		seq_printf(file, "pid:%u", stats->pid);
	else
		seq_printf(file, "file:%llu", cursor->next_key - 1);
	seq_printf(file, " %s %s", kind_traits(stats->kind)->name, policy_names[stats->policy]);
	for (size_t i = 0; i < ARRAY_SIZE(figures); i++)
		seq_printf(file, " %llu", figures[i]);
	seq_putc(file, '\n');
}

static void show_pager(struct seq_file *file, const struct cursor *cursor)
{
	const struct v4mem_pager_stats *stats = &cursor->pager;
	const struct v4mem_pager_counts *counts = &stats->counts;
	const struct v4mem_pager *settings = &stats->settings;
	const u64 figures[] = {
		settings->page_size, settings->frames, stats->free_frames, settings->slots,
		stats->free_slots, stats->spaces, stats->pages, counts->references, counts->faults,
		counts->evictions, counts->writebacks, counts->reads, counts->copies,
		counts->tlb_hits,
	};

	/* The pager and its policy may both have gone since it was measured. */
	seq_printf(file, "%llu file:%llu %s", stats->id, cursor->next_key - 1,
		   cursor->policy.number == settings->policy ? cursor->policy.name : "-");
	for (size_t i = 0; i < ARRAY_SIZE(figures); i++)
		seq_printf(file, " %llu", figures[i]);
	seq_putc(file, '\n');
}

static void show_policy(struct seq_file *file, const struct cursor *cursor)
{
	seq_printf(file, "%s %u %s\n", cursor->policy.name, cursor->policy.number, cursor->policy.rule);
}

static const struct proc_table tables[] = {
	{ "coremap", "address size", V4MEM_TABLE_COREMAP, fetch_row, show_hole },
	{ "swapmap", "address size", V4MEM_TABLE_SWAPMAP, fetch_row, show_hole },
	{ "core", "address size use owner", V4MEM_TABLE_CORE, fetch_row, show_extent },
	{ "swap", "address size use owner", V4MEM_TABLE_SWAP, fetch_row, show_extent },
	{ "procs", "pid parent slot state place address size text data stack age name",
	  V4MEM_TABLE_PROCESSES, fetch_row, show_process },
	{ "segments", "pid page par pdr segment", V4MEM_TABLE_PROCESSES, fetch_row, show_segments },
	{ "texts", "id size click block users in_core state name", V4MEM_TABLE_TEXTS, fetch_row,
	  show_text },
	{ "arenas", "owner kind policy size used free overhead live waiting holes largest internal external peak failed searched",
	  0, fetch_arena, show_arena },
	{ "pagers", "id owner policy page frames free_frames slots free_slots spaces pages references faults evictions writebacks reads copies tlb_hits",
	  0, fetch_pager, show_pager },
	{ "policies", "name number victim", 0, fetch_policy, show_policy },
};

/* Position 0 is the header, and position n the first row whose key is at least n - 1. */
static void *table_start(struct seq_file *file, loff_t *position)
{
	struct cursor *cursor = file->private;
	int found;

	cursor->table = pde_data(file_inode(file->file));
	cursor->next_key = *position ? *position - 1 : 0;
	if (!*position)
		return SEQ_START_TOKEN;
	cond_resched();
	found = cursor->table->fetch(cursor);
	return found > 0 ? cursor : ERR_PTR(found);
}

static void *table_next(struct seq_file *file, void *row, loff_t *position)
{
	const struct cursor *cursor = file->private;

	*position = cursor->next_key + 1;
	return table_start(file, position);
}

static void table_stop(struct seq_file *file, void *row)
{
}

static int table_show(struct seq_file *file, void *row)
{
	const struct cursor *cursor = file->private;

	if (row == SEQ_START_TOKEN)
		seq_printf(file, "%s\n", cursor->table->header);
	else
		cursor->table->show(file, cursor);
	return 0;
}

static const struct seq_operations table_ops = {
	.start = table_start,
	.next = table_next,
	.stop = table_stop,
	.show = table_show,
};

static void show_usage(struct seq_file *file, const char *name, const struct v4mem_usage *usage)
{
	seq_printf(file, "%s_start %llu\n", name, usage->extent.address);
	seq_printf(file, "%s_size %llu\n", name, usage->extent.size);
	seq_printf(file, "%s_free %llu\n", name, usage->free);
	seq_printf(file, "%s_holes %llu\n", name, usage->holes);
	seq_printf(file, "%s_largest %llu\n", name, usage->largest);
}

#define show_field(file, from, field) seq_printf(file, #field " %llu\n", (u64)(from).field)

static int stats_show(struct seq_file *file, void *unused)
{
	struct v4mem_info info;

	if (mutex_lock_killable(&machine_lock))
		return -EINTR;
	describe_machine(&the_machine, &info);
	mutex_unlock(&machine_lock);

	show_field(file, info, region_clicks);
	show_field(file, info, device_blocks);
	show_field(file, info, kernel_bytes);
	show_usage(file, "core", &info.core);
	show_usage(file, "swap", &info.swap);
	show_field(file, info, nproc);
	show_field(file, info, ntext);
	show_field(file, info, maxmem);
	show_field(file, info, par_bits);
	show_field(file, info, processes);
	show_field(file, info, texts);
	show_field(file, info, damaged);
	show_field(file, info.counters, seconds);
	show_field(file, info.counters, swap_outs);
	show_field(file, info.counters, swap_ins);
	show_field(file, info.counters, blocks_written);
	show_field(file, info.counters, blocks_read);
	show_field(file, info.counters, io_errors);
	show_field(file, info.counters, checksum_errors);
	show_field(file, info.counters, aborts);
	show_field(file, info.counters, compactions);
	show_field(file, info.counters, clicks_moved);
	seq_printf(file, "policy %s\n", policy_names[info.policy]);
	return 0;
}

/**
 * procfs_start() - make /proc/v4mem
 *
 * Return: 0, or -ENOMEM.
 */
int procfs_start(void)
{
	struct proc_dir_entry *directory = proc_mkdir("v4mem", NULL);
	bool made;

	if (!directory)
		return -ENOMEM;
	made = proc_create_single("stats", 0444, directory, stats_show);
	for (size_t i = 0; made && i < ARRAY_SIZE(tables); i++)
		made = proc_create_seq_private(tables[i].name, 0444, directory, &table_ops,
					       sizeof(struct cursor), (void *)&tables[i]);
	if (!made)
		procfs_stop();
	return made ? 0 : -ENOMEM;
}

/**
 * procfs_stop() - remove /proc/v4mem
 */
void procfs_stop(void)
{
	remove_proc_subtree("v4mem", NULL);
}
