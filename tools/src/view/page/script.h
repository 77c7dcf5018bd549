/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the viewer's script.js reads: for each step a list of lines, each with a letter in
 * front that says what it is.
 *
 * A long run says the same few things over and over, so a line is spelt out only the first
 * time, and given by its number after that. A new line is a pattern and the numbers that
 * go into it, and patterns are numbered in the same way.
 */
#ifndef V4MEMCTL_SCRIPT_H
#define V4MEMCTL_SCRIPT_H

#include "html.h"
#include "lib/extents.h"
#include "session/session.h"

/* The ranges of addresses that the page draws. The first three are enum v4mem_where. */
enum space {
	SPACE_CORE,
	SPACE_SWAP,
	SPACE_ARENA,
	SPACE_DAMAGE,		/* over the arena */
	SPACE_FRAMES,		/* under a paged arena */
	SPACE_VIRTUAL,		/* of the given table or the unit */
	SPACE_PHYSICAL,
};

struct script {
	struct html_page page;
	struct json_object *step;
	struct symbols lines;
	struct symbols patterns;
	struct buffer line;
	struct buffer pattern;
};

void script_start(struct script *script, const char *path, const char *title);
__printf(3, 4) void script_add(struct script *script, char letter, const char *format, ...);
void script_add_reasons(struct script *script, const struct session *session);
void script_end_step(struct script *script);
void script_finish(struct script *script);

/*
 * A stroke paints over a range; colours.js has the kinds. Its label is the owner, which
 * gives the colour, and perhaps a tab and more. "reset" empties a space and sets its range.
 */
#define stroke(script, space, extent, kind, format, ...)				\
	script_add(script, 's', "%d %llu %llu %s " format, space, (extent).address,	\
		   (extent).size, kind, ##__VA_ARGS__)

#endif
