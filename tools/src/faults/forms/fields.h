/* SPDX-License-Identifier: GPL-2.0 */
/* The parts of a line of a trace. */
#ifndef V4MEMCTL_FIELDS_H
#define V4MEMCTL_FIELDS_H

#include "lib/numbers.h"

/* It points into its line. */
struct field {
	const char *text;
	size_t length;
};

bool next_field(const char **rest, struct field *word);
size_t count_fields(const char *line);
bool next_cell(const char **rest, char separator, struct field *cell);
bool is_blank(const char *line);
bool could_be_title(const char *line);

bool field_is(struct field field, const char *word);
bool field_is_one_of(struct field field, const char *const *words);
bool field_is_decimal(struct field field);
bool field_is_hex(struct field field);
bool field_has_0x(struct field field);
bool field_number(struct field field, unsigned int base, u64 *number);
bool heads_pages(struct field heading);

/* For "%.*s". */
#define SHOWN(field) (int)min_t(size_t, (field).length, 40), (field).text

#endif
