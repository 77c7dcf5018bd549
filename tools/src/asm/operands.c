// SPDX-License-Identifier: GPL-2.0
/* From an instruction's operands to its words. */
#include <ctype.h>

#include "assembly.h"
#include "lib/words.h"

/* In their place in an operand. The next mode after each is its deferred form. */
#define MODE_DEFERRED	010
#define MODE_INCREMENT	020
#define MODE_DECREMENT	040
#define MODE_INDEX	060

struct encoding {
	u16 words[MAX_INSTRUCTION_WORDS];
	size_t count;
};

/* Take a name that is @prefix and an octal digit, and return the digit; or else -1. */
static int take_numbered(struct assembly *as, const char *prefix)
{
	const char *start = as->at;
	size_t length = strlen(prefix);
	char word[MAX_NAME];

	if (take_word(as, word) && !strncasecmp(word, prefix, length) && word[length] >= '0' &&
	    word[length] <= '7' && !word[length + 1])
		return word[length] - '0';
	as->at = start;
	return -1;
}

/* The number of the register that comes next, or -1 if none does. */
int take_register(struct assembly *as)
{
	const char *start = as->at;
	int number = take_numbered(as, take(as, "%") ? "" : "r");
	char word[MAX_NAME];

	if (number < 0 && take_word(as, word))
		number = find_word(register_names, word);
	if (number < 0)
		as->at = start;
	return number;
}

static int take_accumulator(struct assembly *as)
{
	int number = take_numbered(as, "ac");

	return number >= 0 ? number : take_numbered(as, "fr");
}

static u16 need_register(struct assembly *as)
{
	int number = take_register(as);

	if (number < 0)
		complain_of_next(as, "a register");
	return max(number, 0);
}

/* The rest of "(r0)". */
static u16 finish_brackets(struct assembly *as)
{
	u16 number = need_register(as);

	if (!take(as, ")"))
		complain_of_next(as, "')'");
	return number;
}

static u16 add_word(struct encoding *encoding, u16 operand, u16 word)
{
	encoding->words[encoding->count++] = word;
	return operand;
}

/* A mode and a register, and perhaps a word more. */
static u16 take_address(struct assembly *as, struct encoding *encoding)
{
	bool is_dec = as->dialect == DIALECT_DEC;
	u16 deferred = take(as, is_dec ? "@" : "*") ? MODE_DEFERRED : 0;
	u16 pc = here(as) + (encoding->count + 1) * sizeof(u16), value;
	int number = take_register(as);

	if (is_dec && (deferred || peek(as) == '#'))
		as->looks_like_dec = true;
	if (number >= 0)
		return deferred | number;
	if (take(as, is_dec ? "#" : "$"))
		return add_word(encoding, deferred | MODE_INCREMENT | V4MEM_PC, take_expression(as));
	if (take(as, "-("))
		return deferred | MODE_DECREMENT | finish_brackets(as);
	if (take(as, "(")) {
		number = finish_brackets(as);
		if (take(as, "+"))
			return deferred | MODE_INCREMENT | number;
		/* The machine has no *(r0), but *0(r0) does the same. */
		if (deferred)
			return add_word(encoding, deferred | MODE_INDEX | number, 0);
		return MODE_DEFERRED | number;
	}
	value = take_expression(as);
	if (take(as, "("))
		return add_word(encoding, deferred | MODE_INDEX | finish_brackets(as), value);
	return add_word(encoding, deferred | MODE_INDEX | V4MEM_PC, value - pc);
}

/* How many words from the next instruction to a label, which must be from @least to @most. */
static int take_distance(struct assembly *as, int least, int most)
{
	s16 bytes = take_expression(as) - (here(as) + sizeof(u16));

	if (bytes % 2)
		complain(as, "this branches to an odd address");
	else if (bytes / 2 < least || bytes / 2 > most)
		complain(as, "this branch reaches %d words back and %d on, not %d; use jmp", -least,
			 most, bytes / 2);
	return bytes / 2;
}

/* A label such as "exit:" does not hide a call, but two numbers for one name are a mistake. */
static int take_call(struct assembly *as)
{
	const char *start = as->at;
	char word[MAX_NAME] = "";

	take_word(as, word);
	for (int number = 0; number < SYSTEM_CALLS; number++) {
		const struct symbol *constant;

		if (!call_names[number] || strcasecmp(call_names[number], word))
			continue;
		constant = symbol_find(&as->constants, word);
		if (constant && constant->value != number)
			complain(as, "'%s' is V4's call %d., but this file gives it another value", word,
				 number);
		return number;
	}
	as->at = start;
	return take_expression(as);
}

