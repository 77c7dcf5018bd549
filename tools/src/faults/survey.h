/* SPDX-License-Identifier: GPL-2.0 */
/* One trace, under several policies and with several numbers of frames. */
#ifndef V4MEMCTL_SURVEY_H
#define V4MEMCTL_SURVEY_H

#include "lib/hash_table.h"
#include "lib/json_values.h"
#include "trace.h"

/* A longer trace is tried with fewer sizes, and drawn only if its pages have been counted. */
#define LONG_TRACE 1000000
/* Nobody works a longer string by hand. */
#define LONG_EXERCISE 200

/* One policy, with one number of frames. */
struct trial {
	bool is_done;
	struct v4mem_pager_counts counts;
	struct v4mem_effect *effects;	/* of each reference, if a table can show them; or NULL */
};

struct curve {
	u32 policy;			/* its number */
	struct trial *trials;		/* one for each size */
};

struct survey {
	struct trace trace;
	u32 pages;			/* distinct ones; 0 until they have been counted */
	struct hash_table ranks;	/* of each, from 1; empty until a census is taken */
	u64 *pages_in_order;
	struct v4mem_pager settings;	/* but for the policy and the frames */
	u32 *sizes;			/* in ascending order */
	size_t size_count;
	struct curve *curves;
	size_t curve_count;
	struct buffer notes;		/* a line for each */
};

#define for_each_curve(curve, survey) \
	for (curve = (survey)->curves; curve < (survey)->curves + (survey)->curve_count; curve++)

static inline const char *curve_name(const struct curve *curve)
{
	return policy_numbered(curve->policy)->name;
}

/* Pages are shown as their addresses were written. */
static inline enum notation trace_notation(const struct trace *trace)
{
	return trace->is_in_hex ? NOTATION_HEX : NOTATION_DECIMAL;
}

/* plan.c. A @list is as the user gave it, or NULL. */
void survey_take_policies(struct survey *survey, const char *list, size_t own);
void survey_take_sizes(struct survey *survey, const char *list);
void survey_choose_sizes(struct survey *survey);

/* survey.c */
bool survey_run(struct survey *survey);
bool is_anomaly(const struct curve *curve, size_t size);
struct outcomes survey_outcomes(const struct survey *survey, const struct trial *trial);
void survey_free(struct survey *survey);

/* census.c */
void survey_take_census(struct survey *survey);

/* usage.c: which pages were used when. Time goes across, and the lowest pages are row 0. */
enum use { USE_NONE, USE_READ, USE_WRITE };

struct usage {
	u32 columns;
	u32 rows;
	u8 *cells;			/* an enum use for each, row by row */
	u64 *first_pages;		/* of each row */
};

struct usage usage_of(const struct survey *survey, u32 most_columns, u32 most_rows);
void usage_free(struct usage *usage);

/* findings.c. The first gives an index of @sizes, which the findings are about. */
size_t survey_telling_size(const struct survey *survey);
void survey_add_findings(struct buffer *lines, const struct survey *survey);

/* records.c */
void survey_print_csv(const struct survey *survey);
void survey_print_json(const struct survey *survey);
void survey_write_page(const struct survey *survey, const char *path, struct json_object *heap);

/* report.c */
void survey_print(const struct survey *survey);

#endif
