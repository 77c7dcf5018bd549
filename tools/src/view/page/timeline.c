// SPDX-License-Identifier: GPL-2.0
/* The steps of the page. The letters in front of the lines are those that the viewer reads. */
#include "failure.h"
#include "inner_steps.h"
#include "pager_strokes.h"
#include "strokes.h"
#include "timeline.h"
#include "view/frames.h"

#define MAX_LISTED	32
/* The module lists all jobs to find the waiting ones, so with more it is not asked. */
#define MAX_JOBS	2000

struct timeline {
	struct script script;
	struct buffer registers;	/* as last given to the page */
	struct v4mem_counters counters;	/* likewise */
	u64 waiting;			/* likewise */
	enum notation notation;		/* likewise */
	size_t line;			/* likewise */
	u32 focus;			/* whose registers; 0 for the unit's */
	bool machine_shown;
	bool only_changes;		/* to core and swap, each in one step */
	bool overlays_shown;
	bool damage_shown;		/* that no event told of */
};

struct timeline *timeline_start(const char *path, const char *title)
{
	struct timeline *timeline = reallocate(NULL, 1, sizeof(*timeline));

	*timeline = (struct timeline){};
	script_start(&timeline->script, path, title);
	return timeline;
}

/* For a machine that is watched as it runs. Its first step is the machine as it is now. */
struct timeline *timeline_start_live(const char *path, struct session *session)
{
	struct timeline *timeline = timeline_start(path, "");

	timeline_add(timeline, session, &(struct moment){ .command = "" });
	timeline->only_changes = true;
	return timeline;
}

bool timeline_has_changes(const struct timeline *timeline)
{
	/* The title and the first step are items too. */
	return timeline->script.page.items > 2;
}

static bool changes_memory(const struct session *session)
{
	return has_event(session, V4MEM_EVENT_ALLOC) || has_event(session, V4MEM_EVENT_FREE) ||
	       has_event(session, V4MEM_EVENT_MOVE) || lost_events(session);
}

static void add_machine(struct timeline *timeline, struct session *session)
{
	bool booted = session->began_afresh && !session->on_arena;

	if (!timeline->machine_shown || booted || lost_events(session))
		draw_machine(&timeline->script, session);
	else
		draw_machine_changes(&timeline->script, session);
	timeline->machine_shown = true;
}

static void add_queue_line(struct timeline *timeline, struct session *session,
			   const struct v4mem_stats *stats)
{
	struct buffer queue = {};

	if (stats->waiting == timeline->waiting)
		return;
	timeline->waiting = stats->waiting;
	if (stats->waiting && stats->waiting + stats->live <= MAX_JOBS)
		add_queue(&queue, session, MAX_LISTED);
	script_add(&timeline->script, 'q', "%llu %s", stats->waiting, buffer_text(&queue));
	buffer_free(&queue);
}

/* A process can overwrite its own heap's headers, which shows only when the heap refuses. */
static void add_reported_damage(struct timeline *timeline, const struct session *session,
				const struct v4mem_stats *stats)
{
	struct script *script = &timeline->script;

	if (session->heap_pid && !strcmp(session->result.chars, errno_name(EUCLEAN))) {
		stroke(script, SPACE_DAMAGE, EXTENT(stats->damage.address, sizeof(u32)), "damaged",
		       "");
		timeline->damage_shown = true;
	} else if (timeline->damage_shown && session->events.count) {
		stroke(script, SPACE_DAMAGE, stats->span, "none", "");
		timeline->damage_shown = false;
	}
}

/* The job's segments go when it ends, which in a single-user arena is all that frees anything. */
static void add_overlay(struct timeline *timeline, const struct session *session,
			const struct moment *moment)
{
	struct script *script = &timeline->script;

	if (moment->overlay.segment && !moment->was_refused) {
		script_add(script, 'o', "%s %s %llu", moment->job, moment->overlay.segment,
			   moment->overlay.size);
		timeline->overlays_shown = true;
	} else if (timeline->overlays_shown &&
		   (session->began_afresh || has_event(session, V4MEM_EVENT_FREE))) {
		script_add(script, 'o', "%s", "");
		timeline->overlays_shown = false;
	}
}

