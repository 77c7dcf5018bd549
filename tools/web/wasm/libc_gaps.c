// SPDX-License-Identifier: GPL-2.0
/* The functions of include/libc_gaps.h, as far as the tool uses them. */
#include <limits.h>

#include "imports.h"
#include "lib/buffer.h"

int __wrap___wasilibc_find_relpath(const char *path, const char **prefix, char **rest, size_t size);

/* wasi-libc would take the slash off an absolute path. Ours go to JavaScript as they were typed. */
int __wrap___wasilibc_find_relpath(const char *path, const char **prefix, char **rest, size_t size)
{
	*prefix = "";
	*rest = (char *)path;
	return WORKING_DIRECTORY;
}

int gap_access(const char *path, int mode)
{
	return from_import(js_access(path, mode));
}

char *gap_basename(const char *path)
{
	const char *slash = strrchr(path, '/');

	return (char *)(slash ? slash + 1 : path);
}

int gap_dup(int fd)
{
	return from_import(js_duplicate(fd));
}

int gap_mkstemp(char *template)
{
	return from_import(js_make_unique(template, NULL));
}

char *gap_realpath(const char *path, char *real)
{
	return from_import(js_real_path(path, real, PATH_MAX)) ? NULL : real;
}

FILE *gap_tmpfile(void)
{
	struct buffer path = {};
	int fd;

	buffer_add(&path, "%s/v4mem-XXXXXX", getenv_or("TMPDIR", "/tmp"));
	fd = gap_mkstemp(path.chars);
	if (fd >= 0)
		unlink(path.chars);
	buffer_free(&path);
	return fd < 0 ? NULL : fdopen(fd, "w+");
}

static int (*present_compare)(const void *a, const void *b, void *context);
static void *present_context;

static int compare_in_context(const void *a, const void *b)
{
	return present_compare(a, b, present_context);
}

void gap_qsort_r(void *items, size_t count, size_t size, gap_compare_fn *compare, void *context)
{
	present_compare = compare;
	present_context = context;
	qsort(items, count, size, compare_in_context);
}
