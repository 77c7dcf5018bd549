/* SPDX-License-Identifier: GPL-2.0 */
/* A process, and all that can be done to one. Each file calls only those that are listed later. */
#ifndef V4MEM_PROCESS_H
#define V4MEM_PROCESS_H

#include "lib/heap_memory.h"
#include "machine.h"
#include "pdp11/aout.h"

struct arena;
struct text;

/* A heap in the data segment, and the memory as that heap sees it. */
struct process_heap {
	struct arena *arena;		/* NULL if there is none */
	struct heap_memory memory;
	struct machine *machine;
};

struct process {
	struct residence home;		/* of its image */
	struct segments size;
	struct text *text;		/* NULL unless it runs a 0410 program */
	struct process *parent;
	struct list_head children;
	struct list_head sibling;
	u64 since;			/* its birth or last swap; V4 counts up p_time instead */
	u32 pid;
	u32 slot;
	u16 stack_pointer;
	bool asleep;
	bool damaged;			/* left out of the swapper's queue until it is woken */
	bool zombie;
	struct process_heap heap;
	char name[V4MEM_NAME_SIZE];
};

/* What one pass of the swapper did. */
struct pass {
	struct sink *victims;		/* gets their pids; optional */
	struct process *candidate;
	bool swapped_in;
};

/* Of a process in core. */
static inline u8 *image_bytes(const struct machine *machine, const struct process *process)
{
	return core_bytes(machine, process->home.core.extent.address);
}

static inline u8 *data_bytes(const struct machine *machine, const struct process *process)
{
	return image_bytes(machine, process) + click_bytes(V4MEM_USER_CLICKS);
}

static inline u64 process_age(const struct machine *machine, const struct process *process)
{
	return machine->counters.seconds - process->since;
}

/* fork.c */
int process_fork(struct machine *machine, struct process *parent, u64 *pid);
int process_spawn(struct machine *machine, u64 *pid);

/* run.c */
int process_cpu(struct machine *machine, struct process *process, struct v4mem_cpu *request);
int process_run(struct machine *machine, struct process *process, struct v4mem_run *run, u32 count,
		struct sink *touches);

/* exec.c */
int process_exec(struct machine *machine, struct process *process, const char *name,
		 const struct program *program);

/* exit.c */
void process_exit(struct machine *machine, struct process *process);
void process_end(struct machine *machine, struct process *process);
int process_wait(struct machine *machine, struct process *parent, u64 *pid);

/* access.c */
typedef int access_fn(void *context, u8 *core, u32 offset, u32 size);
void process_registers(const struct machine *machine, const struct process *process,
		       struct kt11 *unit);
int process_access(struct machine *machine, struct process *process, struct v4mem_io *io,
		   bool write, access_fn *copy, void *context);

/* process_heap.c */
int process_heap_create(struct machine *machine, struct process *process,
			const struct v4mem_arena *config);
int process_heap_copy(struct machine *machine, struct process *child, const struct process *parent);
void process_heap_drop(struct process *process);
void process_heap_distrust(struct process *process);

/* expand.c */
int process_expand(struct machine *machine, struct process *process, u32 data, u32 stack);
int process_set_break(struct machine *machine, struct process *process, u64 address);
int process_brk(struct machine *machine, struct process *process, u64 address);
int process_grow(struct machine *machine, struct process *process);

/* swapper.c */
int swapper_pass(struct machine *machine, struct pass *pass);
void swapper_tick(struct machine *machine, u32 seconds);
int swapper_bring_in(struct machine *machine, struct process *process);
int swapper_make_runnable(struct machine *machine, struct process *process);

/* swap.c */
int swap_out(struct machine *machine, struct process *process, struct segments size,
	     enum v4mem_why why);
int swap_out_newborn(struct machine *machine, struct process *child, const u8 *image);
int swap_in(struct machine *machine, struct process *process, struct v4mem_extent room);
int swap_alloc(struct machine *machine, struct residence *home, u32 clicks);
int swap_write_text(struct machine *machine, struct text *text, const u8 *bytes);
void swap_report_failure(struct machine *machine, const struct holding *blocks, enum v4mem_why why);

/* image.c */
void image_copy(u8 *to, struct segments to_size, const u8 *from, struct segments from_size);
bool image_fits(const struct machine *machine, struct segments size);

/* process.c */
int process_reserve(struct machine *machine);
struct process *process_alloc(struct machine *machine);
void process_free(struct process *process);
void process_enter(struct machine *machine, struct process *process);
void process_remove(struct machine *machine, struct process *process);
struct process *process_find(const struct machine *machine, u32 pid);
void process_enqueue(struct machine *machine, const struct process *process);
void process_dequeue(struct machine *machine, const struct process *process);
struct process *process_first_in(const struct machine *machine, enum queue queue, u64 key);
void process_set_asleep(struct machine *machine, struct process *process, bool asleep);
void process_set_damaged(struct machine *machine, struct process *process, bool damaged);
void process_wakeup(struct machine *machine, struct process *process);

#endif
