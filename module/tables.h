/* SPDX-License-Identifier: GPL-2.0 */
/* The machine's tables a row at a time, for V4MEM_LIST and /proc alike. */
#ifndef V4MEM_TABLES_H
#define V4MEM_TABLES_H

#include "unix/process.h"

union table_row {
	struct v4mem_row extent;
	struct v4mem_process process;
	struct v4mem_text text;
};

/*
 * Fetch the first row whose key is at least @from, and move that past it, so
 * that a reader can let go of the lock between rows. Return the row's size, or
 * 0 at the end.
 */
static inline size_t table_next_row(const struct machine *machine, enum v4mem_table table,
				    u64 *from, union table_row *row)
{
	bool is_core = table == V4MEM_TABLE_COREMAP || table == V4MEM_TABLE_CORE;
	bool only_holes = table == V4MEM_TABLE_COREMAP || table == V4MEM_TABLE_SWAPMAP;

	if (table == V4MEM_TABLE_PROCESSES)
		return process_next_row(machine, from, &row->process) ? sizeof(row->process) : 0;
	if (table == V4MEM_TABLE_TEXTS)
		return text_next_row(machine, from, &row->text) ? sizeof(row->text) : 0;
	return area_next_row(is_core ? &machine->core : &machine->swap, only_holes, from,
			     &row->extent) ? sizeof(row->extent) : 0;
}

#endif
