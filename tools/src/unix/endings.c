// SPDX-License-Identifier: GPL-2.0
/* How a run ends. Even after a failure it ends in order, so that nothing to be saved is lost. */
#include "os.h"

/* The first reason counts. */
void os_end(struct os *os, int status)
{
	if (!os->ended)
		os->status = status;
	os->ended = true;
}

void os_fail(struct os *os, const char *format, ...)
{
	va_list args;

	if (os->ended)
		return;
	va_start(args, format);
	vannounce(format, args);
	va_end(args);
	os_end(os, EXIT_TROUBLE);
}

/* What an error of the module's means here. */
const char *os_explain(const struct os *os, int err)
{
	switch (err) {
	case ENOSPC:
		if (!link_info(&os->journal.session.link).device_blocks)
			return "there is no swap device (see 'v4memctl swapon')";
		return "swap is full";
	case ENFILE:
		return "the table of shared texts is full";
	case EAGAIN:
		return "the process table is full";
	case ENOMEM:
		return "it would take more than 8 pages, or more clicks than maxmem or core";
	case ENOEXEC:
		return "it is not a whole 0407 or 0410 a.out";
	case E2BIG:
		return "its arguments take more than 510 bytes";
	case EIO:
		return "a transfer to or from swap has failed";
	case ESRCH:
		return "another program has booted the machine, or ended one of these processes";
	case ENOTTY:
		return "the module is older than this program, and has no processor";
	default:
		return strerror(err);
	}
}

/* For an error of the module's that no process could live with. */
void os_fail_with(struct os *os, int err)
{
	if (err == ESRCH)
		os->machine_is_lost = true;
	os_fail(os, "the run cannot go on: %s", os_explain(os, err));
}

/* For one at which V4 would panic. Its programs would say only "try again", so say it once. */
void os_note(struct os *os, int err, const char *consequence)
{
	u64 bit = 1ULL << (err % 64);

	if (!(os->errors_noted & bit))
		announce("%s, so %s", os_explain(os, err), consequence);
	os->errors_noted |= bit;
}

/* Few of V4's programs look for errors, and its kernel says this on the console too. */
void os_note_full_disk(struct os *os)
{
	if (!os->fs->ran_full || os->full_disk_noted)
		return;
	announce("%s is full, so something could not be written; V4's rm makes room", os->keep.path);
	os->full_disk_noted = true;
}
