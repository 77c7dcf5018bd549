// SPDX-License-Identifier: GPL-2.0
#include "journal.h"
#include "lib/output.h"
#include "scenario/interpreter.h"
#include "scenario/vocabulary.h"
#include "unaligned.h"
#include "view/explain/explain.h"
#include "view/page/timeline.h"

#define SIGNATURE "# The memory operations of a run of 'v4memctl unix'.\n"

bool is_a_record(const char *start)
{
	return !strncmp(start, SIGNATURE, strlen(SIGNATURE));
}

/* The session has been started. */
void journal_start(struct journal *journal, const char *record, const char *html, const char *title)
{
	journal->record_path = record;
	if (record) {
		journal->record = output_create(record);
		fputs(SIGNATURE, journal->record);
	}
	if (html) {
		session_explain(&journal->session);
		journal->timeline = timeline_start(html, title);
	}
}

/* For a run that never began: what was at their paths stays. */
void journal_abandon(struct journal *journal)
{
	if (journal->record)
		output_abandon(journal->record);
	if (journal->timeline)
		timeline_abandon(journal->timeline);
	buffer_free(&journal->line);
}

void journal_finish(struct journal *journal)
{
	if (journal->record)
		output_finish(journal->record, journal->record_path);
	if (journal->timeline)
		timeline_finish(journal->timeline);
	buffer_free(&journal->line);
}

/* Before each operation. Return the buffer for its result, which may stay empty if that is ok. */
struct buffer *journal_begin(struct journal *journal)
{
	/* This drops the events of the reads and writes since the last one. */
	if (journal->timeline)
		session_explain(&journal->session);
	buffer_clear(&journal->session.result);
	return &journal->session.result;
}

/* After each operation, with its command as a scenario has it. @pid may be 0. */
void journal_add(struct journal *journal, u32 pid, int err, const char *format, ...)
{
	struct session *session = &journal->session;
	va_list args;

	if (!journal->record && !journal->timeline)
		return;
	buffer_clear(&journal->line);
	va_start(args, format);
	buffer_vadd(&journal->line, format, args);
	va_end(args);
	if (err || !session->result.length)
		say(session, "%s", err ? errno_name(err) : "ok");
	if (journal->record && !output_is_lost(journal->record))
		fprintf(journal->record, "%s => %s\n", journal->line.chars, session->result.chars);
	if (!journal->timeline)
		return;
	buffer_clear(&session->reasons);
	link_fetch(&session->link, V4MEM_TABLE_EVENTS, 0, &session->events);
	explain_events(session);
	timeline_add(journal->timeline, session, &(struct moment){
		.command = journal->line.chars, .was_refused = err, .names_process = pid, .pid = pid,
		.drawn_in_parts = verb_of_line(journal->line.chars)->drawn_in_parts,
	});
}

/* Carry out a command of the scenario language. One that is refused ends the program. */
static void carry_out(struct session *session, const char *verb, const char *options)
{
	struct command command = {};
	struct buffer line = {};

	buffer_add(&line, "%s %s", verb, options);
	if (!command_parse(&command, line.chars, &session->names))
		die_of_option(verb, "%s", command.error.chars);
	command_run(session, &command);
	if (session->advice.length)
		die_of_option(verb, "%s", session->advice.chars);
	command_free(&command);
	buffer_free(&line);
}

/* The record names every setting, so that it does not depend on the machine's defaults. */
void journal_boot(struct journal *journal, const char *options)
{
	struct session *session = &journal->session;
	char trigger_value[16] = "";
	struct v4mem_info info;

	carry_out(session, "boot", options);
	if (strcmp(session->result.chars, "ok"))
		die(EXIT_TROUBLE, "the machine does not boot: %s", session->result.chars);
	info = link_info(&session->link);
	/* The same again, so that another's boot is noticed. An older module refuses the flag. */
	link_boot_like(&session->link, &info, V4MEM_BOOT_SWAP | V4MEM_BOOT_BIND);
	if (info.compaction.trigger >= V4MEM_COMPACT_BUSY)
		sprintf(trigger_value, ":%u", info.compaction.value);
	journal_add(journal, 0, 0,
		    "boot core=%llu@%llu swap=%llu@%llu nproc=%u ntext=%u maxmem=%u policy=%s compact=%s%s",
		    info.core.extent.size, info.core.extent.address, info.swap.extent.size,
		    info.swap.extent.address, info.nproc, info.ntext, info.maxmem,
		    policy_names[info.policy], trigger_names[info.compaction.trigger],
		    trigger_value);
	session->began_afresh = false;
}

/* With these, a replay also checks where everything has gone. */
static void add_look(struct journal *journal, const char *verb)
{
	if (!journal->record)
		return;
	carry_out(&journal->session, verb, "");
	fprintf(journal->record, "%s => %s\n", verb, journal->session.result.chars);
}

void journal_add_coremap(struct journal *journal)
{
	add_look(journal, "coremap");
}

void journal_add_traffic(struct journal *journal)
{
	add_look(journal, "traffic");
}

/* Only its sizes are kept, so a record holds nothing of V4's. */
void journal_add_program(struct journal *journal, const char *name, const u8 *header)
{
	if (journal->record)
		fprintf(journal->record, "program %s 0%o %u %u %u => ok\n", name,
			get_unaligned_le16(header), get_unaligned_le16(header + 2),
			get_unaligned_le16(header + 4), get_unaligned_le16(header + 6));
}

/* @comment starts with its '#'. */
void journal_add_comment(struct journal *journal, const char *comment)
{
	if (journal->record)
		fprintf(journal->record, "%s\n", comment);
	if (journal->timeline)
		timeline_add_comment(journal->timeline, comment);
}
