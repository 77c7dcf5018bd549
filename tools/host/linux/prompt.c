// SPDX-License-Identifier: GPL-2.0
/* The prompt of lib/system.h, by libedit. */
#include <editline/readline.h>
#include <locale.h>
#include <signal.h>
#include <sys/select.h>
#include <unistd.h>
#include <wchar.h>

#include "lib/buffer.h"
#include "scenario/completion.h"
#include "signals.h"

#define REMEMBERED_LINES 1000

static struct buffer history_file;

/* False if Ctrl-C comes first. The signal is let in only while waiting, so that none is missed. */
static bool wait_for_input(void)
{
	sigset_t only_interrupt, usual;
	fd_set input;

	sigemptyset(&only_interrupt);
	sigaddset(&only_interrupt, SIGINT);
	sigprocmask(SIG_BLOCK, &only_interrupt, &usual);
	do {
		FD_ZERO(&input);
		FD_SET(STDIN_FILENO, &input);
	} while (!interrupted && pselect(STDIN_FILENO + 1, &input, NULL, NULL, NULL, &usual) < 0 &&
		 errno == EINTR);
	sigprocmask(SIG_SETMASK, &usual, NULL);
	return !interrupted;
}

/* libedit reads on after a signal. So it is told that the line has ended, and that is dropped. */
static int read_key(FILE *unused)
{
	mbstate_t state = {};
	size_t length;
	wchar_t key;
	char byte;

	do {
		if (!wait_for_input())
			return '\n';
		if (read(STDIN_FILENO, &byte, 1) != 1)
			return EOF;
		length = mbrtowc(&key, &byte, 1, &state);
	} while (length == (size_t)-2);
	return length == (size_t)-1 ? (u8)byte : key;
}

static char *complete_word(const char *typed, int index)
{
	char *line = duplicate_part(rl_line_buffer, rl_point);
	char *word = completion_find(line, index).word;

	rl_completion_append_character = word && word[strlen(word) - 1] == '=' ? '\0' : ' ';
	free(line);
	return word;
}

/* By this way libedit neither offers file names nor puts a backslash before '='. */
static char **complete(const char *typed, int start, int end)
{
	rl_attempted_completion_over = true;
	return rl_completion_matches(typed, complete_word);
}

void system_prompt_start(void)
{
	sigaction(SIGINT, &(struct sigaction){ .sa_handler = note_interrupt, .sa_flags = SA_RESTART },
		  NULL);
	buffer_add(&history_file, "%s/.v4memctl_history", getenv_or("HOME", "."));
	setlocale(LC_CTYPE, "");
	rl_readline_name = "v4memctl";
	rl_basic_word_break_characters = " ";
	rl_attempted_completion_function = complete;
	rl_getc_function = read_key;
	using_history();
	stifle_history(REMEMBERED_LINES);
	read_history(history_file.chars);
}

char *system_prompt_read(void)
{
	for (;;) {
		char *line;

		interrupted = false;
		line = readline("v4mem> ");
		if (!line || (*line && !interrupted)) {
			if (line)
				add_history(line);
			return line;
		}
		if (interrupted)
			puts(*line ? "(dropped)" : "(type 'quit' to leave)");
		free(line);
	}
}

void system_prompt_finish(void)
{
	write_history(history_file.chars);
	buffer_free(&history_file);
}
