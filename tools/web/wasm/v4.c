// SPDX-License-Identifier: GPL-2.0
/* 'v4memctl unix' in parts, as a browser lets nothing wait for the keyboard. */
#include "cmd/unix.h"
#include "entries.h"
#include "imports.h"
#include "unix/fs/host_files.h"
#include "unix/os.h"
#include "view/page/timeline.h"

#define CHANGES_FILE "changes.html"

/* The words of v4_start(), after the program's name. An empty one is not given. */
enum { WORD_ROOT = 1, WORD_KEEP, WORD_BOOT, WORD_PROGRAM, FIRST_ADDED };

static struct os *os;
/* With no disk, our own small shell runs. It tells nothing of its children. */
static bool has_own_shell;

static const char *unless_empty(const char *word)
{
	return *word ? word : NULL;
}

static void tell_of_start(const struct task *task, const char *path)
{
	if (task->parent == os->first)
		js_started(basename(path));
}

/* A child whose exec has failed still runs the shell's text, and has said so itself. */
static void tell_of_end(const struct task *task, u16 status)
{
	struct v4mem_process process;

	if (task->parent != os->first || task->text == os->first->text || memory_describe(task, &process))
		return;
	if (status & SIGNAL_BITS)
		signal_report_death(task, process.name, status);
	else
		announce("%s has ended, with status %u", process.name, status >> 8);
}

static void start_timeline(void)
{
	struct session *session = &os->journal.session;

	session_explain(session);
	journal_begin(&os->journal);
	buffer_clear(&session->reasons);
	os->journal.timeline = timeline_start_live(CHANGES_FILE, session);
}

EXPORTED(v4_start)
{
	int count;
	char **words = get_words(&count);

	has_own_shell = *words[WORD_PROGRAM];
	link_use_local(CORE_BYTES);
	os = unix_start(&(struct unix_options){
		.root = unless_empty(words[WORD_ROOT]),
		.keep = unless_empty(words[WORD_KEEP]),
		.boot = unless_empty(words[WORD_BOOT]),
		.operands = &words[WORD_PROGRAM],
		.count = has_own_shell ? 1 : 0,
		.added = &words[FIRST_ADDED],
		.added_count = count - FIRST_ADDED,
	});
	if (os->ended)
		exit(unix_finish());
	if (has_own_shell) {
		os->on_exec = tell_of_start;
		os->on_exit = tell_of_end;
	}
	start_timeline();
}

EXPORTED(v4_take_turn)
{
	if (os->ended)
		exit(unix_finish());
	os_take_turn(os);
}

EXPORTED(v4_toggle_pace)
{
	os->paced = !os->paced;
}

/* As V4's sync does. */
EXPORTED(v4_keep)
{
	if (!keep_is_current(&os->keep, os->fs))
		keep_sync(&os->keep, os->fs);
}

/* Copy into /tmp the file that the words now name. On V4's disk, it replaces none. */
EXPORTED_TEST(v4_add)
{
	struct additions additions = { .count = 1, .may_replace = has_own_shell };
	int count;

	additions.paths = get_words(&count);
	if (!fs_ensure_tmp(os->fs)) {
		announce("this disk has no directory /tmp, and no place for one");
		return false;
	}
	return fs_add(os->fs, &additions);
}

/* Whether any program runs besides the shell. */
EXPORTED_TEST(v4_is_busy)
{
	const struct task *task;

	for_each_task(task, os)
		if (task->pid != INIT_PID && task != os->first && task->state != TASK_ZOMBIE)
			return true;
	return false;
}

/* Write a page with core and swap as they were at the last call, and a step for each change since. */
EXPORTED(v4_draw)
{
	static bool has_drawn;

	if (has_drawn && !timeline_has_changes(os->journal.timeline))
		return;
	has_drawn = true;
	timeline_finish(os->journal.timeline);
	start_timeline();
}
