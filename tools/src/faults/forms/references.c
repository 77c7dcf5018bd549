// SPDX-License-Identifier: GPL-2.0
/* What a reader of any form does with what it has found. */
#include "forms.h"

#define MAX_RANGE (1ULL << 32)

/* The first reason stands. Return false. */
bool refuse_trace(struct reading *reading, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	if (!reading->error->length)
		buffer_vadd(reading->error, format, args);
	va_end(args);
	return false;
}

/* The numbers are addresses, in that base unless the user has named one. */
void expect_addresses(struct reading *reading, unsigned int base)
{
	if (!reading->trace->page_size)
		reading->trace->page_size = DEFAULT_PAGE;
	reading->base = reading->options->decimal ? 10 : base;
	reading->base_is_certain = reading->base == 10;
}

/* @number is an address if the trace has a size of page, and otherwise a page. */
void add_reference(struct trace *trace, u64 number, bool write)
{
	trace_add(trace, trace->page_size ? number / trace->page_size : number, write);
}

static u64 pages_in(const struct trace *trace, struct page_run run)
{
	u64 step = min(run.step, -run.step);

	return trace->page_size > step ? run.count * step / trace->page_size : run.count;
}

bool add_run_of_pages(struct reading *reading, struct page_run run)
{
	if (run.count > MAX_RANGE)
		return refuse_trace(reading, "a range has at most 2^32 references");
	if (pages_in(reading->trace, run) > V4MEM_MAX_PAGES)
		return refuse_trace(reading, "that is more than the limit of %d distinct pages",
				    V4MEM_MAX_PAGES);
	for (u64 i = 0; i < run.count; i++)
		add_reference(reading->trace, run.first + i * run.step, run.write);
	return true;
}

bool add_access(struct reading *reading, const struct access *access)
{
	u64 number;

	if (!field_number(access->address, reading->base, &number))
		return refuse_trace(reading, "'%.*s' is not a number in %s, of up to 64 bits",
				    SHOWN(access->address), reading->base == 16 ? "hex" : "decimal");
	if (!reading->base_is_certain)
		reading->base_is_certain = !field_is_decimal(access->address);
	reading->has_more_numbers |= access->has_more;
	reading->fetches += access->kind == ACCESS_FETCH;
	if (access->kind != ACCESS_FETCH || !reading->options->only_data)
		add_reference(reading->trace, number, access->kind == ACCESS_WRITE);
	return true;
}
