// SPDX-License-Identifier: GPL-2.0
/* v4memctl faults: one trace under every policy, with many numbers of frames. */
#include <unistd.h>

#include "faults/survey.h"
#include "lib/output.h"
#include "lib/system.h"
#include "lib/words.h"
#include "scenario/verbs/verbs.h"
#include "subcommands.h"
#include "view/page/html.h"

static struct survey survey;
static struct trace_options options;
static struct buffer words;

static u32 choice_given(const char *option, const char *const *choices, const char *text)
{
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

enum exit_status do_faults(const struct invocation *invocation)
{
	bool is_whole;

	options = (struct trace_options){
		.format = invocation->format,
		.column = invocation->column,
		.decimal = invocation->decimal,
		.only_data = invocation->data,
	};
	trace_check_options(&options);
	survey.trace.page_size = invocation->page;
	survey.settings = (struct v4mem_pager){
		.flags = choice_given("onload", onload_names, invocation->onload) ?
				 V4MEM_PAGER_LOAD_CLEAR : 0,
		.ties = choice_given("ties", ties_names, invocation->ties),
		.page_size = 1,
		.interval = invocation->interval,
		.seed = invocation->seed,
	};
	survey_take_policies(&survey, invocation->only, invocation->mine_count);
	survey_take_sizes(&survey, invocation->frames);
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
	if (invocation->json)
		survey_print_json(&survey);
	else if (invocation->csv)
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
