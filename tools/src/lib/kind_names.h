/* SPDX-License-Identifier: GPL-2.0 */
/* The names in the module's table of the kinds of arena. */
#ifndef V4MEMCTL_KIND_NAMES_H
#define V4MEMCTL_KIND_NAMES_H

#include "alloc/kinds.h"
#include "util.h"

const char **kind_names(bool only_heaps);
int kind_number(const char *name);

static inline bool can_allocate(const struct kind_traits *kind)
{
	return kind->serves == SERVES_BLOCKS || kind->serves == SERVES_RANGES;
}

static inline const char *kind_name(u32 number)
{
	const struct kind_traits *kind = kind_traits(number);

	/* The module may be newer than the tool. */
	return kind ? kind->name : "unknown";
}

#endif
