/* SPDX-License-Identifier: GPL-2.0 */
/* What is in the host's folders, in an order that depends on no file system or locale. */
#ifndef V4MEMCTL_FOLDERS_H
#define V4MEMCTL_FOLDERS_H

#include "util.h"

struct paths {
	char **each;
	size_t count;
};

int paths_of_entries(struct paths *entries, const char *folder);
void paths_add(struct paths *files, const char *path);
void paths_free(struct paths *paths);

#endif
