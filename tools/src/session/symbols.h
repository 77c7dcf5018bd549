/* SPDX-License-Identifier: GPL-2.0 */
/* The names of a run: of values, programs, jobs and overlay segments. */
#ifndef V4MEMCTL_SYMBOLS_H
#define V4MEMCTL_SYMBOLS_H

#include "lib/util.h"

struct symbol {
	const char *name;
	u64 number;		/* in order of first use */
	u64 value;
	u64 size;
	u64 given_at;		/* the number of the command that gave it those two */
	bool has_namesake;	/* another name differs from it only in case */
	void *bytes;		/* freed with the symbol */
};

struct symbols {
	void *by_name;
	struct symbol **by_number;
	size_t count;
};

struct symbol *symbol_find(const struct symbols *symbols, const char *name);
struct symbol *symbol_get(struct symbols *symbols, const char *name);
const char *symbol_name(const struct symbols *symbols, u64 number);
const char *latest_name_for(const struct symbols *symbols, u64 value, u64 least_size, u64 since);
void symbols_clear(struct symbols *symbols);

#endif
