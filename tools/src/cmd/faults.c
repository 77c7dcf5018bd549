// SPDX-License-Identifier: GPL-2.0
/* v4memctl faults: one trace under every policy, with many numbers of frames. */
#include <unistd.h>

#include "faults/survey.h"
#include "lib/output.h"
#include "lib/system.h"
#include "lib/words.h"
#include "scenario/verbs/verbs.h"
#include "subcommand.h"
#include "view/page/html.h"

static struct survey survey;
static struct trace_options options;
static struct buffer words;

static u32 choice_given(const struct invocation *invocation, const char *option, const char *const *choices)
{
	const char *text = option_text(invocation, option);
	static struct buffer list;

	if (!text)
		return 0;
	if (find_word(choices, text) >= 0)
		return find_word(choices, text);
	add_choices(&list, choices);
	die(EXIT_TROUBLE, "--%s is %s, not '%.40s'", option, list.chars, text);
}

static void read_file(struct trace *trace)
{
	static struct reader reader;
	const char *problem = reader_try_stream(&reader, trace->source);

	if (problem)
		die(EXIT_TROUBLE, "cannot read %s: %s", trace->source, problem);
	if (!trace_read_file(trace, &options, &reader))
		die(EXIT_TROUBLE, "nothing was run");
	reader_close(&reader);
}

/* A single word is far more likely a file's name, mistyped, than a string of one reference. */
static bool could_be_a_string(const char *text)
{
	bool is_number = *text && !text[strspn(text, "0123456789")];

	return !strchr(text, '/') && (is_number || strpbrk(text, " ,;\"'") || strstr(text, ".."));
}

static void read_string(struct trace *trace)
{
	static struct buffer error;

	if (options.column || (options.format && strcasecmp(options.format, "pages")))
		die(EXIT_TROUBLE, "there is no file '%.40s', and a reference string has no other form",
		    trace->source);
	if (!trace_read_string(trace, &options, trace->source, &error))
		die(EXIT_TROUBLE, "there is no such file, and as a reference string: %s%s", error.chars,
		    strchr(error.chars, '"') ?
			    "; a shell keeps quotes only inside others, as in '\"0172\"'" : "");
}

static bool is_a_file(const char *path)
{
	return !strcmp(path, "-") || !access(path, F_OK);
}

/* Several operands are the words of one string. */
static void read_trace(struct trace *trace, const struct invocation *invocation)
{
	for (int i = 0; i < invocation->count; i++) {
		if (invocation->count > 1 && strpbrk(invocation->operands[i], "./") &&
		    is_a_file(invocation->operands[i]))
			die(EXIT_TROUBLE, "faults takes one file, or one reference string; %s",
			    "to join files, use 'cat FILE... | v4memctl faults -'");
		buffer_add_word(&words, "%s", invocation->operands[i]);
	}
	trace->source = buffer_text(&words);
	if (is_a_file(trace->source) || !could_be_a_string(trace->source))
		read_file(trace);
	else
		read_string(trace);

	/* The page has these among its results. */
	if (!is_for_page())
		fputs(buffer_text(&trace->notes), stderr);
	if (!trace->count)
		die(EXIT_TROUBLE, "%s has no references%s", trace->source,
		    !strcmp(trace->form, "lackey") && !options.only_data ?
			    "; record them with 'valgrind --tool=lackey --trace-mem=yes'" : "");
}

static enum exit_status do_faults(const struct invocation *invocation)
{
	bool is_whole;

	options = (struct trace_options){
		.format = option_text(invocation, "format"),
		.column = option_text(invocation, "column"),
		.decimal = has_option(invocation, "decimal"),
		.only_data = has_option(invocation, "data"),
	};
	trace_check_options(&options);
	survey.trace.page_size = option_number(invocation, "page", 0);
	if (has_option(invocation, "page") && !survey.trace.page_size)
		die(EXIT_TROUBLE, "%s is at least 1", worded("--page", "the size of a page"));
	survey.settings = (struct v4mem_pager){
		.flags = choice_given(invocation, "onload", onload_names) ? V4MEM_PAGER_LOAD_CLEAR : 0,
		.ties = choice_given(invocation, "ties", ties_names),
		.page_size = 1,
		.interval = option_number(invocation, "interval", 100),
		.seed = option_number(invocation, "seed", 1),
	};
	survey_take_policies(&survey, option_text(invocation, "only"), option_given(invocation, "mine").count);
	survey_take_sizes(&survey, option_text(invocation, "frames"));
	if (invocation->html && !invocation->force)
		html_check_place(invocation->html, invocation->operands, invocation->count);
	read_trace(&survey.trace, invocation);
	if (!survey.size_count || invocation->html || survey.trace.count <= LONG_TRACE)
		survey_take_census(&survey);
	if (!survey.size_count)
		survey_choose_sizes(&survey);
	if (survey.trace.is_in_hex && survey.pages == 1 && survey.trace.count > 1)
		buffer_add(&survey.notes, "the numbers are read as addresses in hex, and these all lie in one page\n");

	system_catch_interrupt();
	if (invocation->html)
		outlive_stdout();
	is_whole = survey_run(&survey);
	if (has_option(invocation, "json"))
		survey_print_json(&survey);
	else if (has_option(invocation, "csv"))
		survey_print_csv(&survey);
	else
		survey_print(&survey);
	if (invocation->html)
		survey_write_page(&survey, invocation->html, NULL);

	survey_free(&survey);
	buffer_free(&words);
	if (system_was_interrupted())
		return EXIT_INTERRUPTED;
	return is_whole ? EXIT_FINE : EXIT_REFUSED;
}

static void print_more_help(void)
{
	puts("\n'v4memctl help pager' lists the policies. A TRACE is a reference string such as\n"
	     "7,0,1w,2, or a file ('-' is standard input) in one of these forms:");
	trace_print_forms();
}

const struct subcommand faults_command = {
	.name = "faults",
	.help = "count a trace's page faults, under every policy and with many sizes",
	.usage = "[--frames LIST] [--page SIZE] [--only POLICY,...] [--json|--csv] [--html FILE] TRACE",
	.least = 1,
	.most = ANY_COUNT,
	.options = {
		OPTION_LOCAL, OPTION_HTML, OPTION_JSON, OPTION_CSV, OPTION_SEED,
		{ "only", "NAME,...", "try only these policies", LAST_COUNTS },
		{ "frames", "LIST", "such as 3,4 or 1..8 (the whole curve)" },
		{ "page", "SIZE", "of a page, for a trace of addresses (4K)" },
		{ "interval", "N", "references between ticks, for nru and aging (100)" },
		{ "onload", "HOW", "a fault leaves R 'set', or 'clear' (set)" },
		{ "ties", "RULE", "of equals, evict the 'oldest', 'newest' or 'lru' (oldest)" },
		{ "format", "NAME", "the form of a trace (that which its first lines show)" },
		{ "column", "N|NAME", "of a table, that has the pages or the addresses" },
		{ "decimal", "", "a trace's addresses are in decimal, not in hex" },
		{ "data", "", "leave out a trace's fetches of instructions" },
		OPTION_MINE, OPTION_FORCE,
	},
	.print_more_help = print_more_help,
	.run = do_faults,
};
