/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The hidden files that outputs are written to. A run holds a lock on each of its own, so one
 * with no lock has been left by a run that was killed.
 */
#ifndef V4MEMCTL_DRAFTS_H
#define V4MEMCTL_DRAFTS_H

#include "util.h"

/* Node's locks and Linux's do not see each other, so each build removes only its own drafts. */
#define DRAFT_PREFIX ".v4memctl-"
#ifdef __wasm__
#define DRAFT_TEMPLATE DRAFT_PREFIX "js-XXXXXX"
#else
#define DRAFT_TEMPLATE DRAFT_PREFIX "XXXXXX"
#endif

int draft_create(char *template, const char *model);
bool is_a_draft(const char *path);
void draft_remove_if_abandoned(const char *path);
void drafts_remove_abandoned(const char *folder);

#endif
