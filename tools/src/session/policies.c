// SPDX-License-Identifier: GPL-2.0
#include "paging/registry.h"
#include "policies.h"

static struct table known;
static const char **names;

/* With no module, or one too old to tell, they are those of this program's own copy. */
static void list_own_copy(void)
{
	struct v4mem_policy_info info;

	known.count = 0;
	for (u64 number = 0; registry_describe_from(number, &info); number = info.number + 1ULL) {
		known.policies = reallocate(known.policies, known.count + 1, sizeof(info));
		known.policies[known.count++] = info;
	}
	known.bytes = known.count * sizeof(info);
}

static void ask(void)
{
	struct link link;

	known.count = 0;
	if (!link_try_open(&link)) {
		link_fetch(&link, V4MEM_TABLE_POLICIES, 0, &known);
		link_close(&link);
	}
	if (!known.count)
		list_own_copy();
	names = reallocate(names, known.count + 1, sizeof(*names));
	for (size_t i = 0; i <= known.count; i++)
		names[i] = i < known.count ? known.policies[i].name : NULL;
}

const struct v4mem_policy_info *policy_at(size_t index)
{
	if (!known.count)
		ask();
	return index < known.count ? &known.policies[index] : NULL;
}

/* In the order of their numbers, and then NULL. */
const char **replacement_names(void)
{
	policy_at(0);
	return names;
}

const struct v4mem_policy_info *policy_numbered(u32 number)
{
	static const struct v4mem_policy_info unloaded = { .name = "that was unloaded" };

	for (size_t i = 0; policy_at(i); i++)
		if (policy_at(i)->number == number)
			return policy_at(i);
	return &unloaded;
}

/* By its name, or by another that books give it; or NULL. */
const struct v4mem_policy_info *policy_named(const char *name)
{
	const struct v4mem_policy_info *policy;

	/* It may have been loaded, or loaded again, since the last time of asking. */
	ask();
	for (size_t i = 0; *name && (policy = policy_at(i)); i++) {
		if (!strcasecmp(policy->name, name))
			return policy;
		for (size_t alias = 0; alias < V4MEM_POLICY_ALIASES; alias++)
			if (!strcasecmp(policy->aliases[alias], name))
				return policy;
	}
	return NULL;
}
