/* SPDX-License-Identifier: GPL-2.0 */
/* A step with a refusal or a fault, and the place in memory where that happened. */
#ifndef V4MEMCTL_FAILURE_H
#define V4MEMCTL_FAILURE_H

#include "script.h"
#include "timeline.h"

void draw_failure(struct script *script, struct session *session, const struct moment *moment);

#endif
