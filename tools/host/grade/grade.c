// SPDX-License-Identifier: GPL-2.0
/* v4memctl grade: each hand-in on each trace, at the width at which it does best. */
#include <limits.h>

#include "cmd/subcommand.h"
#include "grade.h"
#include "lib/output.h"
#include "lib/system.h"
#include "view/page/html.h"

#define DEFAULT_NANOSECONDS	(10 * NANOSECONDS_PER_SECOND)
#define LARGEST_ALIGNMENT	4096
#define GET_32_BITS		"on Debian, install gcc-i686-linux-gnu"

static struct grading grading;

static void take_rules(const struct invocation *invocation)
{
	struct rules *rules = &grading.rules;

	*rules = (struct rules){
		.alignment = option_number(invocation, "align", 8),
		.heap_limit = option_number(invocation, "heap", 20 << 20),
		.full_speed = option_number(invocation, "speed", 600000),
		.nanoseconds = option_nanoseconds(invocation, "limit", DEFAULT_NANOSECONDS),
		.bits = option_number(invocation, "bits", 0),
	};
	if (!rules->alignment || rules->alignment & (rules->alignment - 1) || rules->alignment > LARGEST_ALIGNMENT)
		die_of_option("align", "give a power of two, up to %d", LARGEST_ALIGNMENT);
	if (!rules->heap_limit || rules->heap_limit > V4MEM_MAX_HEAP)
		die_of_option("heap", "give a size of up to 1G");
	if (!rules->full_speed)
		die_of_option("speed", "give the operations a second that earn full marks, such as 600000");
	if (rules->bits && rules->bits != 32 && rules->bits != 64)
		die_of_option("bits", "give 32 or 64");
	if (rules->bits ? !can_build(rules->bits) : !can_build(CHAR_BIT * sizeof(long)))
		die(EXIT_TROUBLE, "the compiler cannot build and run a program%s",
		    rules->bits == 32 ? " of 32 bits; " GET_32_BITS : "; are the C library's headers installed?");
}

/* A folder stands for the traces in it. */
static void take_traces(const struct invocation *invocation)
{
	struct given_option traces = option_given(invocation, "trace");
	const char *save = option_text(invocation, "save");
	struct buffer notes = {};
	struct paths files = {};

	if (traces.count && save)
		die(EXIT_TROUBLE, "--save writes the default traces, so it does not go with --trace");
	if (!traces.count)
		add_own_traces(&grading, save);
	for (int i = 0; i < traces.count; i++)
		paths_add(&files, traces.values[i]);
	if (invocation->html && !invocation->force)
		html_check_place(invocation->html, files.each, files.count);
	for (size_t i = 0; i < files.count; i++) {
		add_trace(&grading, files.each[i], files.each[i]);
		buffer_clear(&notes);
		workload_add_assumptions(&grading.traces[i]->workload, &notes);
		for (const char *line = buffer_text(&notes); *line; line = strchr(line, '\n') + 1)
			announce("%s: %.*s", files.each[i], (int)strcspn(line, "\n"), line);
	}
	paths_free(&files);
	buffer_free(&notes);
}

static struct allocator try_width(const char *path, int bits)
{
	struct allocator allocator = {
		.path = path, .verdicts = allocate_zeroed(grading.trace_count * sizeof(struct verdict)),
	};
	char *program = build_driver(&allocator, &grading.rules, bits, allocator.verdicts->reason);

	if (system_was_interrupted())
		die(EXIT_INTERRUPTED, "interrupted");
	if (!program) {
		for (size_t i = 1; i < grading.trace_count; i++)
			allocator.verdicts[i] = allocator.verdicts[0];
		return allocator;
	}
	allocator.bits = bits;
	ask_team(&allocator, program, &grading.rules);
	for (size_t i = 0; i < grading.trace_count; i++) {
		check_trace(&allocator.verdicts[i], program, &allocator, &grading, grading.traces[i]);
		time_trace(&allocator.verdicts[i], program, &allocator, &grading.rules, grading.traces[i]);
	}
	free(program);
	return allocator;
}

static void free_verdicts(const struct allocator *allocator)
{
	for (size_t i = 0; i < grading.trace_count; i++)
		free(allocator->verdicts[i].history);
	free(allocator->verdicts);
}

static bool has_passed(const struct allocator *allocator)
{
	return totals_of(&grading, allocator).valid == grading.trace_count;
}

/* First at the width that its kind was written for. The other counts only if it does better. */
static struct allocator grade_file(const char *path)
{
	int usual = is_classic(path) ? 32 : 64, other = usual == 32 ? 64 : 32;
	struct allocator first, second;

	if (grading.rules.bits)
		return try_width(path, grading.rules.bits);
	if (!can_build(usual)) {
		first = try_width(path, other);
		if (usual == 32)
			first.advice = "It may need 32 bits, for which there is no compiler here; " GET_32_BITS;
		return first;
	}
	first = try_width(path, usual);
	if (has_passed(&first) || !can_build(other))
		return first;
	second = try_width(path, other);
	if (totals_of(&grading, &second).valid <= totals_of(&grading, &first).valid && (first.bits || !second.bits)) {
		free_verdicts(&second);
		return first;
	}
	free_verdicts(&first);
	return second;
}

enum exit_status do_grade(const struct invocation *invocation)
{
	bool as_csv = has_option(invocation, "csv");
	enum exit_status status = EXIT_FINE;
	struct arena_row *arenas = NULL;
	static struct paths files;

	system_catch_interrupt();
	for (int i = 0; i < invocation->count; i++)
		find_hand_ins(&files, invocation->operands[i]);
	if (invocation->html && !invocation->force)
		html_check_place(invocation->html, files.each, files.count);
	take_rules(invocation);
	take_traces(invocation);
	grading.is_drawn = invocation->html;
	grading.allocators = reallocate(NULL, files.count, sizeof(*grading.allocators));
	if (invocation->html) {
		output_abandon(output_create(invocation->html));
		outlive_stdout();
	}

	report_heading(as_csv);
	for (size_t i = 0; i < files.count; i++) {
		struct allocator *allocator = &grading.allocators[grading.count];

		*allocator = grade_file(files.each[i]);
		grading.count++;
		report_allocator(&grading, allocator, as_csv);
		if (as_csv && allocator->advice)
			announce("%s: %s", allocator->path, allocator->advice);
		if (!has_passed(allocator))
			status = EXIT_REFUSED;
	}
	if (!as_csv || invocation->html)
		arenas = run_arenas(&grading);
	if (!as_csv)
		report_arenas(&grading, arenas);
	if (invocation->html)
		write_grades_page(&grading, arenas, invocation->html);
	arena_rows_free(arenas);
	return status;
}
