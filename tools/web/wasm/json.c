// SPDX-License-Identifier: GPL-2.0
/* Writes what json-c writes, to the byte; the tests compare the two. */
#include <json-c/json.h>
#include <json_c_version.h>

#include "lib/buffer.h"

/* Of the json-c that the native tool is built with. The older ones give "[]" two lines. */
#define BREAKS_EMPTY_LISTS (JSON_C_MAJOR_VERSION == 0 && JSON_C_MINOR_VERSION < 17)

enum json_type { JSON_LITERAL, JSON_STRING, JSON_ARRAY, JSON_OBJECT };

struct member {
	char *key;			/* NULL in an array */
	struct json_object *value;
};

struct json_object {
	enum json_type type;
	char *text;
	struct member *members;
	size_t count;
};

/* This takes @text over. */
static struct json_object *json_new(enum json_type type, char *text)
{
	struct json_object *json = allocate_zeroed(sizeof(*json));

	json->type = type;
	json->text = text;
	return json;
}

struct json_object *json_object_new_array(void)
{
	return json_new(JSON_ARRAY, NULL);
}

struct json_object *json_object_new_object(void)
{
	return json_new(JSON_OBJECT, NULL);
}

struct json_object *json_object_new_boolean(bool value)
{
	return json_new(JSON_LITERAL, duplicate(value ? "true" : "false"));
}

struct json_object *json_object_new_uint64(uint64_t number)
{
	char text[24];

	snprintf(text, sizeof(text), "%llu", number);
	return json_new(JSON_LITERAL, duplicate(text));
}

struct json_object *json_object_new_double_s(double number, const char *text)
{
	return json_new(JSON_LITERAL, duplicate(text));
}

struct json_object *json_object_new_string(const char *text)
{
	return json_new(JSON_STRING, duplicate(text));
}

void json_object_object_add(struct json_object *object, const char *key, struct json_object *value)
{
	object->members = make_room(object->members, object->count, sizeof(*object->members));
	object->members[object->count++] = (struct member){
		.key = key ? duplicate(key) : NULL,
		.value = value,
	};
}

void json_object_array_add(struct json_object *array, struct json_object *value)
{
	json_object_object_add(array, NULL, value);
}

void json_object_array_put_idx(struct json_object *array, size_t index, struct json_object *value)
{
	array->members[index].value = value;
}

void json_object_put(struct json_object *json)
{
	for (size_t i = 0; i < json->count; i++) {
		free(json->members[i].key);
		json_object_put(json->members[i].value);
	}
	free(json->members);
	free(json->text);
	free(json);
}

static void add_string(struct buffer *out, const char *text, int flags)
{
	static const char special[] = "\b\f\n\r\t\"\\/", letters[] = "bfnrt\"\\/";

	buffer_add(out, "\"");
	for (; *text; text++) {
		const char *found = strchr(special, *text);

		if (found && !(*text == '/' && flags & JSON_C_TO_STRING_NOSLASHESCAPE))
			buffer_add(out, "\\%c", letters[found - special]);
		else if ((u8)*text < ' ')
			buffer_add(out, "\\u%04x", *text);
		else
			buffer_append(out, text, 1);
	}
	buffer_add(out, "\"");
}

static void start_line(struct buffer *out, int depth, int flags)
{
	if (flags & JSON_C_TO_STRING_PRETTY)
		buffer_add(out, "\n%*s", 2 * depth, "");
}

static void add_value(struct buffer *out, const struct json_object *json, int depth, int flags)
{
	if (json->type == JSON_LITERAL) {
		buffer_add(out, "%s", json->text);
		return;
	}
	if (json->type == JSON_STRING) {
		add_string(out, json->text, flags);
		return;
	}
	buffer_add(out, json->type == JSON_ARRAY ? "[" : "{");
	for (size_t i = 0; i < json->count; i++) {
		if (i)
			buffer_add(out, ",");
		start_line(out, depth + 1, flags);
		if (json->type == JSON_OBJECT) {
			add_string(out, json->members[i].key, flags);
			buffer_add(out, flags & JSON_C_TO_STRING_SPACED ? ": " : ":");
		}
		add_value(out, json->members[i].value, depth + 1, flags);
	}
	if (json->count || BREAKS_EMPTY_LISTS)
		start_line(out, depth, flags);
	buffer_add(out, json->type == JSON_ARRAY ? "]" : "}");
}

const char *json_object_to_json_string_ext(struct json_object *json, int flags)
{
	static struct buffer text;

	buffer_clear(&text);
	add_value(&text, json, 0, flags);
	return text.chars;
}
