// SPDX-License-Identifier: GPL-2.0
/* The calls for who a process is, and for time. */
#include "calls.h"

#define MAX_NICE 20

static int set_id(const struct task *task, u8 *real, u8 *effective, u8 id)
{
	if (id != *real && task->effective.uid)
		return EPERM;
	*real = id;
	*effective = id;
	return 0;
}

int call_setuid(struct task *task, u16 *r, const u16 *words)
{
	return set_id(task, &task->real.uid, &task->effective.uid, r[0]);
}

int call_setgid(struct task *task, u16 *r, const u16 *words)
{
	return set_id(task, &task->real.gid, &task->effective.gid, r[0]);
}

int call_getuid(struct task *task, u16 *r, const u16 *words)
{
	r[0] = task->effective.uid << 8 | task->real.uid;
	return 0;
}

int call_getgid(struct task *task, u16 *r, const u16 *words)
{
	r[0] = task->effective.gid << 8 | task->real.gid;
	return 0;
}

int call_nice(struct task *task, u16 *r, const u16 *words)
{
	s16 nice = min_t(s16, r[0], MAX_NICE);
	bool refused = nice < 0 && task->effective.uid;

	task->nice = refused ? 0 : (s8)nice;
	return refused ? EPERM : 0;
}

/* The console's switches are all down. */
int call_csw(struct task *task, u16 *r, const u16 *words)
{
	r[0] = 0;
	return 0;
}

int call_nothing(struct task *task, u16 *r, const u16 *words)
{
	return 0;
}

int call_time(struct task *task, u16 *r, const u16 *words)
{
	r[0] = task->os->fs->time >> 16;
	r[1] = task->os->fs->time;
	return 0;
}

int call_stime(struct task *task, u16 *r, const u16 *words)
{
	if (task->effective.uid)
		return EPERM;
	task->os->fs->time = (u32)r[0] << 16 | r[1];
	return 0;
}

int call_sleep(struct task *task, u16 *r, const u16 *words)
{
	u64 now = alarm_clock(task->os);

	if (!task->call.is_repeat)
		task->call.alarm = now + r[0] * NANOSECONDS_PER_SECOND;
	return now < task->call.alarm ? task_sleep(task, &task->os->fs->time, PRIORITY_TIME) : 0;
}

/* Time passes only with instructions, so none is the system's. */
int call_times(struct task *task, u16 *r, const u16 *words)
{
	const u16 times[] = { task->ticks, 0, task->childrens_ticks >> 16, task->childrens_ticks, 0, 0 };

	for (size_t i = 0; i < ARRAY_SIZE(times); i++)
		word_to_task(task, words[0] + i * sizeof(u16), times[i]);
	return 0;
}

int call_profil(struct task *task, u16 *r, const u16 *words)
{
	task->profile = (struct profile){ words[0] & ~1, words[1], words[2], words[3] >> 1 };
	return 0;
}
