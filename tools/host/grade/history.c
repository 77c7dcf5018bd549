// SPDX-License-Identifier: GPL-2.0
/* A hand-in's heap over time, in cells. Its size does not grow with the trace's. */
#include "grade.h"

/* Add a block's bytes to the rows that it lies in, or take them away. */
static void count_block(s64 live[HISTORY_ROWS], u64 row_size, u64 offset, u64 size, int sign)
{
	for (u64 end = offset + size, next; offset < end; offset = next) {
		next = min(end, (offset / row_size + 1) * row_size);
		live[offset / row_size] += sign * (s64)(next - offset);
	}
}

static void spell_column(char *cells, const s64 live[HISTORY_ROWS], u64 row_size, u64 heap_size)
{
	for (u64 row = 0; row < HISTORY_ROWS; row++) {
		u64 in_heap = min(heap_size - min(heap_size, row * row_size), row_size);

		cells[row] = in_heap ? '0' + (9 * live[row] + in_heap / 2) / in_heap : ' ';
	}
}

/* Of the first @count steps. The caller frees it. */
struct heap_history *history_of(const struct graded_trace *trace, const struct placement *placements,
				u64 count, u64 heap_size)
{
	u32 *offsets = reallocate(NULL, trace->workload.demand.slots, sizeof(*offsets));
	struct heap_history *history = allocate_zeroed(sizeof(*history));
	u64 row_size = DIV_ROUND_UP(heap_size, HISTORY_ROWS), done = 0;
	s64 live[HISTORY_ROWS] = {};

	for (u64 column = 0; column < HISTORY_COLUMNS; column++) {
		for (; done < DIV_ROUND_UP((column + 1) * count, HISTORY_COLUMNS); done++) {
			const struct step *step = &trace->steps[done];

			if (step->old_size)
				count_block(live, row_size, offsets[step->slot], step->old_size, -1);
			offsets[step->slot] = placements[done].offset;
			count_block(live, row_size, offsets[step->slot], step->size, 1);
		}
		spell_column(history->cells[column], live, row_size, placements[done - 1].heap_size);
	}
	free(offsets);
	return history;
}
