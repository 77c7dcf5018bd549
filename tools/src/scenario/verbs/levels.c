// SPDX-License-Identifier: GPL-2.0
/* The verbs for a given table of several levels. */
#include "verbs.h"
#include "view/walk.h"

/* The module has been given @table, whose entries this takes over. */
void replace_given_table(struct session *session, struct exercise_table table)
{
	free(session->given.segments);
	free(session->given.pages);
	session->given = table;
	session->began_afresh = true;
}

static const struct parameter multilevel_options[] = {
	{ "page", ARG_NUMBER }, { "root", ARG_NUMBER }, { "entry", ARG_NUMBER }, {}
};

static bool has_page_and_root(const struct command *command)
{
	return arg_is_given(command, "page") && arg_is_given(command, "root");
}

static int run_multilevel(struct session *session, const struct command *command)
{
	struct v4mem_multilevel shape = {
		.levels = command->count,
		.page_size = arg_value(command, "page"),
		.root = arg_value(command, "root"),
		.entry_size = narrow(arg_value_or(command, "entry", 1)),
	};
	int err;

	for (size_t i = 0; i < min_t(size_t, command->count, V4MEM_MAX_LEVELS); i++)
		shape.bits[i] = min_t(u64, command->args[i].value, UINT8_MAX);
	err = link_request(&session->link, V4MEM_MULTILEVEL, &shape);
	if (!err)
		replace_given_table(session, (struct exercise_table){ .shape = shape });
	return err;
}

static int run_contents(struct session *session, const struct command *command)
{
	struct v4mem_contents contents = { .frame = arg_value(command, "FRAME") };
	size_t count;
	const struct arg *words = arg_list(command, "HEX", &count);
	struct buffer bytes = {};
	int err;

	for (size_t i = 0; i < count; i++) {
		for (const char *pair = words[i].text; *pair; pair += 2) {
			char byte = strtoul((char[]){ pair[0], pair[1], '\0' }, NULL, 16);

			buffer_append(&bytes, &byte, 1);
		}
	}
	contents.size = bytes.length;
	contents.bytes = (uintptr_t)bytes.chars;
	err = link_request(&session->link, V4MEM_CONTENTS, &contents);
	buffer_free(&bytes);
	if (!err)
		session->given.has_walked = false;
	return err;
}

static void explain_split(struct session *session, const struct v4mem_translation *answer)
{
	const struct v4mem_multilevel *shape = &session->given.shape;
	struct buffer bits = {}, parts = {};

	for (u32 i = 0; i < shape->levels; i++) {
		buffer_add_word(&bits, "%s", index_bits(shape, answer, i).text);
		buffer_add(&parts, "index %llu, ", index_at(shape, answer, i));
	}
	if (answer->flags & V4MEM_TRANSLATE_PARTS)
		because(session, "page %llu is %s in binary: %soffset %llu", answer->entry, bits.chars,
			parts.chars, answer->offset);
	else if (offset_bits(shape, answer).text[0])
		because(session, "%s is %s %s in binary: %soffset %llu",
			as_shown(session, answer->address), bits.chars, offset_bits(shape, answer).text,
			parts.chars, answer->offset);
	else
		because(session, "%s is in page %llu, which is %s in binary: %soffset %llu",
			as_shown(session, answer->address), answer->entry, bits.chars, parts.chars,
			answer->offset);
	buffer_free(&bits);
	buffer_free(&parts);
}

static void explain_level(struct session *session, const struct v4mem_level *level, u32 number)
{
	const struct v4mem_multilevel *shape = &session->given.shape;
	struct buffer line = {};

	buffer_add(&line, "level %u: the table is in frame %llu, and its entry %llu, at %s, is %s: ",
		   number, level->table, level->index, as_shown(session, level->address),
		   spell_entry(shape, level).text);
	if (entry_is_valid(shape, level))
		because(session, "%svalid, frame %llu", line.chars, entry_frame(shape, level));
	else
		because(session, "%sits top bit is 0, so it is not valid", line.chars);
	buffer_free(&line);
}

