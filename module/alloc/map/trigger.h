/* SPDX-License-Identifier: GPL-2.0 */
/* When to compact unasked: the same rules for the machine and for jobs. */
#ifndef V4MEM_TRIGGER_H
#define V4MEM_TRIGGER_H

#include "map.h"

struct trigger {
	struct v4mem_compaction rule;
	u64 elapsed;		/* seconds since the timer last ran out */
};

static inline bool trigger_rule_is_valid(struct v4mem_compaction rule)
{
	switch (rule.trigger) {
	case V4MEM_COMPACT_NEVER:
	case V4MEM_COMPACT_WAITING:
		return !rule.value;
	case V4MEM_COMPACT_BUSY:
		return rule.value <= 100;
	case V4MEM_COMPACT_TIMER:
		return rule.value;
	default:
		return false;
	}
}

/* The largest request that @map can meet, with compaction if the rule allows it. */
static inline u64 trigger_reach(const struct trigger *trigger, const struct map *map)
{
	return trigger->rule.trigger == V4MEM_COMPACT_WAITING ? map->free : map_largest(map);
}

static inline bool trigger_on_request(const struct trigger *trigger, const struct map *map,
				      u64 size)
{
	return trigger->rule.trigger == V4MEM_COMPACT_WAITING && size <= map->free &&
	       size > map_largest(map);
}

static inline bool trigger_on_load(const struct trigger *trigger, const struct map *map, u64 total)
{
	return trigger->rule.trigger == V4MEM_COMPACT_BUSY &&
	       (total - map->free) * 100 >= total * trigger->rule.value;
}

static inline bool trigger_on_tick(struct trigger *trigger, u32 seconds)
{
	if (trigger->rule.trigger != V4MEM_COMPACT_TIMER)
		return false;
	return div64_u64_rem(trigger->elapsed + seconds, trigger->rule.value, &trigger->elapsed);
}

#endif
