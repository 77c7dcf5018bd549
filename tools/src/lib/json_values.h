/* SPDX-License-Identifier: GPL-2.0 */
/* Text and numbers as JSON, which must be UTF-8 whatever bytes a name has. */
#ifndef V4MEMCTL_JSON_VALUES_H
#define V4MEMCTL_JSON_VALUES_H

#include <json-c/json.h>

#include "util.h"

struct json_object *json_text(const char *text);
struct json_object *json_lines(const char *text);
void json_print(struct json_object *json);

static inline void json_set_text(struct json_object *object, const char *key, const char *text)
{
	json_object_object_add(object, key, json_text(text));
}

static inline void json_set_number(struct json_object *object, const char *key, u64 number)
{
	json_object_object_add(object, key, json_object_new_uint64(number));
}

static inline void json_set_flag(struct json_object *object, const char *key, bool flag)
{
	json_object_object_add(object, key, json_object_new_boolean(flag));
}

#endif
