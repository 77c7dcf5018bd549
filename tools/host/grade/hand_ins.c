// SPDX-License-Identifier: GPL-2.0
/* Which files of a folder are hand-ins. */
#include <sys/stat.h>
#include <unistd.h>

#include "grade.h"

static bool is_c_file(const char *path)
{
	const char *suffix = strrchr(path, '.');

	return suffix && !strcmp(suffix, ".c");
}

/* A whole lab has its own driver and its own memlib.c beside the student's file. */
static bool is_part_of_a_lab(const char *path)
{
	static const char *const parts[] = {
		"mdriver.c", "memlib.c", "clock.c", "fcyc.c", "fsecs.c", "ftimer.c", "stree.c", "mm-naive.c",
	};

	for (size_t i = 0; i < ARRAY_SIZE(parts); i++)
		if (!strcmp(basename(path), parts[i]))
			return true;
	return false;
}

/* A file that is named is taken, whatever it is called. */
void find_hand_ins(struct paths *files, const char *path)
{
	size_t before = files->count;
	struct paths found = {};
	struct stat status;

	if (stat(path, &status))
		die(EXIT_TROUBLE, "cannot read %s: %s", path, strerror(errno));
	paths_add(&found, path);
	for (size_t i = 0; i < found.count; i++)
		if (!S_ISDIR(status.st_mode) || (is_c_file(found.each[i]) && !is_part_of_a_lab(found.each[i])))
			paths_add(files, found.each[i]);
	if (files->count == before)
		die(EXIT_TROUBLE, "%s has no hand-in: no file in it ends in .c", path);
	paths_free(&found);
}
