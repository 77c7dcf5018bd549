/* SPDX-License-Identifier: GPL-2.0 */
/* The steps inside one command, which come before its own: they are the lesson. */
#ifndef V4MEMCTL_INNER_STEPS_H
#define V4MEMCTL_INNER_STEPS_H

#include "script.h"
#include "timeline.h"

/* Each reference of a string. */
bool can_step_through_string(const struct session *session);
void add_reference_steps(struct script *script, struct session *session, const struct moment *moment);

/* Each change to core and swap, of an exec, a fork or a growth. */
bool can_step_through_change(const struct session *session, const struct moment *moment);
void add_change_steps(struct script *script, struct session *session, const struct moment *moment);

#endif
