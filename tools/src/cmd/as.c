// SPDX-License-Identifier: GPL-2.0
/* v4memctl as: assemble one file into an a.out. */
#include "asm/assembler.h"
#include "lib/output.h"
#include "lib/overwrite.h"
#include "lib/printable.h"
#include "pdp11/constants.h"
#include "subcommand.h"
#include "unaligned.h"

static bool is_an_aout(const char *start)
{
	return get_unaligned_le16(start) == AOUT_PLAIN || get_unaligned_le16(start) == AOUT_SHARED;
}

static enum exit_status do_as(const struct invocation *invocation)
{
	const char *source = invocation->operands[0];
	const char *path = option_text_or(invocation, "output", "a.out");
	struct buffer aout = {}, errors = {};
	struct reader reader;
	const char *problem = reader_try(&reader, source);
	bool good;

	if (problem)
		die(EXIT_TROUBLE, "cannot read %s: %s", source, problem);
	if (!invocation->force)
		check_place(path, invocation->operands, 1, "an a.out", is_an_aout);
	good = assemble(&reader, &aout, &errors);
	put_printable_lines(buffer_text(&errors), stderr);
	if (good) {
		FILE *file = output_create(path);

		fwrite(aout.chars, 1, aout.length, file);
		output_finish(file, path);
	}
	reader_close(&reader);
	buffer_free(&aout);
	buffer_free(&errors);
	return good ? EXIT_FINE : EXIT_REFUSED;
}

const struct subcommand as_command = {
	.name = "as",
	.help = "assemble a program for the PDP-11",
	.usage = "[--output FILE [--force]] SOURCE",
	.least = 1,
	.most = 1,
	.options = {
		OPTION_LOCAL,
		{ "output", "FILE", "where the program goes (a.out); also -o" },
		OPTION_FORCE,
	},
	.run = do_as,
};
