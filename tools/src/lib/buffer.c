// SPDX-License-Identifier: GPL-2.0
#include <stdio_ext.h>

#include "buffer.h"
#include "printable.h"

static FILE *stream_of(struct buffer *buffer)
{
	if (buffer->stream)
		return buffer->stream;
	buffer->stream = open_memstream(&buffer->chars, &buffer->length);
	if (!buffer->stream)
		die(EXIT_TROUBLE, "out of memory");
	/* There is one thread, and a long run would spend much of its time on the lock. */
	__fsetlocking(buffer->stream, FSETLOCKING_BYCALLER);
	return buffer->stream;
}

/* Bring the characters and the length up to date, after a write that @worked or did not. */
static void settle(struct buffer *buffer, bool worked)
{
	if (!worked || fflush(buffer->stream))
		die(EXIT_TROUBLE, "out of memory");
	/* A stream that has been rewound ends only where it has ever reached. */
	buffer->chars[buffer->length] = '\0';
}

void buffer_append(struct buffer *buffer, const char *chars, size_t length)
{
	settle(buffer, fwrite(chars, 1, length, stream_of(buffer)) == length);
}

void buffer_vadd(struct buffer *buffer, const char *format, va_list args)
{
	settle(buffer, vfprintf(stream_of(buffer), format, args) >= 0);
}

void buffer_add(struct buffer *buffer, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	buffer_vadd(buffer, format, args);
	va_end(args);
}

/* After a space, unless it is the first. */
void buffer_add_word(struct buffer *buffer, const char *format, ...)
{
	va_list args;

	if (buffer->length)
		buffer_append(buffer, " ", 1);
	va_start(args, format);
	buffer_vadd(buffer, format, args);
	va_end(args);
}

void buffer_add_printable(struct buffer *buffer, const char *text)
{
	put_printable(text, stream_of(buffer));
	settle(buffer, !ferror(buffer->stream));
}

void buffer_clear(struct buffer *buffer)
{
	if (buffer->stream && !buffer->length)
		return;
	/* glibc would do this, but musl keeps the old length until the next write. */
	buffer->length = 0;
	settle(buffer, !fseek(stream_of(buffer), 0, SEEK_SET));
}

void buffer_free(struct buffer *buffer)
{
	if (buffer->stream)
		fclose(buffer->stream);
	free(buffer->chars);
	*buffer = (struct buffer){};
}
