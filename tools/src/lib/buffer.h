/* SPDX-License-Identifier: GPL-2.0 */
/* A string that grows: a memory stream that is opened at its first use. */
#ifndef V4MEMCTL_BUFFER_H
#define V4MEMCTL_BUFFER_H

#include "util.h"

/* A zeroed one is empty. The stream points into it, so it must not be moved or copied. */
struct buffer {
	FILE *stream;
	char *chars;
	size_t length;
};

void buffer_append(struct buffer *buffer, const char *chars, size_t length);
__printf(2, 0) void buffer_vadd(struct buffer *buffer, const char *format, va_list args);
__printf(2, 3) void buffer_add(struct buffer *buffer, const char *format, ...);
__printf(2, 3) void buffer_add_word(struct buffer *buffer, const char *format, ...);
void buffer_add_printable(struct buffer *buffer, const char *text);
void buffer_clear(struct buffer *buffer);
void buffer_free(struct buffer *buffer);

static inline const char *buffer_text(const struct buffer *buffer)
{
	return buffer->length ? buffer->chars : "";
}

#endif
