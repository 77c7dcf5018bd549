// SPDX-License-Identifier: GPL-2.0
#include "lib/words.h"
#include "measures.h"
#include "paging_values.h"
#include "reference_string.h"

/* Whether @word belongs to the value before it, as in "40 bits" or "15 ns". */
bool is_unit_of(enum arg_type type, const char *word, size_t length)
{
	if (type == ARG_WIDTH)
		return is_unit(word, length) || measure_named(word, length);
	if (type == ARG_TIME)
		return find_time_unit(word, length);
	return type == ARG_CHANCE && length == 1 && *word == '%';
}

/* Return the count of its levels, or 0 if @text is no split of at most 64 bits. */
u32 read_split(const char *text, struct split *split)
{
	*split = (struct split){};
	for (;; text++) {
		size_t length;
		u64 bits;

		text += strspn(text, " ");
		length = strcspn(text, "+, ");
		if (parse_number(text, length, &bits) || !bits || bits > MAX_ADDRESS_BITS - split_bits(split, 0))
			return 0;
		split->bits[split->levels++] = bits;
		text += length + strspn(text + length, " ");
		if (!*text)
			return split->levels;
	}
}

/* Such as 10+10. The verb reads it again. */
static bool check_split(struct command *command, struct arg *arg)
{
	struct split split;

	arg->value = read_split(arg->text, &split);
	return arg->value || command_refuse(command, "'%.40s' is not the bits of each level, such as 10+10",
					    arg->text);
}

static bool read_replacement(struct command *command, struct arg *arg)
{
	const struct v4mem_policy_info *policy = policy_named(arg->text);

	if (policy) {
		arg->value = policy->number;
		return true;
	}
	command_refuse(command, "'%.40s' is not one of the choices: ", arg->text);
	add_choices(&command->error, replacement_names());
	return false;
}

static bool check_hex(struct command *command, const char *text)
{
	size_t digits = strspn(text, HEX_DIGITS);

	return (!text[digits] && digits % 2 == 0) ||
	       command_refuse(command, "'%.40s' is not pairs of hex digits, such as 7f or c17f", text);
}

static void only_count(struct string_reader *reader, struct page_run run)
{
}

/* The verb reads it again, when it has the run's names of pages. This gives only its length. */
static bool check_string(struct command *command, enum arg_type type, const struct symbols *values,
			 struct arg *arg)
{
	struct symbols names = {};
	struct string_reader reader = {
		.names = type == ARG_ADDRESSES ? NULL : &names,
		.values = values,
		.add = only_count,
		.error = &command->error,
	};
	bool good;

	string_look_ahead(&reader, arg->text);
	good = (type != ARG_PAGES || string_is_clear(arg->text, &command->error)) &&
	       string_read(&reader, arg->text) && string_finish(&reader);
	symbols_clear(&names);
	arg->size = reader.count;
	if (string_doubt(&reader))
		buffer_add(&command->doubt, "%s", string_doubt(&reader));
	if (strcasestr(arg->text, "0x"))
		command->notation = NOTATION_HEX;
	if (good && type == ARG_PAGE && (reader.count != 1 || reader.last.write))
		return command_refuse(command, "'%.40s' is not just one page", arg->text);
	if (good && !reader.count)
		return command_refuse(command, "the reference string is empty");
	return good;
}

/* Of @arg's text. If this returns false, the command's error says why. */
bool read_paging_value(struct command *command, enum arg_type type, const struct symbols *names,
		       struct arg *arg)
{
	switch (type) {
	case ARG_REPLACEMENT:
		return read_replacement(command, arg);
	case ARG_HEX:
		return check_hex(command, arg->text);
	case ARG_SPLIT:
		return check_split(command, arg);
	case ARG_TIME:
		return parse_duration(arg->text, &arg->time) ||
		       command_refuse(command, "'%.40s' is not a time, such as 100, 20ns, 1.5us, 8ms or 1s",
				      arg->text);
	case ARG_CHANCE:
		return parse_chance(arg->text, &arg->chance) ||
		       command_refuse(command, "'%.40s' is not a chance from 0 to 1, such as 0.8, 80%% or 1/1000",
				      arg->text);
	default:
		return check_string(command, type, names, arg);
	}
}
