// SPDX-License-Identifier: GPL-2.0
/* Core and swap. */
#include "picture.h"

#define CLICKS_PER_BLOCK (V4MEM_BLOCK / V4MEM_CLICK)

struct snapshot {
	struct table extents;
	struct table processes;		/* by pid */
	struct table texts;		/* by id */
	bool has_pager;
};

static int compare_pids(const void *a, const void *b)
{
	return ((const struct v4mem_process *)a)->pid - ((const struct v4mem_process *)b)->pid;
}

static int compare_text_ids(const void *a, const void *b)
{
	u64 first = ((const struct v4mem_text *)a)->id, second = ((const struct v4mem_text *)b)->id;

	return (first > second) - (first < second);
}

/* The tables are fetched one by one, so on a busy machine an owner may be missing. */
static const struct v4mem_process *find_process(const struct snapshot *snapshot, u32 pid)
{
	return bsearch(&(struct v4mem_process){ .pid = pid }, snapshot->processes.memory,
		       snapshot->processes.count, sizeof(struct v4mem_process), compare_pids);
}

static const struct v4mem_text *find_text(const struct snapshot *snapshot, u64 id)
{
	return bsearch(&(struct v4mem_text){ .id = id }, snapshot->texts.memory,
		       snapshot->texts.count, sizeof(struct v4mem_text), compare_text_ids);
}

/* @unit is the clicks in one unit of the bar. */
static void paint_row(struct bar *bar, struct snapshot *snapshot, const struct v4mem_row *row,
		      u32 unit)
{
	struct v4mem_extent extent = row->extent;
	const struct v4mem_process *process = find_process(snapshot, row->owner);
	const struct v4mem_text *text = find_text(snapshot, row->owner);

	bar->owner = row->owner;
	if (row->role == V4MEM_ROLE_TEXT) {
		bar->owner = ~row->owner;
		bar_paint(bar, extent, 'T');
		bar_label(bar, extent, "%s", text ? text->name : "text");
	} else if (row->role == V4MEM_ROLE_ZOMBIE) {
		bar_paint(bar, extent, 'Z');
		bar_label(bar, extent, "%llu", row->owner);
	} else if (row->role == V4MEM_ROLE_PAGER) {
		snapshot->has_pager = true;
		bar_paint(bar, extent, 'P');
		bar_label(bar, extent, "pager %llu", row->owner);
	} else if (row->role == V4MEM_ROLE_IMAGE) {
		u64 user = V4MEM_USER_CLICKS / unit, stack = process ? process->stack / unit : 0;

		bar_paint(bar, extent, 'D');
		bar_paint(bar, (struct v4mem_extent){ extent.address + extent.size - stack, stack },
			  'S');
		bar_paint(bar, (struct v4mem_extent){ extent.address, user }, 'U');
		bar_label(bar, extent, "%llu", row->owner);
	}
}

void add_holes(struct buffer *buffer, struct v4mem_usage usage, enum notation notation)
{
	buffer_add(buffer, "%s free in %llu hole%s, largest %s", spell(notation, usage.free).text,
		   usage.holes, plural(usage.holes), spell(notation, usage.largest).text);
}

/* Such as "480@632 clicks: 301 free in 3 holes, largest 269". */
void add_usage(struct buffer *buffer, struct v4mem_usage usage, const char *unit)
{
	buffer_add(buffer, "%llu@%llu %s: ", usage.extent.size, usage.extent.address, unit);
	add_holes(buffer, usage, NOTATION_DECIMAL);
}

static void draw_area(const struct canvas *canvas, const struct link *link,
		      struct snapshot *snapshot, bool is_core, struct v4mem_usage usage)
{
	const struct table *extents = &snapshot->extents;
	struct buffer figures = {};
	struct bar bar;

	if (!usage.extent.size) {
		canvas_line(canvas, "swap: none");
		return;
	}
	link_fetch(link, is_core ? V4MEM_TABLE_CORE : V4MEM_TABLE_SWAP, 0, &snapshot->extents);
	add_usage(&figures, usage, is_core ? "clicks" : "blocks");
	canvas_line(canvas, "%s %s", is_core ? "core" : "swap", figures.chars);
	buffer_free(&figures);
	bar_start_zoomed(&bar, canvas, usage.extent, rows_in_use(extents));
	bar_paint(&bar, usage.extent, '.');
	for (size_t i = 0; i < extents->count; i++)
		paint_row(&bar, snapshot, &extents->rows[i], is_core ? 1 : CLICKS_PER_BLOCK);
	bar_finish(&bar, canvas);
}

static void list_process(const struct canvas *canvas, const struct snapshot *snapshot,
			 const struct v4mem_process *process)
{
	const struct v4mem_text *text = find_text(snapshot, process->text_id);
	struct buffer line = {};

	buffer_add(&line, "%4u %-8s %s", process->pid, *process->name ? process->name : "-",
		   place_names[process->place]);
	if (process->place != V4MEM_ZOMBIE)
		buffer_add(&line, " %4u@%-5llu user %d, data %u, stack %u", process->size,
			   process->address, V4MEM_USER_CLICKS, process->data, process->stack);
	if (text)
		buffer_add(&line, ", text %u", text->size);
	if (process->state & (V4MEM_DAMAGED | V4MEM_ASLEEP))
		buffer_add(&line, process->state & V4MEM_DAMAGED ? ", DAMAGED" : ", asleep");
	canvas_line(canvas, "%s", line.chars);
	buffer_free(&line);
}

void picture_machine(const struct canvas *canvas, const struct link *link)
{
	struct v4mem_info info = link_info(link);
	struct snapshot snapshot = {};
	struct table *processes = &snapshot.processes;
	size_t listed;

	link_fetch(link, V4MEM_TABLE_PROCESSES, 0, processes);
	link_fetch(link, V4MEM_TABLE_TEXTS, 0, &snapshot.texts);
	qsort(processes->memory, processes->count, sizeof(struct v4mem_process), compare_pids);
	draw_area(canvas, link, &snapshot, true, info.core);
	draw_area(canvas, link, &snapshot, false, info.swap);
	canvas_line(canvas, "U user block  D data  S stack  T shared text  Z zombie  %s. free",
		    snapshot.has_pager ? "P pager  " : "");

	listed = min_t(size_t, processes->count, canvas->max_rows);
	for (size_t i = 0; i < listed; i++)
		list_process(canvas, &snapshot, &processes->processes[i]);
	if (listed < processes->count)
		canvas_line(canvas, "and %zu more", processes->count - listed);
	free(snapshot.extents.memory);
	free(snapshot.processes.memory);
	free(snapshot.texts.memory);
}
