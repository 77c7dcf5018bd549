// SPDX-License-Identifier: GPL-2.0
/* CSV, JSON and the page. They have every row, in the order of the kinds. */
#include "lib/output.h"
#include "rows.h"
#include "view/page/html.h"

/* Under --limit, one more column has the operations after which a scheme was stopped. */
void results_print_csv(const struct comparison *comparison)
{
	const struct scheme *scheme;

	print_row(NULL, true);
	puts(comparison->limit ? ",stopped_after" : "");
	for_each_scheme(scheme, comparison) {
		struct cells cells = make_cells(scheme);

		if (!scheme->has_row)
			continue;
		print_row(&cells, true);
		if (comparison->limit)
			putchar(',');
		if (was_stopped(comparison, scheme))
			printf("%llu", scheme->score.done);
		putchar('\n');
	}
	flush_stdout();
	fputs(buffer_text(&comparison->notes), stderr);
	print_left_out(comparison, stderr);
}

static struct json_object *row_json(const struct comparison *comparison,
				    const struct scheme *scheme)
{
	struct json_object *row = json_object_new_object();
	struct cells cells = make_cells(scheme);

	for (int i = 0; i < COLUMNS; i++) {
		const char *text = cells.text[i];

		json_object_object_add(row, columns[i].key,
				       i < FIRST_NUMBER ?
					       json_text(text) :
					       json_object_new_double_s(atof(text), text));
	}
	if (was_stopped(comparison, scheme))
		json_set_number(row, "stopped_after", scheme->score.done);
	return row;
}

static struct json_object *skipped_json(const struct scheme *scheme, const char *reason)
{
	struct json_object *row = json_object_new_object();

	json_set_text(row, "scheme", scheme->kind->name);
	json_set_text(row, "reason", reason);
	return row;
}

static struct json_object *comparison_json(const struct comparison *comparison)
{
	struct json_object *all = json_object_new_object();
	struct json_object *results = json_object_new_array(), *skipped = json_object_new_array();
	const struct scheme *scheme;

	for_each_scheme(scheme, comparison) {
		const char *reason = reason_to_tell(comparison, scheme);

		if (scheme->has_row)
			json_object_array_add(results, row_json(comparison, scheme));
		else if (reason)
			json_object_array_add(skipped, skipped_json(scheme, reason));
	}
	json_set_text(all, "workload", comparison->source);
	json_set_number(all, "operations", comparison->workload.demand.steps);
	json_set_number(all, "peak_live", comparison->workload.demand.peak);
	json_set_number(all, "arena_size", comparison->size);
	json_object_object_add(all, "results", results);
	json_object_object_add(all, "skipped", skipped);
	json_object_object_add(all, "notes", json_lines(buffer_text(&comparison->notes)));
	return all;
}

void results_print_json(const struct comparison *comparison)
{
	json_print(comparison_json(comparison));
}

static struct json_object *snapshot_json(const struct scheme *scheme)
{
	const struct snapshot *snapshot = &scheme->score.snapshot;
	struct json_object *json = json_object_new_object();

	json_set_number(json, "size", scheme->score.at_peak.span.size);
	json_set_number(json, "reach", snapshot->reach);
	json_set_text(json, "used", snapshot->used);
	json_set_text(json, "held", snapshot->held);
	json_set_text(json, "free", snapshot->free);
	return json;
}

/* The page's second item has the memory of each row. */
void results_write_page(const struct comparison *comparison, const char *path)
{
	struct json_object *snapshots = json_object_new_array();
	const struct scheme *scheme;
	struct html_page page;

	for_each_scheme(scheme, comparison)
		if (scheme->has_row)
			json_object_array_add(snapshots, snapshot_json(scheme));
	html_start(&page, path);
	html_add(&page, comparison_json(comparison));
	html_add(&page, snapshots);
	html_finish(&page);
}
