// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <ftw.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "compiler.h"
#include "heap/run.h"
#include "lib/buffer.h"

/* A file may include /dev/zero, or a terminal. */
#define COMPILER_SECONDS	120
#define COMPILER_BYTES		(2UL << 30)
#define OPEN_FOLDERS		8

static struct buffer folder;

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk)
{
	remove(path);
	return 0;
}

static void remove_folder(void)
{
	nftw(folder.chars, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS | FTW_MOUNT);
}

static void make_folder(void)
{
	const char *place = getenv_or("TMPDIR", "/tmp");
	/* What is built there may be run from another folder. */
	char *whole = realpath(place, NULL);

	buffer_add(&folder, "%s/v4memctl-XXXXXX", whole ? whole : place);
	free(whole);
	if (!mkdtemp(folder.chars))
		die(EXIT_TROUBLE, "cannot make a folder like %s: %s; set TMPDIR", folder.chars, strerror(errno));
	atexit(remove_folder);
}

char *scratch_path(const char *format, ...)
{
	struct buffer text = {};
	char *path, *slash;
	va_list args;

	if (!folder.length)
		make_folder();
	buffer_add(&text, "%s/", folder.chars);
	va_start(args, format);
	buffer_vadd(&text, format, args);
	va_end(args);
	path = duplicate(text.chars);
	buffer_free(&text);
	slash = strrchr(path, '/');
	*slash = '\0';
	mkdir(path, 0700);
	*slash = '/';
	return path;
}

void scratch_write(const char *name, const char *text)
{
	char *path = scratch_path("%s", name);
	FILE *file = fopen(path, "w");

	if (!file || fputs(text, file) < 0 || fclose(file))
		die(EXIT_TROUBLE, "cannot write %s: %s; set TMPDIR", path, strerror(errno));
	free(path);
}

const char *find_compiler(const char *user)
{
	const char *name = getenv_or("CC", "cc");
	char found[PATH_MAX];

	if (!find_in_path(name, found) || (strchr(name, '/') && access(name, X_OK)))
		die(EXIT_TROUBLE, "%s needs a C compiler, and there is no %s; install gcc, or name one in CC",
		    user, name);
	return name;
}

static __noreturn void become_compiler(const char *const *argv, const char *log)
{
	if (log)
		dup2(open(log, O_WRONLY | O_CREAT | O_TRUNC, 0600), STDERR_FILENO);
	dup2(STDERR_FILENO, STDOUT_FILENO);
	dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
	setrlimit(RLIMIT_AS, &(struct rlimit){ COMPILER_BYTES, COMPILER_BYTES });
	setrlimit(RLIMIT_CPU, &(struct rlimit){ COMPILER_SECONDS, COMPILER_SECONDS });
	alarm(COMPILER_SECONDS);
	execvp(argv[0], (char *const *)argv);
	_exit(EXIT_NOT_FOUND);
}

bool run_compiler(const char *const *argv, const char *log)
{
	pid_t child = fork();
	int status = -1;

	if (child < 0)
		die(EXIT_TROUBLE, "cannot start %s: %s", argv[0], strerror(errno));
	if (!child)
		become_compiler(argv, log);
	while (waitpid(child, &status, 0) < 0 && errno == EINTR)
		continue;
	return !status;
}
