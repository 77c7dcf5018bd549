// SPDX-License-Identifier: GPL-2.0
/* Sharing the words after a verb among its parameters and options. */
#include <ctype.h>

#include "alloc/kinds.h"
#include "arguments.h"
#include "lib/numbers.h"
#include "lib/words.h"
#include "measures.h"
#include "paging_values.h"
#include "values.h"
#include "vocabulary.h"

struct arguments {
	struct command *command;
	const struct symbols *names;
	const struct parameter *next;	/* gets the next word that is no option */
	char *rest;			/* of the line */
	bool spaced_commas;		/* items are parted as in "1, 2", so "1,024" is one */
};

/* Cut the next word off the front of @rest. NULL if there is none. */
char *next_word(char **rest)
{
	char *word = *rest + strspn(*rest, " "), *end = strchrnul(word, ' ');

	*rest = *end ? end + 1 : end;
	*end = '\0';
	return *word ? word : NULL;
}

static bool refuse_with_usage(struct command *command, const char *problem)
{
	command_refuse(command, "%s; the form is: ", problem);
	verb_add_usage(&command->error, command->verb);
	return false;
}

static bool is_numeric(const struct parameter *parameter)
{
	return parameter->type < ARG_WORD;
}

static bool repeats(const struct parameter *parameter)
{
	return parameter->arity == ONE_OR_MORE || parameter->arity == ANY_NUMBER;
}

static bool is_known_name(const struct arguments *arguments, const char *text, size_t length)
{
	char *name = duplicate_part(text, length);
	bool known = symbol_find(arguments->names, name);

	free(name);
	return known;
}

/* "K" can be a name too, and then the next argument if the verb has one. */
static bool unit_comes_next(const struct arguments *arguments)
{
	const char *word = arguments->rest + strspn(arguments->rest, " ");
	size_t length = strcspn(word, " @,:");

	if (!is_unit(word, length) && measure_named(word, length) != IN_WORDS)
		return false;
	if (!arguments->next->name || word[length] == '@')
		return true;
	return is_numeric(arguments->next) && !is_known_name(arguments, word, length) &&
	       !is_known_name(arguments, word, strcspn(word, " "));
}

/* A number takes any unit, and one that ends with K or M only "words". */
static bool can_take_unit(const struct arguments *arguments, const char *word, size_t length)
{
	const char *next = arguments->rest + strspn(arguments->rest, " ");

	if (!length || symbol_find(arguments->names, word))
		return false;
	return isxdigit((u8)word[length - 1]) ||
	       (isdigit((u8)*word) && measure_named(next, strcspn(next, " @,:")) == IN_WORDS);
}

/* Make "160 KB@96 KB" one word. */
static void take_units(struct arguments *arguments, char *word)
{
	size_t length = strlen(word);

	while (can_take_unit(arguments, word, length) && unit_comes_next(arguments)) {
		word[length] = ' ';
		next_word(&arguments->rest);
		length += strlen(word + length);
	}
}

/* And make "40 bits", "1 K words", "15 ns" or "10 + 10" one. */
static void take_own_units(struct arguments *arguments, char *word, enum arg_type type)
{
	for (;;) {
		const char *next = arguments->rest + strspn(arguments->rest, " ");
		size_t length = strlen(word);
		bool is_more = type == ARG_SPLIT && length && *next && (*next == '+' || word[length - 1] == '+');

		if (!is_more && !is_unit_of(type, next, strcspn(next, " ,")))
			return;
		word[length] = ' ';
		next_word(&arguments->rest);
	}
}

/* Return whether there was one. A name may end with a comma, and keeps it. */
static bool drop_last_comma(const struct arguments *arguments, char *word)
{
	size_t length = strlen(word);

	if (!length || word[length - 1] != ',' || symbol_find(arguments->names, word))
		return false;
	word[length - 1] = '\0';
	return true;
}

