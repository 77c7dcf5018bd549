// SPDX-License-Identifier: GPL-2.0
#include "guesses.h"

static struct symbol *entry_for(struct symbols *symbols, u64 number, bool create)
{
	char key[20];

	if (!create && !symbols->count)
		return NULL;
	sprintf(key, "%llx", number);
	return create ? symbol_get(symbols, key) : symbol_find(symbols, key);
}

static void may_be_at(struct guesses *guesses, u64 id, u64 address)
{
	struct symbol *entry = entry_for(&guesses->blocks, address, true);

	entry->size = entry->value;
	entry->value = id;
}

void guesses_add(struct guesses *guesses, u64 result)
{
	if (guesses->count == guesses->room) {
		guesses->room = 2 * guesses->room + 8;
		guesses->results = reallocate(guesses->results, guesses->room, sizeof(u64));
	}
	guesses->results[guesses->count++] = result;
}

/* For a result that comes after another thread's whole call. */
void guesses_add_late(struct guesses *guesses, u64 result)
{
	if (guesses->without_result)
		may_be_at(guesses, guesses->without_result, result);
	guesses->without_result = 0;
}

/* The id of the block that the program gives up by @address. */
static u64 identify(struct guesses *guesses, const struct blocks *blocks, u64 address)
{
	struct symbol *entry = entry_for(&guesses->blocks, address, false), *stand_in;
	u64 newer = entry ? entry->value : 0, older = entry ? entry->size : 0;

	if (!newer || block_is_live(blocks, BY_ID(address)))
		return address;
	entry->value = older;
	entry->size = 0;
	if (block_is_live(blocks, BY_ID(newer))) {
		if (older)
			entry_for(&guesses->stand_ins, newer, true)->value = older;
		return newer;
	}
	if (block_is_live(blocks, BY_ID(older)))
		return older;
	stand_in = entry_for(&guesses->stand_ins, newer, false);
	return stand_in ? stand_in->value : address;
}

/* The result if only one is possible, or else an id that stands for them all. */
static u64 choose_result(struct guesses *guesses, const struct blocks *blocks, u64 given_up)
{
	size_t possible = 0;
	u64 id;

	if (guesses->count == 1)
		return guesses->results[0];
	for (size_t i = 0; i < guesses->count; i++) {
		u64 result = guesses->results[i];

		if (result == given_up || !block_is_live(blocks, BY_ID(result)))
			guesses->results[possible++] = result;
	}
	if (possible == 1)
		return guesses->results[0];
	id = FIRST_UNSEEN + guesses->ids_given++;
	for (size_t i = 0; i < possible; i++)
		may_be_at(guesses, id, guesses->results[i]);
	if (!possible)
		guesses->without_result = id;
	return id;
}

/* With the results that have been added since the last call. */
void guesses_apply(struct guesses *guesses, struct blocks *blocks, struct call call)
{
	bool gives_block = call.kind == CALL_ALLOC || (call.kind == CALL_REALLOC &&
						       (call.size || !call.pointer));

	if (call.pointer)
		call.pointer = identify(guesses, blocks, call.pointer);
	logged_call(blocks, &call, gives_block ? choose_result(guesses, blocks, call.pointer) : 0);
	guesses->count = 0;
}

void guesses_free(struct guesses *guesses)
{
	free(guesses->results);
	symbols_clear(&guesses->blocks);
	symbols_clear(&guesses->stand_ins);
}
