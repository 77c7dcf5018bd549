// SPDX-License-Identifier: GPL-2.0
/* The verb for the effective access time. It is a sum, and needs no module. */
#include "verbs.h"

#define DECIMALS	3
#define WORKING_DECIMALS 9
#define LARGEST_VALUE	1e18

/* The total is linear in each of these, if the others stay as they are. */
enum quantity { MEMORY, TLB, HITS, LEVELS, FAULTS, FAULT, DIRTY, WRITEBACK, TOTAL, QUANTITIES };

static const struct parameter time_options[] = {
	[MEMORY] = { "memory", ARG_TIME, .may_be_unknown = true },
	[TLB] = { "tlb", ARG_TIME, .may_be_unknown = true },
	[HITS] = { "hits", ARG_CHANCE, .may_be_unknown = true },
	[LEVELS] = { "levels", ARG_NUMBER, .may_be_unknown = true },
	[FAULTS] = { "faults", ARG_CHANCE, .may_be_unknown = true },
	[FAULT] = { "fault", ARG_TIME, .may_be_unknown = true },
	[DIRTY] = { "dirty", ARG_CHANCE, .may_be_unknown = true },
	[WRITEBACK] = { "writeback", ARG_TIME, .may_be_unknown = true },
	[TOTAL] = { "total", ARG_TIME, .may_be_unknown = true },
	{ "data", ARG_CHOICE, .choices = no_yes },
	{}
};

/* The times are all in one unit. */
struct access {
	const struct time_unit *unit;
	double of[QUANTITIES];
	enum quantity unknown;
	bool has_tlb;
	bool has_data;
	bool has_faults;
};

static bool has_memory(const struct command *command)
{
	return arg_is_given(command, "memory");
}

static const struct time_unit *unit_of(const struct arg *arg)
{
	return arg->time.unit ? arg->time.unit : default_time_unit;
}

static struct access access_given(const struct command *command)
{
	const struct arg *given = command->options;
	struct access access = {
		.unit = unit_of(&given[given[MEMORY].is_unknown ? TOTAL : MEMORY]),
		.unknown = TOTAL,
		.has_tlb = given[TLB].text || given[HITS].text,
		.has_data = arg_value_or(command, "data", true),
		.has_faults = given[FAULTS].chance || given[FAULTS].is_unknown,
	};

	for (enum quantity each = 0; each < QUANTITIES; each++) {
		if (given[each].is_unknown)
			access.unknown = each;
		if (time_options[each].type == ARG_TIME)
			access.of[each] = duration_in((struct duration){ given[each].time.count, unit_of(&given[each]) },
						      access.unit);
		else
			access.of[each] = given[each].chance;
	}
	access.of[LEVELS] = arg_value_or(command, "levels", access.has_tlb || !access.has_data);
	return access;
}

#define real(value) (spell_real(value, WORKING_DECIMALS).text)

static double time_of_hit(const struct access *access)
{
	return access->of[TLB] + (access->has_data ? access->of[MEMORY] : 0);
}

/* Of an access that does not fault. */
static double time_in_memory(const struct access *access)
{
	return time_of_hit(access) + (1 - access->of[HITS]) * (access->of[LEVELS] * access->of[MEMORY]);
}

static double time_of_fault(const struct access *access)
{
	return access->of[FAULT] + access->of[DIRTY] * access->of[WRITEBACK];
}

static double effective_time(const struct access *access)
{
	return (1 - access->of[FAULTS]) * time_in_memory(access) + access->of[FAULTS] * time_of_fault(access);
}

static void explain_tlb(struct session *session, const struct access *access)
{
	const double *of = access->of;
	double hit = time_of_hit(access), miss = hit + of[LEVELS] * of[MEMORY];

	if (access->has_data)
		because(session, "a TLB hit takes tlb + memory = %s + %s = %s", real(of[TLB]), real(of[MEMORY]),
			real(hit));
	else
		because(session, "the data is not counted, so a TLB hit takes only tlb = %s", real(hit));
	because(session, "a miss also reads %s level%s of table: %s + %s * %s = %s", real(of[LEVELS]),
		of[LEVELS] == 1 ? "" : "s", real(hit), real(of[LEVELS]), real(of[MEMORY]), real(miss));
	because(session, "hits and misses together take %s * %s + %s * %s = %s", real(of[HITS]), real(hit),
		real(1 - of[HITS]), real(miss), real(time_in_memory(access)));
}

