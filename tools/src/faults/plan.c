// SPDX-License-Identifier: GPL-2.0
/* Which policies and sizes a survey tries. */
#include "lib/words.h"
#include "scenario/reference_string.h"
#include "survey.h"

#define MAX_SIZES	4096
#define EVERY_SIZE_TO	20
#define VERY_LONG_TRACE	(10 * LONG_TRACE)

static void add_curve(struct survey *survey, u32 policy)
{
	for (size_t i = 0; i < survey->curve_count; i++)
		if (survey->curves[i].policy == policy)
			return;
	survey->curves = make_room(survey->curves, survey->curve_count, sizeof(*survey->curves));
	survey->curves[survey->curve_count++] = (struct curve){ .policy = policy };
}

static __noreturn void refuse_policy(const char *name)
{
	static struct buffer choices;

	add_choices(&choices, replacement_names());
	die_of_option("only", "'%.40s' is not one of the policies: %s", name, choices.chars);
}

static void add_listed(struct survey *survey, const char *list)
{
	char *copy = duplicate(list), *name;

	for (char *rest = copy; (name = strsep(&rest, ", "));) {
		const struct v4mem_policy_info *policy;

		if (!*name)
			continue;
		policy = policy_named(name);
		if (!policy)
			refuse_policy(name);
		add_curve(survey, policy->number);
	}
	if (!survey->curve_count)
		refuse_policy(list);
	free(copy);
}

/* The last @own policies are the user's, and take part in any case. */
void survey_take_policies(struct survey *survey, const char *list, size_t own)
{
	if (list)
		add_listed(survey, list);
	for (size_t i = 0; policy_at(i); i++)
		if (!list || !policy_at(i + own))
			add_curve(survey, policy_at(i)->number);
}

/* In its place, and only once. */
static void add_size(struct survey *survey, u64 frames)
{
	size_t place = survey->size_count;

	if (!frames || frames > V4MEM_MAX_FRAMES)
		die_of_option("frames", "a pager has from 1 to %d frames, not %llu",
			      V4MEM_MAX_FRAMES, frames);
	while (place && survey->sizes[place - 1] >= frames)
		place--;
	if (place < survey->size_count && survey->sizes[place] == frames)
		return;
	if (survey->size_count == MAX_SIZES)
		die_of_option("frames", "that is more than the limit of %d sizes", MAX_SIZES);
	survey->sizes = make_room(survey->sizes, survey->size_count, sizeof(*survey->sizes));
	memmove(&survey->sizes[place + 1], &survey->sizes[place],
		(survey->size_count++ - place) * sizeof(*survey->sizes));
	survey->sizes[place] = frames;
}

struct list_of_sizes {
	struct string_reader reader;
	struct survey *survey;
	bool has_write;
};

static void add_sizes(struct string_reader *reader, struct page_run run)
{
	struct list_of_sizes *list = container_of(reader, struct list_of_sizes, reader);

	list->has_write |= run.write;
	for (u64 i = 0; i < run.count; i++)
		add_size(list->survey, run.first + i * run.step);
}

/* It is written as a reference string is. 4K is a count, but 4KB would be no number of frames. */
void survey_take_sizes(struct survey *survey, const char *list)
{
	static struct buffer error;
	struct list_of_sizes sizes = {
		.reader = { .add = add_sizes, .error = &error },
		.survey = survey,
	};

	if (list && (strpbrk(list, "bB\"'") || !string_read(&sizes.reader, list) ||
		     !string_finish(&sizes.reader) || sizes.has_write || !survey->size_count))
		die_of_option("frames", "'%.40s' is not a list of counts, such as 3,4 or 1..8", list);
}

static u64 size_after(u64 frames, u64 references)
{
	bool is_power_of_two = !(frames & (frames - 1));

	if (references > VERY_LONG_TRACE)
		return 4 * frames;
	if (references > LONG_TRACE || frames == 1)
		return 2 * frames;
	return is_power_of_two ? frames + frames / 2 : frames + frames / 3;
}

/* From one frame up to one for each page, after which nothing changes. It needs a census. */
void survey_choose_sizes(struct survey *survey)
{
	u32 most = min_t(u32, survey->pages, V4MEM_MAX_FRAMES);
	bool takes_all = most <= EVERY_SIZE_TO && survey->trace.count <= LONG_TRACE;

	for (u64 frames = 1; frames < most;) {
		add_size(survey, frames);
		frames = takes_all ? frames + 1 : size_after(frames, survey->trace.count);
	}
	add_size(survey, most);
}
