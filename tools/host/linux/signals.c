// SPDX-License-Identifier: GPL-2.0
/* The signals of lib/system.h. One that came ignored, as under nohup, stays so. */
#include <signal.h>
#include <unistd.h>

#include "lib/output.h"
#include "signals.h"

static const int endings[] = { SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM, SIGXCPU };
static const char *doomed[MAX_OUTPUTS];
static atomic_int last_signal;

atomic_bool interrupted;

void catch_unless_ignored(int number, void (*handler)(int), int flags)
{
	struct sigaction present;

	if (!sigaction(number, NULL, &present) && present.sa_handler != SIG_IGN)
		sigaction(number, &(struct sigaction){ .sa_handler = handler, .sa_flags = flags }, NULL);
}

void note_interrupt(int number)
{
	interrupted = true;
}

void system_catch_interrupt(void)
{
	struct sigaction once = { .sa_handler = note_interrupt, .sa_flags = SA_RESETHAND | SA_RESTART };

	sigaction(SIGINT, &once, NULL);
}

bool system_was_interrupted(void)
{
	return interrupted;
}

/* Ctrl-C must not hide a signal that asks this program to end. */
static void note_signal(int number)
{
	if (!last_signal || last_signal == SIGINT || last_signal == SIGQUIT)
		last_signal = number;
}

/* With no SA_RESTART, so that a signal ends a write that cannot go on. */
void system_catch_signals(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(endings); i++)
		catch_unless_ignored(endings[i], note_signal, 0);
}

bool system_has_signal(void)
{
	return last_signal;
}

int system_take_signal(void)
{
	return atomic_exchange(&last_signal, 0);
}

static void end_by_signal(int number)
{
	for (size_t i = 0; i < ARRAY_SIZE(doomed); i++)
		if (doomed[i] && *doomed[i])
			unlink(doomed[i]);
	signal(number, SIG_DFL);
	raise(number);
}

void system_remove_if_killed(const char *path)
{
	for (size_t i = 0; i < ARRAY_SIZE(doomed); i++) {
		if (!doomed[i] || doomed[i] == path) {
			doomed[i] = path;
			break;
		}
	}
	for (size_t i = 0; i < ARRAY_SIZE(endings); i++) {
		struct sigaction present;

		/* One that is ignored or caught does not end the program. */
		if (!sigaction(endings[i], NULL, &present) && present.sa_handler == SIG_DFL)
			signal(endings[i], end_by_signal);
	}
}

void do_nothing(int number)
{
}

void system_survive_broken_pipe(bool survive)
{
	catch_unless_ignored(SIGPIPE, survive ? do_nothing : SIG_DFL, SA_RESTART);
}

void system_raise_broken_pipe(void)
{
	raise(SIGPIPE);
}
