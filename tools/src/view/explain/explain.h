/* SPDX-License-Identifier: GPL-2.0 */
#ifndef V4MEMCTL_EXPLAIN_H
#define V4MEMCTL_EXPLAIN_H

#include "session/session.h"

void explain_events(struct session *session);
void explain_part(struct session *session, const struct v4mem_event *first,
		  const struct v4mem_event *end);

#endif
