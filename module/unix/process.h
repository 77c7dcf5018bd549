/* SPDX-License-Identifier: GPL-2.0 */
#ifndef V4MEM_PROCESS_H
#define V4MEM_PROCESS_H

#include "../alloc/heap_memory.h"
#include "text.h"

struct arena;

/* A heap in the data segment, and the memory as that heap sees it. */
struct process_heap {
	struct arena *arena;		/* NULL if there is none */
	struct heap_memory memory;
	struct machine *machine;
};

struct process {
	struct residence home;
	struct segments size;
	struct text *text;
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
	bool killable;
	struct process *candidate;
	bool swapped_in;
};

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

/* table.c */
struct process *process_alloc(struct machine *machine);
void process_free(struct process *process);
void process_enter(struct machine *machine, struct process *process);
void process_remove(struct machine *machine, struct process *process);
struct process *process_find(const struct machine *machine, u32 pid);
void process_enqueue(struct machine *machine, const struct process *process);
void process_dequeue(struct machine *machine, const struct process *process);
struct process *queue_first(const struct machine *machine, enum queue queue, u64 key);
void process_set_state(struct machine *machine, struct process *process, bool asleep, bool damaged);
void process_describe(const struct machine *machine, const struct process *process,
		      struct v4mem_process *row);
bool process_next_row(const struct machine *machine, u64 *from, struct v4mem_process *row);

/* process.c */
int process_spawn(struct machine *machine, u64 *pid);
int process_fork(struct machine *machine, struct process *parent, u64 *pid);
void process_drop_text(struct machine *machine, struct process *process);
void process_end(struct machine *machine, struct process *process);
void process_exit(struct machine *machine, struct process *process);
int process_wait(struct machine *machine, struct process *parent, u64 *pid);

/* image.c */
void image_copy(u8 *to, struct segments to_size, const u8 *from, struct segments from_size);
bool image_fits(const struct machine *machine, struct segments size);
int process_resize(struct machine *machine, struct process *process, u32 data, u32 stack);
int process_set_break(struct machine *machine, struct process *process, u64 address);
int process_brk(struct machine *machine, struct process *process, u64 address);
int process_grow(struct machine *machine, struct process *process);

/* exec.c */
int process_exec(struct machine *machine, struct process *process, const char *name,
		 const struct program *program);

/* swapper.c */
int image_write(struct machine *machine, struct process *process, struct segments size,
		const u8 *image, struct segments image_size, enum v4mem_why why);
int process_swap_out(struct machine *machine, struct process *process, struct segments size,
		     enum v4mem_why why);
int swapper_pass(struct machine *machine, struct pass *pass);
int process_bring_in(struct machine *machine, struct process *process, bool killable);
int process_run(struct machine *machine, struct process *process);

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

#endif
