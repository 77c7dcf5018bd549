// SPDX-License-Identifier: GPL-2.0
/* Starting the first program, and clearing up after it. */
#include <unistd.h>

#include "os.h"
#include "terminal.h"

#define SHELL		"/bin/sh"
#define STANDARD_STREAMS 3

/* As a shell reports them. */
#define STATUS_CANNOT_RUN	126
#define STATUS_NOT_FOUND	127

/* Where V4's shell would look, and then among the files that were added. */
static struct inode *find_program(struct fs *fs, const char *name)
{
	static const char *const places[] = { "", "/bin/", "/usr/bin/", "/tmp/" };
	struct inode *found = NULL;
	struct buffer path = {};

	for (size_t i = 0; i < ARRAY_SIZE(places) && !found; i++) {
		buffer_clear(&path);
		buffer_add(&path, "%s%s", places[i], name);
		found = fs_find(fs, path.chars);
		if (found && !has_type(found, MODE_PLAIN))
			found = NULL;
	}
	buffer_free(&path);
	if (!found && is_for_page())
		die(STATUS_NOT_FOUND, "this disk has no %s, so it cannot start", name);
	if (!found)
		die(STATUS_NOT_FOUND, "%s: no such program in V4's tree; %s", name,
		    fs_find(fs, SHELL) ? "--add copies one into /tmp" :
					 "give V4's disk with --root, or a program with --add");
	return found;
}

/* V4's programs know a terminal by its inode, so the host's gets that of the console. */
static struct inode *inode_for_stream(struct fs *fs, int fd)
{
	struct inode *inode = isatty(fd) ? fs_find(fs, "/dev/tty8") : NULL;

	if (!inode || !is_console(inode))
		inode = inode_new_nameless(fs, (isatty(fd) ? MODE_CHARACTER : MODE_PLAIN) | 0666);
	if (!inode)
		die(EXIT_TROUBLE, "the tree has no free inode for the standard streams");
	return inode;
}

static void open_streams(struct task *task)
{
	for (int fd = 0; fd < STANDARD_STREAMS; fd++) {
		struct file file = {
			.kind = FILE_STREAM,
			.readable = fd == STDIN_FILENO || isatty(fd),
			.writable = fd != STDIN_FILENO || isatty(fd),
			.output = fd == STDIN_FILENO ? STDOUT_FILENO : fd,
			.inode = inode_for_stream(task->os->fs, fd),
		};
		u16 descriptor;

		file_open(task, file, &descriptor);
	}
}

/* Process 1 is init, as the module gives orphans to it. The first program is its child. */
static int make_processes(struct os *os)
{
	struct task model = { .os = os, .directory = &os->fs->inodes[FS_ROOT] }, *init;
	u32 pid;
	int err;

	err = memory_call(os, V4MEM_SPAWN, 0, 0, &pid);
	if (err)
		return err;
	init = task_add(os, &model, pid);
	err = memory_call(os, V4MEM_FORK, init->pid, 0, &pid);
	if (err)
		return err;
	model.parent = init;
	model.priority = PRIORITY_USER;
	model.real = os->user;
	model.effective = os->user;
	os->first = task_add(os, &model, pid);
	open_streams(os->first);
	task_sleep(init, init, PRIORITY_CHILD);
	return 0;
}

/*
 * @words are the program and its arguments; with none it is the shell. That is called "-", as
 * after a login, so that it outlives Ctrl-C. Return whether it has started.
 */
bool os_start(struct os *os, const char *boot_options, char *const *words, int count)
{
	const char *name = count ? words[0] : SHELL;
	struct inode *program = find_program(os->fs, name);
	struct buffer args = {};
	int err;

	if (!count)
		buffer_append(&args, "-", sizeof("-"));
	for (int i = 0; i < count; i++)
		buffer_append(&args, words[i], strlen(words[i]) + 1);

	os->program = name;
	roster_start(&os->roster);
	streams_start(&os->streams);
	journal_boot(&os->journal, boot_options);
	err = program_is_whole(program) ? make_processes(os) : ENOEXEC;
	if (!err)
		err = program_load(os->first, program, name, args.chars, args.length);
	if (err && !os->ended) {
		os_fail(os, "cannot run %s: %s", name, os_explain(os, err));
		os->status = STATUS_CANNOT_RUN;
	}
	buffer_free(&args);
	return !err;
}

/* Leave the machine empty. Once init has gone, a process that ends leaves no zombie for long. */
void os_stop(struct os *os)
{
	struct v4mem_process process;
	struct task *task;

	terminal_set_flags(TERMINAL_USUAL);
	if (!os->machine_is_lost)
		journal_add_traffic(&os->journal);
	journal_add_comment(&os->journal, "# The run is over.");
	for_each_task(task, os)
		if (!os->machine_is_lost && !memory_describe(task, &process))
			memory_call(os, V4MEM_EXIT, task->pid, 0, NULL);
	for (size_t slot = 0; slot < os->slots; slot++)
		free(os->tasks[slot]);
	free(os->tasks);
	free(os->victims);
	roster_end(&os->roster);
	symbols_clear(&os->programs);
	symbols_clear(&os->names_taken);
}
