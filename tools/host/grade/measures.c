// SPDX-License-Identifier: GPL-2.0
/* What is measured of a hand-in that has been found valid, and the lab's score. */
#include "grade.h"

/* The fastest of a few runs counts. One that is long is exact enough. */
#define TIMED_RUNS		3
#define LONG_RUN		(NANOSECONDS_PER_SECOND / 10)
#define UTILISATION_WEIGHT	0.6

void time_trace(struct verdict *verdict, const char *program, const struct allocator *allocator,
		const struct rules *rules, const struct graded_trace *trace)
{
	struct call_request request = { CALL_TIME, trace->workload.demand.slots, trace->count, verdict->heap_size };
	struct call_request *calls = reallocate(NULL, trace->count, sizeof(*calls));
	struct call_reply reply = {};
	struct driver driver;

	for (u64 i = 0; i < trace->count; i++) {
		const struct step *step = &trace->steps[i];

		calls[i] = (struct call_request){ call_for(step), step->slot, step->size, step->old_size };
	}
	verdict->nanoseconds = UINT64_MAX;
	for (int run = 0; run < TIMED_RUNS && reply.result < LONG_RUN && is_valid(verdict); run++) {
		start_driver(&driver, program, allocator, rules);
		if (driver_send(&driver, &request, sizeof(request)) &&
		    driver_send(&driver, calls, trace->count * sizeof(*calls)) &&
		    driver_receive(&driver, &reply, sizeof(reply), rules->nanoseconds))
			verdict->nanoseconds = clamp((u64)reply.result, 1ULL, verdict->nanoseconds);
		else
			snprintf(verdict->reason, REASON_TEXT, "when it was timed, with blocks that are not filled, it %s",
				 driver.failure);
		stop_driver(&driver);
	}
	free(calls);
}

static bool ask_string(struct driver *driver, u64 index, char text[TEAM_TEXT])
{
	struct call_request request = { CALL_TEAM, .size = index };
	bool has_come = driver_send(driver, &request, sizeof(request)) &&
			driver_receive(driver, text, TEAM_TEXT, NANOSECONDS_PER_SECOND);

	text[has_come ? TEAM_TEXT - 1 : 0] = '\0';
	return *text;
}

/* A team has its own name, and then a name and an id for each member. */
void ask_team(struct allocator *allocator, const char *program, const struct rules *rules)
{
	char first[TEAM_TEXT], second[TEAM_TEXT];
	struct driver driver;

	start_driver(&driver, program, allocator, rules);
	ask_string(&driver, 0, allocator->team);
	if (ask_string(&driver, 1, first) && ask_string(&driver, 3, second))
		sprintf(allocator->names, "%s and %s", first, second);
	else
		sprintf(allocator->names, "%s", *first ? first : allocator->team);
	stop_driver(&driver);
}

double utilisation_of(const struct verdict *verdict, const struct graded_trace *trace)
{
	return (double)trace->workload.demand.peak / verdict->heap_size;
}

double speed_of(const struct verdict *verdict, const struct graded_trace *trace)
{
	return (double)trace->count * NANOSECONDS_PER_SECOND / verdict->nanoseconds;
}

/* All but @valid are 0 after any error. */
struct totals totals_of(const struct grading *grading, const struct allocator *allocator)
{
	double utilisation = 0, operations = 0, nanoseconds = 0;
	struct totals totals = {};

	for (size_t i = 0; i < grading->trace_count; i++) {
		const struct verdict *verdict = &allocator->verdicts[i];

		if (!is_valid(verdict))
			continue;
		totals.valid++;
		utilisation += utilisation_of(verdict, grading->traces[i]);
		operations += grading->traces[i]->count;
		nanoseconds += verdict->nanoseconds;
	}
	if (totals.valid < grading->trace_count)
		return totals;
	totals.utilisation = utilisation / totals.valid;
	totals.speed = operations * NANOSECONDS_PER_SECOND / nanoseconds;
	totals.score = 100 * (UTILISATION_WEIGHT * totals.utilisation +
			      (1 - UTILISATION_WEIGHT) * min(1.0, totals.speed / grading->rules.full_speed));
	return totals;
}