static void explain_walk_through(struct session *session, const struct v4mem_walk *walk)
{
	const struct v4mem_translation *answer = &walk->translation;
	const struct v4mem_multilevel *shape = &session->given.shape;

	if (answer->outcome == V4MEM_OUTSIDE_SPACE) {
		because(session, "page %llu is beyond the table, whose indexes have %u bits in all",
			answer->entry, bits_below(shape, 0) + shape->bits[0]);
		return;
	}
	if (answer->offset >= shape->page_size) {
		because(session, "the offsets in a page are 0 to %s",
			as_shown(session, shape->page_size - 1));
		return;
	}
	explain_split(session, answer);
	for (u32 i = 0; i < walk->count; i++)
		explain_level(session, &walk->levels[i], i + 1);
	if (answer->outcome == V4MEM_OUTSIDE_LIMIT)
		because(session, "that lies beyond addresses of 64 bits");
	else if (answer->outcome == V4MEM_TRANSLATED)
		because(session, "%llu * %llu + %llu is %llu, or 0x%llx", answer->physical / shape->page_size,
			shape->page_size, answer->offset, answer->physical, answer->physical);
}

/* The session keeps the steps, for the pictures. */
int walk_levels(struct session *session, struct v4mem_translation *translation)
{
	struct v4mem_walk walk = { .translation = *translation };
	int err = link_request(&session->link, V4MEM_WALK, &walk);

	if (err)
		return err;
	*translation = walk.translation;
	session->given.walk = walk;
	session->given.has_walked = true;
	explain_walk_through(session, &walk);
	return 0;
}

static int run_fetch(struct session *session, const struct command *command)
{
	struct v4mem_translation answer = { .address = arg_value(command, "ADDRESS") };
	int err = walk_levels(session, &answer);
	u32 byte = session->given.walk.byte;

	if (err)
		return err;
	if (answer.outcome != V4MEM_TRANSLATED)
		return EFAULT;
	because(session, "the byte there is 0x%02x, or %u", byte, byte);
	say_address(session, byte, session->units);
	return 0;
}

#define NO_LEVELS { ENXIO, MISTAKE, "there is no table; give one with 'multilevel'" }
#define NO_BYTES { EOPNOTSUPP, MISTAKE, "only a 'multilevel' table has bytes behind it" }

static const struct verb verbs[] = {
	{
		.name = "multilevel",
		.help = "give a table of several levels; it replaces the last table",
		.example = "multilevel page=8 root=1 3 3\ncontents 1 00 00 84\n"
			   "contents 4 00 00 00 00 00 89\ntranslate 0xab",
		.parameters = { { "BITS", ARG_BYTE, ONE_OR_MORE } },
		.options = multilevel_options,
		.usage = "page=SIZE root=FRAME [entry=BYTES] BITS...",
		.is_complete = has_page_and_root,
		.begins_afresh = true,
		.refusals = {
			{ EINVAL, MISTAKE,
			  "there are 1 to 8 levels of 1 to 60 bits, an entry has 1 to 8 bytes, page= is at least 1, and addresses have 64 bits" },
		},
		.run = run_multilevel,
	}, {
		.name = "contents",
		.help = "give a frame's bytes, as pairs of hex digits",
		.example = "multilevel page=8 root=1 3 3\ncontents 1 00 00 84\n"
			   "contents 4 00 00 00 00 00 89\ntranslate 0xab",
		.parameters = { { "FRAME", ARG_NUMBER }, { "HEX", ARG_HEX, ONE_OR_MORE } },
		.refusals = {
			{ EINVAL, MISTAKE, "that is more bytes than a page has, or lies beyond 2^64" },
			{ E2BIG, MISTAKE, "at most 65536 frames can be given, with 1 MiB each" },
			NO_LEVELS, NO_BYTES,
		},
		.run = run_contents,
	}, {
		.name = "fetch",
		.help = "the byte at an address, by that table",
		.example = "multilevel page=8 root=1 3 3\ncontents 1 00 00 84\n"
			   "contents 4 00 00 00 00 00 89\ncontents 9 10 11 12 13\nfetch 0xab",
		.parameters = { { "ADDRESS", ARG_NUMBER } },
		.gives_number = true,
		.only_looks = true,
		.refusals = { NO_LEVELS, NO_BYTES },
		.run = run_fetch,
	},
	{}
};

const struct verb_group level_verbs = { "Multi-level tables", SUBJECT_TABLE, verbs };
