// SPDX-License-Identifier: GPL-2.0
#include <search.h>

#include "symbols.h"

static int compare_in_any_case(const void *a, const void *b)
{
	return strcasecmp(((const struct symbol *)a)->name, ((const struct symbol *)b)->name);
}

/* Namesakes stand together, so the same tree can be searched in any case. */
static int compare_names(const void *a, const void *b)
{
	int order = compare_in_any_case(a, b);

	return order ? order : strcmp(((const struct symbol *)a)->name, ((const struct symbol *)b)->name);
}

struct symbol *symbol_find(const struct symbols *symbols, const char *name)
{
	struct symbol **found = tfind(&(struct symbol){ name }, &symbols->by_name, compare_names);

	return found ? *found : NULL;
}

/* The name that was given @value last, after command number @since; or NULL. */
const char *latest_name_for(const struct symbols *symbols, u64 value, u64 least_size, u64 since)
{
	const struct symbol *latest = NULL;

	for (size_t i = 0; i < symbols->count; i++) {
		const struct symbol *symbol = symbols->by_number[i];

		if (symbol->value == value && symbol->size >= least_size &&
		    symbol->given_at > (latest ? latest->given_at : since))
			latest = symbol;
	}
	return latest ? latest->name : NULL;
}

/* A new symbol has no value yet. */
struct symbol *symbol_get(struct symbols *symbols, const char *name)
{
	struct symbol *symbol = symbol_find(symbols, name), **namesake;

	if (symbol)
		return symbol;
	symbol = reallocate(NULL, 1, sizeof(*symbol));
	*symbol = (struct symbol){ duplicate(name), symbols->count, V4MEM_NO_ADDRESS };
	namesake = tfind(symbol, &symbols->by_name, compare_in_any_case);
	if (namesake) {
		(*namesake)->has_namesake = true;
		symbol->has_namesake = true;
	}
	if (!tsearch(symbol, &symbols->by_name, compare_names))
		die(EXIT_TROUBLE, "out of memory");
	symbols->by_number = make_room(symbols->by_number, symbols->count, sizeof(symbol));
	symbols->by_number[symbols->count++] = symbol;
	return symbol;
}

const char *symbol_name(const struct symbols *symbols, u64 number)
{
	return number < symbols->count ? symbols->by_number[number]->name : "?";
}

static void symbol_free(void *item)
{
	struct symbol *symbol = item;

	free((char *)symbol->name);
	free(symbol->bytes);
	free(symbol);
}

void symbols_clear(struct symbols *symbols)
{
	tdestroy(symbols->by_name, symbol_free);
	free(symbols->by_number);
	*symbols = (struct symbols){};
}
