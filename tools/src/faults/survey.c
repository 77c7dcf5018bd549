// SPDX-License-Identifier: GPL-2.0
/* Playing a trace to the module's pager, once for each policy and size. */
#include "lib/progress.h"
#include "lib/system.h"
#include "survey.h"
#include "view/frames.h"

struct player {
	struct survey *survey;
	struct link link;
	struct progress progress;
	size_t trials_done;
	struct v4mem_reference *references;
	u32 at_once;
};

static bool can_be_drawn(const struct survey *survey, u32 frames)
{
	return survey->trace.count <= MAX_REFERENCES_DRAWN && frames <= MAX_FRAMES_DRAWN;
}

static void show_progress(struct player *player, const struct curve *curve, u32 frames, u64 done)
{
	const struct survey *survey = player->survey;

	progress_show(&player->progress, "%s with %u frame%s: %llu%% (run %zu of %zu)",
		      curve_name(curve), frames, plural(frames), 100 * done / survey->trace.count,
		      player->trials_done + 1, survey->curve_count * survey->size_count);
}

static int play_trace(struct player *player, const struct curve *curve, u32 frames,
		      struct v4mem_effect *effects)
{
	struct trace_cursor cursor = trace_open(&player->survey->trace);
	struct v4mem_refer request = {
		/* Only a string that is sent whole is long enough to need it. */
		.flags = player->at_once > TRACE_CHUNK ? V4MEM_REFER_INTERRUPTIBLE : 0,
		.references = (uintptr_t)player->references,
		.effects = (uintptr_t)effects,
	};
	int err = 0;

	for (u64 done = 0; !err && done < player->survey->trace.count; done += request.count) {
		show_progress(player, curve, frames, done);
		request.count = trace_fetch(&cursor, player->references, player->at_once);
		if (system_was_interrupted())
			err = EINTR;
		else
			err = link_request(&player->link, V4MEM_PAGER_REFER, &request);
	}
	trace_close(&cursor);
	return err;
}

static int play(struct player *player, const struct curve *curve, u32 frames, struct trial *trial)
{
	struct survey *survey = player->survey;
	struct v4mem_pager settings = survey->settings;
	struct v4mem_pager_stats stats = {};
	int err;

	settings.policy = curve->policy;
	/* More frames than pages would only stay free. */
	settings.frames = min_t(u64, frames, survey->pages ? survey->pages : survey->trace.count);
	if (can_be_drawn(survey, frames))
		trial->effects = reallocate(trial->effects, survey->trace.count, sizeof(*trial->effects));
	err = link_request(&player->link, V4MEM_PAGER_CREATE, &settings);
	if (!err)
		err = play_trace(player, curve, frames, trial->effects);
	if (!err)
		err = link_request(&player->link, V4MEM_PAGER_STATS, &stats);
	if (err)
		return err;
	survey->pages = stats.pages;
	trial->counts = stats.counts;
	trial->is_done = true;
	return 0;
}

static const char *excuse_for(int err)
{
	if (err == E2BIG)
		return "the trace has more than the limit of 16777216 distinct pages";
	return err == ENOMEM ? "the module cannot spare the memory" : strerror(err);
}

static u64 references_done(const struct player *player)
{
	struct v4mem_pager_stats stats = {};

	link_request(&player->link, V4MEM_PAGER_STATS, &stats);
	return stats.counts.references;
}

/* A policy that foresees must be given the whole trace at once. Return whether all is done. */
static bool play_curve(struct player *player, struct curve *curve)
{
	struct survey *survey = player->survey;
	bool foresees = policy_has(curve->policy, V4MEM_POLICY_FORESEES);
	int err = 0;

	curve->trials = allocate_zeroed(survey->size_count * sizeof(*curve->trials));
	if (foresees && survey->trace.count > V4MEM_MAX_REFERENCES) {
		buffer_add(&survey->notes, "%s is left out: it must keep the whole future, and its limit is %d references\n",
			   curve_name(curve), V4MEM_MAX_REFERENCES);
		player->trials_done += survey->size_count;
		return survey->curve_count > 1;
	}
	player->at_once = foresees ? survey->trace.count : TRACE_CHUNK;
	player->references = reallocate(NULL, player->at_once, sizeof(*player->references));
	for (size_t size = 0; !err && size < survey->size_count; size++) {
		/* Ctrl-Z, too, stops a string half-way. */
		do
			err = play(player, curve, survey->sizes[size], &curve->trials[size]);
		while (err == EINTR && !system_was_interrupted());
		if (err == ENOTTY)
			die(EXIT_TROUBLE, "the module is older than this program, and has no pager");
		if (err == EPROTO)
			buffer_add(&survey->notes, BAD_VICTIM ", at reference %llu with %u frame%s, and is left out from there on\n",
				   curve_name(curve), references_done(player) + 1, survey->sizes[size],
				   plural(survey->sizes[size]));
		else if (err && err != EINTR)
			buffer_add(&survey->notes, "%s is left out from %u frames up: %s\n",
				   curve_name(curve), survey->sizes[size], excuse_for(err));
		player->trials_done++;
	}
	free(player->references);
	return !err;
}

