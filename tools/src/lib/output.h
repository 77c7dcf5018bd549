/* SPDX-License-Identifier: GPL-2.0 */
/* What the tool writes. A file appears whole or not at all, and a failed write is reported. */
#ifndef V4MEMCTL_OUTPUT_H
#define V4MEMCTL_OUTPUT_H

#include <sys/stat.h>

#include "util.h"

#define MAX_OUTPUTS 4		/* at a time */

/* "-" is the standard output. If a file cannot be begun, the program ends. */
FILE *output_create(const char *path);
/* If it cannot be completed, the program goes on, as it may have others to write. */
void output_finish(FILE *file, const char *path);
void output_abandon(FILE *file);
bool output_is_lost(FILE *file);
bool any_output_failed(void);

/* For a caller that reports for itself: NULL or false, with errno set. */
FILE *output_try_create(const char *path);
bool output_try_finish(FILE *file, bool may_replace);
bool output_try_all(const char *path, const char *text);
bool output_make_room(FILE *file, u64 bytes);
void output_sync_folder(const char *path);

/* These two end the program if the standard output has failed, unless told to outlive it. */
void check_stdout(void);
void flush_stdout(void);
void outlive_stdout(void);
void finish_stdout(void);

bool is_stdout(const char *path);
bool lead_to_one_file(const char *a, const char *b);

static inline bool is_same_file(const struct stat *a, const struct stat *b)
{
	return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

#endif
