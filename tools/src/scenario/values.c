// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>

#include "lib/kind_names.h"
#include "lib/numbers.h"
#include "lib/words.h"
#include "measures.h"
#include "paging_values.h"
#include "values.h"

/* Such as 9EF, or 9EFh. */
static int length_of_bare_hex(const char *text, size_t length)
{
	size_t digits = min(strspn(text, HEX_DIGITS), length);

	if (digits + 1 == length && tolower((u8)text[digits]) == 'h')
		return digits;
	return digits == length && strspn(text, "0123456789") < length ? digits : 0;
}

static bool refuse_number(struct command *command, const char *text, size_t length,
			  const char *problem)
{
	int hex = length_of_bare_hex(text, length);

	command_refuse(command, "'%.*s' %s", (int)min(length, 40U), text, problem);
	if (hex && hex <= 16)
		command_refuse(command, "; for hex, write 0x%.*s", hex, text);
	return false;
}

/* 0111 is octal and 1010b is bytes, but a textbook would mean something else by both. */
static void note_doubt(struct command *command, const char *text, size_t length,
		       const struct number *number)
{
	size_t bits = min(strspn(text, "01"), length), zeros = strspn(text, "0");
	bool ends_in_b = bits + 1 == length && (text[bits] == 'b' || (text[bits] == 'B' && bits > 3));
	struct buffer *doubt = &command->doubt;

	if (doubt->length || length > 70)
		return;
	if (ends_in_b && number->value > 1) {
		buffer_add(doubt, "%.*s is read as %llu bytes; for binary, write 0b%.*s", (int)length,
			   text, number->value, (int)bits, text);
	} else if (looks_decimal(text, number)) {
		buffer_add(doubt, "%.*s is read as octal, %llu; for decimal, write %.*s", (int)length,
			   text, number->value, (int)(length - zeros), text + zeros);
		if (bits == length)
			buffer_add(doubt, ", and for binary 0b%.*s", (int)length, text);
	}
}

/* In "arena kr 1M" the M is only short for a size, and says nothing of the requests to come. */
static void note_notation(struct command *command, const struct number *number)
{
	bool is_shorthand = command->verb->begins_afresh && number->shift && !number->is_bytes;

	if (!command->notation && !is_shorthand)
		command->notation = notation_of(number);
}

/* A book that counts in words has an address for each. Nothing here knows the bytes of one. */
static void note_measure(struct command *command, bool in_words, bool in_bytes)
{
	struct context *context = &command->context;

	if (command->subject == SUBJECT_SUMS)
		return;
	context->has_words |= in_words;
	context->has_bytes |= in_bytes;
	if ((in_words || in_bytes) && context->has_words && context->has_bytes && !command->doubt.length)
		buffer_add(&command->doubt, "some sizes are in words and some in bytes, and each of either is taken as one address");
}

static bool is_for_pdp11(const struct command *command)
{
	return command->subject == SUBJECT_MACHINE || command->subject == SUBJECT_UNIT ||
	       command->subject == SUBJECT_LAST;
}

/* A number of things that have @unit bytes each. If it is given in bytes, it is turned into them. */
static bool read_count(struct command *command, const char *text, size_t length, u32 unit,
		       u64 *count)
{
	size_t without_measure = length;
	bool in_words = cut_measure(text, &without_measure) == IN_WORDS;
	struct number number;
	const char *problem = parse_written_number(text, in_words ? without_measure : length, &number);

	if (!problem && in_words && (unit || number.is_bytes || is_for_pdp11(command)))
		problem = "cannot be counted in words here; give it in bytes";
	if (problem)
		return refuse_number(command, text, length, problem);
	*count = number.value;
	note_measure(command, in_words, number.is_bytes);
	note_doubt(command, text, length, &number);
	if (!unit)
		note_notation(command, &number);
	if (!unit || !number.is_bytes)
		return true;
	if (number.value % unit)
		return command_refuse(command, "'%.*s' must be a multiple of %u bytes here, such as %llu",
				      (int)min(length, 40U), text, unit,
				      DIV_ROUND_UP(number.value, unit) * unit);
	*count /= unit;
	return true;
}

static bool read_number(struct command *command, const char *text, size_t length, u64 *number)
{
	return read_count(command, text, length, 0, number);
}

bool is_name(const char *text)
{
	return isalpha((u8)*text) || *text == '_' || (u8)*text >= 0x80;
}

/* NUMBER, NAME, NAME+NUMBER or NAME-NUMBER. */
static bool read_value(struct command *command, char *text, u32 unit, const struct symbols *names,
		       struct arg *arg)
{
	const struct symbol *base;
	char *sign, kept;
	u64 offset;

