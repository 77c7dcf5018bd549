// SPDX-License-Identifier: GPL-2.0
/* v4memctl map: draw core and swap. */
#include <unistd.h>

#include "lib/output.h"
#include "cmd/subcommand.h"
#include "view/terminal/picture.h"

#define WATCH_INTERVAL_US	200000
/* The lines of a picture that come before its list of processes, and one after. */
#define PICTURE_LINES		14

/* Until interrupted. On a terminal each picture replaces the last; elsewhere it follows it. */
static __noreturn void watch(const struct link *link)
{
	struct buffer shown = {}, drawn = {};
	bool terminal = isatty(STDOUT_FILENO);

	for (;; usleep(WATCH_INTERVAL_US)) {
		struct canvas canvas = canvas_for_output(&drawn, 0);

		if (terminal)
			canvas.max_rows = max(terminal_rows() - PICTURE_LINES, 0);
		buffer_clear(&drawn);
		picture_machine(&canvas, link);
		if (!strcmp(drawn.chars, buffer_text(&shown)))
			continue;
		printf(terminal ? "\033[H\033[2J%s" : "%s\n", drawn.chars);
		flush_stdout();
		buffer_clear(&shown);
		buffer_append(&shown, drawn.chars, drawn.length);
	}
}

enum exit_status do_map(const struct invocation *invocation)
{
	struct buffer drawn = {};
	struct canvas canvas = canvas_for_output(&drawn, 0);
	struct link link;

	link_open(&link);
	if (has_option(invocation, "watch"))
		watch(&link);
	picture_machine(&canvas, &link);
	fputs(drawn.chars, stdout);
	link_close(&link);
	buffer_free(&drawn);
	return EXIT_FINE;
}
