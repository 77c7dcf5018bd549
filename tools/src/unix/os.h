/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The part of V4's kernel that the module is not: files, signals, time, and whose turn it is.
 *
 * The module runs a process until something stops it. If that is a system call, it is served
 * here, on a copy of the registers, and these are then put back. Where anything lies in memory
 * is the module's business alone, and memory.c asks it.
 *
 * A task is what this side knows of a process. Each file calls only those listed after it.
 */
#ifndef V4MEMCTL_OS_H
#define V4MEMCTL_OS_H

#include "fs/fs.h"
#include "journal.h"
#include "keep.h"
#include "references.h"
#include "lib/tree.h"
#include "pdp11/constants.h"
#include "streams.h"

#define DESCRIPTORS	15		/* of a process */
#define OPEN_FILES	100		/* of all */
#define MAX_CALL_WORDS	4
#define INIT_PID	1
#define USER_MODE	0170000		/* in the status that a trap pushes */

/* In the low byte of the status that wait gives. */
#define SIGNAL_BITS	0177
#define CORE_DUMPED	0200

/* Plus its number, this is the exit status for a signal, as a shell reports it. */
#define STATUS_OF_SIGNAL 128

/* A system call returns 0, an errno up to 30, or one of these. */
#define NO_SUCH_CALL	100
#define BAD_ADDRESS	106
#define BLOCKED		(-1)		/* its process sleeps, and will make the call again */

/* A signal's action is 0 for the default, odd to ignore it, or else the address of a handler. */
#define ACTION_IGNORE	1

enum v4_signal {
	SIGNAL_HANGUP = 1,
	SIGNAL_INTERRUPT,
	SIGNAL_QUIT,
	SIGNAL_RESERVED,
	SIGNAL_BPT,
	SIGNAL_IOT,
	SIGNAL_EMT,
	SIGNAL_FLOAT,
	SIGNAL_KILL,
	SIGNAL_BUS,
	SIGNAL_SEGMENT,
	SIGNAL_BAD_CALL,
	SIGNALS,
};

/* The lowest runs first. A process that wakes has that of what it waited for. */
enum priority {
	PRIORITY_PIPE = 1,
	PRIORITY_TERMINAL = 10,
	PRIORITY_CHILD = 40,
	PRIORITY_TIME = 90,
	PRIORITY_USER = 100,
	PRIORITY_BUSY = 105,
};

enum file_kind {
	FILE_PLAIN,
	FILE_PIPE,
	FILE_STREAM,			/* one of the host's, or the console */
};

/* An open file. Descriptors that come from one open share it, and so its offset. */
struct file {
	u32 descriptors;		/* 0 if this entry is free */
	enum file_kind kind;
	bool readable;
	bool writable;
	int output;			/* the host's descriptor, for a stream */
	struct inode *inode;
	u32 offset;
};

struct call {
	u8 number;
	u16 words[MAX_CALL_WORDS];	/* the arguments that are not in registers */
	bool is_repeat;			/* it has been BLOCKED before */
	u32 progress;			/* bytes that it has written */
	u64 alarm;			/* when its sleep ends, by alarm_clock() */
};

enum task_state {
	TASK_IN_PROGRAM,
	TASK_IN_CALL,			/* one that was BLOCKED */
	TASK_NEWBORN,			/* it has yet to return from fork */
	TASK_ZOMBIE,
};

struct profile {
	u16 counters;			/* their address */
	u16 size;
	u16 first_pc;
	u16 scale;			/* 0 if there is no profile */
};

/* Each task is on one of these. */
enum list {
	LIST_OF_READY,			/* awake in core, by priority */
	LIST_ON_SWAP,			/* awake too */
	LIST_OF_SLEEPERS,		/* by what they wait for */
	LIST_OF_ALARMS,			/* those in the call "sleep", by its end */
	LIST_OF_ZOMBIES,
	LISTS,
};

struct filing {
	enum list list;
	u64 key;
};

struct roster {
	struct tree lists[LISTS];
	struct tree by_pid;		/* its low 16 bits */
	struct tree by_parent;
};

struct task {
	struct os *os;
	u32 pid;
	size_t slot;
	struct filing filing;
	struct task *parent;
	enum task_state state;
	bool in_core;			/* as the module last said; a sleeper may have moved */
	u64 swaps_seen;			/* how many there had been by then */
	const void *awaited;		/* NULL unless it sleeps */
	int priority;
	int nice;
	u32 traps_since_sleep;

	struct v4mem_registers reg;	/* a copy, while a trap is served */
	struct call call;
	u16 actions[SIGNALS];
	u8 pending_signal;
	const char *signal_cause;	/* NULL if its name says it all */
	u8 trap_type;			/* V4's number for the last trap */
	int last_error;			/* that the last trap left */
	u16 exit_status;		/* as wait gives it */

	struct identity effective;
	struct identity real;
	struct inode *directory;
	struct inode *text;		/* NULL unless it is shared */
	struct file *files[DESCRIPTORS];

	u32 ticks;			/* sixtieths of a second that it has run */
	u32 childrens_ticks;
	struct profile profile;
	struct placing placing;		/* for --references */
};

struct os {
	struct fs *fs;
	struct keep keep;
	struct streams streams;
	struct journal journal;
	struct references references;
	struct file files[OPEN_FILES];
	struct symbols programs;	/* the module's name for each version of each a.out */
	struct symbols names_taken;

