// SPDX-License-Identifier: GPL-2.0
/* A scheme is a kind of arena with a policy. All that is known of a kind is in its traits. */
#include "comparison.h"
#include "lib/words.h"
#include "lib/extents.h"

static __noreturn void refuse_name(const char *name)
{
	static struct buffer choices;

	add_choices(&choices, kind_names(false));
	die_of_option("only", "there is no scheme '%s'; choose from %s", name, choices.chars);
}

/* @only is a list of names with commas between them, or NULL for all. */
static bool is_wanted(const char *only, u32 kind)
{
	char *list, *rest;
	bool wanted = false;

	if (!only)
		return true;
	list = duplicate(only);
	for (char *name = strtok_r(list, ",", &rest); name; name = strtok_r(NULL, ",", &rest)) {
		if (kind_number(name) < 0)
			refuse_name(name);
		if (kind_number(name) == (int)kind)
			wanted = true;
	}
	free(list);
	return wanted;
}

/* Four times what is live with its headers, but no more than a heap can have if less will do. */
static u64 ample_size(const struct demand *demand)
{
	u64 needed = demand->peak + 16ULL * demand->slots;
	u64 size = DIV_ROUND_UP(4 * needed, LEAST_SIZE) * LEAST_SIZE;

	return needed < V4MEM_MAX_HEAP ? min_t(u64, size, V4MEM_MAX_HEAP) : size;
}

/* The size that is @given, or else the scenario's extents, or else an ample size. */
void schemes_choose_size(struct comparison *comparison, u64 given)
{
	const struct layout *layout = &comparison->workload.layout;
	u32 count = layout->config.extent_count;

	comparison->size = given;
	comparison->has_layout = count && !given;
	comparison->is_ample = !count && !given;
	if (comparison->is_ample)
		comparison->size = ample_size(&comparison->workload.demand);
	for (u32 i = 0; comparison->has_layout && i < count; i++)
		comparison->size += layout->extents[i].size;
	if (count && given)
		buffer_add(&comparison->notes, "%s takes the place of the scenario's extents.\n",
			   worded("--size", "The size that you gave"));
}

static bool has_many_extents(const struct comparison *comparison)
{
	return comparison->has_layout && comparison->workload.layout.config.extent_count > 1;
}

/* Otherwise a kind that has partitions is given equal ones. */
static bool has_given_partitions(const struct comparison *comparison,
				 const struct kind_traits *kind)
{
	return has_many_extents(comparison) ||
	       (comparison->has_layout && kind == scenarios_own_kind(comparison));
}

static const char *find_excuse(const struct comparison *comparison, const struct kind_traits *kind)
{
	const struct demand *demand = &comparison->workload.demand;
	u64 size = comparison->size;

	if (has_many_extents(comparison) && !kind->many_extents)
		return "it takes one extent, and the scenario has several";
	if (demand->places && (kind->serves != SERVES_JOBS || kind->partitioned))
		return "it cannot start a block at a given address";
	if (kind->serves == SERVES_RANGES && demand->resizes)
		return "it keeps no sizes, so it has no realloc";
	if (kind->needs_power_of_two && !comparison->is_ample && size & (size - 1))
		return "the size of its arena must be a power of two";
	if (!kind->partitioned || has_given_partitions(comparison, kind))
		return NULL;
	if (!kind->many_extents && demand->slots > 1)
		return "it holds one block at a time";
	if (kind->many_extents &&
	    (demand->slots > V4MEM_MAX_EXTENTS || size / demand->slots < demand->largest))
		return "equal partitions, one for each block, would be too small";
	return NULL;
}

#define add_option(scheme, format, ...) ({						\
	char *text = (scheme)->options;							\
	size_t length = strlen(text);							\
											\
	snprintf(text + length, sizeof((scheme)->options) - length, "%s" format,	\
		 length ? " " : "", __VA_ARGS__);					\
})