static void explain_total(struct session *session, const struct access *access)
{
	const double *of = access->of;
	double in_memory = time_in_memory(access), fault = time_of_fault(access);
	const char *s = of[LEVELS] == 1 ? "" : "s";

	if (access->has_tlb)
		explain_tlb(session, access);
	else if (!access->has_data)
		because(session, "with no TLB, and the data not counted, an access reads %s level%s of table: %s * %s = %s",
			real(of[LEVELS]), s, real(of[LEVELS]), real(of[MEMORY]), real(in_memory));
	else if (of[LEVELS])
		because(session, "with no TLB, an access reads %s level%s of table and then the data: (%s + 1) * %s = %s",
			real(of[LEVELS]), s, real(of[LEVELS]), real(of[MEMORY]), real(in_memory));
	else
		because(session, "an access that does not fault takes %s", real(in_memory));
	if (!access->has_faults)
		return;
	if (of[DIRTY])
		because(session, "a fault takes fault + dirty * writeback = %s + %s * %s = %s", real(of[FAULT]),
			real(of[DIRTY]), real(of[WRITEBACK]), real(fault));
	else
		because(session, "a fault takes %s", real(fault));
	because(session, "the effective time is (1 - %s) * %s + %s * %s = %s", real(of[FAULTS]), real(in_memory),
		real(of[FAULTS]), real(fault), real(effective_time(access)));
}

static bool is_present(const struct access *access, enum quantity quantity)
{
	return access->of[quantity] || access->unknown == quantity;
}

/* The formula, with each quantity's name; or with @figures, with the value of each that is known. */
static void explain_formula(struct session *session, const struct access *access, bool figures)
{
	struct numeral term[QUANTITIES];
	struct buffer sum = {};

	for (enum quantity each = 0; each < QUANTITIES; each++)
		snprintf(term[each].text, sizeof(term[each].text), "%s",
			 figures && each != access->unknown ? real(access->of[each]) : time_options[each].name);
	if (access->has_tlb)
		buffer_add(&sum, "%s + (1 - %s) * ", term[TLB].text, term[HITS].text);
	if (access->has_tlb || !access->has_data || is_present(access, LEVELS))
		buffer_add(&sum, "%s * %s%s", term[LEVELS].text, term[MEMORY].text, access->has_data ? " + " : "");
	if (access->has_data)
		buffer_add(&sum, "%s", term[MEMORY].text);

	if (!access->has_faults)
		because(session, "%s = %s", term[TOTAL].text, sum.chars);
	else if (!is_present(access, DIRTY))
		because(session, "%s = (1 - %s) * (%s) + %s * %s", term[TOTAL].text, term[FAULTS].text, sum.chars,
			term[FAULTS].text, term[FAULT].text);
	else
		because(session, "%s = (1 - %s) * (%s) + %s * (%s + %s * %s)", term[TOTAL].text, term[FAULTS].text,
			sum.chars, term[FAULTS].text, term[FAULT].text, term[DIRTY].text, term[WRITEBACK].text);
	buffer_free(&sum);
}

static double total_with(struct access access, double value)
{
	access.of[access.unknown] = value;
	return effective_time(&access);
}

static int refuse_total(struct session *session, const struct access *access, double at_0, double at_1)
{
	const struct parameter *unknown = &time_options[access->unknown];
	const char *unit = access->unit->name;

	advise(session, "no value of %s= gives a total of %s%s; ", unknown->name, real(access->of[TOTAL]), unit);
	if (unknown->type == ARG_CHANCE)
		return refuse(session, "the total can be from %s%s to %s%s", real(min(at_0, at_1)), unit,
			      real(max(at_0, at_1)), unit);
	if (access->unknown == LEVELS)
		return refuse(session, "the total can be %s%s, and %s%s more for each level", real(at_0), unit,
			      real(at_1 - at_0), unit);
	return refuse(session, "the total can be %s%s or more", real(at_0), unit);
}

