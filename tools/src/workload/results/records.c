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

/* Counted from @origin, as JavaScript's numbers could not hold a high address exactly. */
static struct json_object *extent_json(struct v4mem_extent extent, u64 origin)
{
	struct json_object *json = json_object_new_object();

	json_set_number(json, "start", extent.address - origin);
	json_set_number(json, "size", extent.size);
	return json;
}

static struct json_object *pieces_json(const struct comparison *comparison, const struct score *score)
{
	struct json_object *pieces = json_object_new_array();
	u64 origin = score->at_peak.span.address;

	for (size_t i = 0; i < score->snapshot.piece_count; i++) {
		const struct piece *piece = &score->snapshot.pieces[i];
		const char *name = block_name(&comparison->workload, piece->name);
		struct json_object *json = extent_json(piece->whole, origin);

		if (piece->used.size)
			json_object_object_add(json, "used", extent_json(piece->used, origin));
		if (name)
			json_set_text(json, "name", name);
		json_object_array_add(pieces, json);
	}
	return pieces;
}

static struct json_object *snapshot_json(const struct comparison *comparison, const struct score *score)
{
	const struct snapshot *snapshot = &score->snapshot;
	struct json_object *json = json_object_new_object();
	struct buffer failures = {};

	json_set_number(json, "size", score->at_peak.span.size);
	json_set_number(json, "reach", snapshot->reach);
	json_set_text(json, "used", snapshot->used);
	json_set_text(json, "held", snapshot->held);
	json_set_text(json, "free", snapshot->free);
	json_object_object_add(json, "pieces", pieces_json(comparison, score));
	add_failures(&failures, comparison, score);
	json_object_object_add(json, "failures", json_lines(buffer_text(&failures)));
	buffer_free(&failures);
	return json;
}

/* What the workload says of itself, and what has come of it. */
static struct json_object *exercise_json(const struct comparison *comparison)
{
	struct json_object *json = json_object_new_object(), *extents = json_object_new_array();
	const struct layout *layout = &comparison->workload.layout;
	u32 count = comparison->has_layout ? layout->config.extent_count : 0;
	struct buffer findings = {};

	for (u32 i = 0; i < count && count <= MAX_BLOCKS_DRAWN; i++)
		json_object_array_add(extents, extent_json(layout->extents[i], layout->extents->address));
	json_object_object_add(json, "extents", extents);
	json_set_text(json, "units", notation_names[comparison->workload.notation]);
	if (scenarios_own_kind(comparison))
		json_set_text(json, "kind", scenarios_own_kind(comparison)->name);
	add_findings(&findings, comparison);
	json_object_object_add(json, "findings", json_lines(buffer_text(&findings)));
	buffer_free(&findings);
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
			json_object_array_add(snapshots, snapshot_json(comparison, &scheme->score));
	html_start(&page, path);
	html_add(&page, comparison_json(comparison));
	html_add(&page, snapshots);
	html_add(&page, exercise_json(comparison));
	html_finish(&page);
}
