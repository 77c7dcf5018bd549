/* SPDX-License-Identifier: GPL-2.0 */
/* What a run or a shell has built up so far, and what its last command has to say. */
#ifndef V4MEMCTL_SESSION_H
#define V4MEMCTL_SESSION_H

#include "geometry.h"
#include "lib/buffer.h"
#include "lib/notation.h"
#include "link.h"
#include "paging.h"
#include "symbols.h"

/* The tool's copy of the table that the module was last given. */
struct exercise_table {
	struct v4mem_segment *segments;		/* at most one of these three is given */
	struct v4mem_mapping *pages;
	struct v4mem_multilevel shape;
	u32 count;
	u64 size;				/* of the address space, or of a page */

	/* Only with pages. */
	u32 tlb_sets;				/* 0 if there is no TLB */
	u32 tlb_ways;
	struct cached_entry {
		u64 set;
		u64 tag;
		u64 frame;
	} *cached;
	u32 cached_count;
	u64 *free_frames;
	u32 free_count;
	u32 frames_taken;

	/* Only with a shape. */
	struct v4mem_decoded_walk last;		/* walk through the levels */
	bool has_walked;
};

/* The addresses that each segment has, when as few top bits as can number them choose one. */
static inline u64 segment_share(const struct exercise_table *table)
{
	u64 share = table->size;

	for (u32 numbered = 1; numbered < table->count; numbered *= 2)
		share /= 2;
	return share;
}

/* A translation, for the pictures. Either address may be V4MEM_NO_ADDRESS. */
struct path_taken {
	u64 virtual;
	u64 physical;
};

struct session {
	struct link link;
	struct symbols names;
	struct symbols programs;
	struct symbols jobs;
	struct symbols segments;
	const char *path;		/* of the scenario, for the files that it names */
	bool explaining;
	u64 commands;			/* that have been begun */
	u64 arena_began_at;		/* the number of that command */

	enum v4mem_kind kind;		/* of the arena */
	u64 chunk;			/* of a bitmap */
	bool leaves_gaps;		/* a heap with grow=mmap */
	u32 heap_pid;			/* if the arena is the heap of a process */
	bool on_arena;			/* it was used after the machine */
	struct exercise_table given;
	struct paging paging;
	bool on_pager;			/* that was used after both */
	bool on_table;			/* and that after all three */
	struct geometry geometry;
	struct buffer geometry_working;	/* lines, on how its sizes were found */

	enum notation units;		/* of the arena's and the table's results */
	bool has_units;			/* they were asked for, so they hold for reasons too */
	enum notation arena_notation;	/* that the exercise itself is written in */
	enum notation table_notation;
	enum notation pager_notation;

	/* Of the last command. */
	struct buffer result;
	struct buffer advice;		/* for standard error, if the result was not expected */
	struct buffer reasons;		/* lines of explanation */
	struct buffer picture;
	struct table events;
	u64 value;			/* what a name gets */
	u64 size;
	bool was_refused;
	bool has_faulted;		/* an address has led nowhere */
	bool began_afresh;		/* a machine, an arena, a pager or a table */
	bool changed_pager;		/* a page may have come or gone */
	bool changed_table;		/* a fault has taken a free frame */
	bool gave_string;		/* which is now the pager's last */
	struct path_taken path_taken;
	struct v4mem_extent aimed_at;	/* in the arena, if it named a place there */

	struct table table;		/* scratch */
};

void session_start(struct session *session);
void session_explain(struct session *session);
void session_end(struct session *session);
void replace_given_table(struct session *session, struct exercise_table table);

/* Requests to the session's arena. They return 0 or a positive errno. */
int arena_op(struct session *session, struct v4mem_op *op);
int arena_stats(const struct session *session, struct v4mem_stats *stats);

/* And one to its pager. */
int pager_stats(const struct session *session, struct v4mem_pager_stats *stats);

/* These add to the explanation, to the advice and to the result. */
__printf(2, 3) void because(struct session *session, const char *format, ...);
__printf(2, 3) int refuse(struct session *session, const char *format, ...);
void say_address(struct session *session, u64 address, enum notation notation);
int say_extents(struct session *session, enum v4mem_table which, u32 pid);
int say_none_if_empty(struct session *session, int err);

void describe_damage(struct buffer *buffer, const struct v4mem_damage *damage,
		     enum notation addresses);

/* Add NAME:SIZE for the first waiting jobs, up to @most of them. */
void add_queue(struct buffer *buffer, struct session *session, size_t most);

static inline void note_path_taken(struct session *session, const struct v4mem_translation *answer)
{
	session->path_taken.physical = answer->physical;
	if (!(answer->flags & V4MEM_TRANSLATE_PARTS))
		session->path_taken.virtual = answer->address;
}

/* A process's addresses are the PDP-11's, in any units. */
static inline enum notation arena_addresses(const struct session *session, enum notation sizes)
{
	return session->heap_pid ? NOTATION_OCTAL : sizes;
}

/* For reasons and pictures. The machine counts clicks and blocks, which stay plain. */
static inline enum notation shown_notation(const struct session *session)
{
	if (!session->on_table && !session->on_pager && !session->on_arena)
		return NOTATION_DECIMAL;
	if (session->has_units)
		return session->units;
	if (session->on_table)
		return session->table_notation;
	return session->on_pager ? session->pager_notation : session->arena_notation;
}

/* A size or an address of the arena or the table, as text: for a result, and for a reason. */
#define in_units(session, value)	(spell((session)->units, value).text)
#define as_shown(session, value)	(spell(shown_notation(session), value).text)

/* The same for a page. */
#define page_in_units(session, page) \
	(spell_page(&(session)->paging.names, (session)->units, page).text)
#define page_as_shown(session, page) \
	(spell_page(&(session)->paging.names, shown_notation(session), page).text)

#define say(session, ...) buffer_add_word(&(session)->result, __VA_ARGS__)
#define advise(session, ...) buffer_add(&(session)->advice, __VA_ARGS__)

#endif