	if (!is_name(text))
		return read_count(command, text, strlen(text), unit, &arg->value);
	arg->name = symbol_find(names, text);
	if (arg->name) {
		arg->value = arg->name->value;
		return true;
	}
	sign = strrchr(text, '+');
	if (!sign)
		sign = strrchr(text, '-');
	if (!sign)
		sign = text + strlen(text);
	kept = *sign;
	*sign = '\0';
	base = symbol_find(names, text);
	*sign = kept;
	if (!base)
		return refuse_number(command, text, strlen(text),
				     "is not a number, nor a name that was given a value");
	if (!read_count(command, sign + 1, strlen(sign + 1), unit, &offset))
		return false;
	arg->value = base->value;
	if (arg->value != V4MEM_NO_ADDRESS)
		arg->value += kept == '+' ? offset : -offset;
	return true;
}

/* Whether @text is, or begins with, a name that has been given a value. */
static bool has_named_value(const char *text, const struct symbols *names)
{
	char *name = duplicate_part(text, strcspn(text, "+-"));
	bool found = symbol_find(names, text) || symbol_find(names, name);

	free(name);
	return found;
}

/* A size in any measure. 2^64 is too large for a number, but is a width all the same. */
static bool read_width(struct command *command, char *text, const struct symbols *names, struct arg *arg)
{
	static const char *const all_of_64_bits[] = { "2^64", "2^64 bytes", "2^64 B", "2^64B", NULL };
	size_t length = strlen(text);
	struct number number;
	const char *problem;

	if (is_name(text) && has_named_value(text, names))
		return read_value(command, text, 0, names, arg);
	if (find_word(all_of_64_bits, text) >= 0) {
		arg->measure = IN_BITS;
		arg->value = 64;
		return true;
	}
	arg->measure = cut_measure(text, &length);
	problem = parse_written_number(text, length, &number);
	if (!problem && arg->measure && number.is_bytes)
		problem = "has two units";
	if (problem)
		return command_refuse(command, "'%.40s' %s; write a size such as 4 GB or 64 pages, or %s",
				      text, problem, "a width such as 32 bits");
	if (number.is_bytes)
		arg->measure = IN_BYTES;
	arg->value = number.value;
	note_doubt(command, text, length, &number);
	return true;
}

static bool read_signed(struct command *command, const char *text, struct arg *arg)
{
	const char *digits = *text == '-' || *text == '+' ? text + 1 : text;

	if (!read_number(command, digits, strlen(digits), &arg->value))
		return false;
	arg->value = min_t(u64, arg->value, INT64_MAX);
	if (*text == '-')
		arg->value = -arg->value;
	return true;
}

static bool read_extent(struct command *command, char *text, u32 unit, const struct symbols *names,
			struct arg *arg)
{
	char *at = strchr(text, '@');
	bool good;

	if (!at && is_name(text))
		return command_refuse(command, "'%.40s' is not an extent, SIZE@ADDRESS or SIZE",
				      text);
	if (!at)
		return read_count(command, text, strlen(text), unit, &arg->size);
	good = read_count(command, text, at - text, unit, &arg->size) &&
	       read_value(command, at + 1, unit, names, arg);
	arg->name = NULL;
	arg->has_address = true;
	return good;
}

static bool read_segment(struct command *command, const char *text, struct arg *arg)
{
	const char *at = strchr(text, '@'), *end = at ? strchrnul(at, ':') : NULL;

	if (!at || (*end && strcasecmp(end, ":down")))
		return command_refuse(command, "'%.40s' is not LIMIT@BASE or LIMIT@BASE:down",
				      text);
	arg->grows_down = *end;
	return read_number(command, text, at - text, &arg->size) &&
	       read_number(command, at + 1, end - at - 1, &arg->value);
}

static bool read_mapping(struct command *command, const char *text, const char *form, struct arg *arg)
{
	const char *colon = strchr(text, ':');

	if (!colon)
		return command_refuse(command, "'%.40s' is not %s", text, form);
	return read_number(command, text, colon - text, &arg->value) &&
	       read_number(command, colon + 1, strlen(colon + 1), &arg->size);
}

static bool read_registers(struct command *command, const char *text, struct arg *arg)
{
	const char *colon = strchr(text, ':'), *slash = colon ? strchr(colon, '/') : NULL;

	if (!slash)
		return command_refuse(command, "'%.40s' is not PAGE:PAR/PDR", text);
	return read_number(command, text, colon - text, &arg->value) &&
	       read_number(command, colon + 1, slash - colon - 1, &arg->size) &&
	       read_number(command, slash + 1, strlen(slash + 1), &arg->pdr);
}

