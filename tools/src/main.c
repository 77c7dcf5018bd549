// SPDX-License-Identifier: GPL-2.0
/* v4memctl: choose a subcommand. */
#include "cmd/command_line.h"
#include "lib/output.h"
#include "lib/system.h"

extern const struct subcommand run_command, shell_command, map_command, compare_command;
extern const struct subcommand faults_command, quiz_command, mark_command, grade_command;
extern const struct subcommand unix_command, linux_command, as_command, status_command;
extern const struct subcommand mkswap_command, swapon_command, swapoff_command;

static const struct subcommand *const subcommands[] = {
	&run_command, &shell_command, &map_command, &compare_command, &faults_command, &quiz_command,
	&mark_command, &grade_command, &unix_command, &linux_command, &as_command, &status_command,
	&mkswap_command, &swapon_command, &swapoff_command, NULL
};

int main(int argc, char **argv)
{
	static struct invocation given;
	enum exit_status status = EXIT_FINE;
	int topic;

	system_start();
	given = read_command_line(subcommands, argc, argv);
	/* In "v4memctl help run", the topic is the second operand. */
	topic = given.count && !strcmp(given.operands[0], "help") ? 1 : 0;
	if (has_option(&given, "version"))
		puts("v4memctl " V4MEM_VERSION);
	else if (topic || has_option(&given, "help"))
		give_help(subcommands, topic < given.count ? given.operands[topic] : NULL);
	else if (!given.count)
		die(EXIT_TROUBLE, "no command given; see 'v4memctl --help'");
	else
		status = invoke(subcommands, &given);
	finish_stdout();
	return any_output_failed() ? EXIT_TROUBLE : status;
}
