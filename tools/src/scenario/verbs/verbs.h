/* SPDX-License-Identifier: GPL-2.0 */
/* What one file of verbs lends to another. */
#ifndef V4MEMCTL_VERBS_H
#define V4MEMCTL_VERBS_H

#include "alloc/kinds.h"
#include "scenario/command.h"
#include "session/session.h"

/* The refusals that verbs of several files have. */
#define IMAGE_TOO_LARGE { ENOMEM, LESSON, \
	"text, data and stack would take more than 8 pages, or more clicks than maxmem or core" }
#define CUTS_INTO_HEAP { EBUSY, LESSON, "that would cut into the heap" }
#define TOO_MANY_BITS { EINVAL, MISTAKE, "addresses and words have 16 bits, and bytes 8" }
#define BAD_ARENA_OPTION \
	"an option's value is out of its range, or the extent is too small for a header, a chunk or a slab"
#define NO_HOLE { ENOMEM, EXPLAINED, "no hole is large enough" }
#define LEADS_NOWHERE { EFAULT, EXPLAINED, "the address is beyond a limit, or in no valid page" }
#define SIZE_OF_ZERO { EINVAL, LESSON, "a size must be at least 1" }
#define ARENA_IS_FULL { ENOSPC, MISTAKE, \
	"the arena is at its limit of 4194304 entries", advise_on_swapped_heap }
#define TOO_MANY_ENTRIES { E2BIG, MISTAKE, "a table has at most 65536 entries" }
#define WAYS_DIVIDE_TLB "ways= is the size of a set of the TLB, so tlb= must be a multiple of it"
#define NO_SWAP_DEVICE \
	"there is no swap device; attach one with 'v4memctl mkswap DEVICE' and 'v4memctl swapon DEVICE'"

/* common_refusals.c. The list ends with an empty entry. */
extern const struct refusal common_refusals[];
void advise_on_swapped_heap(struct session *session, const struct command *command);
void advise_on_damage(struct session *session, const struct command *command);

/* arena.c */
extern const struct parameter arena_options[];
void add_options_of(struct buffer *buffer, const struct kind_traits *kind);
struct v4mem_arena arena_config(const struct command *command);
struct v4mem_extent *arena_extents(const struct command *command);

/* unit.c */
void say_registers(struct session *session, const struct v4mem_page pages[V4MEM_PAGES]);
void say_fault(struct session *session, struct v4mem_fault fault);

/* heap.c */
int bytes_read(struct session *session, const struct command *command, u64 job);
int bytes_write(struct session *session, const struct command *command, u64 job);

/* pager.c */
extern const char *const no_yes[], *const onload_names[];
int pager_uv2p(struct session *session, u64 address);

/* pages.c */
int look_up_page(struct session *session, struct v4mem_lookup *lookup);
int give_pairs(struct session *session, const struct command *command, unsigned int request);

/* figures.c */
extern const char *const figure_names[];
void explain_geometry(struct session *session);
int run_figure(struct session *session, const struct command *command);

/* levels.c */
int walk_levels(struct session *session, struct v4mem_translation *translation);

/* jobs.c */
int say_started(struct session *session, int err);

#endif
