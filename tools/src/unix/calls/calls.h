/* SPDX-License-Identifier: GPL-2.0 */
/* V4's system calls. */
#ifndef V4MEMCTL_CALLS_H
#define V4MEMCTL_CALLS_H

#include "unix/os.h"

/*
 * @r is the task's copy of the registers, with some of the arguments, and gets the result.
 * @words are the other arguments. The return value is 0, an error, or BLOCKED.
 */
typedef int call_fn(struct task *task, u16 *r, const u16 *words);

/* processes.c */
call_fn call_exit, call_fork, call_wait, call_exec, call_break, call_kill, call_signal;

/* settings.c */
call_fn call_setuid, call_getuid, call_setgid, call_getgid, call_nice, call_csw, call_nothing;
call_fn call_time, call_stime, call_sleep, call_times, call_profil;

/* transfers.c */
call_fn call_read, call_write;

/* descriptors.c */
call_fn call_close, call_dup, call_pipe, call_seek, call_gtty, call_stty;

/* names.c */
call_fn call_open, call_creat, call_link, call_unlink, call_chdir, call_mknod, call_chmod;
call_fn call_chown, call_stat, call_fstat;

/* disks.c */
call_fn call_sync, call_mount, call_umount;

/* For those, from names.c: the file whose path is at @address. */
int find_file(struct task *task, u16 address, struct inode **inode);

#endif