static bool read_option(struct arguments *arguments, char *word)
{
	struct command *command = arguments->command;
	const struct parameter *options = command->verb->options;
	struct suggestion nearest = { word };
	char *value = strchr(word, '=');

	*value++ = '\0';
	for (int i = 0; options[i].name; i++) {
		if (strcasecmp(options[i].name, word)) {
			suggestion_consider(&nearest, options[i].name);
			continue;
		}
		if (command->options[i].text)
			return command_refuse(command, "%s= is given twice", options[i].name);
		if (is_numeric(&options[i]))
			take_units(arguments, value);
		else
			take_own_units(arguments, value, options[i].type);
		if (options[i].type != ARG_WORD)
			drop_last_comma(arguments, value);
		return read_arg(command, value, &options[i], arguments->names,
				&command->options[i]);
	}
	command_refuse(command, "%s has no option '%.40s'; ", command->verb->name, word);
	if (suggestion_is_close(&nearest))
		return command_refuse(command, "did you mean '%s'?", nearest.best);
	command_refuse(command, "it has");
	for (int i = 0; options[i].name; i++)
		command_refuse(command, " %s=", options[i].name);
	return false;
}

static bool add_arg(struct arguments *arguments, const struct parameter *parameter, char *word)
{
	struct command *command = arguments->command;

	if (command->count == command->room) {
		command->room = 2 * command->room + 8;
		command->args = reallocate(command->args, command->room, sizeof(struct arg));
	}
	return read_arg(command, word, parameter, arguments->names,
			&command->args[command->count++]);
}

static bool could_be_one(const struct arguments *arguments, char *word)
{
	struct command *command = arguments->command;
	struct arg arg;
	bool could = read_arg(command, word, arguments->next, arguments->names, &arg);

	buffer_clear(&command->error);
	return could && (arguments->next->type != ARG_BYTE || arg.name);
}

/* In "1,024" the last three digits are surely not an octal number of their own. */
static bool has_padded_group(const char *word)
{
	for (const char *comma = strchr(word, ','); comma; comma = strchr(comma + 1, ','))
		if (*word != '0' && comma[1] == '0' && strspn(comma + 1, "0123456789") == 3)
			return true;
	return false;
}

static bool takes_one_extent(const struct command *command)
{
	return command->verb->parameters[0].type == ARG_KIND &&
	       !kind_traits(command->args[0].value)->many_extents;
}

/* Whether the parameter could take each part between the commas as an item. */
static bool has_room_for_parts(const struct arguments *arguments, const char *word)
{
	const struct command *command = arguments->command;
	size_t count = command->count + 1;

	if (!arguments->next->most)
		return true;
	for (; *word; word++)
		count += *word == ',';
	return count <= arguments->next->most && !command->context.has_pages;
}

/* Of a word that could be one item. The items of a list have one form, so "1,500@0" is none. */
static bool could_be_many(const struct arguments *arguments, const char *word)
{
	return !arguments->spaced_commas && !has_padded_group(word) && !strpbrk(word, "@:") &&
	       !takes_one_extent(arguments->command) && has_room_for_parts(arguments, word) &&
	       !symbol_find(arguments->names, word);
}

static bool refuse_as_ambiguous(struct command *command, const char *word)
{
	struct buffer one = {}, many = {};

	for (const char *c = word; *c; c++) {
		buffer_add(&one, "%.*s", *c != ',', c);
		buffer_add(&many, *c == ',' ? "%c " : "%c", *c);
	}
	command_refuse(command, "'%.40s' could be one number or several: write %.40s, or %.60s",
		       word, one.chars, many.chars);
	buffer_free(&one);
	buffer_free(&many);
	return false;
}

/* A comma inside a word parts either the digits of one number, or the items of the list. */
static bool read_items(struct arguments *arguments, char *word)
{
	const struct parameter *parameter = arguments->next;
	char *item;

	if (!strchr(word, ','))
		return add_arg(arguments, parameter, word);
	if (could_be_one(arguments, word)) {
		if (could_be_many(arguments, word))
			return refuse_as_ambiguous(arguments->command, word);
		return add_arg(arguments, parameter, word);
	}
	if (parameter->type != ARG_BYTE && has_padded_group(word))
		return command_refuse(arguments->command,
				      "'%.40s' is unclear: put a space after each comma between items",
				      word);
	while ((item = strsep(&word, ",")))
		if (!add_arg(arguments, parameter, item))
			return false;
	return true;
}

static bool read_positional(struct arguments *arguments, char *word)
{
	const struct parameter *parameter = arguments->next;

	if (!parameter->name)
		return refuse_with_usage(arguments->command, "too many arguments");
	if (is_numeric(parameter) && !strcmp(word, ",")) {
		arguments->spaced_commas = true;
		return true;
	}
	if (!repeats(parameter))
		arguments->next++;
	if (!is_numeric(parameter))
		return add_arg(arguments, parameter, word);

	take_units(arguments, word);
	if (drop_last_comma(arguments, word))
		arguments->spaced_commas = true;
	if (repeats(parameter))
		return read_items(arguments, word);
	return add_arg(arguments, parameter, word);
}

