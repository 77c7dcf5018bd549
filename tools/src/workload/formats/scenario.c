// SPDX-License-Identifier: GPL-2.0
/* A scenario as a workload: its arena, and the requests that every scheme has. */
#include "alloc/kinds.h"
#include "formats.h"
#include "lib/extents.h"
#include "scenario/verbs/verbs.h"

static struct block_key named_block(const struct reader *reader, const struct command *command)
{
	const struct arg *arg = arg_named(command, "ADDRESS");

	if (!arg->name)
		give_up(reader, "an address means something to one scheme only; %s",
			"write 'NAME = alloc SIZE' and use the name");
	return BY_NAME(arg->name->name);
}

static void describe_options(struct buffer *text, const struct command *command)
{
	for (const struct parameter *option = arena_options; option->name; option++) {
		const struct arg *arg = arg_named(command, option->name);

		if (!arg->text || option->flag == V4MEM_ARENA_POLICY)
			continue;
		if (option->type == ARG_NUMBER)
			buffer_add_word(text, "%s=%llu", option->name, arg->value);
		else
			buffer_add_word(text, "%s=%s", option->name, arg->text);
		if (option->type == ARG_TRIGGER && arg->size)
			buffer_add(text, ":%llu", arg->size);
	}
}

/* As the scenario's own arena would, so that each row starts from the same holes. */
static void join_touching(const struct blocks *blocks, struct layout *layout)
{
	u32 count = 1;

	for (u32 i = 1; i < layout->config.extent_count; i++) {
		if (layout->extents[i].address == end_of(layout->extents[count - 1])) {
			layout->extents[count - 1].size += layout->extents[i].size;
			assume(blocks, ASSUMED_JOINED);
		} else {
			layout->extents[count++] = layout->extents[i];
		}
	}
	layout->config.extent_count = count;
}

static void take_arena(const struct blocks *blocks, const struct reader *reader,
		       const struct command *command)
{
	struct layout *layout = &blocks->workload->layout;
	struct v4mem_arena *config = &layout->config;
	const char *problem;

	if (layout->extents)
		give_up(reader, "a workload has only one arena");
	*config = arena_config(command);
	layout->extents = arena_extents(command);
	problem = extents_problem(layout->extents, config->extent_count);
	if (problem)
		give_up(reader, "%s", problem);
	describe_options(&layout->options, command);

	/* Partitions never join, and nor do the holes of a list that is told not to. */
	if (kind_traits(config->kind)->partitioned ||
	    (config->flags & V4MEM_ARENA_COALESCE && !config->coalesce))
		config->flags |= V4MEM_ARENA_APART;
	if (config->extent_count && !(config->flags & V4MEM_ARENA_APART))
		join_touching(blocks, layout);
}

static void take_job(struct blocks *blocks, const struct command *command)
{
	struct block_key key = BY_NAME(arg_text(command, "NAME"));
	const struct arg *size = arg_named(command, "SIZE");

	if (block_leak(blocks, key))
		assume(blocks, ASSUMED_JOB_TWICE);
	if (size->has_address)
		block_place(blocks, key, size->size, size->value);
	else
		block_set(blocks, key, size->value);
}

static void take_command(struct blocks *blocks, const struct reader *reader,
			 const struct command *command)
{
	struct block_key target = BY_NAME(command->target ? command->target->name : UNNAMED);

	switch (command->verb->workload_step) {
	case STARTS_ARENA:
		take_arena(blocks, reader, command);
		break;
	case ALLOCATES_BLOCK:
		block_leak(blocks, target);
		block_set(blocks, target, arg_value(command, "SIZE"));
		break;
	case FREES_BLOCK:
		block_free(blocks, named_block(reader, command));
		break;
	case RESIZES_BLOCK:
		block_set(blocks, named_block(reader, command), arg_value(command, "SIZE"));
		if (command->target)
			block_rename(blocks, named_block(reader, command), target);
		break;
	case STARTS_JOB:
		take_job(blocks, command);
		break;
	case RESIZES_JOB:
		block_set(blocks, BY_NAME(arg_text(command, "NAME")), arg_value(command, "SIZE"));
		break;
	case ENDS_JOB:
		block_free(blocks, BY_NAME(arg_text(command, "NAME")));
		break;
	case SETS_UNITS:
		/* The page's figures follow it, so there it is not left out. */
		if (!is_for_page())
			assume(blocks, ASSUMED_ONE_SCHEME);
		break;
	case NO_STEP:
		if (!command->verb->only_looks)
			assume(blocks, ASSUMED_ONE_SCHEME);
		break;
	}
}

void read_scenario(struct blocks *blocks, struct reader *reader)
{
	struct command command = {};
	struct symbols names = {};
	size_t doubts = 0;
	char *line;

	while ((line = next_statement(reader))) {
		if (!command_parse(&command, line, &names))
			give_up(reader, "%s", command.error.chars);
		if (command.doubt.length && doubts++ < MAX_DOUBTS)
			warn_of(blocks, "on line %zu, %s", reader->line_number, command.doubt.chars);
		if (arg_is_given(&command, "UNITS"))
			blocks->workload->notation = arg_value(&command, "UNITS");
		else if (!blocks->workload->notation)
			blocks->workload->notation = command.notation;
		take_command(blocks, reader, &command);
	}
	command_free(&command);
	symbols_clear(&names);
}
