/* SPDX-License-Identifier: GPL-2.0 */
/*
 * When two processes write one log, a call's result may be any of several. Its block then gets
 * an id that is no address, and is found by whichever of those results the program later frees.
 */
#ifndef V4MEMCTL_GUESSES_H
#define V4MEMCTL_GUESSES_H

#include "formats.h"
#include "session/symbols.h"

struct guesses {
	u64 *results;			/* that the present call may have had */
	size_t count;
	size_t room;
	u64 ids_given;
	u64 without_result;		/* the last block for which none had come */
	struct symbols blocks;		/* by address: the last two that may be there */
	struct symbols stand_ins;	/* by id: the other block that its free may have meant */
};

void guesses_add(struct guesses *guesses, u64 result);
void guesses_add_late(struct guesses *guesses, u64 result);
void guesses_apply(struct guesses *guesses, struct blocks *blocks, struct call call);
void guesses_free(struct guesses *guesses);

#endif
