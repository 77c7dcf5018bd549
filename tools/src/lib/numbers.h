/* SPDX-License-Identifier: GPL-2.0 */
/* Numbers, as C and textbooks write them: 0100, 0x40, 2^6, 64 bytes, 12,288, 1.5M or 212 KB. */
#ifndef V4MEMCTL_NUMBERS_H
#define V4MEMCTL_NUMBERS_H

#include "util.h"

#define DIGITS "0123456789"
#define HEX_DIGITS DIGITS "abcdefABCDEF"

/* A number, and how it was written. */
struct number {
	u64 value;
	unsigned int base;
	unsigned int shift;		/* 10 for K or KB, and so on */
	bool is_bytes;			/* it says so, as KB does and K does not */
};

/* These return NULL, or what is wrong with the @length characters at @text. */
const char *parse_written_number(const char *text, size_t length, struct number *number);
const char *parse_number(const char *text, size_t length, u64 *value);
bool looks_decimal(const char *text, const struct number *number);
bool is_unit(const char *text, size_t length);

#endif