static struct number written_size(const struct arg *size)
{
	struct number number;

	parse_written_number(size->text, strlen(size->text), &number);
	return number;
}

/* A book's "100, 500 and 200 KB" has one unit for all, but here each size has its own. */
static void doubt_missing_units(struct command *command, const struct arg *sizes, size_t count)
{
	const struct arg *bare = NULL, *with_unit = NULL;

	for (size_t i = 0; i < count && !sizes[i].has_address; i++) {
		struct number number = written_size(&sizes[i]);

		if (number.shift)
			with_unit = &sizes[i];
		else if (!number.is_bytes && !bare)
			bare = &sizes[i];
	}
	if (bare && with_unit && !command->doubt.length)
		buffer_add(&command->doubt, "%.40s has no unit, so it is %llu bytes; the unit in %.40s is for that size alone",
			   bare->text, bare->size, with_unit->text);
}

/* Sizes that are given alone lie end to end from 0. */
static bool place_extents(struct command *command)
{
	size_t count;
	struct arg *extents = (struct arg *)arg_list(command, "EXTENT", &count);
	u64 address = 0;

	for (size_t i = 0; i < count; i++) {
		if (extents[i].has_address != extents[0].has_address)
			return command_refuse(command, "give every extent as SIZE@ADDRESS, %s",
					      "or every one as a size alone");
		if (!extents[i].has_address)
			extents[i].value = address;
		address += extents[i].size;
	}
	doubt_missing_units(command, extents, count);
	return true;
}

static bool is_complete(const struct command *command)
{
	const struct verb *verb = command->verb;

	for (size_t i = command->count; i < MAX_PARAMETERS && verb->parameters[i].name; i++)
		if (verb->parameters[i].arity == EXACTLY_ONE ||
		    verb->parameters[i].arity == ONE_OR_MORE)
			return false;
	if (verb->parameters[0].most && command->count > verb->parameters[0].most)
		return false;
	return !verb->is_complete || verb->is_complete(command);
}

/* A textbook writes a segment and an offset as (3, 400) or <3,400>. */
static void drop_brackets(char *text)
{
	char *first = text + strspn(text, " "), *last = strpbrk(first, ")>");

	if (!last || last[1 + strspn(last + 1, " ")] || *first != (*last == ')' ? '(' : '<'))
		return;
	*first = ' ';
	*last = ' ';
	if (!strstr(first, ", ") && strchr(first, ','))
		*strchr(first, ',') = ' ';
}

/* And it writes PAGE:FRAME with an arrow. */
static void arrows_to_colons(char *text)
{
	char *to = text;
	bool in_option = false;

	for (const char *from = text; *from;) {
		size_t arrow = !strncmp(from, "->", 2) ? 2 : !strncmp(from, "\u2192", 3) ? 3 : 0;

		in_option = *from == '=' || (in_option && *from != ' ');
		if (!arrow || in_option) {
			*to++ = *from++;
			continue;
		}
		while (to > text && to[-1] == ' ')
			to--;
		*to++ = ':';
		from += arrow + strspn(from + arrow, " ");
	}
	*to = '\0';
}

static bool takes_mappings(const struct verb *verb)
{
	for (const struct parameter *each = verb->parameters; each->name; each++)
		if (each->type == ARG_MAPPING)
			return true;
	return false;
}

/* @rest is what follows the verb, and is cut up. If this returns false, the error says why. */
bool read_args(struct command *command, char *rest, const struct symbols *names)
{
	struct arguments arguments = { command, names, command->verb->parameters, rest };
	char *word;

	if (arguments.next->name && arguments.next->type == ARG_OFFSET)
		drop_brackets(rest);
	if (takes_mappings(command->verb))
		arrows_to_colons(rest);
	if (arguments.next->name && rest[strspn(rest, " ")] &&
	    (arguments.next->type == ARG_PAGES || arguments.next->type == ARG_ADDRESSES))
		return add_arg(&arguments, arguments.next, rest);
	while ((word = next_word(&arguments.rest))) {
		bool is_option = command->verb->options && strchr(word, '=');

		if (!(is_option ? read_option(&arguments, word) :
				  read_positional(&arguments, word)))
			return false;
	}
	if (!is_complete(command))
		return refuse_with_usage(command, "wrong number of arguments");
	return place_extents(command);
}
