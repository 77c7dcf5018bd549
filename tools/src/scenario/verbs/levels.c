// SPDX-License-Identifier: GPL-2.0
/* The verbs for a given table of several levels. */
#include "tables/architectures.h"
#include "verbs.h"
#include "view/walk.h"

/* In the order of their numbers, from the first. */
static const char *const *architecture_names(void)
{
	static const char **names;

	for (u32 count = 0; architecture_numbered(count + 1); count++) {
		names = reallocate(names, count + 2, sizeof(*names));
		names[count] = architecture_numbered(count + 1)->name;
		names[count + 1] = NULL;
	}
	return names;
}

static const char *const byte_orders[] = { "little", "big", NULL };

static const struct parameter multilevel_options[] = {
	{ "root", ARG_NUMBER }, { "page", ARG_NUMBER }, { "entry", ARG_NUMBER },
	{ "order", ARG_CHOICE, .choices = byte_orders },
	{ "valid", ARG_NUMBER, .flag = V4MEM_MULTILEVEL_VALID }, { "shift", ARG_NUMBER },
	{}
};

static bool names_architecture(const struct command *command)
{
	for (size_t i = 0; i < command->count; i++)
		if (command->args[i].is_listed)
			return true;
	return false;
}

static bool has_one_layout(const struct command *command)
{
	if (!arg_is_given(command, "root"))
		return false;
	return names_architecture(command) ? command->count == 1 : arg_is_given(command, "page");
}

static u8 as_byte(u64 number)
{
	return min_t(u64, number, UINT8_MAX);
}

static struct v4mem_multilevel book_layout(const struct command *command)
{
	struct v4mem_multilevel shape = {
		.flags = option_flags(command) | (arg_value(command, "order") ? V4MEM_MULTILEVEL_BIG : 0),
		.levels = command->count,
		.page_size = arg_value(command, "page"),
		.entry_size = narrow(arg_value_or(command, "entry", 1)),
		.valid_bit = as_byte(arg_value(command, "valid")),
		.frame_shift = as_byte(arg_value(command, "shift")),
	};

	for (size_t i = 0; i < min_t(size_t, command->count, V4MEM_MAX_LEVELS); i++)
		shape.bits[i] = as_byte(command->args[i].value);
	return shape;
}

static int run_multilevel(struct session *session, const struct command *command)
{
	struct v4mem_multilevel shape = { .architecture = command->args[0].value + 1 };
	int err;

	if (!names_architecture(command))
		shape = book_layout(command);
	for (const struct parameter *option = multilevel_options; shape.architecture && option->name; option++)
		if (arg_is_given(command, option->name) && strcmp(option->name, "root"))
			return refuse(session, "%s has its own layout, so it takes no %s=", command->args[0].text,
				      option->name);
	shape.root = arg_value(command, "root");
	err = link_request(&session->link, V4MEM_MULTILEVEL, &shape);
	if (!err)
		replace_given_table(session, (struct exercise_table){ .shape = shape });
	return err;
}

static void advise_on_layout(struct session *session, const struct command *command)
{
	u64 top = 8 * arg_value_or(command, "entry", 1) - 1, valid = arg_value_or(command, "valid", top);

	if (names_architecture(command))
		advise(session, "root= is a frame, not an address, and %s has none so high", command->args[0].text);
	else if (top < 64 && (valid > top || arg_value(command, "shift") > top))
		advise(session, "the bits of such an entry are 0 to %llu; entry= gives its bytes", top);
	else if (top < 64 && valid == arg_value(command, "shift"))
		advise(session, "bit %llu says valid, so the frame cannot begin there; give its first bit with shift=",
		       valid);
}

static int run_entries(struct session *session, const struct command *command)
{
	int err = give_pairs(session, command, V4MEM_ENTRIES);

	if (!err)
		session->given.has_walked = false;
	return err;
}

