// SPDX-License-Identifier: GPL-2.0
/* The grades as a table, or as CSV. All that comes from a hand-in is made printable first. */
#include "grade.h"
#include "lib/csv.h"
#include "lib/output.h"
#include "lib/printable.h"
#include "lib/utf8.h"

void report_heading(bool csv)
{
	if (csv)
		puts("file,trace,valid,utilisation,operations_per_second,score,reason,bits,name,team");
}

static void print_csv_row(const struct allocator *allocator, const struct verdict *verdict,
			  const struct graded_trace *trace, double score)
{
	csv_print_text(allocator->path);
	putchar(',');
	csv_print_text(trace->name);
	if (is_valid(verdict))
		printf(",yes,%.4f,%.0f,", utilisation_of(verdict, trace), speed_of(verdict, trace));
	else
		printf(",no,,,");
	printf("%.1f,", score);
	csv_print_text(verdict->reason);
	printf(",%.0d,", allocator->bits);
	csv_print_text(allocator->names);
	putchar(',');
	csv_print_text(allocator->team);
	putchar('\n');
}

static int width_of_names(const struct grading *grading)
{
	int width = strlen("trace");

	for (size_t i = 0; i < grading->trace_count; i++)
		width = max(width, count_characters(grading->traces[i]->name));
	return width;
}

static void print_name(const struct grading *grading, const char *name)
{
	printf("  ");
	put_printable(name, stdout);
	printf("%*s", width_of_names(grading) - count_characters(name), "");
}

static bool was_resized_for_it(const struct grading *grading, const struct allocator *allocator)
{
	for (size_t i = 0; i < grading->trace_count; i++)
		if (allocator->verdicts[i].lacks_realloc && grading->traces[i]->workload.demand.resizes)
			return true;
	return false;
}

/* Lines that come under a hand-in's table. */
void add_summary(struct buffer *text, const struct grading *grading, const struct allocator *allocator)
{
	struct totals totals = totals_of(grading, allocator);

	if (allocator->bits)
		buffer_add(text, "It ran as a %d-bit program.\n", allocator->bits);
	if (allocator->advice)
		buffer_add(text, "%s.\n", allocator->advice);
	if (was_resized_for_it(grading, allocator))
		buffer_add(text, "It has no realloc, so that was done with its malloc and its free.\n");
	if (totals.valid < grading->trace_count)
		buffer_add(text, "Score 0, as it is valid on only %zu of %zu trace%s.\n", totals.valid,
			   grading->trace_count, plural(grading->trace_count));
	else
		buffer_add(text, "Score %.1f, from a mean utilisation of %.1f%%, and %.0f operations a second where %llu earn full marks.\n",
			   totals.score, 100 * totals.utilisation, totals.speed, grading->rules.full_speed);
}

static void print_table(const struct grading *grading, const struct allocator *allocator)
{
	struct buffer text = {};

	buffer_add(&text, "%s%s%s", allocator->path, *allocator->names ? ", by " : "", allocator->names);
	put_printable(text.chars, stdout);
	putchar('\n');
	if (allocator->bits) {
		print_name(grading, "trace");
		puts("  valid  util%  operations/s");
	}
	for (size_t i = 0; i < (allocator->bits ? grading->trace_count : 1); i++) {
		const struct verdict *verdict = &allocator->verdicts[i];
		const struct graded_trace *trace = grading->traces[i];

		if (allocator->bits)
			print_name(grading, trace->name);
		if (is_valid(verdict))
			printf("  yes    %5.1f  %12.0f", 100 * utilisation_of(verdict, trace), speed_of(verdict, trace));
		else
			printf("  %s", allocator->bits ? "no     " : "");
		put_printable(verdict->reason, stdout);
		putchar('\n');
	}
	buffer_clear(&text);
	add_summary(&text, grading, allocator);
	for (const char *line = text.chars; *line; line = strchr(line, '\n') + 1)
		printf("  %.*s\n", (int)strcspn(line, "\n"), line);
	putchar('\n');
	buffer_free(&text);
}

void report_allocator(const struct grading *grading, const struct allocator *allocator, bool csv)
{
	for (size_t i = 0; csv && i < grading->trace_count; i++)
		print_csv_row(allocator, &allocator->verdicts[i], grading->traces[i],
			      totals_of(grading, allocator).score);
	if (!csv)
		print_table(grading, allocator);
	flush_stdout();
}

void report_arenas(const struct grading *grading, const struct arena_row *rows)
{
	puts("v4mem's own arenas, util%; list, buddy and slab keep no headers in the heap");
	print_name(grading, "trace");
	for (const struct arena_row *row = rows; row->name; row++)
		printf(" %7s", row->name);
	for (size_t i = 0; i < grading->trace_count; i++) {
		putchar('\n');
		print_name(grading, grading->traces[i]->name);
		for (const struct arena_row *row = rows; row->name; row++) {
			if (row->utilisations[i] < 0)
				printf(" %7s", "-");
			else
				printf(" %7.1f", 100 * row->utilisations[i]);
		}
	}
	putchar('\n');
}
