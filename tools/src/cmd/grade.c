// SPDX-License-Identifier: GPL-2.0
/* v4memctl grade. It needs a compiler, so its work is in tools/host/grade. */
#include "subcommand.h"

const struct subcommand grade_command = {
	.name = "grade",
	.help = "compile allocators, and check and score each on each trace",
	.usage = "[--csv] [--html FILE] [--trace FILE]... [OPTION...] FILE.c|FOLDER...",
	.least = 1,
	.most = ANY_COUNT,
	.options = {
		OPTION_LOCAL, OPTION_HTML, OPTION_CSV,
		{ "limit", "SECONDS", "stop an allocator that takes longer for a trace (10)", LAST_COUNTS },
		{ "save", "DIR", "write our own traces to here" },
		{ "trace", "FILE", "grade on this, or on all in this folder (our own seven)", EACH_COUNTS },
		{ "align", "N", "the bytes that a block must be aligned to (8)" },
		{ "heap", "SIZE", "how far an allocator's heap may grow (20M)" },
		{ "speed", "N", "the operations a second that earn full marks (600000)" },
		{ "bits", "32|64", "the width to compile for (whichever works)" },
		OPTION_FORCE,
	},
	.always_local = true,
	.run = do_grade,
};
