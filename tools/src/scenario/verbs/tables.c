// SPDX-License-Identifier: GPL-2.0
/* The verbs for a table of segments that an exercise gives, and for an address in any such table. */
#include "verbs.h"

static const struct parameter segments_options[] = { { "space", ARG_NUMBER }, {} };

static int run_segments(struct session *session, const struct command *command)
{
	size_t count;
	const struct arg *given = arg_list(command, "SEGMENT", &count);
	struct exercise_table table = { .count = count, .size = arg_value(command, "space") };
	struct v4mem_given_table request = { .count = table.count, .size = table.size };
	int err;

	if (arg_is_given(command, "space") && !table.size)
		return EINVAL;
	table.segments = reallocate(NULL, count, sizeof(*table.segments));
	for (size_t i = 0; i < count; i++)
		table.segments[i] = (struct v4mem_segment){
			.flags = given[i].grows_down ? V4MEM_SEGMENT_DOWN : 0,
			.base = given[i].value,
			.limit = given[i].size,
		};
	request.entries = (uintptr_t)table.segments;
	err = link_request(&session->link, V4MEM_SEGMENTS, &request);
	if (err)
		free(table.segments);
	else
		replace_given_table(session, table);
	return err;
}

#define offset_as_shown(session, offset) (spell_signed(shown_notation(session), offset).text)

static void explain_segment_choice(struct session *session, const struct v4mem_translation *answer)
{
	u64 space = session->given.size, share = segment_share(&session->given);

	if (!space) {
		because(session, "with no space=, an address is an offset in segment 0");
	} else if (answer->outcome == V4MEM_OUTSIDE_SPACE) {
		because(session, "the addresses of the space are 0 to %s", as_shown(session, space - 1));
	} else {
		because(session, "each segment has a share of %s addresses, so %s is in segment %llu, %s from the start of its share",
			as_shown(session, share), as_shown(session, answer->address), answer->entry,
			as_shown(session, answer->address % share));
		if ((s64)answer->offset < 0)
			because(session, "that segment grows down, so the offset is %s - %s, or %s",
				as_shown(session, answer->address % share), as_shown(session, share),
				offset_as_shown(session, answer->offset));
	}
}

static void explain_segments(struct session *session, const struct v4mem_translation *answer)
{
	const struct v4mem_segment *segment;
	bool fits = answer->outcome == V4MEM_TRANSLATED;

	if (!(answer->flags & V4MEM_TRANSLATE_PARTS))
		explain_segment_choice(session, answer);
	if (answer->outcome == V4MEM_NO_ENTRY)
		because(session, "there is no segment %llu: the last is %u", answer->entry,
			session->given.count - 1);
	if (!fits && answer->outcome != V4MEM_OUTSIDE_LIMIT)
		return;

	segment = &session->given.segments[answer->entry];
	if (!segment->limit)
		because(session, "segment %llu has a limit of 0, so it holds nothing",
			answer->entry);
	else
		because(session, "segment %llu has a limit of %s, so its offsets are %d to %s; %s is %s",
			answer->entry, as_shown(session, segment->limit), segment->flags ? -1 : 0,
			offset_as_shown(session, segment->flags ? -segment->limit : segment->limit - 1),
			offset_as_shown(session, answer->offset), fits ? "one of them" : "not");
	if (fits)
		because(session, "its base is %s, and %s %c %s is %s", as_shown(session, segment->base),
			as_shown(session, segment->base), segment->flags ? '-' : '+',
			as_shown(session, llabs((s64)answer->offset)),
			as_shown(session, answer->physical));
}

/* Ask the module, and explain what it says. Only a page table fills in more than the translation. */
static int translate(struct session *session, struct v4mem_lookup *lookup)
{
	struct v4mem_translation *answer = &lookup->translation;
	int err;

	if (session->given.pages)
		return look_up_page(session, lookup);
	answer->flags &= ~V4MEM_TRANSLATE_PEEK;
	if (session->given.shape.levels)
		return walk_levels(session, answer);
	err = link_request(&session->link, V4MEM_TRANSLATE, answer);
	if (err)
		return err;
	note_path_taken(session, answer);
	explain_segments(session, answer);
	return 0;
}

static int run_translate(struct session *session, const struct command *command)
{
	const struct arg *numbers = command->args;
	struct v4mem_lookup lookup = { .translation.address = numbers[0].value };
	int err;

	if (command->count == 2)
		lookup.translation = (struct v4mem_translation){
			.flags = V4MEM_TRANSLATE_PARTS, .entry = numbers[0].value, .offset = numbers[1].value,
		};
	err = translate(session, &lookup);
	if (err)
		return err;
	if (lookup.translation.outcome != V4MEM_TRANSLATED)
		return EFAULT;
	say_address(session, lookup.translation.physical, session->units);
	return 0;
}

/* An address has its parts whether or not it leads anywhere. */
static int run_parts(struct session *session, const struct command *command)
{
	struct v4mem_lookup lookup = {
		.translation = { .flags = V4MEM_TRANSLATE_PEEK, .address = arg_value(command, "ADDRESS") },
	};
	const struct v4mem_translation *answer = &lookup.translation;
	int err = translate(session, &lookup);

	if (err)
		return err;
	if (answer->outcome == V4MEM_OUTSIDE_SPACE || answer->outcome == V4MEM_NOT_CANONICAL)
		return EFAULT;
	if (session->given.segments)
		say(session, "segment=%llu offset=%s", answer->entry,
		    spell_signed(session->units, answer->offset).text);
	else
		say(session, "page=%s offset=%s", page_in_units(session, answer->entry),
		    in_units(session, answer->offset));
	if (session->given.tlb_sets)
		say(session, "tag=%s set=%u", page_in_units(session, lookup.tag), lookup.set);
	return 0;
}

#define NO_TABLE { ENXIO, MISTAKE, \
	"there is no table; give one with 'segments', 'pagetable' or 'multilevel'" }

static const struct verb verbs[] = {
	{
		.name = "segments",
		.help = "give a segment table; it replaces the last table",
		.example = "segments 500@2000 40@300\ntranslate 1 20",
		.parameters = { { "SEGMENT", ARG_SEGMENT, ONE_OR_MORE } },
		.options = segments_options,
		.usage = "[space=SIZE] LIMIT@BASE[:down]...",
		.begins_afresh = true,
		.refusals = {
			{ EINVAL, MISTAKE,
			  "space= must be a power of two with an address for each segment, and no segment may reach below 0 or wrap around" },
			TOO_MANY_ENTRIES,
		},
		.run = run_segments,
	}, {
		.name = "translate",
		.help = "the physical address, by the last table",
		.example = "pagetable page=256 0:5 1:2\ntranslate 300",
		/* A list, as textbooks write "2,500" for a segment and an offset. */
		.parameters = { { "NUMBER", ARG_OFFSET, ONE_OR_MORE, .most = 2 } },
		.usage = "ADDRESS | SEGMENT OFFSET",
		.gives_number = true,
		.only_looks = true,
		.refusals = { NO_TABLE, LEADS_NOWHERE },
		.run = run_translate,
	}, {
		.name = "parts",
		.help = "the page or the segment of an address, and its offset",
		.example = "pagetable page=256 0:5 1:2\nparts 300",
		.parameters = { { "ADDRESS", ARG_NUMBER } },
		.only_looks = true,
		.form = RESULT_FIELDS,
		.refusals = { NO_TABLE },
		.run = run_parts,
	},
	{}
};

const struct verb_group table_verbs = { "Segment tables, and translation", SUBJECT_TABLE, verbs };
