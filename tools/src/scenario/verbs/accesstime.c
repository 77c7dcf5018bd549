// SPDX-License-Identifier: GPL-2.0
/* The verb for the effective access time. It is a sum, and needs no module. */
#include "verbs.h"

#define DECIMALS	3
#define WORKING_DECIMALS 9

static const struct parameter time_options[] = {
	{ "memory", ARG_TIME }, { "tlb", ARG_TIME }, { "hits", ARG_CHANCE },
	{ "levels", ARG_NUMBER }, { "faults", ARG_CHANCE }, { "fault", ARG_TIME },
	{ "dirty", ARG_CHANCE }, { "writeback", ARG_TIME }, {}
};

/* The times are all in one unit. */
struct access {
	const struct time_unit *unit;
	double memory, tlb, fault, writeback;
	double hits, faults, dirty;
	u64 levels;
	bool has_tlb;
};

static bool has_memory(const struct command *command)
{
	return arg_is_given(command, "memory");
}

static double time_given(const struct command *command, const char *name,
			 const struct time_unit *unit)
{
	struct duration time = arg_named(command, name)->time;

	if (!time.unit)
		time.unit = default_time_unit;
	return duration_in(time, unit);
}

static struct access access_given(const struct command *command)
{
	const struct time_unit *written = arg_named(command, "memory")->time.unit;
	const struct time_unit *unit = written ? written : default_time_unit;
	bool has_tlb = arg_is_given(command, "tlb") || arg_is_given(command, "hits");

	return (struct access){
		.unit = unit,
		.memory = time_given(command, "memory", unit),
		.tlb = time_given(command, "tlb", unit),
		.fault = time_given(command, "fault", unit),
		.writeback = time_given(command, "writeback", unit),
		.hits = arg_named(command, "hits")->chance,
		.faults = arg_named(command, "faults")->chance,
		.dirty = arg_named(command, "dirty")->chance,
		.levels = arg_value_or(command, "levels", has_tlb),
		.has_tlb = has_tlb,
	};
}

#define real(value) (spell_real(value, WORKING_DECIMALS).text)

/* Of an access that does not fault. */
static double time_in_memory(struct session *session, const struct access *access)
{
	double walk = access->levels * access->memory, hit = access->tlb + access->memory;
	double mean = hit + (1 - access->hits) * walk;

	if (access->has_tlb) {
		because(session, "a TLB hit takes tlb + memory = %s + %s = %s", real(access->tlb),
			real(access->memory), real(hit));
		because(session, "a miss also reads %llu level%s of table: %s + %llu * %s = %s",
			access->levels, plural(access->levels), real(hit), access->levels,
			real(access->memory), real(hit + walk));
		because(session, "hits and misses together take %s * %s + %s * %s = %s",
			real(access->hits), real(hit), real(1 - access->hits), real(hit + walk),
			real(mean));
	} else if (access->levels) {
		because(session, "with no TLB, an access reads %llu level%s of table and then the data: (%llu + 1) * %s = %s",
			access->levels, plural(access->levels), access->levels, real(access->memory),
			real(mean));
	} else {
		because(session, "an access that does not fault takes %s", real(mean));
	}
	return mean;
}

static double time_of_fault(struct session *session, const struct access *access)
{
	double mean = access->fault + access->dirty * access->writeback;

	if (access->dirty)
		because(session, "a fault takes fault + dirty * writeback = %s + %s * %s = %s",
			real(access->fault), real(access->dirty), real(access->writeback), real(mean));
	else
		because(session, "a fault takes %s", real(mean));
	return mean;
}

static int run_accesstime(struct session *session, const struct command *command)
{
	struct access access = access_given(command);
	double mean;

	because(session, "all times are in %s", access.unit->name);
	mean = time_in_memory(session, &access);
	if (access.faults) {
		double in_memory = mean, fault = time_of_fault(session, &access);

		mean = (1 - access.faults) * in_memory + access.faults * fault;
		because(session, "the effective time is (1 - %s) * %s + %s * %s = %s",
			real(access.faults), real(in_memory), real(access.faults), real(fault),
			real(mean));
	}
	say(session, "%s%s", spell_real(mean, DECIMALS).text, access.unit->name);
	return 0;
}

static const struct verb verbs[] = {
	{
		.name = "accesstime",
		.help = "the effective access time, in the unit of memory=",
		.example = "accesstime memory=100ns tlb=20ns hits=80%",
		.options = time_options,
		.usage = "memory=T [tlb=T] [hits=P] [levels=N] [faults=P fault=T] [dirty=P writeback=T]",
		.is_complete = has_memory,
		.only_looks = true,
		.form = RESULT_TIME,
		.run = run_accesstime,
	},
	{}
};

const struct verb_group time_verbs = { "Access time", SUBJECT_SUMS, verbs };
