// SPDX-License-Identifier: GPL-2.0
#include "lib/words.h"
#include "paging_values.h"
#include "reference_string.h"

static const char *const words_for_bits[] = { "bit", "bits", NULL };

static bool is_one_of(const char *const *words, const char *text, size_t length)
{
	char *word = duplicate_part(text, length);
	bool found = find_word(words, word) >= 0;

	free(word);
	return found;
}

/* Whether @word belongs to the value before it, as in "40 bits" or "15 ns". */
bool is_unit_of(enum arg_type type, const char *word, size_t length)
{
	if (type == ARG_WIDTH)
		return is_unit(word, length) || is_one_of(words_for_bits, word, length);
	if (type == ARG_TIME)
		return find_time_unit(word, length);
	return type == ARG_CHANCE && length == 1 && *word == '%';
}

/* A size, "32 bits" or "32-bit". 2^64 is too large for a number, but is a width all the same. */
static bool read_width(struct command *command, struct arg *arg)
{
	static const char *const all_of_64_bits[] = { "2^64", "2^64 bytes", "2^64 B", "2^64B", NULL };
	const char *text = arg->text, *problem;
	size_t digits = strspn(text, "0123456789");
	const char *unit = text + digits + strspn(text + digits, " -");

	arg->in_bits = true;
	arg->value = 64;
	if (find_word(all_of_64_bits, text) >= 0)
		return true;
	arg->in_bits = find_word(words_for_bits, unit) >= 0;
	problem = parse_number(text, arg->in_bits ? digits : strlen(text), &arg->value);
	return !problem || command_refuse(command, "'%.40s' %s; write a size such as 4 GB, or %s",
					  text, problem, "a width such as 32 bits");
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
	case ARG_WIDTH:
		return read_width(command, arg);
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
