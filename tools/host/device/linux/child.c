// SPDX-License-Identifier: GPL-2.0
/* Running a program so that its signals and its exit status are its own. */
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "lib/system.h"
#include "paged_run.h"

#define STATUS_OF_SIGNAL 128

/* The child writes its pid to @pid_for_itself before the program begins. */
void child_start(struct child *child, const char *path, char **argv, int *pid_for_itself)
{
	static const int stops[] = { SIGTSTP, SIGTTIN, SIGTTOU };
	/* If SIGCHLD came ignored, the status would be thrown away. */
	sighandler_t on_child = signal(SIGCHLD, SIG_DFL);
	sigset_t blocked;

	/* Ctrl-Z stops both, so that the user's shell sees it. */
	sigfillset(&child->awaited);
	for (size_t i = 0; i < ARRAY_SIZE(stops); i++)
		sigdelset(&child->awaited, stops[i]);
	sigprocmask(SIG_BLOCK, &child->awaited, &blocked);
	fflush(NULL);
	child->pid = fork();
	if (child->pid < 0)
		die(EXIT_TROUBLE, "cannot start %s: %s", path, strerror(errno));
	if (child->pid)
		return;

	*pid_for_itself = getpid();
	/* SIGKILL is the one signal that cannot be passed on. */
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	signal(SIGCHLD, on_child);
	sigprocmask(SIG_SETMASK, &blocked, NULL);
	execv(path, argv);
	announce("cannot run %s: %s", path, strerror(errno));
	_exit(EXIT_CANNOT_RUN);
}

/* What the terminal sends, the program has had already. */
static bool is_meant_for(const struct child *child, const siginfo_t *signal)
{
	if (signal->si_code == SI_KERNEL)
		return signal->si_signo != SIGINT && signal->si_signo != SIGQUIT && signal->si_signo != SIGWINCH;
	return signal->si_signo != SIGCHLD && signal->si_pid != child->pid && signal->si_pid != getpid();
}

/* For one signal at most, which is passed on. Return whether the program has ended. */
bool child_wait(struct child *child, u64 nanoseconds)
{
	struct timespec time = { nanoseconds / NANOSECONDS_PER_SECOND, nanoseconds % NANOSECONDS_PER_SECOND };
	siginfo_t signal;

	if (sigtimedwait(&child->awaited, &signal, nanoseconds == WAIT_FOR_EVER ? NULL : &time) > 0 &&
	    is_meant_for(child, &signal))
		kill(child->pid, signal.si_signo);
	return waitpid(child->pid, &child->status, WNOHANG) == child->pid;
}

/* By the same signal, or else return the same status. */
int child_end_alike(const struct child *child)
{
	int number = WTERMSIG(child->status);
	sigset_t only;

	if (WIFEXITED(child->status))
		return WEXITSTATUS(child->status);
	/* A core file would take the place of the program's. */
	prctl(PR_SET_DUMPABLE, 0);
	signal(number, SIG_DFL);
	sigemptyset(&only);
	sigaddset(&only, number);
	sigprocmask(SIG_UNBLOCK, &only, NULL);
	raise(number);
	return STATUS_OF_SIGNAL + number;
}
