// SPDX-License-Identifier: GPL-2.0
/* v4memctl compare: one workload through each scheme in turn, the quick ones first. */
#include "lib/output.h"
#include "lib/system.h"
#include "subcommand.h"
#include "view/page/html.h"
#include "workload/comparison.h"

static struct comparison comparison;

static void run_schemes(bool those_that_walk, bool as_table)
{
	struct scheme *scheme;

	for_each_scheme(scheme, &comparison) {
		if (scheme->excuse || scheme->kind->walks != those_that_walk ||
		    system_was_interrupted())
			continue;
		player_run(&comparison, scheme);
		if (as_table && scheme->has_row)
			results_add_to_table(&comparison, scheme);
	}
}

static __noreturn void refuse_as_empty(const struct workload *workload, const char *source)
{
	if (workload->assumed[ASSUMED_OTHER_PROCESS])
		die(EXIT_TROUBLE, "%s: its first process allocates nothing; %s", source,
		    "record the one that does the work");
	die(EXIT_TROUBLE, "%s: %s", source,
	    workload->why_empty ? workload->why_empty : "the workload allocates nothing");
}

static enum exit_status do_compare(const struct invocation *invocation)
{
	bool as_json = has_option(invocation, "json"), as_table = !as_json && !has_option(invocation, "csv");
	u64 seed = option_number(invocation, "seed", 1), size = option_number(invocation, "size", 0);

	comparison.source = invocation->operands[0];
	comparison.limit = option_nanoseconds(invocation, "limit", 0);
	comparison.is_drawn = invocation->html;
	if (invocation->html && !invocation->force)
		html_check_place(invocation->html, invocation->operands, 1);
	workload_read(&comparison.workload, comparison.source, seed, option_number(invocation, "ops", 10000));
	if (!comparison.workload.demand.steps)
		refuse_as_empty(&comparison.workload, comparison.source);
	workload_add_assumptions(&comparison.workload, &comparison.notes);
	schemes_choose_size(&comparison, size);
	schemes_list(&comparison, option_text(invocation, "only"));

	system_catch_interrupt();
	if (invocation->html)
		outlive_stdout();
	if (as_table)
		results_start_table(&comparison);
	run_schemes(false, as_table);
	run_schemes(true, as_table);
	if (as_table)
		results_finish_table(&comparison);
	else if (as_json)
		results_print_json(&comparison);
	else
		results_print_csv(&comparison);
	if (invocation->html)
		results_write_page(&comparison, invocation->html);

	free(comparison.schemes);
	buffer_free(&comparison.notes);
	workload_close(&comparison.workload);
	return system_was_interrupted() ? EXIT_INTERRUPTED : EXIT_FINE;
}

static void print_more_help(void)
{
	puts("\nA WORKLOAD is a malloc-lab trace, a log of mtrace, valgrind or ltrace, a\n"
	     "scenario that uses names, a list such as +10,+20,-0, or a generator: uniform,\n"
	     "two-sizes or phases.");
}

const struct subcommand compare_command = {
	.name = "compare",
	.help = "run one workload on every scheme",
	.usage = "[--json|--csv] [--html FILE [--force]] WORKLOAD",
	.least = 1,
	.most = 1,
	.options = {
		OPTION_LOCAL, OPTION_CORE, OPTION_HTML, OPTION_JSON, OPTION_CSV, OPTION_SEED,
		{ "ops", "N", "how many operations to generate (10000)", LAST_COUNTS },
		{ "size", "SIZE", "of the arenas (ample)", LAST_COUNTS },
		{ "only", "NAME,...", "try only these schemes", LAST_COUNTS },
		{ "limit", "SECONDS", "stop a scheme that takes longer", LAST_COUNTS },
		OPTION_FORCE,
	},
	.print_more_help = print_more_help,
	.run = do_compare,
};
