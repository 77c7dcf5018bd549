// SPDX-License-Identifier: GPL-2.0
/* Between WASI's errors and Linux's. This file alone sees WASI's numbers. */
#include <__errno.h>
#include <__errno_values.h>

#include "imports.h"

#define LINUX_EIO 5

int *linux_errno(void);
const char *linux_strerror(int error);
const char *strerrorname_np(int error);

/* By Linux's numbers. list_errors.c writes the rows, so that the words are the native tool's. */
static const struct {
	const char *name;
	const char *message;
	int in_wasi;
} errors[] = {
#include "error_rows.h"
};

#define ERRORS ((int)(sizeof(errors) / sizeof(*errors)))

static int from_wasi(int error)
{
	for (int number = 1; number < ERRORS; number++)
		if (errors[number].in_wasi == error)
			return number;
	return LINUX_EIO;
}

/* What the C library has put into its own errno is taken over at the next look at ours. */
int *linux_errno(void)
{
	static int number;

	if (errno)
		number = from_wasi(errno);
	errno = 0;
	return &number;
}

const char *strerrorname_np(int error)
{
	return error > 0 && error < ERRORS ? errors[error].name : NULL;
}

const char *linux_strerror(int error)
{
	return strerrorname_np(error) ? errors[error].message : "Unknown error";
}

int from_import(int result)
{
	if (result >= 0)
		return result;
	errno = -result;
	return -1;
}
