// SPDX-License-Identifier: GPL-2.0
/* The forms of a trace, and which of them a file has. */
#include "forms.h"

/* Where two fit a file equally well, the first is taken. */
static const struct form forms[] = {
	{
		"pages", "a list of pages, as in '7 0 1w' or '7 R, 0 W'",
		NULL, start_list, read_list_line,
	}, {
		"lackey", "valgrind's lackey, as in ' L 04001100,4'",
		parse_lackey, start_lackey, read_lackey,
	}, {
		"addresses", "an address and R or W, as in '0041f7a0 R'",
		parse_address_and_letter, start_addresses_or_pages, read_access,
	}, {
		"load-store", "L, S, M or I and an address, as in 'l 0x1fffff50 2'",
		parse_load_or_store, start_addresses_or_pages, read_access,
	}, {
		"pin", "Pin's pinatrace, as in '0x401100: W 0x2a001010'",
		parse_pin, start_addresses, read_access,
	}, {
		"dinero", "0 (read), 1 (write) or 2 (fetch) and an address, as in '2 408ed4'",
		parse_dinero, start_addresses, read_access,
	}, {
		"bare", "an address alone, as in '0041f7a0'",
		parse_lone_address, start_addresses, read_access,
	}, {
		"runs", "a first page and a count, as in '700 4'",
		NULL, start_runs, read_run,
	}, {
		"table", "columns, of which one has the pages",
		NULL, start_table, read_row,
	}, {}
};

static const struct form *form_named(const char *name)
{
	static struct buffer names;

	for (const struct form *form = forms; form->name; form++)
		if (!strcasecmp(form->name, name))
			return form;
	for (const struct form *form = forms; form->name; form++)
		buffer_add(&names, "%s%s", names.length ? ", " : "", form->name);
	die_of_option("format", "'%.40s' is not one of the forms: %s", name, names.chars);
}

void trace_print_forms(void)
{
	for (const struct form *form = forms; form->name; form++)
		printf("  %-11s %s\n", form->name, form->summary);
}

void trace_check_options(const struct trace_options *options)
{
	if (options->format && form_named(options->format) != form_named("table") && options->column)
		die_of_option("column", "the form %s has no columns to choose from", options->format);
}

/* The lines that are of @form; 0 unless they are most of those after the title. */
static size_t votes_for(const struct form *form, const struct head *head)
{
	size_t title = title_of_accesses(form, head), votes = 0;
	bool has_typical_line = false;
	struct access access;

	for (size_t i = title; i < head->count; i++) {
		if (!form->parse(head->lines[i], &access))
			continue;
		votes++;
		has_typical_line |= access.is_typical;
	}
	/* A program's own output may stand among lackey's lines. */
	if (form->parse == parse_lackey && head->has_valgrinds_lines)
		return votes;
	return has_typical_line && 2 * votes > head->count - title ? votes : 0;
}

const struct form *form_choose(const struct trace_options *options, const struct head *head)
{
	const struct form *best = form_named(head->has_valgrinds_lines ? "lackey" : "pages");
	size_t most = 0;

	if (options->format || options->column)
		return form_named(options->format ? options->format : "table");
	for (const struct form *form = forms; form->name; form++) {
		size_t votes = form->parse ? votes_for(form, head) : 0;

		if (votes > most) {
			best = form;
			most = votes;
		}
	}
	return best;
}
