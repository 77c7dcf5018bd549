/* SPDX-License-Identifier: GPL-2.0 */
/* The part of json-c that the tool uses, as Debian has no build of it for WebAssembly. */
#ifndef V4MEM_WASM_JSON_H
#define V4MEM_WASM_JSON_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define JSON_C_TO_STRING_PLAIN		0
#define JSON_C_TO_STRING_SPACED		1
#define JSON_C_TO_STRING_PRETTY		2
#define JSON_C_TO_STRING_NOSLASHESCAPE	16

struct json_object;

struct json_object *json_object_new_array(void);
struct json_object *json_object_new_object(void);
struct json_object *json_object_new_boolean(bool value);
struct json_object *json_object_new_uint64(uint64_t number);
struct json_object *json_object_new_double_s(double number, const char *text);
struct json_object *json_object_new_string(const char *text);

/* These take @value over. A key must be new, and an index that of a NULL. */
void json_object_array_add(struct json_object *array, struct json_object *value);
void json_object_array_put_idx(struct json_object *array, size_t index, struct json_object *value);
void json_object_object_add(struct json_object *object, const char *key, struct json_object *value);

/* The text lasts until the next call. */
const char *json_object_to_json_string_ext(struct json_object *json, int flags);
void json_object_put(struct json_object *json);

#endif
