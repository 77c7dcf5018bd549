/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The arrays and bytes that a request points to. A page of the caller's may take
 * for ever to fault in, so that may happen only while no lock is held. Under
 * the locks, a request works on a copy.
 */
#ifndef V4MEM_USER_MEMORY_H
#define V4MEM_USER_MEMORY_H

#include "lib/sink.h"

void *user_bytes_get(u64 pointer, size_t size);
int user_bytes_store(u64 pointer, const void *bytes, size_t size);
void user_bytes_put(void *bytes, size_t size);

struct client;

typedef int bytes_access_fn(struct client *client, const struct v4mem_bytes *request, void *bytes,
			    bool write);
int user_bytes_transfer(struct client *client, const struct v4mem_bytes *request, bool write,
			bytes_access_fn *access);

/* Bytes for the caller. They go straight to pages that are present, and wait for the others. */
struct user_output {
	u64 pointer;		/* to the first byte that has not been stored */
	size_t room;		/* from there on */
	u8 *waiting;
	size_t waiting_bytes;
};

void user_output_init(struct user_output *output, u64 pointer, size_t size);
int user_output_add(struct user_output *output, const void *bytes, size_t size);
int user_output_finish(struct user_output *output);

/* Gathers rows for an array of the caller's, and counts also those that will not fit. */
struct user_sink {
	struct sink sink;
	struct list_head pages;
	u64 capacity;
	u64 count;
	u64 kept;
	u32 our_size;		/* of a row */
	u32 their_size;
	int error;
};

void user_sink_init(struct user_sink *sink, u64 capacity, u32 row_size);
int user_sink_finish(struct user_sink *sink, u64 pointer);

#endif