	struct task **tasks;		/* in the module's order; NULL in a free slot */
	size_t slots;
	struct roster roster;
	u32 *victims;			/* room for the pid in each slot */
	size_t last_slot;		/* to have had a turn */
	struct task *first;		/* the run ends with it */
	const char *program;		/* its name */
	bool turn_is_over;
	/* For one who tells what the programs do; or NULL. The process is there at each call. */
	void (*on_exec)(const struct task *task, const char *path);
	void (*on_exit)(const struct task *task, u16 status);

	struct identity user;		/* who has logged in */
	u8 *utmp;			/* as that left it, or NULL */
	u32 utmp_size;

	struct v4mem_counters counters;	/* as the module last gave them */
	bool swapper_waits;		/* for a sleeper, or for the next second */
	u64 swap_full_for;		/* passes of the swapper, one after another */
	u32 instructions;		/* of the present second */
	bool paced;
	u64 next_tick;			/* when paced, in the host's nanoseconds */

	u64 errors_noted;		/* a bit for each */
	bool full_disk_noted;
	bool machine_is_lost;		/* to another program */
	bool ended;
	int status;			/* for the host */
};

/* The tasks that have not ended. */
#define for_each_task(task, os)							\
	for (size_t slot_ = 0; slot_ < (os)->slots; slot_++)			\
		for (task = (os)->tasks[slot_]; task && task->state != TASK_ZOMBIE; task = NULL)

/* startup.c */
bool os_start(struct os *os, const char *boot_options, char *const *words, int count);
void os_stop(struct os *os);

/* login.c */
void log_in(struct os *os);
void log_out(struct os *os);

/* scheduler.c */
void os_take_turn(struct os *os);

/* clock.c */
u32 clock_instructions_left(const struct os *os);
bool clock_charge(struct task *task, u32 instructions);
void clock_idle(struct os *os);

/* trap.c */
void trap_serve(struct task *task, const struct v4mem_run *run);
void trap_resume(struct task *task);
void trap_take_signal(struct task *task);

/* calls/ has a function for each system call, and calls/calls.h lists them. */

/* signals.c */
void signal_post(struct task *task, u8 number);
bool signal_is_due(const struct task *task);
bool signal_act(struct task *task);
void signal_report_death(const struct task *task, const char *program, u16 status);

/* core_file.c */
bool core_file_write(struct task *task);

/* programs.c */
bool program_is_whole(const struct inode *file);
int program_load(struct task *task, struct inode *file, const char *path, const char *args,
		 size_t args_size);

/* tasks.c */
struct task *task_add(struct os *os, const struct task *model, u32 pid);
void task_set_text(struct task *task, struct inode *text);
void task_exit(struct task *task, u16 status);
void task_forget(struct task *task, u16 status);
int task_reap(struct task *parent, u16 *pid, u16 *status);

/* files.c */
struct file *file_of(const struct task *task, u16 descriptor);
int file_free_descriptor(const struct task *task);
int file_open(struct task *task, struct file model, u16 *descriptor);
void file_close(struct task *task, u16 descriptor);

/* sleep.c */
int task_sleep(struct task *task, const void *awaited, enum priority priority);
void task_wake(struct task *task);
void wake_all(struct os *os, const void *awaited);
u64 alarm_clock(const struct os *os);

/* memory.c. These give 0 or the module's errno. */
int memory_call(struct os *os, unsigned int command, u32 pid, u64 argument, u32 *result);
int memory_exec(struct task *task, struct v4mem_exec *exec);
int memory_sched(struct os *os, bool *swapped_in);
int memory_run(struct task *task, u32 count, struct v4mem_run *run);
int memory_describe(const struct task *task, struct v4mem_process *process);
void memory_find_place(struct task *task);
void memory_get_registers(struct task *task);
void memory_set_registers(struct task *task);

/* The same, for a process's bytes. The first two return how many they have moved. */
u32 copy_from_task(struct task *task, u16 address, void *bytes, u32 size);
u32 copy_to_task(struct task *task, u16 address, const void *bytes, u32 size);
void words_from_task(struct task *task, u16 address, u16 *words, u32 count);
bool word_to_task(struct task *task, u16 address, u16 word);
int string_from_task(struct task *task, u16 address, struct buffer *string);

/* roster.c. Those that give a task give NULL if there is none. */
void roster_start(struct roster *roster);
void roster_end(struct roster *roster);
void roster_add(struct task *task);
void roster_remove(const struct task *task);
void roster_update(struct task *task);
void roster_set_parent(struct task *task, struct task *parent);
struct task *roster_find(const struct os *os, u32 pid, u32 mask);
struct task *roster_first(const struct os *os, enum list list);
struct task *roster_first_child(const struct task *parent);
struct task *roster_first_sleeper(const struct os *os, const void *awaited);
struct task *roster_next_ready(const struct os *os, size_t slot);
struct task **roster_list_awake(const struct os *os);

/* endings.c */
void os_end(struct os *os, int status);
__printf(2, 3) void os_fail(struct os *os, const char *format, ...);
void os_fail_with(struct os *os, int err);
void os_note(struct os *os, int err, const char *consequence);
void os_note_full_disk(struct os *os);
const char *os_explain(const struct os *os, int err);

#endif
