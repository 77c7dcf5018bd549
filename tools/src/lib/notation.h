/* SPDX-License-Identifier: GPL-2.0 */
/* The ways to print a size or an address. Each can be read back as a number. */
#ifndef V4MEMCTL_NOTATION_H
#define V4MEMCTL_NOTATION_H

#include "numbers.h"

enum notation {
	NOTATION_DECIMAL,
	NOTATION_KB,
	NOTATION_MB,
	NOTATION_HEX,
	NOTATION_BINARY,
	NOTATION_OCTAL,			/* the PDP-11's, which has no name to be asked for by */
};

/* By value, so that several can go into one call. There is room for an extent in binary. */
struct numeral {
	char text[2 * (2 + 64) + sizeof("@")];
};

extern const char *const notation_names[];

struct numeral spell(enum notation notation, u64 value);
struct numeral spell_signed(enum notation notation, s64 value);
struct numeral spell_extent(enum notation sizes, enum notation addresses,
			    struct v4mem_extent extent);
enum notation notation_of(const struct number *number);
int bit_width(u64 value);

#endif
