// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>

#include "json_values.h"
#include "utf8.h"

/* A byte that is not part of UTF-8 is read as Latin-1. */
struct json_object *json_text(const char *text)
{
	static struct buffer valid;

	buffer_clear(&valid);
	while (*text) {
		size_t length = 0;
		int code;

		while (isascii(text[length]) && text[length])
			length++;
		if (!length)
			length = utf8_decode(text, strnlen(text, UTF8_LONGEST), &code);
		buffer_append(&valid, text, length);
		text += length;
		if (!length)
			utf8_append(&valid, (u8)*text++);
	}
	return json_object_new_string(buffer_text(&valid));
}

/* An array of the lines of @text, each of which ends with a newline. */
struct json_object *json_lines(const char *text)
{
	struct json_object *array = json_object_new_array();

	for (const char *line = text; *line; line = strchr(line, '\n') + 1) {
		char *copy = duplicate_part(line, strcspn(line, "\n"));

		json_object_array_add(array, json_text(copy));
		free(copy);
	}
	return array;
}

/* This takes @json over. */
void json_print(struct json_object *json)
{
	int flags = JSON_C_TO_STRING_PRETTY | JSON_C_TO_STRING_SPACED |
		    JSON_C_TO_STRING_NOSLASHESCAPE;

	puts(json_object_to_json_string_ext(json, flags));
	json_object_put(json);
}