static void advise_on_entries(struct session *session, const struct command *command)
{
	const struct v4mem_multilevel *shape = &session->given.shape;
	u8 bits = 0;

	for (u32 level = 0; level < shape->levels; level++)
		bits = max(bits, shape->bits[level]);
	for (size_t i = 1; i < command->count && bits && !session->advice.length; i++) {
		const struct arg *entry = &command->args[i];

		if (bit_width(entry->value) > bits)
			advise(session, "in %.40s, the index is beyond the last, %llu", entry->text, (1ULL << bits) - 1);
		else if (bit_width(entry->size) > 8 * shape->entry_size)
			advise(session, "in %.40s, the value has more than the %u bits of an entry", entry->text,
			       8 * shape->entry_size);
	}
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

/* The session keeps the steps, for the pictures. */
int walk_levels(struct session *session, struct v4mem_translation *translation)
{
	struct v4mem_decoded_walk decoded = { .walk.translation = *translation };
	int err = link_request(&session->link, V4MEM_WALK_DECODED, &decoded);

	if (err)
		return err;
	*translation = decoded.walk.translation;
	session->given.last = decoded;
	session->given.has_walked = true;
	explain_levels(session);
	return 0;
}

/* To the command's ADDRESS, which must lead to a page. */
static int walk_to_page(struct session *session, const struct command *command)
{
	struct v4mem_translation answer = { .address = arg_value(command, "ADDRESS") };
	int err = walk_levels(session, &answer);

	return !err && answer.outcome != V4MEM_TRANSLATED ? EFAULT : err;
}

static int run_rights(struct session *session, const struct command *command)
{
	const struct exercise_table *table = &session->given;
	int err = table->shape.levels && !table->shape.architecture ? EOPNOTSUPP : walk_to_page(session, command);

	if (err)
		return err;
	explain_rights(session);
	say(session, "%s", spell_rights(table->last.rights).text);
	return 0;
}

static int run_fetch(struct session *session, const struct command *command)
{
	int err = walk_to_page(session, command);
	u32 byte = session->given.last.walk.byte;

	if (err)
		return err;
	because(session, "the byte there is 0x%02x, or %u", byte, byte);
	say_address(session, byte, session->units);
	return 0;
}

#define TOO_MANY_FRAMES { E2BIG, MISTAKE, "at most 65536 frames can be given, with 1 MiB each" }
#define NO_LEVELS { ENXIO, MISTAKE, "there is no table; give one with 'multilevel'" }
#define NO_BYTES { EOPNOTSUPP, MISTAKE, "only a 'multilevel' table has bytes behind it" }

static const struct verb verbs[] = {
	{
		.name = "multilevel",
		.help = "give a table of several levels, a processor's or a book's; it replaces the last table",
		.example = "multilevel page=8 root=1 3 3\ncontents 1 00 00 84\n"
			   "contents 4 00 00 00 00 00 89\ntranslate 0xab",
		.parameters = { { "BITS", ARG_BYTE, ONE_OR_MORE, .list_names = architecture_names } },
		.options = multilevel_options,
		.usage = "ARCHITECTURE root=FRAME | page=SIZE root=FRAME [OPTION=VALUE...] BITS...",
		.is_complete = has_one_layout,
		.gives_pages = true,
		.begins_afresh = true,
		.refusals = {
			{ EINVAL, MISTAKE,
			  "there are 1 to 8 levels of 1 to 60 bits, an entry has 1 to 8 bytes, page= is at least 1, and addresses have 64 bits",
			  advise_on_layout },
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
			TOO_MANY_FRAMES, NO_LEVELS, NO_BYTES,
		},
		.run = run_contents,
	}, {
		.name = "entries",
		.help = "give some entries of the table in a frame",
		.example = "multilevel x86 root=1\nentries 1 0:0x5007\nentries 5 1:0x9003\ntranslate 0x1234",
		.parameters = { { "FRAME", ARG_NUMBER }, { "INDEX:VALUE", ARG_MAPPING, ONE_OR_MORE } },
		.refusals = {
			{ EINVAL, MISTAKE, "an index can be given only once, and the table must end below 2^64",
			  advise_on_entries },
			TOO_MANY_FRAMES, NO_LEVELS, NO_BYTES,
		},
		.run = run_entries,
	}, {
		.name = "rights",
		.help = "those of r, w, x and u that a processor's walk allows",
		.example = "multilevel x86 root=1\nentries 1 0:0x5005\nentries 5 1:0x9007\nrights 0x1234",
		.parameters = { { "ADDRESS", ARG_NUMBER } },
		.only_looks = true,
		.form = RESULT_RIGHTS,
		.refusals = {
			{ EOPNOTSUPP, MISTAKE, "only a processor's table has rights, as in 'multilevel x86 root=1'" },
			NO_LEVELS,
		},
		.run = run_rights,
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
