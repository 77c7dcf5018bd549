// SPDX-License-Identifier: GPL-2.0
/* Keeping a workload's steps, and measuring what they ask for. */
#include "workload.h"

static __noreturn void give_up(void)
{
	die(EXIT_TROUBLE, "cannot keep the workload's steps in a temporary file: %s",
	    strerror(errno));
}

void steps_start(struct workload *workload)
{
	workload->steps = tmpfile();
	if (!workload->steps)
		give_up();
}

void steps_add(struct workload *workload, struct step step)
{
	struct demand *demand = &workload->demand;

	if (step.size > V4MEM_MAX_JOB_MEMORY)
		die(EXIT_TROUBLE, "the workload asks for %llu at once; the limit is 2^40",
		    step.size);
	if (fwrite(&step, sizeof(step), 1, workload->steps) != 1)
		give_up();
	demand->steps++;
	demand->live += step.size - step.old_size;
	demand->total = min(demand->total + step.size, 1ULL << 62);
	demand->largest = max(demand->largest, step.size);
	demand->slots = max(demand->slots, step.slot + 1);
	demand->resizes |= step.size && step.old_size;
	demand->places |= step.address != V4MEM_NO_ADDRESS;
	if (demand->live > demand->peak) {
		demand->peak = demand->live;
		demand->peak_step = demand->steps;
	}
}

void steps_rewind(const struct workload *workload)
{
	if (fseek(workload->steps, 0, SEEK_SET))
		give_up();
}

void steps_read(const struct workload *workload, struct step *steps, size_t count)
{
	if (fread(steps, sizeof(*steps), count, workload->steps) != count)
		give_up();
}
