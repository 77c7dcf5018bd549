/* SPDX-License-Identifier: GPL-2.0 */
/* The handlers of the requests. The table in ioctl.c says which locks each one is called with. */
#ifndef V4MEM_REQUESTS_H
#define V4MEM_REQUESTS_H

#include "client.h"

/* The kernel's copy of the caller's structure. */
union request {
	struct v4mem_info info;
	struct v4mem_swapon swapon;
	struct v4mem_boot boot;
	struct v4mem_call call;
	struct v4mem_exec exec;
	struct v4mem_sched sched;
	struct v4mem_io io;
	struct v4mem_process process;
	struct v4mem_cpu cpu;
	struct v4mem_run run;
	struct v4mem_mmu mmu;
	struct v4mem_layout layout;
	struct v4mem_access access;
	struct v4mem_given_table table;
	struct v4mem_translation translation;
	struct v4mem_arena arena;
	struct v4mem_op op;
	struct v4mem_batch batch;
	struct v4mem_bytes bytes;
	struct v4mem_stats stats;
	struct v4mem_list list;
	struct v4mem_watched_run watched_run;
	struct v4mem_multilevel multilevel;
	struct v4mem_contents contents;
	struct v4mem_walk walk;
	struct v4mem_pager pager;
	struct v4mem_pager_stats pager_stats;
	struct v4mem_refer refer;
	struct v4mem_entry entry;
	struct v4mem_working_set working_set;
	struct v4mem_trace trace;
	struct v4mem_given_list given_list;
	struct v4mem_decoded_walk decoded_walk;
	struct v4mem_given_tlb given_tlb;
	struct v4mem_lookup lookup;
	u32 flags;		/* the first field of all that have input */
};

/**
 * typedef handler_fn - carry out one request; handle_name() is for V4MEM_NAME
 * @client: the open file that it came through
 * @request: what was asked, with its flags checked; it also gets the answer
 *
 * Return: 0, or a negative errno.
 */
typedef int handler_fn(struct client *client, union request *request);

/* machine_requests.c */
handler_fn handle_info, handle_swapon, handle_swapoff, handle_boot, handle_spawn, handle_tick;
handler_fn handle_compact, handle_sched;

/* process_requests.c */
handler_fn handle_process, handle_exec, handle_read, handle_write;

/* run_requests.c */
handler_fn handle_cpu, handle_run, handle_run_watched;

/* mmu_requests.c */
handler_fn handle_mmu_load, handle_mmu_state, handle_mmu_layout, handle_mmu_access;

/* table_requests.c */
handler_fn handle_segments, handle_pagetable, handle_translate, handle_multilevel;
handler_fn handle_contents, handle_walk, handle_entries;
handler_fn handle_pagetable_tlb, handle_cached, handle_free_frames, handle_lookup;

/* pager_requests.c */
handler_fn handle_pager_create, handle_pager_stats, handle_pager_refer, handle_pager_read;
handler_fn handle_pager_write, handle_pager_translate, handle_pager_tick, handle_pager_preload;
handler_fn handle_pager_entry, handle_pager_victim, handle_pager_working_set;
handler_fn handle_pager_switch, handle_pager_clone, handle_pager_drop, handle_pager_trace;
handler_fn handle_pager_failure;

/* arena_requests.c */
handler_fn handle_arena_create, handle_arena_op, handle_arena_batch, handle_arena_read;
handler_fn handle_arena_write, handle_arena_stats;

/* list_requests.c */
handler_fn handle_list, handle_record;

#endif