static void add_arena(struct timeline *timeline, struct session *session,
		      const struct v4mem_stats *stats, const struct moment *moment)
{
	u64 virtual = session->path_taken.virtual, physical = session->path_taken.physical;
	struct script *script = &timeline->script;

	if (session->began_afresh || lost_events(session))
		draw_arena(script, session, stats);
	else
		draw_arena_changes(script, session, stats, moment->name);
	add_reported_damage(timeline, session, stats);
	add_queue_line(timeline, session, stats);
	add_overlay(timeline, session, moment);

	/* Only pages have virtual addresses here. A job's arena is physical memory. */
	if (virtual != V4MEM_NO_ADDRESS)
		script_add(script, 'p', "%d %llu", SPACE_ARENA, virtual);
	if (physical != V4MEM_NO_ADDRESS)
		script_add(script, 'p', "%d %llu",
			   virtual == V4MEM_NO_ADDRESS ? SPACE_ARENA : SPACE_FRAMES, physical);
}

static void draw_regions(struct script *script, struct regions regions, bool octal)
{
	stroke(script, SPACE_VIRTUAL, regions.virtual, "reset", "addresses\t0 0 %d", octal);
	stroke(script, SPACE_PHYSICAL, regions.physical, "reset", "addresses\t0 0 %d", octal);
	for (const struct region *each = regions.each; each < regions.each + regions.count;
	     each++) {
		stroke(script, SPACE_VIRTUAL, each->virtual, "used", "%s %llu", regions.unit,
		       each->number);
		stroke(script, SPACE_PHYSICAL, each->physical, "used", "%s %llu", regions.unit,
		       each->number);
	}
	free(regions.each);
}

static void add_translation(struct script *script, const struct session *session,
			    const struct moment *moment)
{
	struct v4mem_mmu unit = {};

	if (moment->on_table && (session->began_afresh || session->given.shape.levels))
		draw_walk(script, session);
	if ((session->began_afresh || session->changed_table) && moment->on_table)
		draw_regions(script, regions_of_table(&session->given), false);
	else if (session->began_afresh && !link_request(&session->link, V4MEM_MMU_STATE, &unit))
		draw_regions(script, regions_of_registers(unit.pages), true);
	if (session->path_taken.virtual != V4MEM_NO_ADDRESS)
		script_add(script, 'p', "%d %llu", SPACE_VIRTUAL, session->path_taken.virtual);
	if (session->path_taken.physical != V4MEM_NO_ADDRESS)
		script_add(script, 'p', "%d %llu", SPACE_PHYSICAL, session->path_taken.physical);
}

/* Of a process, or of the unit for a @pid of 0. */
static void describe_registers(struct buffer *text, const struct link *link, u32 pid)
{
	struct v4mem_process process = { .pid = pid };
	struct v4mem_mmu unit = {};
	const struct v4mem_page *pages = pid ? process.pages : unit.pages;

	if (pid) {
		buffer_add(text, "process %u", pid);
		if (link_request(link, V4MEM_PROCESS, &process))
			buffer_add(text, " does not exist now");
		else if (process.place == V4MEM_ON_SWAP)
			buffer_add(text, " is on swap");
	} else {
		link_request(link, V4MEM_MMU_STATE, &unit);
		buffer_add(text, "the unit: SR0 0%o", unit.status);
	}
	for (int i = 0; i < V4MEM_PAGES; i++)
		if (pages[i].pdr)
			buffer_add(text, "\npage %d  PAR %07o  PDR %07o", i, pages[i].par,
				   pages[i].pdr);
}

/* Of the process, the unit or the table that was named last; left out while they stay the same. */
static void add_registers(struct timeline *timeline, const struct session *session,
			  const struct moment *moment)
{
	struct buffer text = {};

	if (moment->on_unit || moment->on_table)
		timeline->focus = 0;
	else if (moment->names_process)
		timeline->focus = moment->pid;
	else if (!timeline->focus)
		return;

	if (moment->on_table)
		add_table_lines(&text, &session->given, MAX_LISTED, shown_notation(session));
	else
		describe_registers(&text, &session->link, timeline->focus);
	if (strcmp(buffer_text(&text), buffer_text(&timeline->registers)))
		script_add(&timeline->script, 'g', "%s", buffer_text(&text));
	buffer_clear(&timeline->registers);
	buffer_add(&timeline->registers, "%s", buffer_text(&text));
	buffer_free(&text);
}

