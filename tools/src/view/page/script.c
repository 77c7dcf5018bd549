// SPDX-License-Identifier: GPL-2.0
#include "script.h"

#define PLACEHOLDER	'\1'
#define MAX_DIGITS	15		/* JavaScript holds no more exactly */
#define MAX_REMEMBERED	(1 << 18)

void script_start(struct script *script, const char *path, const char *title)
{
	*script = (struct script){ .step = json_object_new_array() };
	html_start(&script->page, path);
	html_add(&script->page, json_text(title));
}

/* Its number, or NULL the first time. The page numbers all; this forgets the late ones. */
static struct json_object *recall(struct symbols *known, const char *text)
{
	const struct symbol *symbol = symbol_find(known, text);

	if (symbol)
		return json_object_new_uint64(symbol->number);
	if (known->count < MAX_REMEMBERED)
		symbol_get(known, text);
	return NULL;
}

/* [PATTERN, NUMBER...]. A leading zero stays in the pattern, and so an octal number keeps it. */
static struct json_object *spell_out(struct script *script, const char *line)
{
	struct json_object *item = json_object_new_array(), *pattern;

	buffer_clear(&script->pattern);
	json_object_array_add(item, NULL);
	while (*line) {
		size_t digits = strspn(line, "0123456789"), others = strcspn(line, "123456789\1");

		if (others) {
			buffer_append(&script->pattern, line, others);
			line += others;
		} else if (digits && digits <= MAX_DIGITS) {
			buffer_add(&script->pattern, "%c", PLACEHOLDER);
			json_object_array_add(item,
					      json_object_new_uint64(strtoull(line, NULL, 10)));
			line += digits;
		} else {
			buffer_append(&script->pattern, digits ? line : "?", 1);
			line++;
		}
	}
	pattern = recall(&script->patterns, script->pattern.chars);
	json_object_array_put_idx(item, 0, pattern ? pattern : json_text(script->pattern.chars));
	return item;
}

void script_add(struct script *script, char letter, const char *format, ...)
{
	struct json_object *known;
	va_list args;

	buffer_clear(&script->line);
	buffer_append(&script->line, &letter, 1);
	va_start(args, format);
	buffer_vadd(&script->line, format, args);
	va_end(args);
	known = recall(&script->lines, script->line.chars);
	json_object_array_add(script->step, known ? known : spell_out(script, script->line.chars));
}

void script_add_reasons(struct script *script, const struct session *session)
{
	for (const char *line = buffer_text(&session->reasons); *line;) {
		int length = strcspn(line, "\n");

		script_add(script, 'w', "%.*s", length, line);
		line += length + 1;
	}
}

void script_end_step(struct script *script)
{
	html_add(&script->page, script->step);
	script->step = json_object_new_array();
}

void script_finish(struct script *script)
{
	html_finish(&script->page);
	json_object_put(script->step);
	symbols_clear(&script->lines);
	symbols_clear(&script->patterns);
	buffer_free(&script->line);
	buffer_free(&script->pattern);
}
