// SPDX-License-Identifier: GPL-2.0
/* A survey as CSV, as JSON, and as a page. */
#include "lib/output.h"
#include "survey.h"
#include "view/page/html.h"
#include "view/page/pager_strokes.h"

#define PAGE_COLUMNS	500
#define PAGE_ROWS	160

void survey_print_csv(const struct survey *survey)
{
	const struct curve *curve;

	puts("policy,frames,references,faults,writebacks");
	for_each_curve(curve, survey) {
		for (size_t size = 0; size < survey->size_count; size++) {
			const struct trial *trial = &curve->trials[size];

			if (trial->is_done)
				printf("%s,%u,%llu,%llu,%llu\n", curve_name(curve), survey->sizes[size],
				       trial->counts.references, trial->counts.faults,
				       trial->counts.writebacks);
		}
	}
	flush_stdout();
	fputs(buffer_text(&survey->notes), stderr);
}

/* For the textbook's table, as the page of a run has them. */
static struct json_object *columns_json(const struct survey *survey, const struct trial *trial)
{
	struct outcomes outcomes = survey_outcomes(survey, trial);
	struct json_object *columns = json_object_new_array();
	struct buffer text = {};

	for (size_t i = 0; i < outcomes.count; i++) {
		buffer_clear(&text);
		add_column_text(&text, &survey->trace.names, trace_notation(&survey->trace), &outcomes,
				i);
		json_object_array_add(columns, json_text(text.chars));
	}
	buffer_free(&text);
	free(outcomes.references);
	return columns;
}

static struct json_object *trial_json(const struct survey *survey, const struct curve *curve,
				      size_t size, bool for_page)
{
	const struct trial *trial = &curve->trials[size];
	struct json_object *row = json_object_new_object();

	json_set_text(row, "policy", curve_name(curve));
	json_set_number(row, "frames", survey->sizes[size]);
	json_set_number(row, "references", trial->counts.references);
	json_set_number(row, "faults", trial->counts.faults);
	json_set_number(row, "writebacks", trial->counts.writebacks);
	json_set_flag(row, "anomaly", is_anomaly(curve, size));
	if (for_page && trial->effects)
		json_object_object_add(row, "columns", columns_json(survey, trial));
	return row;
}

static struct json_object *survey_json(const struct survey *survey, bool for_page)
{
	struct json_object *all = json_object_new_object(), *results = json_object_new_array();
	const struct trace *trace = &survey->trace;
	const struct curve *curve;
	struct buffer notes = {};

	for_each_curve(curve, survey)
		for (size_t size = 0; size < survey->size_count; size++)
			if (curve->trials[size].is_done)
				json_object_array_add(results, trial_json(survey, curve, size, for_page));
	json_set_text(all, "trace", trace->source);
	json_set_text(all, "form", trace->form);
	if (trace->page_size)
		json_set_number(all, "page_size", trace->page_size);
	json_set_number(all, "references", trace->count);
	json_set_number(all, "writes", trace->writes);
	json_set_number(all, "pages", survey->pages);
	json_object_object_add(all, "results", results);
	buffer_add(&notes, "%s%s", buffer_text(&survey->notes), buffer_text(&trace->notes));
	json_object_object_add(all, "notes", json_lines(buffer_text(&notes)));
	buffer_free(&notes);
	return all;
}

void survey_print_json(const struct survey *survey)
{
	json_print(survey_json(survey, false));
}

/* Each row is a string, with a digit for each column: its enum use. */
static struct json_object *rows_json(const struct survey *survey)
{
	const struct trace *trace = &survey->trace;
	struct usage usage = usage_of(survey, PAGE_COLUMNS, PAGE_ROWS);
	struct json_object *rows = json_object_new_array();
	char cells[PAGE_COLUMNS + 1] = "";

	for (u32 y = 0; y < usage.rows; y++) {
		struct json_object *row = json_object_new_object();

		for (u32 x = 0; x < usage.columns; x++)
			cells[x] = '0' + usage.cells[y * usage.columns + x];
		json_set_text(row, "page",
			      spell_page(&trace->names, trace_notation(trace), usage.first_pages[y]).text);
		json_set_text(row, "cells", cells);
		json_object_array_add(rows, row);
	}
	usage_free(&usage);
	return rows;
}

static struct json_object *marks_json(const struct trace *trace)
{
	struct json_object *marks = json_object_new_array();

	for (size_t i = 0; i < trace->mark_count; i++) {
		struct json_object *mark = json_object_new_object();

		json_set_number(mark, "time", trace->marks[i].time);
		json_set_text(mark, "program", basename(trace->marks[i].program));
		json_object_array_add(marks, mark);
	}
	return marks;
}

/* What follows the frames and the policy, in a scenario that goes through a short trace. */
static void add_scenario(struct buffer *text, const struct survey *survey)
{
	const struct v4mem_pager *settings = &survey->settings;
	const struct trace *trace = &survey->trace;
	struct trace_cursor cursor = trace_open(trace);
	struct v4mem_reference references[LONG_EXERCISE];
	size_t count = trace_fetch(&cursor, references, LONG_EXERCISE);

	if (count >= settings->interval)
		buffer_add(text, " interval=%llu", settings->interval);
	if (settings->seed != 1)
		buffer_add(text, " seed=%llu", settings->seed);
	if (settings->ties)
		buffer_add(text, " ties=%s", ties_names[settings->ties]);
	if (settings->flags & V4MEM_PAGER_LOAD_CLEAR)
		buffer_add(text, " onload=clear");
	/* With its comma, a lone long word is one page. */
	buffer_add(text, "\nrefer");
	for (size_t i = 0; i < count; i++)
		buffer_add(text, " %s%s",
			   spell_reference(&trace->names, trace_notation(trace), &references[i]).text,
			   count == 1 ? "," : "");
	trace_close(&cursor);
}

static void add_explanation(struct json_object *all, const struct survey *survey)
{
	struct buffer text = {};

	survey_add_findings(&text, survey);
	json_object_object_add(all, "findings", json_lines(text.chars));
	json_set_number(all, "findings_frames", survey->sizes[survey_telling_size(survey)]);
	buffer_clear(&text);
	if (survey->trace.count <= LONG_EXERCISE) {
		add_scenario(&text, survey);
		json_set_text(all, "rest_of_scenario", text.chars);
	}
	buffer_free(&text);
}

/* @heap is that of a Linux program, which this takes over; or NULL. */
void survey_write_page(const struct survey *survey, const char *path, struct json_object *heap)
{
	struct json_object *all = survey_json(survey, true);
	struct html_page page;

	json_object_object_add(all, "rows", rows_json(survey));
	json_object_object_add(all, "marks", marks_json(&survey->trace));
	add_explanation(all, survey);
	if (heap)
		json_object_object_add(all, "heap", heap);
	html_start(&page, path);
	html_add(&page, all);
	html_finish(&page);
}
