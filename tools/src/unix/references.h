/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the programs touch, for --references, in the form of valgrind's lackey. Each image
 * and each shared text has 64 KiB of addresses of its own, so that no two have the same page.
 */
#ifndef V4MEMCTL_REFERENCES_H
#define V4MEMCTL_REFERENCES_H

#include "session/link.h"
#include "session/symbols.h"

/* No instruction makes more references than this. */
#define TOUCHES_PER_INSTRUCTION	8
#define WATCHED_INSTRUCTIONS	4096

struct references {
	FILE *file;			/* NULL unless they are asked for */
	const char *path;
	struct symbols texts;		/* by id; the value is the first address */
	u64 areas;			/* that have been given out */
	struct v4mem_touch *touches;
};

/* Where the addresses of one process lead. A zeroed one has no place yet. */
struct placing {
	u32 pid;			/* whose it is; a child must not go by its parent's */
	u64 image;
	u64 text;
	u32 text_end;			/* the addresses below this are the shared text's */
};

bool is_a_trace(const char *start);
void references_start(struct references *references, const char *path);
void references_place(struct references *references, struct placing *placing,
		      const struct v4mem_process *process);
void references_name(struct references *references, u32 pid, const char *program);
void references_add_run(struct references *references, const struct placing *placing, size_t count);
void references_add_copy(struct references *references, const struct placing *placing, u16 address,
			 u32 size, bool write);
void references_finish(struct references *references, bool is_wanted);

#endif
