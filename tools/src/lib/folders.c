// SPDX-License-Identifier: GPL-2.0
#include <dirent.h>
#include <sys/stat.h>

#include "buffer.h"
#include "folders.h"

static void add_one(struct paths *paths, const char *path)
{
	paths->each = make_room(paths->each, paths->count, sizeof(*paths->each));
	paths->each[paths->count++] = duplicate(path);
}

static int compare_names(const struct dirent **a, const struct dirent **b)
{
	return strcmp((*a)->d_name, (*b)->d_name);
}

/* Add the path of each thing in @folder. Return 0 or an errno. */
int paths_of_entries(struct paths *entries, const char *folder)
{
	const char *slash = folder[strlen(folder) - 1] == '/' ? "" : "/";
	struct buffer path = {};
	struct dirent **found;
	int count = scandir(folder, &found, NULL, compare_names);

	if (count < 0)
		return errno;
	for (int i = 0; i < count; i++) {
		buffer_clear(&path);
		buffer_add(&path, "%s%s%s", folder, slash, found[i]->d_name);
		if (strcmp(found[i]->d_name, ".") && strcmp(found[i]->d_name, ".."))
			add_one(entries, path.chars);
		free(found[i]);
	}
	free(found);
	buffer_free(&path);
	return 0;
}

/* Hidden files and macOS's own folder are nobody's work. A pipe could be waited on for ever. */
static bool is_worth_reading(const char *path)
{
	struct stat status, itself;

	if (*basename(path) == '.' || !strcmp(basename(path), "__MACOSX"))
		return false;
	if (stat(path, &status) || lstat(path, &itself))
		return true;
	return S_ISREG(status.st_mode) || S_ISDIR(itself.st_mode);
}

/* A folder stands for the files in it, at any depth. One that has none stands for itself. */
void paths_add(struct paths *files, const char *path)
{
	size_t before = files->count;
	struct paths entries = {};

	if (*path && strcmp(path, "-"))
		paths_of_entries(&entries, path);
	for (size_t i = 0; i < entries.count; i++)
		if (is_worth_reading(entries.each[i]))
			paths_add(files, entries.each[i]);
	if (files->count == before)
		add_one(files, path);
	paths_free(&entries);
}

void paths_free(struct paths *paths)
{
	for (size_t i = 0; i < paths->count; i++)
		free(paths->each[i]);
	free(paths->each);
	*paths = (struct paths){};
}
