/* SPDX-License-Identifier: GPL-2.0 */
/* A pager and a walk through a table, for the page. tools/viewer/script.js has the lines' forms. */
#ifndef V4MEMCTL_PAGER_STROKES_H
#define V4MEMCTL_PAGER_STROKES_H

#include "script.h"

void add_column_text(struct buffer *text, const struct symbols *names, enum notation notation,
		     const struct outcomes *string, size_t index);
void draw_string_start(struct script *script, struct session *session);
void draw_reference(struct script *script, const struct session *session, size_t index);
void draw_frames_told(struct script *script, const struct session *session,
		      const struct v4mem_event *event, const struct v4mem_event *end);
void draw_pager(struct script *script, struct session *session);
void draw_walk(struct script *script, const struct session *session);

#endif
