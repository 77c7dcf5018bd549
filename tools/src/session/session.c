// SPDX-License-Identifier: GPL-2.0
#include "session.h"

void session_start(struct session *session)
{
	link_open(&session->link);
}

void session_explain(struct session *session)
{
	struct v4mem_call start = { .flags = V4MEM_RECORD_DETAIL, .argument = 1 };
	int err = link_request(&session->link, V4MEM_RECORD, &start);

	if (err)
		die(EXIT_TROUBLE, "cannot record events: %s%s", strerror(err),
		    err == EINVAL ? "; the module is older than this program" : "");
	session->explaining = true;
}

/* The module has been given @table, whose arrays this takes over. */
void replace_given_table(struct session *session, struct exercise_table table)
{
	free(session->given.segments);
	free(session->given.pages);
	free(session->given.cached);
	free(session->given.free_frames);
	session->given = table;
	session->began_afresh = true;
}

void session_end(struct session *session)
{
	link_close(&session->link);
	symbols_clear(&session->names);
	symbols_clear(&session->programs);
	symbols_clear(&session->jobs);
	symbols_clear(&session->segments);
	symbols_clear(&session->paging.names);
	outcomes_free(&session->paging.last);
	buffer_free(&session->result);
	buffer_free(&session->advice);
	buffer_free(&session->reasons);
	buffer_free(&session->picture);
	buffer_free(&session->geometry_working);
	replace_given_table(session, (struct exercise_table){});
	free(session->events.memory);
	free(session->table.memory);
}

/* Add a line to the explanation. */
void because(struct session *session, const char *format, ...)
{
	va_list args;

	if (!session->explaining)
		return;
	va_start(args, format);
	buffer_vadd(&session->reasons, format, args);
	va_end(args);
	buffer_add(&session->reasons, "\n");
}

/* Say what is wrong with a command's values, and return EINVAL. */
int refuse(struct session *session, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	buffer_vadd(&session->advice, format, args);
	va_end(args);
	return EINVAL;
}

/* This is also what a name gets. */
void say_address(struct session *session, u64 address, enum notation notation)
{
	session->value = address;
	say(session, "%s", spell(notation, address).text);
}

int say_none_if_empty(struct session *session, int err)
{
	if (!err && !session->result.length)
		say(session, "none");
	return err;
}

int say_extents(struct session *session, enum v4mem_table which, u32 pid)
{
	enum notation sizes = which < V4MEM_TABLE_EVENTS ? NOTATION_DECIMAL : session->units;
	int err = link_fetch(&session->link, which, pid, &session->table);

	for (size_t i = 0; i < session->table.count; i++)
		say(session, "%s", spell_extent(sizes, pid ? NOTATION_OCTAL : sizes,
						session->table.rows[i].extent).text);
	return say_none_if_empty(session, err);
}

int arena_op(struct session *session, struct v4mem_op *op)
{
	op->pid = session->heap_pid;
	return link_request(&session->link, V4MEM_ARENA_OP, op);
}

int arena_stats(const struct session *session, struct v4mem_stats *stats)
{
	*stats = (struct v4mem_stats){ .pid = session->heap_pid };
	return link_request(&session->link, V4MEM_ARENA_STATS, stats);
}

int pager_stats(const struct session *session, struct v4mem_pager_stats *stats)
{
	*stats = (struct v4mem_pager_stats){};
	return link_request(&session->link, V4MEM_PAGER_STATS, stats);
}

void add_queue(struct buffer *buffer, struct session *session, size_t most)
{
	link_fetch(&session->link, V4MEM_TABLE_JOBS, 0, &session->table);
	for (size_t i = 0; i < session->table.count && most; i++) {
		const struct v4mem_row *row = &session->table.rows[i];

		if (row->role != V4MEM_ROLE_WAITING)
			continue;
		buffer_add_word(buffer, "%s:%s", symbol_name(&session->jobs, row->owner),
				as_shown(session, row->detail));
		most--;
	}
}

void describe_damage(struct buffer *buffer, const struct v4mem_damage *damage,
		     enum notation addresses)
{
	static const char *const kinds[] = { "none", "overwritten", "double-free", "wild-free" };

	buffer_add(buffer, "%s", kinds[damage->kind]);
	if (damage->kind != V4MEM_DAMAGE_NONE)
		buffer_add(buffer, " address=%s", spell(addresses, damage->address).text);
	if (damage->kind == V4MEM_DAMAGE_HEADER)
		buffer_add(buffer, " found=0x%llx expected=0x%llx", damage->found,
			   damage->expected);
	if (damage->kind == V4MEM_DAMAGE_DOUBLE_FREE)
		buffer_add(buffer, " hole=%s", spell(addresses, damage->found).text);
}
