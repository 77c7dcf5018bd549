// SPDX-License-Identifier: GPL-2.0
/* The data that tools/viewer/grades.js draws. */
#include "grade.h"
#include "view/page/html.h"

static struct json_object *history_json(const struct heap_history *history)
{
	struct json_object *columns = json_object_new_array();

	for (int i = 0; history && i < HISTORY_COLUMNS; i++)
		json_object_array_add(columns, json_text(history->cells[i]));
	return columns;
}

static struct json_object *verdict_json(const struct verdict *verdict, const struct graded_trace *trace)
{
	struct json_object *json = json_object_new_object();

	json_set_text(json, "reason", verdict->reason);
	json_set_number(json, "heap_size", verdict->heap_size);
	json_object_object_add(json, "utilisation",
			       json_object_new_double(is_valid(verdict) ? utilisation_of(verdict, trace) : -1));
	json_object_object_add(json, "history", history_json(verdict->history));
	return json;
}

static struct json_object *allocator_json(const struct grading *grading, const struct allocator *allocator)
{
	struct json_object *json = json_object_new_object(), *verdicts = json_object_new_array();
	struct buffer summary = {};

	add_summary(&summary, grading, allocator);
	for (size_t i = 0; i < grading->trace_count; i++)
		json_object_array_add(verdicts, verdict_json(&allocator->verdicts[i], grading->traces[i]));
	json_set_text(json, "file", allocator->path);
	json_set_text(json, "names", allocator->names);
	json_object_object_add(json, "summary", json_lines(summary.chars));
	json_object_object_add(json, "verdicts", verdicts);
	buffer_free(&summary);
	return json;
}

static struct json_object *trace_json(const struct grading *grading, size_t index, const struct arena_row *rows)
{
	struct json_object *json = json_object_new_object(), *arenas = json_object_new_object();

	for (const struct arena_row *row = rows; row->name; row++)
		json_object_object_add(arenas, row->name, json_object_new_double(row->utilisations[index]));
	json_set_text(json, "name", grading->traces[index]->name);
	json_set_number(json, "peak_live", grading->traces[index]->workload.demand.peak);
	json_object_object_add(json, "arenas", arenas);
	return json;
}

void write_grades_page(const struct grading *grading, const struct arena_row *rows, const char *path)
{
	struct json_object *all = json_object_new_object();
	struct json_object *traces = json_object_new_array(), *allocators = json_object_new_array();
	struct html_page page;

	for (size_t i = 0; i < grading->trace_count; i++)
		json_object_array_add(traces, trace_json(grading, i, rows));
	for (size_t i = 0; i < grading->count; i++)
		json_object_array_add(allocators, allocator_json(grading, &grading->allocators[i]));
	json_object_object_add(all, "traces", traces);
	json_object_object_add(all, "allocators", allocators);
	html_start(&page, path);
	html_add(&page, all);
	html_finish(&page);
}