static u16 take_field(struct assembly *as, enum field kind, struct encoding *encoding)
{
	u16 mask = field_bits[kind].mask;
	int number;

	switch (kind) {
	case FIELD_SOURCE:
	case FIELD_DESTINATION:
		return take_address(as, encoding);
	case FIELD_FLOAT:
		number = take_accumulator(as);
		if (number >= V4MEM_ACCUMULATORS)
			doubt(as, "the accumulators are ac0 to ac5, so this instruction will trap");
		return number >= 0 ? number : take_address(as, encoding);
	case FIELD_REGISTER:
	case FIELD_LAST_REGISTER:
		return need_register(as);
	case FIELD_ACCUMULATOR:
		number = take_accumulator(as);
		if (number < 0)
			number = take_register(as);
		if (number < 0 || number > mask)
			complain(as, "this operand must be an accumulator, from ac0 to ac3");
		return number & mask;
	case FIELD_BRANCH:
		return take_distance(as, INT8_MIN, INT8_MAX) & mask;
	case FIELD_BRANCH_BACK:
		return -take_distance(as, -mask, 0) & mask;
	default:
		number = kind == FIELD_CALL ? take_call(as) : take_expression(as);
		if (number < 0 || number > mask)
			complain(as, "%o is too large here; the most is %o", (u16)number, mask);
		return number & mask;
	}
}

static const struct instruction *find_named(const struct instruction *from, const char *name)
{
	for (; from->name; from++)
		if (from->name[0] == tolower((u8)name[0]) && !strcasecmp(from->name, name))
			return from;
	return NULL;
}

/* The rest of "sec|sev". */
static void join_codes(struct assembly *as, u16 *word)
{
	char name[MAX_NAME];

	while (take(as, as->dialect == DIALECT_DEC ? "!" : "|")) {
		const struct instruction *other =
			take_word(as, name) ? find_named(instructions, name) : NULL;

		if (!other || other->fields[0] || (other->opcode ^ *word) & ~V4MEM_PS_CODES)
			complain(as, "only instructions such as sec and sev can be joined");
		else
			*word |= other->opcode;
	}
}

static struct encoding encode(struct assembly *as, const struct instruction *instruction)
{
	struct encoding encoding = { { instruction->opcode }, 1 };

	if (!instruction->fields[0])
		join_codes(as, &encoding.words[0]);
	for (int i = 0; i < MAX_OPERANDS && instruction->fields[i]; i++) {
		enum field field = instruction->fields[i];
		u16 value;

		if (i && !take(as, ","))
			complain_of_next(as, "a comma with the second operand");
		value = take_field(as, field, &encoding);
		encoding.words[0] |= value << field_bits[field].shift;
	}
	return encoding;
}

/* movf has two rows. As in V4's assembler, it is a store if its first operand allows that. */
static const struct instruction *choose_row(struct assembly *as, const struct instruction *first)
{
	const struct instruction *second = find_named(first + 1, first->name);
	const char *start = as->at;
	int source;

	if (!second)
		return first;
	source = take_accumulator(as);
	if (source < 0)
		source = take_register(as);
	as->at = start;
	return source >= 0 && source <= field_bits[FIELD_ACCUMULATOR].mask ? second : first;
}

/* False if @name, which has just been taken, is no instruction. */
bool assemble_instruction(struct assembly *as, const char *name)
{
	const struct instruction *instruction = find_named(instructions, name);
	struct encoding encoding;

	if (!instruction)
		return false;
	encoding = encode(as, choose_row(as, instruction));
	for (size_t i = 0; i < encoding.count; i++)
		emit_word(as, encoding.words[i]);
	return true;
}

/* Whether @name, which has just been taken, and what follows would make one. Nothing is added. */
bool could_be_instruction(struct assembly *as, const char *name)
{
	const struct instruction *instruction = find_named(instructions, name);
	const struct mistake mistake = as->mistake;
	bool looks_like_dec = as->looks_like_dec, could;

	if (!instruction)
		return false;
	encode(as, choose_row(as, instruction));
	could = !*as->mistake.text && at_end_of_statement(as);
	as->mistake = mistake;
	as->looks_like_dec = looks_like_dec;
	return could;
}
