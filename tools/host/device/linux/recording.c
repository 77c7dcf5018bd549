// SPDX-License-Identifier: GPL-2.0
/* --references and --html: the touches that the pager has seen, and the heap. */
#include "lib/kind_names.h"
#include "lib/output.h"
#include "lib/overwrite.h"
#include "paged_run.h"
#include "view/page/html.h"

#define SIGNATURE "# The pages that the pager saw touched in a run of 'v4memctl linux'.\n"

/* The pager's own space is 1, so the first program has the next. */
#define FIRST_SPACE	2
/* More than a heap has, and easy to read off. */
#define PAGES_PER_SPACE	1000000ULL

static bool is_a_trace(const char *start)
{
	return !strncmp(start, SIGNATURE, strlen(SIGNATURE));
}

/* Before the run, so that it is not lost to a slip in a name. */
void recording_start(struct recording *recording, const struct invocation *invocation)
{
	const char *references = option_text(invocation, "references");

	recording->invocation = invocation;
	if (lead_to_one_file(references, invocation->html))
		die(EXIT_TROUBLE, "--references and --html need a file each");
	if (references && !invocation->force)
		check_place(references, invocation->operands, invocation->count,
			    "a trace of a Linux program", is_a_trace);
	if (invocation->html && !invocation->force)
		html_check_place(invocation->html, invocation->operands, invocation->count);
	if (invocation->html) {
		output_abandon(output_create(invocation->html));
		trace_start(&recording->survey.trace);
	}
	if (references) {
		recording->references = output_create(references);
		fputs(SIGNATURE, recording->references);
	}
}

static void add_touch(struct recording *recording, const struct v4mem_page_touch *touch)
{
	u64 page = (touch->space - FIRST_SPACE) * PAGES_PER_SPACE + touch->page;
	bool write = touch->flags & V4MEM_REFERENCE_WRITE;

	if (recording->references && !output_is_lost(recording->references))
		fprintf(recording->references, "%llu%s\n", page, write ? "w" : "");
	if (recording->invocation->html)
		trace_add(&recording->survey.trace, page, write);
}

/* A program in the background could go on for ever, so this takes at most one ringful. */
static void take_touches(struct recording *recording, const struct link *link)
{
	static struct v4mem_page_touch touches[TRACE_CHUNK];
	struct v4mem_trace request = { .count = TRACE_CHUNK, .touches = (uintptr_t)touches };

	for (u32 taken = 0; request.count == TRACE_CHUNK && taken < V4MEM_MAX_TRACE; taken += TRACE_CHUNK) {
		if (link_request(link, V4MEM_PAGER_TRACE, &request))
			return;
		for (u32 i = 0; i < request.count; i++)
			add_touch(recording, &touches[i]);
		recording->lost = request.lost;
	}
}

static u64 start_of_column(const struct heap_sample *sample, u64 column)
{
	return DIV_ROUND_UP(column * sample->peak, HEAP_COLUMNS);
}

static void add_hole(struct heap_sample *sample, struct v4mem_extent hole)
{
	u64 end = min(hole.address + hole.size, sample->peak);

	for (u64 start = hole.address, next; start < end; start = next) {
		u64 column = start * HEAP_COLUMNS / sample->peak;

		next = min(end, start_of_column(sample, column + 1));
		sample->free[column] += next - start;
	}
}

/* To list the holes holds the program up, so that is done only when much more is live. */
static void sample_heap(struct heap_sample *sample, const struct link *link, const struct heap_run *run)
{
	u64 live = run->live, peak = run->peak;
	struct table holes = {};

	if (!peak || (sample->peak && live <= sample->live + sample->live / 8))
		return;
	if (!link_fetch(link, V4MEM_TABLE_HOLES, 0, &holes)) {
		*sample = (struct heap_sample){ live, peak };
		for (size_t i = 0; i < holes.count; i++)
			add_hole(sample, holes.rows[i].extent);
	}
	free(holes.memory);
}

void recording_update(struct recording *recording, const struct link *link, const struct heap_run *run)
{
	if (is_recorded(recording->invocation))
		take_touches(recording, link);
	if (recording->invocation->html)
		sample_heap(&recording->sample, link, run);
}

static struct json_object *heap_json(const struct heap_sample *sample, const struct heap_run *run)
{
	struct json_object *heap = json_object_new_object(), *percents = json_object_new_array();

	for (int column = 0; sample->peak && column < HEAP_COLUMNS; column++) {
		u64 size = start_of_column(sample, column + 1) - start_of_column(sample, column);

		if (size)
			json_object_array_add(percents,
					      json_object_new_uint64(100 - 100 * sample->free[column] / size));
	}
	json_set_text(heap, "kind", kind_name(run->arena.kind));
	json_set_number(heap, "live", sample->live);
	json_set_number(heap, "size", sample->peak);
	json_object_object_add(heap, "percents", percents);
	return heap;
}

/* As the page of 'faults', with the one run that really was. */
static void write_page(struct recording *recording, const struct v4mem_pager_stats *stats,
		       const struct heap_run *run)
{
	struct survey *survey = &recording->survey;
	struct trial trial = { .is_done = true, .counts = stats->counts };
	struct curve curve = { stats->settings.policy, &trial };
	u32 frames = stats->settings.frames;

	survey->trace.source = recording->invocation->operands[0];
	survey->trace.form = "pages";
	survey->trace.page_size = stats->settings.page_size;
	survey->settings = stats->settings;
	survey->sizes = &frames;
	survey->size_count = 1;
	survey->curves = &curve;
	survey->curve_count = 1;
	buffer_add(&survey->notes, "These are the touches that the pager saw. It sees none of a page that is mapped.\n");
	survey_take_census(survey);
	if (survey->trace.highest >= PAGES_PER_SPACE)
		buffer_add(&survey->notes, "Each further process or program has pages from the next million on.\n");
	survey_write_page(survey, recording->invocation->html, heap_json(&recording->sample, run));
}

void recording_finish(struct recording *recording, const struct v4mem_pager_stats *stats,
		      const struct heap_run *run)
{
	if (recording->lost)
		announce("%llu touches came too fast to be written down, and are missing", recording->lost);
	if (recording->references)
		output_finish(recording->references, option_text(recording->invocation, "references"));
	if (recording->invocation->html)
		write_page(recording, stats, run);
}
