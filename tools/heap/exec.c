// SPDX-License-Identifier: GPL-2.0
/*
 * The ways to start another program. Each only notes, for the tool to tell at the end, if that
 * program is going to have the ordinary heap. A message here could land in the program's own output.
 */
#include <dlfcn.h>
#include <errno.h>
#include <paths.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "library.h"

/* The C library's own. */
static struct {
	typeof(execve) *execve;
	typeof(execvpe) *execvpe;
	typeof(posix_spawn) *posix_spawn;
	typeof(posix_spawnp) *posix_spawnp;
	typeof(system) *system;
	typeof(popen) *popen;
} next;

/* At the start, as dlsym() takes a lock that a child of fork() may find taken for ever. */
static void __attribute__((constructor)) find_next(void)
{
	next.execve = dlsym(RTLD_NEXT, "execve");
	next.execvpe = dlsym(RTLD_NEXT, "execvpe");
	next.posix_spawn = dlsym(RTLD_NEXT, "posix_spawn");
	next.posix_spawnp = dlsym(RTLD_NEXT, "posix_spawnp");
	next.system = dlsym(RTLD_NEXT, "system");
	next.popen = dlsym(RTLD_NEXT, "popen");
}

static bool preloads_this_library(char *const *environment)
{
	for (; environment && *environment; environment++)
		if (!strncmp(*environment, "LD_PRELOAD=", strlen("LD_PRELOAD=")))
			return strstr(*environment, HEAP_LIBRARY);
	return false;
}

static void before_starting(const char *name, bool is_in_path, char *const *environment)
{
	struct heap_run *run = heap_get()->run;
	const char *path, *reason = NULL;
	int saved_errno = errno;
	char found[PATH_MAX];

	/* Another library may start a program before this one's constructors have run. */
	if (!next.popen)
		find_next();
	path = is_in_path ? find_in_path(name, found) : name;
	if (path && !access(path, X_OK))
		reason = preloads_this_library(environment) ? why_not_served(path) :
							      "was started without LD_PRELOAD";
	if (reason && !run->unserved++)
		snprintf(run->first_unserved, sizeof(run->first_unserved), "%.150s %s", path, reason);
	errno = saved_errno;
}

EXPORTED int execve(const char *path, char *const argv[], char *const envp[])
{
	before_starting(path, false, envp);
	return next.execve(path, argv, envp);
}

EXPORTED int execvpe(const char *name, char *const argv[], char *const envp[])
{
	before_starting(name, true, envp);
	return next.execvpe(name, argv, envp);
}

EXPORTED int execv(const char *path, char *const argv[])
{
	return execve(path, argv, environ);
}

EXPORTED int execvp(const char *name, char *const argv[])
{
	return execvpe(name, argv, environ);
}

/* With the NULL that ends them. */
static size_t count_arguments(const char *first, va_list *rest)
{
	size_t count = 1;
	va_list copy;

	va_copy(copy, *rest);
	for (const char *word = first; word; word = va_arg(copy, const char *))
		count++;
	va_end(copy);
	return count;
}

static int exec_list(typeof(execve) *exec, const char *name, const char *first, va_list *rest,
		     bool has_environment)
{
	char *argv[count_arguments(first, rest)];

	argv[0] = (char *)first;
	for (size_t i = 0; argv[i]; i++)
		argv[i + 1] = va_arg(*rest, char *);
	return exec(name, argv, has_environment ? va_arg(*rest, char **) : environ);
}

EXPORTED int execl(const char *path, const char *first, ...)
{
	va_list rest;

	va_start(rest, first);
	exec_list(execve, path, first, &rest, false);
	va_end(rest);
	return -1;
}

EXPORTED int execle(const char *path, const char *first, ...)
{
	va_list rest;

	va_start(rest, first);
	exec_list(execve, path, first, &rest, true);
	va_end(rest);
	return -1;
}

EXPORTED int execlp(const char *name, const char *first, ...)
{
	va_list rest;

	va_start(rest, first);
	exec_list(execvpe, name, first, &rest, false);
	va_end(rest);
	return -1;
}

EXPORTED int posix_spawn(pid_t *pid, const char *path, const posix_spawn_file_actions_t *actions,
			 const posix_spawnattr_t *attributes, char *const argv[], char *const envp[])
{
	before_starting(path, false, envp);
	return next.posix_spawn(pid, path, actions, attributes, argv, envp);
}

EXPORTED int posix_spawnp(pid_t *pid, const char *name, const posix_spawn_file_actions_t *actions,
			  const posix_spawnattr_t *attributes, char *const argv[], char *const envp[])
{
	before_starting(name, true, envp);
	return next.posix_spawnp(pid, name, actions, attributes, argv, envp);
}

EXPORTED int system(const char *command)
{
	before_starting(_PATH_BSHELL, false, environ);
	return next.system(command);
}

EXPORTED FILE *popen(const char *command, const char *mode)
{
	before_starting(_PATH_BSHELL, false, environ);
	return next.popen(command, mode);
}