/* The scenario's own kind keeps the scenario's options. */
static void choose_options(const struct comparison *comparison, struct scheme *scheme)
{
	const struct layout *layout = &comparison->workload.layout;
	const struct kind_traits *kind = scheme->kind;
	struct v4mem_arena *config = &scheme->config;

	if (layout->options.length && layout->config.kind == config->kind) {
		*config = layout->config;
		add_option(scheme, "%s", layout->options.chars);
	}
	config->flags &= ~V4MEM_ARENA_APART;
	config->flags |= kind->options & V4MEM_ARENA_POLICY;
	config->extent_count = 1;
	if (has_many_extents(comparison)) {
		config->flags |= layout->config.flags & V4MEM_ARENA_APART;
		config->extent_count = layout->config.extent_count;
	} else if (kind->partitioned && kind->many_extents &&
		   !has_given_partitions(comparison, kind)) {
		config->extent_count = comparison->workload.demand.slots;
		add_option(scheme, "partitions=%u", config->extent_count);
	} else if (kind->options & V4MEM_ARENA_CHUNK & ~config->flags) {
		config->flags |= V4MEM_ARENA_CHUNK;
		config->chunk = scheme->size < LEAST_SIZE ? 4 : 16;
		add_option(scheme, "chunk=%llu", config->chunk);
	} else if (scheme->size < kind->least_size && !(config->flags & V4MEM_ARENA_STEP)) {
		config->flags |= V4MEM_ARENA_STEP;
		config->step = 8;
		add_option(scheme, "step=%llu", config->step);
	}
	while (kind->needs_power_of_two && scheme->size & (scheme->size - 1))
		scheme->size += scheme->size & -scheme->size;
}

/* Once its run is over, as an ample arena may have had to grow. */
void scheme_describe_size(const struct comparison *comparison, struct scheme *scheme)
{
	if (scheme->size != comparison->size)
		add_option(scheme, "size=%llu", scheme->size);
}

/* Of the scenario's extents, or of equal parts of the scheme's size. Return 0 or an errno. */
int scheme_create_arena(const struct comparison *comparison, const struct scheme *scheme,
			const struct link *link)
{
	const struct v4mem_extent *given = comparison->workload.layout.extents;
	struct v4mem_arena config = scheme->config;
	struct v4mem_extent *extents = reallocate(NULL, config.extent_count, sizeof(*extents));
	u64 start = comparison->has_layout ? given->address : 0;
	u64 each = scheme->size / config.extent_count;
	int err;

	for (u32 i = 0; i < config.extent_count; i++)
		extents[i] =
			has_many_extents(comparison) ? given[i] : EXTENT(start + i * each, each);
	config.extents = (uintptr_t)extents;
	err = link_request(link, V4MEM_ARENA_CREATE, &config);
	free(extents);
	return err;
}

/* One scheme for each policy that the kind has; or just one, with an excuse. */
static void add_kind(struct comparison *comparison, u32 number)
{
	const struct kind_traits *kind = kind_traits(number);
	const char *excuse = find_excuse(comparison, kind);
	u32 policies = kind->options & V4MEM_ARENA_POLICY && !excuse ? V4MEM_WORST_FIT + 1 : 1;

	comparison->schemes = reallocate(comparison->schemes, comparison->count + policies,
					 sizeof(struct scheme));
	for (u32 policy = 0; policy < policies; policy++) {
		struct scheme *scheme = &comparison->schemes[comparison->count++];

		*scheme = (struct scheme){
			.kind = kind,
			.config.kind = number,
			.size = comparison->size,
			.excuse = excuse,
		};
		choose_options(comparison, scheme);
		scheme->config.policy = policy;
	}
}

/* Each scheme that allocates, or those that @only names. */
void schemes_list(struct comparison *comparison, const char *only)
{
	for (u32 number = 0; kind_traits(number); number++)
		if (kind_traits(number)->serves != SERVES_PAGES && is_wanted(only, number))
			add_kind(comparison, number);
}