/* "best", "best-fit", "best_fit" or "bestfit". */
static int find_policy(const char *text)
{
	static const char *const endings[] = { "", "-fit", "_fit", "fit", NULL };

	for (int i = 0; policy_names[i]; i++) {
		size_t length = strlen(policy_names[i]);

		if (!strncasecmp(text, policy_names[i], length) &&
		    find_word(endings, text + length) >= 0)
			return i;
	}
	return -1;
}

static bool read_choice(struct command *command, const char *text, const char *const *choices,
			struct arg *arg)
{
	int index = choices == policy_names ? find_policy(text) : find_word(choices, text);

	arg->value = index;
	if (index >= 0)
		return true;
	command_refuse(command, "'%.40s' is not one of the choices: ", text);
	add_choices(&command->error, choices);
	return false;
}

static bool read_trigger(struct command *command, char *text, struct arg *arg)
{
	char *value = strchr(text, ':');
	bool takes_value;

	if (value)
		*value++ = '\0';
	if (!read_choice(command, text, trigger_names, arg))
		return false;
	takes_value = arg->value == V4MEM_COMPACT_BUSY || arg->value == V4MEM_COMPACT_TIMER;
	if ((takes_value && !value) || (!takes_value && value))
		return command_refuse(command,
				      "compact= is never, waiting, busy:PERCENT or timer:SECONDS");
	return !value || read_number(command, value, strlen(value), &arg->size);
}

/* Words that are left out are the low ones, and zero. */
static bool read_accumulator(struct command *command, char *text, struct arg *arg)
{
	for (int shift = 48; text; shift -= 16) {
		const char *word = strsep(&text, ",");
		u64 value;

		if (!read_number(command, word, strlen(word), &value))
			return false;
		if (shift < 0 || value > UINT16_MAX)
			return command_refuse(command, "an accumulator is four words of 16 bits, %s",
					      "such as 040200,0,0,0");
		arg->value |= value << shift;
	}
	return true;
}

/* A time's unit may follow the mark, for the answer to be in. */
static bool read_unknown(struct command *command, const struct parameter *parameter, struct arg *arg)
{
	const char *unit = arg->text + strspn(arg->text, "? ");

	arg->is_unknown = true;
	if (parameter->type == ARG_TIME)
		arg->time.unit = find_time_unit(unit, strlen(unit));
	return !*unit || is_unit_of(parameter->type, unit, strlen(unit)) ||
	       command_refuse(command, "'%.40s' is not a question mark, alone or with a unit", arg->text);
}

/* If this returns false, the command's error says why. */
bool read_arg(struct command *command, char *text, const struct parameter *parameter,
	      const struct symbols *names, struct arg *arg)
{
	*arg = (struct arg){ .text = text };
	if (parameter->may_be_unknown && *text == '?')
		return read_unknown(command, parameter, arg);
	if (parameter->list_names && is_name(text) && !has_named_value(text, names)) {
		arg->is_listed = true;
		return read_choice(command, text, parameter->list_names(), arg);
	}
	switch (parameter->type) {
	case ARG_NUMBER:
	case ARG_BYTE:
		return read_value(command, text, parameter->unit, names, arg);
	case ARG_SIGNED:
		return read_signed(command, text, arg);
	case ARG_OFFSET:
		if (*text == '-')
			return read_signed(command, text, arg);
		return read_value(command, text, parameter->unit, names, arg);
	case ARG_SEGMENT:
		return read_segment(command, text, arg);
	case ARG_MAPPING:
		return read_mapping(command, text, parameter->name, arg);
	case ARG_EXTENT:
		return read_extent(command, text, parameter->unit, names, arg);
	case ARG_PLACE:
		if (strchr(text, '@'))
			return read_extent(command, text, parameter->unit, names, arg);
		return read_value(command, text, parameter->unit, names, arg);
	case ARG_REGISTERS:
		return read_registers(command, text, arg);
	case ARG_CHOICE:
		return read_choice(command, text, parameter->choices, arg);
	case ARG_KIND:
	case ARG_HEAP_KIND:
		if (!read_choice(command, text, parameter_choices(parameter), arg))
			return false;
		arg->value = kind_number(text);
		return true;
	case ARG_TRIGGER:
		return read_trigger(command, text, arg);
	case ARG_ACCUMULATOR:
		return read_accumulator(command, text, arg);
	case ARG_WIDTH:
		return read_width(command, text, names, arg);
	case ARG_WORD:
		return true;
	default:
		return read_paging_value(command, parameter->type, names, arg);
	}
}
