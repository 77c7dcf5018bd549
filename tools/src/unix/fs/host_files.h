/* SPDX-License-Identifier: GPL-2.0 */
/* The ways between V4's /tmp and the host's files: --add before a run, and --save after it. */
#ifndef V4MEMCTL_HOST_FILES_H
#define V4MEMCTL_HOST_FILES_H

#include "fs.h"

#define MAX_FOLDER_DEPTH	64
/* Each byte may take three, and then comes the number of a copy. */
#define SAFE_NAME_SIZE		(3 * ENTRY_NAME_BYTES + 16)

struct additions {
	char *const *paths;		/* of files and folders */
	int count;
	const char *images[2];		/* the run's own, which a folder may hold; or NULL */
	bool may_replace;		/* a different file of the same name; else that is renamed */
};

/* add.c */
bool fs_add(struct fs *fs, const struct additions *additions);

/* save.c */
bool fs_save(struct fs *fs, int directory, const char *path);

/* safe_names.c */
void name_to_host(char safe[SAFE_NAME_SIZE], const char *name);
bool name_from_host(char name[ENTRY_NAME_BYTES + 1], const char *safe);

#endif
