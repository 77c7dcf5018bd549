// SPDX-License-Identifier: GPL-2.0
/* Core and swap, for the page. */
#include "strokes.h"

/* A text has the colour of its program. */
static void stroke_text(struct script *script, const struct link *link, enum space space,
			const struct v4mem_row *row)
{
	struct v4mem_process user = { .pid = row->owner };
	struct table texts = {};
	u64 id = row->owner;
	const char *name = "";

	if (row->role == V4MEM_ROLE_TEXT_AND_IMAGE)
		id = link_request(link, V4MEM_PROCESS, &user) ? 0 : user.text_id;
	link_fetch(link, V4MEM_TABLE_TEXTS, 0, &texts);
	for (size_t i = 0; i < texts.count; i++)
		if (texts.texts[i].id == id)
			name = texts.texts[i].name;
	stroke(script, space, row->extent, "text", "text %s", name);
	free(texts.memory);
}

/* An image or a zombie, with the name of its program. */
static void stroke_whole_process(struct script *script, const struct link *link, enum space space,
				 const struct v4mem_row *row)
{
	struct v4mem_process process = { .pid = row->owner };

	link_request(link, V4MEM_PROCESS, &process);
	stroke(script, space, row->extent, role_names[row->role], "%llu\t%s", row->owner,
	       process.name);
}

static void stroke_row(struct script *script, const struct link *link, enum space space,
		       const struct v4mem_row *row)
{
	if (row->role == V4MEM_ROLE_FREE)
		stroke(script, space, row->extent, "free", "");
	else if (row->role == V4MEM_ROLE_TEXT || row->role == V4MEM_ROLE_TEXT_AND_IMAGE)
		stroke_text(script, link, space, row);
	else if (row->role == V4MEM_ROLE_IMAGE || row->role == V4MEM_ROLE_ZOMBIE)
		stroke_whole_process(script, link, space, row);
	else if (row->role == V4MEM_ROLE_PAGER)
		stroke(script, space, row->extent, "pager", "pager %llu", row->owner);
	else
		stroke(script, space, row->extent, role_names[row->role], "%llu", row->owner);
}

/* An image in core is drawn in its three parts. */
static void stroke_process(struct script *script, const struct v4mem_process *process)
{
	static const char *const kinds[] = { "user", "data", "stack" };
	const u32 sizes[] = { V4MEM_USER_CLICKS, process->data, process->stack };
	u64 address = process->address;

	for (size_t i = 0; process->place == V4MEM_IN_CORE && i < ARRAY_SIZE(kinds); i++) {
		if (sizes[i])
			stroke(script, SPACE_CORE, EXTENT(address, sizes[i]), kinds[i], "%u\t%s",
			       process->pid, process->name);
		address += sizes[i];
	}
}

static void stroke_table(struct script *script, struct session *session, enum space space,
			 enum v4mem_table which)
{
	link_fetch(&session->link, which, 0, &session->table);
	for (size_t i = 0; i < session->table.count; i++)
		stroke_row(script, &session->link, space, &session->table.rows[i]);
}

void draw_machine(struct script *script, struct session *session)
{
	struct v4mem_info info = link_info(&session->link);

	stroke(script, SPACE_CORE, info.core.extent, "reset", "clicks");
	stroke(script, SPACE_SWAP, info.swap.extent, "reset", "blocks");
	stroke_table(script, session, SPACE_CORE, V4MEM_TABLE_CORE);
	stroke_table(script, session, SPACE_SWAP, V4MEM_TABLE_SWAP);
	link_fetch(&session->link, V4MEM_TABLE_PROCESSES, 0, &session->table);
	for (size_t i = 0; i < session->table.count; i++)
		stroke_process(script, &session->table.processes[i]);
}

static void stroke_event(struct script *script, const struct link *link,
			 const struct v4mem_event *event)
{
	struct v4mem_row row = { .extent = event->extent,
				 .role = event->role,
				 .owner = event->who };
	enum space space = event->where;

	switch (event->what) {
	case V4MEM_EVENT_MOVE:
		stroke(script, space, event->other, "free", "");
		stroke_row(script, link, space, &row);
		break;
	case V4MEM_EVENT_FREE:
		stroke(script, space, event->extent, "free", "");
		break;
	case V4MEM_EVENT_ALLOC:
	case V4MEM_EVENT_SWAP_IN:
		stroke_row(script, link, space, &row);
		break;
	}
}

void draw_machine_events(struct script *script, const struct link *link,
			 const struct v4mem_event *first, const struct v4mem_event *end)
{
	for (const struct v4mem_event *event = first; event < end; event++)
		if (is_in_machine(event))
			stroke_event(script, link, event);
}

/* The size that core, swap or the arena had no room for, unless room was found later. */
void draw_lack_of_room(struct script *script, const struct v4mem_event *first,
		       const struct v4mem_event *end)
{
	u64 wanted[SPACE_ARENA + 1] = {};

	for (const struct v4mem_event *event = first; event < end; event++) {
		if (event->where > V4MEM_WHERE_ARENA)
			continue;
		if (event->what == V4MEM_EVENT_NO_ROOM)
			wanted[event->where] = event->extent.size;
		else if (event->what == V4MEM_EVENT_ALLOC)
			wanted[event->where] = 0;
	}
	for (int space = SPACE_CORE; space <= SPACE_ARENA; space++)
		if (wanted[space])
			script_add(script, 'n', "%d %llu", space, wanted[space]);
}

void draw_machine_changes(struct script *script, struct session *session)
{
	const struct v4mem_event *events = session->events.events;
	struct v4mem_process process = {};

	draw_machine_events(script, &session->link, events, events + session->events.count);
	/* The events say where an image is, but not how it is divided by now. */
	for (size_t i = 0; i < session->events.count; i++) {
		if (events[i].role != V4MEM_ROLE_IMAGE || events[i].who == process.pid)
			continue;
		process.pid = events[i].who;
		if (!link_request(&session->link, V4MEM_PROCESS, &process))
			stroke_process(script, &process);
	}
}
