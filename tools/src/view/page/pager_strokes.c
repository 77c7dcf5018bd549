// SPDX-License-Identifier: GPL-2.0
#include "pager_strokes.h"
#include "view/frames.h"
#include "view/walk.h"

/* PAGE WRITE FAULT FRAME */
void add_column_text(struct buffer *text, const struct symbols *names, enum notation notation,
		     const struct outcomes *string, size_t index)
{
	buffer_add(text, "%s %d %d %u", spell_page(names, notation, string->references[index].page).text,
		   is_write(&string->references[index]), is_fault(&string->effects[index]),
		   string->effects[index].frame);
}

/* The frames as they were before the string that has just been given. */
void draw_string_start(struct script *script, struct session *session)
{
	struct column column = column_before_last_string(session);
	struct buffer text = {};

	for (u32 i = 0; i < column.count; i++)
		buffer_add_word(&text, "%s", column.frames[i].is_used ?
					     page_as_shown(session, column.frames[i].page) : "-");
	script_add(script, 'T', "%zu %s", session->paging.last.count, text.chars);
	buffer_free(&text);
}

void draw_reference(struct script *script, const struct session *session, size_t index)
{
	struct buffer text = {};

	add_column_text(&text, &session->paging.names, shown_notation(session),
			&session->paging.last, index);
	script_add(script, 'R', "%s", text.chars);
	buffer_free(&text);
}

static void add_frame(struct buffer *text, const struct session *session,
		      const struct v4mem_entry *entry)
{
	buffer_add_word(text, "%u:%s:%d:%d:%u:%d", entry->frame, page_as_shown(session, entry->page),
			!!(entry->state & V4MEM_ENTRY_R), !!(entry->state & V4MEM_ENTRY_M),
			entry->age, !!(entry->state & V4MEM_ENTRY_IN_TLB));
}

/* From the events of one reference. */
void draw_frames_told(struct script *script, const struct session *session,
		      const struct v4mem_event *event, const struct v4mem_event *end)
{
	struct buffer text = {};

	for (; event < end; event++)
		if (event->what == V4MEM_EVENT_FRAME)
			add_frame(&text, session, &(struct v4mem_entry){
				.page = event->extent.address, .frame = event->extent.size,
				.state = event->other.size, .age = event->count,
			});
	script_add(script, 'F', "%s", buffer_text(&text));
	buffer_free(&text);
}

static void draw_frames(struct script *script, struct session *session)
{
	const struct table *resident = &session->table;
	struct buffer text = {};

	link_fetch(&session->link, V4MEM_TABLE_RESIDENT, 0, &session->table);
	for (size_t i = 0; i < min_t(size_t, resident->count, MAX_FRAMES_DRAWN); i++)
		add_frame(&text, session, &resident->entries[i]);
	script_add(script, 'F', "%s", buffer_text(&text));
	buffer_free(&text);
}

static void add_mapping(struct buffer *text, const struct session *session,
			const struct v4mem_entry *entry)
{
	buffer_add(text, " %s:", page_as_shown(session, entry->page));
	if (entry->frame != V4MEM_NO_FRAME)
		buffer_add(text, "%u", entry->frame);
	else
		buffer_add(text, "%s", entry->state & V4MEM_ENTRY_ON_SWAP ? "swap" : "zeros");
	buffer_add(text, ":%u", entry->users);
}

static void draw_spaces(struct script *script, struct session *session, u64 present)
{
	struct sharing *sharing = sharing_now(session, present);
	struct buffer text = {};

	for (size_t space = 0; space < sharing->space_count; space++) {
		buffer_add(&text, "\t%llu", sharing->spaces[space]);
		for (size_t page = 0; page < sharing->page_count; page++)
			if (sharing->entries[space][page].users)
				add_mapping(&text, session, &sharing->entries[space][page]);
	}
	script_add(script, 'S', "%llu %d%s", present, sharing->is_whole, text.chars);
	buffer_free(&text);
	free(sharing);
}

/* As it is now. */
void draw_pager(struct script *script, struct session *session)
{
	const struct v4mem_policy_info *policy;
	struct v4mem_pager_stats stats;

	if (pager_stats(session, &stats))
		return;
	policy = policy_numbered(stats.settings.policy);
	if (session->began_afresh)
		script_add(script, 'P', "%s %u %d %d %u %s", policy->name, stats.settings.frames,
			   !!(policy->flags & V4MEM_POLICY_HAND), !!(policy->flags & V4MEM_POLICY_AGES),
			   stats.settings.tlb_entries, policy->label);
	draw_frames(script, session);
	if (stats.spaces > 1)
		draw_spaces(script, session, stats.space);
	else
		script_add(script, 'S', "%s", "");
}

static void add_part(struct buffer *text, const struct session *session, const struct walk_part *part)
{
	buffer_add(text, "\t%s|%s|%llu", part->name.text, part->bits.text, part->index);
	if (part->is_reached)
		buffer_add(text, "|%s|%s|%s|%s|%s", part->frame.text, as_shown(session, part->address),
			   part->value.text, part->flags.text, part->stops ? part->meaning.text : "");
}

/* The last one through the levels of the given table; or none. */
void draw_walk(struct script *script, const struct session *session)
{
	struct buffer text = {};
	struct walk_parts parts;

	if (has_walk(&session->given)) {
		take_walk_apart(&parts, &session->given);
		buffer_add(&text, "%s", as_shown(session, parts.address));
		for (u32 i = 0; i <= parts.levels; i++)
			add_part(&text, session, &parts.each[i]);
	}
	script_add(script, 'W', "%s", buffer_text(&text));
	buffer_free(&text);
}
