/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The tests' way to v4mem. They are built twice: with driver_device.c for the
 * module in the VM, and with driver_host.c for its logic under the sanitizers.
 * Requests return 0 or a positive errno.
 */
#ifndef SELFTESTS_DRIVER_H
#define SELFTESTS_DRIVER_H

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base.h"
#include "uapi/v4mem.h"

enum fault { FAULT_MEMORY, FAULT_TRANSFER, FAULT_SIGNAL, FAULT_ABSENT_PAGE };

extern const bool driver_is_device;

/* Once, before the first test. They end the program as skipped if something is missing. */
void driver_prepare(void);
void faults_prepare(void);
__noreturn void skip_all(const char *reason);

void driver_start(void);
void driver_stop(void);
void driver_reopen(void);
int request(unsigned int command, void *argument);
int device_fd(void);		/* only in the VM */

/* The swap device itself, behind the module's back. */
int swap_fd(void);
const char *swap_name(void);
/* Boot, and swap to a blank disk. The host's has sectors of one block, whatever is asked. */
void driver_new_disk(unsigned int sector_size);

/* Whether a run of words that all are @mark is anywhere that the module may have put it. */
bool memory_has_mark(u64 mark);

void faults_allow_on_disk(const char *name, bool allowed);

/* Make the @nth next allocation, transfer or check for a signal fail; say whether one did. */
void fault_arm(enum fault kind, unsigned int nth);
bool fault_disarm(void);
unsigned int fault_countdown(void);	/* only in the VM */

/*
 * Linux's own allocations are counted too, and their number varies from call to call. So a sweep
 * of @nth from 1 upwards can step over one of the module's, and a test that needs it sweeps again.
 */
#define MAX_SWEEPS 20

/* More than can be built in and loaded together. */
#define MOST_POLICIES 64

/* While on, let about one in twenty allocations and transfers fail. */
void faults_at_random(bool on, u64 seed);

/* For the code that the fuzzers share, which has no harness. */
#define check(condition) \
	((condition) ? (void)0 : check_failed(__FILE__, __LINE__, #condition))
__noreturn void check_failed(const char *file, int line, const char *condition);

/* The choices of a test: the fuzzer's bytes, or else a seeded sequence. */
struct dice {
	const u8 *bytes;
	size_t left;
	u64 state;
};

u32 roll(struct dice *dice, u32 sides);
u64 scaled(u64 count);

/* requests.c */
struct rows {
	size_t count;
	union {
		struct v4mem_row rows[2048];
		struct v4mem_process processes[256];
		struct v4mem_text texts[256];
		struct v4mem_entry entries[256];
	};
};

int call(unsigned int command, u32 pid, u64 argument, u64 *result);
u64 must(unsigned int command, u32 pid, u64 argument);
void boot(u64 core_clicks, u64 swap_blocks);
struct v4mem_info info(void);
struct v4mem_process process(u32 pid);
int fetch(enum v4mem_table table, u32 pid, struct rows *rows);
int exec_file(u32 pid, const char *name, const void *file, size_t size, const char *args,
	      size_t args_size);
size_t make_aout(u8 *file, u16 magic, u16 text, u16 data, u16 bss);
int transfer(unsigned int command, u32 pid, u32 address, void *bytes, u32 size);
u32 spawn_filled(u32 data_bytes, u8 value);
u32 spawn_program(const u16 *words, size_t count);
bool holds(u32 pid, u32 data_bytes, u8 value);
bool all_equal(const void *bytes, size_t size, u8 value);
bool has_mark(const void *bytes, size_t size, u64 mark);
int swap_to(int fd);
void swap_transfer(bool write, u64 block, void *bytes, size_t size);
int arena(enum v4mem_kind kind, u64 size, u64 address);
int op(u32 code, u64 address, u64 size, u64 *result);
int arena_bytes(unsigned int command, u64 job, u64 address, void *bytes, u64 size);
struct v4mem_stats stats(void);
int pager(enum v4mem_replacement policy, u32 frames);
int pager_with_swap(u32 frames, u64 page_size, u32 slots);
int pager_bytes(unsigned int command, u64 address, void *bytes, u64 size);
size_t list_policies(struct v4mem_policy_info rows[MOST_POLICIES]);
int refer_to(const struct v4mem_reference *string, u32 count);
struct v4mem_pager_stats pager_figures(void);

#endif