/* Whether two totals differ by no more than a double's arithmetic does. */
static bool are_equal(double a, double b)
{
	return max(a, b) - min(a, b) <= max(a, b) * 1e-12;
}

/* Find the value of the unknown. */
static int solve(struct session *session, struct access *access)
{
	const struct parameter *unknown = &time_options[access->unknown];
	double largest = unknown->type == ARG_CHANCE ? 1 : LARGEST_VALUE, total = access->of[TOTAL];
	/* Over the whole range, so that a slight slope is not lost in rounding. */
	double at_0 = total_with(*access, 0), slope = (total_with(*access, largest) - at_0) / largest, value;
	bool falls = slope < 0;

	if (!slope)
		return refuse(session, "with these values the total is %s%s, whatever %s= is", real(at_0),
			      access->unit->name, unknown->name);
	value = clamp((total - at_0) / slope, 0.0, largest);
	if (access->unknown == LEVELS)
		value = (u64)(value + 0.5);
	explain_formula(session, access, false);
	explain_formula(session, access, true);
	because(session, "%s = %s %c %s * %s", real(total), real(at_0), falls ? '-' : '+', real(falls ? -slope : slope),
		unknown->name);
	if (!are_equal(total_with(*access, value), total))
		return refuse_total(session, access, at_0, at_0 + slope);
	because(session, "%s = (%s - %s) / %s = %s", unknown->name, real(falls ? at_0 : total),
		real(falls ? total : at_0), real(falls ? -slope : slope),
		spell_real(value, value < 1e-4 ? 15 : WORKING_DECIMALS).text);
	access->of[access->unknown] = value;
	return 0;
}

static int check_unknowns(struct session *session, const struct command *command, enum quantity unknown)
{
	const struct arg *total = &command->options[TOTAL];

	for (enum quantity each = 0; each < unknown; each++)
		if (command->options[each].is_unknown)
			return refuse(session, "%s= and %s= are both unknown, and only one value can be found",
				      time_options[each].name, time_options[unknown].name);
	if (unknown != TOTAL && !total->text)
		return refuse(session, "to find %s=, give the effective time as total=", time_options[unknown].name);
	if (unknown == TOTAL && total->text && !total->is_unknown)
		return refuse(session, "with total=, give the value that is to be found as ?, as in hits=?");
	return 0;
}

static void say_unknown(struct session *session, const struct command *command, const struct access *access)
{
	const struct time_unit *wanted = command->options[access->unknown].time.unit;
	const struct time_unit *unit = wanted ? wanted : access->unit;
	struct duration value = { access->of[access->unknown], access->unit };

	if (time_options[access->unknown].type == ARG_CHANCE)
		say(session, "%s", spell_percent(value.count).text);
	else if (access->unknown == LEVELS)
		say(session, "%s", real(value.count));
	else
		say(session, "%s%s", spell_real(wanted ? duration_in(value, unit) : value.count, DECIMALS).text,
		    unit->name);
}

static int run_accesstime(struct session *session, const struct command *command)
{
	struct access access = access_given(command);

	if (check_unknowns(session, command, access.unknown))
		return EINVAL;
	because(session, "all times are in %s", access.unit->name);
	if (access.unknown == TOTAL) {
		explain_total(session, &access);
		access.of[TOTAL] = effective_time(&access);
	} else if (solve(session, &access)) {
		return EINVAL;
	}
	say_unknown(session, command, &access);
	return 0;
}

static const struct verb verbs[] = {
	{
		.name = "accesstime",
		.help = "the effective access time; or from total=, the one value that is given as ?",
		.example = "accesstime memory=100ns tlb=20ns hits=80%",
		.options = time_options,
		.usage = "memory=T [tlb=T] [hits=P] [levels=N] [faults=P fault=T] [dirty=P writeback=T] [data=no] [total=T]",
		.is_complete = has_memory,
		.only_looks = true,
		.form = RESULT_TIME,
		.run = run_accesstime,
	},
	{}
};

const struct verb_group time_verbs = { "Access time", SUBJECT_SUMS, verbs };
