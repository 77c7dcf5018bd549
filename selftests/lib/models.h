/* SPDX-License-Identifier: GPL-2.0 */
/* Random operations, checked against what plain arrays say that they should have done. */
#ifndef SELFTESTS_MODELS_H
#define SELFTESTS_MODELS_H

#include "driver.h"

/* invariant.c */
void check_invariant(void);

/* machine_model.c */
enum model_op {
	MODEL_SPAWN, MODEL_FORK, MODEL_EXEC, MODEL_BRK, MODEL_GROW, MODEL_EXIT, MODEL_WAIT,
	MODEL_SLEEP, MODEL_WAKEUP, MODEL_SWAPOUT, MODEL_SWAPIN, MODEL_TICK, MODEL_SCHED,
	MODEL_COMPACT, MODEL_WRITE, MODEL_OPS,
};

#define MODEL_PROGRAMS 6

/* Called just before and just after the request under test. */
extern void (*model_around_request)(bool before);

void model_boot(struct v4mem_boot boot);
void model_boot_at_random(struct dice *dice);
int model_do(enum model_op op, u32 pid, u32 argument);
void model_adopt(u32 pid);
void model_check_contents(void);
void model_step(struct dice *dice);

/* arena_model.c */
void arena_model_start(struct dice *dice, enum v4mem_kind kind, enum v4mem_policy policy);
void arena_model_step(struct dice *dice);
void arena_model_scribble(struct dice *dice);
void arena_model_finish(void);
int arena_model_change(u32 code, u64 address, u64 size, u64 *result);

/* paged_model.c, which arena_model.c calls for that kind */
void paged_model_start(struct dice *dice);
void paged_model_step(struct dice *dice);
void paged_model_finish(void);

/* pager_model.c */
/* Those that this model has. ARC and SIEVE have one of their own. */
#define POLICIES (V4MEM_REPLACE_RANDOM + 1)
#define BUILT_IN_POLICIES (POLICIES + 2)

void pager_model_start(struct dice *dice, enum v4mem_replacement policy, bool with_bytes);
int pager_model_step(struct dice *dice);
void pager_model_finish(void);

/* adaptive_model.c */
int adaptive_model_round(struct dice *dice, const char *name);

/* walk_model.c. A step returns the outcome of its walk, or -1 if it made none. */
void walk_model_start(struct dice *dice, enum v4mem_architecture architecture);
int walk_model_step(struct dice *dice);

/* tlb_model.c. A step returns the source of its look-up, or -1. */
void tlb_model_start(struct dice *dice);
int tlb_model_step(struct dice *dice);

/* For both. The request must end with the error that is @wanted, which this returns. */
int table_request(unsigned int command, void *argument, int wanted);

/* random_program.c */
void random_program(struct dice *dice);

/* wild.c */
void wild_request(struct dice *dice);

#endif