/* Whether a size has more faults than the one before. Chance alone is no anomaly. */
bool is_anomaly(const struct curve *curve, size_t size)
{
	return size && curve->trials[size].is_done && !policy_has(curve->policy, V4MEM_POLICY_RANDOM) &&
	       curve->trials[size].counts.faults > curve->trials[size - 1].counts.faults;
}

/* Return whether there are any. */
static bool note_anomalies(struct survey *survey, const struct curve *curve)
{
	size_t found = 0;

	for (size_t size = 0; size < survey->size_count; size++) {
		if (!is_anomaly(curve, size) || found++)
			continue;
		buffer_add(&survey->notes, "Belady's anomaly: %s has %llu faults with %u frames, but %llu with %u",
			   curve_name(curve), curve->trials[size - 1].counts.faults,
			   survey->sizes[size - 1], curve->trials[size].counts.faults,
			   survey->sizes[size]);
	}
	if (found > 1)
		buffer_add(&survey->notes, ", and gets worse at %zu larger size%s too", found - 1,
			   plural(found - 1));
	if (found)
		buffer_add(&survey->notes, "\n");
	return found;
}

static void note_lack_of_ticks(struct survey *survey)
{
	u64 interval = survey->settings.interval;
	struct buffer names = {};
	const struct curve *curve;

	for_each_curve(curve, survey)
		if (policy_has(curve->policy, V4MEM_POLICY_TICKS))
			buffer_add(&names, "%s%s", names.length ? " and " : "", curve_name(curve));
	if (names.length && interval >= survey->trace.count)
		buffer_add(&survey->notes, "no tick comes in so short a trace, so %s can tell no page's age; give %s, such as 4\n",
			   names.chars, worded("a smaller --interval", "fewer references between ticks"));
	buffer_free(&names);
}

/* Return whether everything that was asked for could be tried. */
bool survey_run(struct survey *survey)
{
	struct player player = { .survey = survey, .progress = progress_start() };
	bool is_whole = true;
	bool has_anomaly = false;
	struct curve *curve;

	link_open(&player.link);
	for_each_curve(curve, survey) {
		is_whole &= play_curve(&player, curve);
		/* The page's table is beside the notes, and marks those of the other policies. */
		if (!has_anomaly || !is_for_page())
			has_anomaly |= note_anomalies(survey, curve);
	}
	progress_end(&player.progress);
	link_close(&player.link);
	note_lack_of_ticks(survey);
	if (system_was_interrupted())
		buffer_add(&survey->notes, "interrupted, so not every run was made\n");
	return is_whole;
}

/* Of a trial that has effects. The caller frees its references. */
struct outcomes survey_outcomes(const struct survey *survey, const struct trial *trial)
{
	struct trace_cursor cursor = trace_open(&survey->trace);
	struct outcomes outcomes = {
		.references = reallocate(NULL, survey->trace.count, sizeof(*outcomes.references)),
		.effects = trial->effects,
	};

	outcomes.count = trace_fetch(&cursor, outcomes.references, survey->trace.count);
	trace_close(&cursor);
	return outcomes;
}

void survey_free(struct survey *survey)
{
	struct curve *curve;

	for_each_curve(curve, survey) {
		for (size_t size = 0; curve->trials && size < survey->size_count; size++)
			free(curve->trials[size].effects);
		free(curve->trials);
	}
	free(survey->curves);
	free(survey->sizes);
	free(survey->pages_in_order);
	hash_table_destroy(&survey->ranks);
	buffer_free(&survey->notes);
	trace_free(&survey->trace);
}