/* External and internal fragmentation, and the change in the blocks written and read. */
static void add_figures(struct timeline *timeline, const struct session *session,
			const struct v4mem_stats *arena)
{
	struct v4mem_info info = {};

	if (timeline->machine_shown)
		info = link_info(&session->link);
	script_add(&timeline->script, 'f', "%llu %llu %lld %lld",
		   arena ? arena->external : info.core.free - info.core.largest,
		   arena ? arena->internal : 0,
		   (s64)(info.counters.blocks_written - timeline->counters.blocks_written),
		   (s64)(info.counters.blocks_read - timeline->counters.blocks_read));
	timeline->counters = info.counters;
}

static void add_notation(struct timeline *timeline, const struct session *session)
{
	if (shown_notation(session) == timeline->notation)
		return;
	timeline->notation = shown_notation(session);
	script_add(&timeline->script, 'u', "%s", notation_names[timeline->notation]);
}

/* It is shown with the next step. */
void timeline_add_comment(struct timeline *timeline, const char *comment)
{
	script_add(&timeline->script, 'm', "%s", comment);
}

static void add_words(struct script *script, const struct session *session,
		      const struct moment *moment)
{
	script_add(script, 'c', "%s", moment->command);
	script_add(script, 'r', "%s", session->result.chars);
	if (moment->expected)
		script_add(script, 'e', "%s", moment->expected);
	script_add_reasons(script, session);
}

static void add_pager(struct timeline *timeline, struct session *session,
		      const struct moment *moment)
{
	size_t drawn = min_t(size_t, session->paging.last.count, MAX_REFERENCES_DRAWN);
	struct script *script = &timeline->script;

	if (session->gave_string) {
		draw_string_start(script, session);
		if (can_step_through_string(session)) {
			add_reference_steps(script, session, moment);
		} else {
			for (size_t i = 0; i < drawn; i++)
				draw_reference(script, session, i);
		}
	}
	draw_pager(script, session);
	if (timeline->machine_shown)
		add_machine(timeline, session);
}

/* As the distance from the last, which is nearly always the same line of the script. */
static void add_line_number(struct timeline *timeline, size_t line)
{
	if (line != timeline->line)
		script_add(&timeline->script, 'l', "%lld", (s64)line - (s64)timeline->line);
	timeline->line = line;
}

/* Add a step for the command that @session has just carried out. */
void timeline_add(struct timeline *timeline, struct session *session, const struct moment *moment)
{
	bool translates = moment->on_unit || moment->on_table;
	struct v4mem_stats stats;
	bool has_arena = session->on_arena && !arena_stats(session, &stats);

	if (timeline->only_changes && !changes_memory(session))
		return;
	add_line_number(timeline, moment->line);
	if (timeline->machine_shown && !timeline->only_changes && can_step_through_change(session, moment))
		add_change_steps(&timeline->script, session, moment);
	if (translates) {
		add_translation(&timeline->script, session, moment);
	} else if (session->on_pager) {
		add_pager(timeline, session, moment);
	} else if (!moment->draws_nothing) {
		if (!session->on_arena || session->heap_pid)
			add_machine(timeline, session);
		if (has_arena)
			add_arena(timeline, session, &stats, moment);
	}
	add_figures(timeline, session, has_arena ? &stats : NULL);
	add_notation(timeline, session);
	draw_failure(&timeline->script, session, moment);
	add_words(&timeline->script, session, moment);
	add_registers(timeline, session, moment);
	script_end_step(&timeline->script);
}

void timeline_finish(struct timeline *timeline)
{
	script_finish(&timeline->script);
	buffer_free(&timeline->registers);
	free(timeline);
}

/* End it with no page written. */
void timeline_abandon(struct timeline *timeline)
{
	timeline->script.page.is_unwanted = true;
	timeline_finish(timeline);
}
