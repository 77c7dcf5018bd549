// SPDX-License-Identifier: GPL-2.0
/* The module cannot go back. So 'undo' starts afresh, and does all but the last again. */
#include <sys/stat.h>

#include "history.h"
#include "lib/output.h"
#include "lib/printable.h"

struct past_command {
	char *typed;
	char *result;		/* NULL for a comment */
	bool only_looks;
	bool uses_machine;
	bool boots;
	bool spawns;
};

/* What any command on the machine would change, but for a sleep or a write. */
static struct v4mem_info machine_state(const struct session *session)
{
	struct v4mem_info info = link_info(&session->link);

	info.kernel_bytes = 0;
	return info;
}

void history_start(struct history *history, const struct session *session)
{
	struct v4mem_info info = machine_state(session);

	*history = (struct history){ .machine = info, .at_start = info };
}

static void add(struct history *history, struct past_command past)
{
	history->commands = make_room(history->commands, history->count, sizeof(past));
	history->commands[history->count++] = past;
}

/* Just after it was carried out. */
void history_add(struct history *history, const struct session *session,
		 const struct command *command)
{
	bool on_machine = !session->on_arena || session->heap_pid;
	struct past_command past = {
		.typed = duplicate(command->typed.chars),
		.result = duplicate(session->result.chars),
		.only_looks = command->verb->only_looks && !session->changed_pager && !session->changed_table,
		.uses_machine = on_machine && !session->on_pager && command->subject != SUBJECT_UNIT &&
				command->subject != SUBJECT_TABLE && command->subject != SUBJECT_SUMS &&
				!command->verb->only_looks && command->verb->machine_use != LEAVES_MACHINE,
		.boots = command->verb->machine_use == BOOTS_MACHINE && !session->was_refused,
		.spawns = command->verb->machine_use == SPAWNS_PROCESS,
	};

	/* A pager with bytes changes the machine's swap, though it needs no boot to be undone. */
	if (past.uses_machine || ((on_machine || session->on_pager) && session->events.count))
		history->machine = machine_state(session);
	add(history, past);
}

void history_add_comment(struct history *history, const char *comment)
{
	add(history, (struct past_command){ .typed = duplicate(comment), .only_looks = true });
}

static void forget_from(struct history *history, size_t first)
{
	while (history->count > first) {
		history->count--;
		free(history->commands[history->count].typed);
		free(history->commands[history->count].result);
	}
}

static bool has_used_machine(const struct history *history)
{
	for (size_t i = 0; i < history->count; i++)
		if (history->commands[i].uses_machine)
			return true;
	return false;
}

/* Whether the commands before @end need nothing that the machine had when the shell began. */
static bool stand_alone(const struct history *history, size_t end)
{
	const struct past_command *first_spawn = NULL;

	for (size_t i = 0; i < end; i++) {
		if (history->commands[i].boots)
			return true;
		if (history->commands[i].spawns && !first_spawn)
			first_spawn = &history->commands[i];
	}
	/* After a boot, pids start from 1 again. */
	return !history->at_start.processes && (!first_spawn || !strcmp(first_spawn->result, "1"));
}

/* The machine is shared, and outlives the shell. Only what this shell made may be made again. */
static const char *find_obstacle(const struct history *history, const struct session *session,
				 size_t undone)
{
	struct v4mem_info now = machine_state(session);

	if (!has_used_machine(history))
		return NULL;
	if (!stand_alone(history, undone))
		return "the machine was in use before this shell; undo works after a 'boot'";
	if (memcmp(&now, &history->machine, sizeof(now)))
		return "another program has used the machine since, and would lose its work";
	return NULL;
}

static void do_again(struct past_command *past, struct session *session, struct command *command)
{
	char *line = duplicate(past->typed);

	if (command_parse(command, line, &session->names) && command->verb) {
		command_run(session, command);
		if (strcmp(past->result, session->result.chars))
			tell_user("note: '%.60s' now gives %.60s", past->typed,
				  session->result.chars);
		free(past->result);
		past->result = duplicate(session->result.chars);
	}
	free(line);
}

/* Take back the last command that changed something, and those that only looked after it. */
void history_undo(struct history *history, struct session *session, struct command *command)
{
	size_t last = history->count;
	const char *obstacle = "there is nothing to undo";

	while (last && history->commands[last - 1].only_looks)
		last--;
	if (last)
		obstacle = find_obstacle(history, session, --last);
	if (obstacle) {
		fprintf(stderr, "cannot undo: %s\n", obstacle);
		return;
	}
	fputs("# undone: ", stdout);
	put_printable(history->commands[last].typed, stdout);
	putchar('\n');
	fflush(stdout);

	if (has_used_machine(history))
		link_boot_like(&session->link, &history->at_start,
			       history->at_start.swap.extent.size ? V4MEM_BOOT_SWAP : 0);
	forget_from(history, last);
	session_end(session);
	*session = (struct session){};
	session_start(session);
	session_explain(session);
	command->context = (struct context){};
	for (size_t i = 0; i < history->count; i++)
		do_again(&history->commands[i], session, command);
	history->machine = machine_state(session);
}

/* A failure must not end the shell, which holds the only copy of the work. */
void history_save(struct history *history, const char *path, bool force)
{
	bool is_ours = history->saved_as && !strcmp(history->saved_as, path);
	struct buffer text = {};
	struct stat status;

	if (!force && !is_ours && !stat(path, &status) &&
	    (status.st_size || S_ISBLK(status.st_mode))) {
		tell_user("%s exists; 'save --force %s' overwrites it", path, path);
		return;
	}
	for (size_t i = 0; i < history->count; i++) {
		const struct past_command *past = &history->commands[i];

		buffer_add(&text, "%s%s%s\n", past->typed, past->result ? " => " : "",
			   past->result ? past->result : "");
	}
	if (output_try_all(path, buffer_text(&text))) {
		printf("# saved %zu line%s in ", history->count, plural(history->count));
		put_printable(path, stdout);
		putchar('\n');
		free(history->saved_as);
		history->saved_as = duplicate(path);
	} else {
		tell_user("cannot write %s: %s", path, strerror(errno));
	}
	buffer_free(&text);
}

void history_free(struct history *history)
{
	forget_from(history, 0);
	free(history->commands);
	free(history->saved_as);
}
