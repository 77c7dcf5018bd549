/* SPDX-License-Identifier: GPL-2.0 */
/**
 * DOC: Clients and locking
 *
 * A client is one open file of the device. Each has a lock for its own arena, pager,
 * unit, table and record, so files do not wait for each other. machine_lock nests inside
 * it. Both are taken killably. A pager locks the machine only for each transfer.
 *
 * No lock is held while the caller's pages fault in. So a request that points
 * to buffers does its own locking, between copying them in and copying them out. It must,
 * as such a buffer may lie in a mapping, whose faults take both locks inside Linux's mmap_lock.
 */
#ifndef V4MEM_CLIENT_H
#define V4MEM_CLIENT_H

#include "alloc/arena.h"
#include "paging/pager.h"
#include "tables/given_table.h"
#include "unix/loan.h"
#include "unix/process.h"

struct client {
	struct mutex lock;	/* protects the rest */
	struct arena *arena;
	struct pager *pager;
	struct backing_store store;	/* its way to its slots */
	struct loans loans;	/* changed only under machine_lock; a boot changes their holdings */
	unsigned long mapped_areas;	/* that lead to the pager's frames, in all processes */
	struct kt11 unit;
	struct given_table table;
	struct event_log log;
	u64 boot;		/* the number of the one that it is bound to, or 0 */
	bool holds_machine;
};

extern struct machine the_machine;
extern struct mutex machine_lock;

void client_init(struct client *client);
void client_destroy(struct client *client);
int client_lock(struct client *client);
void client_unlock(struct client *client);
int client_lock_machine(struct client *client) __must_hold(&client->lock);
int client_lock_boot(struct client *client) __must_hold(&client->lock);
void client_unlock_machine(struct client *client) __must_hold(&client->lock);
int client_get_process(struct client *client, u32 pid, struct process **process)
	__must_hold(&client->lock);
int client_get_arena(struct client *client, u32 pid, bool needs_bytes, struct arena **arena)
	__must_hold(&client->lock);
int client_new_arena(struct client *client, const struct arena_setup *setup)
	__must_hold(&client->lock);
int client_lock_pager(struct client *client);
int client_new_pager(struct client *client, const struct v4mem_pager *settings)
	__must_hold(&client->lock);

#endif
