// SPDX-License-Identifier: GPL-2.0
/* The log of valgrind's lackey, in which the program's own output may stand too. */
#include <ctype.h>

#include "forms.h"

#define PADDED_DIGITS 8			/* lackey's addresses have at least so many */

/* What follows the "==1234==" of one of valgrind's own lines, or NULL. */
const char *valgrind_message(const char *line)
{
	size_t digits;

	line += *line == '"';
	digits = strncmp(line, "==", 2) ? 0 : strspn(line + 2, DIGITS);
	return digits && !strncmp(line + 2 + digits, "==", 2) ? line + 2 + digits + 2 : NULL;
}

/* "I  04001100" or " S 1ffefff8". Return what follows, or NULL. */
static const char *parse_letter_and_address(const char *line, struct access *access)
{
	const char *letter = line + strspn(line, " \t\""), *digits;

	if (!*letter || !strchr("ILSM", *letter) || !isblank((u8)letter[1]))
		return NULL;
	digits = letter + 1 + strspn(letter + 1, " \t");
	*access = (struct access){
		.kind = *letter == 'I' ? ACCESS_FETCH : *letter == 'L' ? ACCESS_READ : ACCESS_WRITE,
		.address = { digits, strspn(digits, HEX_DIGITS "xX") },
		.is_typical = true,
	};
	return field_is_hex(access->address) ? digits + access->address.length : NULL;
}

/* With its size, as in ",4". */
bool parse_lackey(const char *line, struct access *access)
{
	const char *rest = parse_letter_and_address(line, access);
	struct field size;

	return rest && *rest && strchr(",;\"", *rest) && next_field(&rest, &size) &&
	       field_is_decimal(size) && is_blank(rest);
}

/* The program's own output stands before an access, if that did not end its line. */
static bool parse_after_output(const char *line, struct access *access)
{
	const char *comma = strrchr(line, ','), *digits = comma;

	while (digits && digits > line && isxdigit((u8)digits[-1]))
		digits--;
	return digits && comma - digits >= PADDED_DIGITS && digits >= line + strlen("I  ") &&
	       parse_lackey(digits - strlen("I  "), access);
}

bool start_lackey(struct reading *reading, struct head *head)
{
	expect_addresses(reading, 16);
	reading->base_is_certain = true;
	return true;
}

bool read_lackey(struct reading *reading, char *line)
{
	struct access access;

	if (parse_lackey(line, &access) || parse_after_output(line, &access))
		return add_access(reading, &access);
	if (parse_letter_and_address(line, &access) && access.address.length >= PADDED_DIGITS)
		return refuse_trace(reading, "'%.40s' is not a whole access, such as ' L 04001100,4'",
				    line);
	reading->other_lines += !is_blank(line) && !valgrind_message(line);
	return true;
}
