// SPDX-License-Identifier: GPL-2.0
#include "lib/numbers.h"
#include "paging.h"

/* NULL for a page that has only a number. */
const char *page_name(const struct symbols *names, u64 page)
{
	u64 index = page - FIRST_NAMED_PAGE;

	return index < names->count ? symbol_name(names, index) : NULL;
}

/* A page's number is no size, so it is never in KB. */
struct numeral spell_page(const struct symbols *names, enum notation notation, u64 page)
{
	const char *name = page_name(names, page);
	struct numeral numeral;

	if (!name && (notation == NOTATION_KB || notation == NOTATION_MB))
		notation = NOTATION_DECIMAL;
	if (!name)
		return spell(notation, page);
	snprintf(numeral.text, sizeof(numeral.text), "%s", name);
	return numeral;
}

/* With a star if it is a write. */
struct numeral spell_reference(const struct symbols *names, enum notation notation,
			       const struct v4mem_reference *reference)
{
	struct numeral numeral = spell_page(names, notation, reference->page);

	if (is_write(reference))
		strcat(numeral.text, "*");
	return numeral;
}

/* The low @width bits, with no prefix. */
struct numeral spell_bits(u64 value, int width)
{
	struct numeral numeral = {};

	for (int i = 0; i < width; i++)
		numeral.text[i] = '0' + (value >> (width - 1 - i) & 1);
	return numeral;
}

/* A shorter run of digits comes first. strverscmp() would do, but C libraries disagree on it. */
static int compare_names(const char *a, const char *b)
{
	for (;; a++, b++) {
		size_t digits_of_a = strspn(a, DIGITS), digits_of_b = strspn(b, DIGITS);

		if (digits_of_a && digits_of_b && digits_of_a != digits_of_b)
			return digits_of_a < digits_of_b ? -1 : 1;
		if (!*a || *a != *b)
			return (u8)*a - (u8)*b;
	}
}

/* Numbers come before names, and a2 before a10. */
int compare_pages(const struct symbols *names, u64 a, u64 b)
{
	const char *name_of_a = page_name(names, a), *name_of_b = page_name(names, b);

	if (name_of_a && name_of_b)
		return compare_names(name_of_a, name_of_b);
	if (name_of_a || name_of_b)
		return name_of_a ? 1 : -1;
	return (a > b) - (a < b);
}

static int compare_in_array(const void *a, const void *b, void *names)
{
	return compare_pages(names, *(const u64 *)a, *(const u64 *)b);
}

void sort_pages(const struct symbols *names, u64 *pages, size_t count)
{
	if (count)
		qsort_r(pages, count, sizeof(*pages), compare_in_array, (void *)names);
}

void outcomes_free(struct outcomes *outcomes)
{
	free(outcomes->references);
	free(outcomes->effects);
	*outcomes = (struct outcomes){};
}
