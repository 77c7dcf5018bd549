// SPDX-License-Identifier: GPL-2.0
/* A comparison in sentences, in the workload's own names and units: who failed, and what did best. */
#include "rows.h"

#define MAX_WINNERS_NAMED 5

#define sized(size) (spell(comparison->workload.notation, size).text)

static void add_cause(struct buffer *lines, const struct comparison *comparison,
		      const struct failure *failure)
{
	const struct v4mem_stats *then = &failure->stats;
	/* What lies beyond the break of a heap is as good as a hole. */
	u64 size = failure->request.size, largest = max(then->largest, then->untapped);

	if (failure->request.address != V4MEM_NO_ADDRESS)
		buffer_add(lines, " at %s, where that much is not free", sized(failure->request.address));
	else if (!then->free)
		buffer_add(lines, ", but nothing is free");
	else if (largest >= size)
		buffer_add(lines, "; the largest hole has %s, too little with this scheme's overhead",
			   sized(largest));
	else if (then->free >= size)
		buffer_add(lines, ", but the largest hole has %s, of %s free", sized(largest),
			   sized(then->free));
	else
		buffer_add(lines, ", but only %s are free", sized(then->free));
}

/* A line for each of the first requests that failed. */
void add_failures(struct buffer *lines, const struct comparison *comparison, const struct score *score)
{
	for (size_t i = 0; i < failures_kept(score); i++) {
		const struct failure *failure = &score->failures[i];
		const char *name = block_name(&comparison->workload, failure->request.name);

		if (name)
			buffer_add(lines, "%.64s", name);
		else
			buffer_add(lines, "operation %llu", failure->step);
		buffer_add(lines, " needs %s", sized(failure->request.size));
		add_cause(lines, comparison, failure);
		buffer_add(lines, "\n");
	}
	if (score->failed > MAX_FAILURES_KEPT)
		buffer_add(lines, "%llu requests fail in all\n", score->failed);
}

/* Some schemes that have run to the end. */
struct field {
	const struct scheme **each;
	size_t count;
	bool is_one_kind;
};

typedef u64 cost_fn(const struct score *score);

static u64 failed_requests(const struct score *score)
{
	return score->failed;
}

static u64 peak_extent(const struct score *score)
{
	return score->at_end.peak;
}

/* Keep those of the least cost. Return the greatest that there was. */
static u64 keep_best(struct field *field, cost_fn *cost)
{
	u64 least = UINT64_MAX, most = 0;
	size_t kept = 0;

	for (size_t i = 0; i < field->count; i++) {
		least = min(least, cost(&field->each[i]->score));
		most = max(most, cost(&field->each[i]->score));
	}
	for (size_t i = 0; i < field->count; i++)
		if (cost(&field->each[i]->score) == least)
			field->each[kept++] = field->each[i];
	field->count = kept;
	return most;
}

static void add_names(struct buffer *lines, const struct field *field)
{
	size_t named = min_t(size_t, field->count, MAX_WINNERS_NAMED);

	for (size_t i = 0; i < named; i++) {
		const struct scheme *scheme = field->each[i];

		buffer_add(lines, "%s", !i ? "" : i + 1 == field->count ? " and " : ", ");
		if (field->is_one_kind)
			buffer_add(lines, "%s fit", policy_names[scheme->config.policy]);
		else if (scheme->config.flags & V4MEM_ARENA_POLICY)
			buffer_add(lines, "%s with %s fit", scheme->kind->name,
				   policy_names[scheme->config.policy]);
		else
			buffer_add(lines, "%s", scheme->kind->name);
	}
	if (named < field->count)
		buffer_add(lines, " and %zu more", field->count - named);
}

/* The fewest failures decide; where those are the same, the least memory does. */
static void add_winners(struct buffer *lines, const struct comparison *comparison, struct field *field)
{
	u64 most_failed = keep_best(field, failed_requests), failed = field->each[0]->score.failed;
	u64 highest = failed < most_failed ? 0 : keep_best(field, peak_extent);
	u64 peak = peak_extent(&field->each[0]->score);

	if (failed == most_failed && peak == highest) {
		buffer_add(lines, "none did better than another: ");
	} else {
		add_names(lines, field);
		buffer_add(lines, " did best: ");
	}
	if (peak < highest)
		buffer_add(lines, "the peak is %s, and up to %s elsewhere. Under each, ", sized(peak),
			   sized(highest));
	if (failed)
		buffer_add(lines, "%llu request%s failed.\n", failed, plural(failed));
	else
		buffer_add(lines, "every request was met.\n");
}

/* Among the policies of @kind, or among all schemes if that is NULL. */
static void add_finding(struct buffer *lines, const struct comparison *comparison,
			const struct kind_traits *kind)
{
	struct field field = {
		.each = reallocate(NULL, comparison->count, sizeof(*field.each)),
		.is_one_kind = kind,
	};
	const struct scheme *scheme;

	for_each_scheme(scheme, comparison)
		if (scheme->has_row && !was_stopped(comparison, scheme) && (!kind || scheme->kind == kind))
			field.each[field.count++] = scheme;
	if (field.count > 1) {
		if (kind)
			buffer_add(lines, "Of the policies for %s, ", kind->name);
		else
			buffer_add(lines, "Of all %zu schemes, ", field.count);
		add_winners(lines, comparison, &field);
	}
	free(field.each);
}

void add_findings(struct buffer *lines, const struct comparison *comparison)
{
	if (scenarios_own_kind(comparison))
		add_finding(lines, comparison, scenarios_own_kind(comparison));
	add_finding(lines, comparison, NULL);
}
