/* SPDX-License-Identifier: GPL-2.0 */
/* Times and chances, as exercises write them: 20ns, 1.5 ms, 0.8, 80%, 1/1000 or 10^-6. */
#ifndef V4MEMCTL_REALS_H
#define V4MEMCTL_REALS_H

#include "notation.h"

struct time_unit {
	const char *name;
	double nanoseconds;
};

struct duration {
	double count;
	const struct time_unit *unit;	/* NULL if none was written */
};

extern const struct time_unit *const default_time_unit;

const struct time_unit *find_time_unit(const char *text, size_t length);
bool parse_duration(const char *text, struct duration *duration);
bool parse_chance(const char *text, double *chance);
double duration_in(struct duration duration, const struct time_unit *unit);
struct numeral spell_real(double value, int decimals);
struct numeral spell_percent(double chance);

#endif
