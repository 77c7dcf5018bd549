/* SPDX-License-Identifier: GPL-2.0 */
/* What v4memctl and /proc know of the replacement policies. */
#ifndef V4MEM_REPLACEMENT_TRAITS_H
#define V4MEM_REPLACEMENT_TRAITS_H

#include <linux/types.h>

/**
 * struct replacement_traits - a policy, in words
 * @name: as typed
 * @aliases: its other names
 * @rule: completes "it takes ..."
 * @measure: what it goes by, as a noun; NULL if there is no such number
 * @foresees: it needs to know when each page will next be used
 * @counts_hits: it goes by each reference, and not only by R and M
 * @is_fair_to_new_pages: one that was just loaded is no likelier a victim than any other
 * @has_ticks: it does its work only when the clock ticks
 * @has_hand: it keeps the frames in a circle, of which the queue's first is at the hand
 */
struct replacement_traits {
	const char *name;
	const char *aliases[2];
	const char *rule;
	const char *measure;
	bool foresees;
	bool counts_hits;
	bool is_fair_to_new_pages;
	bool has_ticks;
	bool has_hand;
};

const struct replacement_traits *replacement_traits(__u32 number);

#endif
