// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>

#include "call.h"

#define LONGEST_ARGUMENTS 200

/*
 * The letters say what each argument is: a pointer, a size, a count of such sizes, an
 * alignment, or something else. A name that ends with '*' stands for all that begin so.
 */
static const struct function {
	const char *name;
	enum call_kind kind;
	const char *arguments;
} functions[] = {
	{ "malloc", CALL_ALLOC, "s" },
	{ "calloc", CALL_ALLOC, "cs" },
	{ "realloc", CALL_REALLOC, "ps" },
	{ "reallocarray", CALL_REALLOC, "pcs" },
	{ "free", CALL_FREE, "p" },
	{ "cfree", CALL_FREE, "p" },
	{ "free_sized", CALL_FREE, "p" },
	{ "free_aligned_sized", CALL_FREE, "p" },
	{ "memalign", CALL_ALLOC, "as" },
	{ "aligned_alloc", CALL_ALLOC, "as" },
	{ "posix_memalign", CALL_ALLOC, "-as" },
	{ "valloc", CALL_ALLOC, "s" },
	{ "pvalloc", CALL_ALLOC, "s" },
	/* C++'s new and delete: mangled, as valgrind once named them, and under ltrace -C. */
	{ "_Znw*", CALL_ALLOC, "s" },
	{ "_Zna*", CALL_ALLOC, "s" },
	{ "_Zdl*", CALL_FREE, "p" },
	{ "_Zda*", CALL_FREE, "p" },
	{ "__builtin_new", CALL_ALLOC, "s" },
	{ "__builtin_vec_new", CALL_ALLOC, "s" },
	{ "__builtin_delete", CALL_FREE, "p" },
	{ "__builtin_vec_delete", CALL_FREE, "p" },
	{ "new", CALL_ALLOC, "s" },
	{ "new[]", CALL_ALLOC, "s" },
	{ "delete", CALL_FREE, "p" },
	{ "delete[]", CALL_FREE, "p" },
};

static const struct function *find_function(const char *name, size_t length)
{
	for (const struct function *each = functions; each < functions + ARRAY_SIZE(functions);
	     each++) {
		size_t known = strcspn(each->name, "*");

		if ((each->name[known] ? length >= known : length == known) &&
		    !strncmp(each->name, name, known))
			return each;
	}
	return NULL;
}

/* Decimal, hex, or ltrace's "nil". Return what follows it, or NULL if there is none. */
static const char *read_value(const char *text, u64 *value)
{
	char *end;

	*value = 0;
	if (!strncmp(text, "nil", 3))
		return text + 3;
	*value = strtoull(text, &end, strncasecmp(text, "0x", 2) ? 10 : 16);
	return end > text ? end : NULL;
}

/* valgrind names the arguments of the aligned forms: "(al 64, size 100)". */
static bool read_named_arguments(const char *text, struct call *call)
{
	const char *size = strstr(text, "size ");

	call->aligned = true;
	return size && read_value(size + strlen("size "), &call->size);
}

static bool read_arguments(const char *text, const char *letters, struct call *call)
{
	u64 count = 1, value;

	if (!strncmp(text, "al ", 3) || !strncmp(text, "size ", 5))
		return read_named_arguments(text, call);
	call->returns_status = *letters == '-';
	for (; *letters; letters++) {
		text = read_value(text + strspn(text, ", "), &value);
		if (!text)
			return false;
		if (*letters == 'p')
			call->pointer = value;
		else if (*letters == 'c')
			count = value;
		else if (*letters == 'a')
			call->aligned = true;
		else if (*letters == 's' && __builtin_mul_overflow(count, value, &call->size))
			call->size = UINT64_MAX;
	}
	return true;
}

static bool is_name_character(char c)
{
	return isalnum((u8)c) || c == '_' || c == '[' || c == ']';
}

/* @name has @length bytes, and @open is the bracket after it. */
static bool read_call(const char *name, size_t length, const char *open, bool after_space,
		      struct call *call)
{
	const struct function *function = find_function(name, length);
	char text[LONGEST_ARGUMENTS + 1];
	const char *arguments = text;

	if (!function)
		return false;
	/* A copy, so that no search runs on through a long line. */
	snprintf(text, sizeof(text), "%.*s", LONGEST_ARGUMENTS, open + 1);
	/* Under ltrace -C the types come first: "operator new(unsigned long)(4)". */
	if (isalpha((u8)*text) && after_space && strstr(text, ")("))
		arguments = strstr(text, ")(") + 2;
	*call = (struct call){ .kind = function->kind };
	call->aligned = memmem(name, length, "align_val", 9) || memmem(name, length, "valloc", 6) ||
			memmem(text, arguments - text, "align_val", 9);
	return read_arguments(arguments, function->arguments, call);
}

static const char *start_of_name(const char *line, const char *end, const char *also)
{
	while (end > line && (is_name_character(end[-1]) || strchr(also, end[-1])))
		end--;
	return end;
}

/* Find the first call of an allocator in @line. ltrace may add its library: malloc@libc.so.6. */
bool call_parse(const char *line, struct call *call)
{
	for (const char *open = strchr(line, '('); open; open = strchr(open + 1, '(')) {
		const char *library = start_of_name(line, open, ".+-");
		const char *end = library > line && library[-1] == '@' ? library - 1 : open;
		const char *name = start_of_name(line, end, "");

		if (read_call(name, end - name, open, name > line && name[-1] == ' ', call))
			return true;
	}
	return false;
}

/* The length of the call of any function that @text begins with, or 0. */
size_t call_at(const char *text, struct call *call)
{
	size_t name = 0, arguments;

	while (is_name_character(text[name]))
		name++;
	if (!name || text[name] != '(')
		return 0;
	arguments = strcspn(text + name + 1, "()");
	if (text[name + 1 + arguments] != ')')
		return 0;
	if (!read_call(text, name, text + name, false, call))
		*call = (struct call){ .kind = CALL_OTHER };
	return name + arguments + strlen("()");
}

/* The number after the last "= " in @line. */
bool call_result(const char *line, u64 *result)
{
	const char *equals = strrchr(line, '=');

	return equals && equals[1] == ' ' && read_value(equals + 2, result);
}
