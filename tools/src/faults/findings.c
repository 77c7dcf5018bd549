// SPDX-License-Identifier: GPL-2.0
/* A survey in sentences: which policy did best with one number of frames, and by what rule. */
#include "survey.h"

/* Most exercises have so many frames. */
#define USUAL_FRAMES 3

struct spread {
	u64 least, most;
};

static bool takes_part(const struct curve *curve, size_t size, bool foreseeing_too)
{
	return curve->trials[size].is_done &&
	       (foreseeing_too || !policy_has(curve->policy, V4MEM_POLICY_FORESEES));
}

static struct spread spread_of(const struct survey *survey, size_t size, bool foreseeing_too)
{
	struct spread spread = { .least = UINT64_MAX };
	const struct curve *curve;

	for_each_curve(curve, survey) {
		if (!takes_part(curve, size, foreseeing_too))
			continue;
		spread.least = min(spread.least, curve->trials[size].counts.faults);
		spread.most = max(spread.most, curve->trials[size].counts.faults);
	}
	return spread;
}

/* The usual one, if the policies differ there; or else that at which they differ most. */
size_t survey_telling_size(const struct survey *survey)
{
	size_t chosen = 0;
	u64 widest = 0;

	for (size_t size = 0; size < survey->size_count; size++) {
		struct spread spread = spread_of(survey, size, true);
		u64 width = spread.most > spread.least ? spread.most - spread.least : 0;

		if (survey->sizes[size] == USUAL_FRAMES && survey->trace.count <= LONG_EXERCISE &&
		    (width || survey->curve_count == 1))
			return size;
		if (width > widest) {
			widest = width;
			chosen = size;
		}
	}
	return chosen;
}

/* "fifo and clock, with 9 faults; fifo takes ..." */
static void add_those_with(struct buffer *lines, const struct survey *survey, size_t size, u64 faults,
			   bool foreseeing_too)
{
	const struct curve *curve, *first = NULL;

	for_each_curve(curve, survey) {
		if (!takes_part(curve, size, foreseeing_too) || curve->trials[size].counts.faults != faults)
			continue;
		buffer_add(lines, "%s%s", first ? ", " : "", curve_name(curve));
		first = first ? first : curve;
	}
	buffer_add(lines, ", with %llu fault%s. %s evicts %s.\n", faults, plural(faults),
		   curve_name(first), policy_numbered(first->policy)->rule);
}

void survey_add_findings(struct buffer *lines, const struct survey *survey)
{
	size_t size = survey_telling_size(survey);
	struct spread all = spread_of(survey, size, true), real = spread_of(survey, size, false);
	u32 frames = survey->sizes[size];

	if (all.least == all.most && survey->curve_count > 1)
		buffer_add(lines, "With %u frame%s, no policy does better than another.\n", frames,
			   plural(frames));
	if (all.least < all.most) {
		buffer_add(lines, "Best with %u frame%s: ", frames, plural(frames));
		add_those_with(lines, survey, size, all.least, true);
	}
	if (all.least < real.least && real.least < real.most) {
		buffer_add(lines, "Best without knowing the future: ");
		add_those_with(lines, survey, size, real.least, false);
	}
	if (all.least < all.most) {
		buffer_add(lines, "Worst: ");
		add_those_with(lines, survey, size, all.most, true);
	}
	buffer_add(lines, "No policy can have fewer than %u fault%s, as each page faults at its first use.\n",
		   survey->pages, plural(survey->pages));
}
