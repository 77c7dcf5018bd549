// SPDX-License-Identifier: GPL-2.0
#include "registry.h"

#define MAX_ADDED		32
#define FIRST_ADDED_NUMBER	1000
#define MAX_PAGER_STATE		(1 << 20)
#define MAX_OTHER_STATE		256		/* so that the sum for all the frames fits 32 bits */
#define MAX_TEXT(field)		(sizeof(((struct v4mem_policy_info *)0)->field) - 1)
#define OWN_FLAGS		(2 * V4MEM_POLICY_AGES - 1)

/* sources.mk has the list. A policy's place in it is its number. */
#define ADDRESS(file)		(&file##_policy)
static const struct v4mem_page_policy *const built_in[] = { V4MEM_BUILT_IN_POLICIES(ADDRESS) };

struct added_policy {
	const struct v4mem_page_policy *policy;
	struct module *owner;
	u32 number;
};

/* Nothing else is locked or waited for under this. */
static DEFINE_MUTEX(registry_lock);
static struct added_policy added[MAX_ADDED];	/* in order of number */
static u32 added_count, next_number = FIRST_ADDED_NUMBER;

/* The first whose number is at least that; its policy is NULL if there is none. */
static struct added_policy find_from(u64 number)
	__must_hold(&registry_lock)
{
	if (number < ARRAY_SIZE(built_in))
		return (struct added_policy){
			.policy = built_in[array_index_nospec((u32)number, ARRAY_SIZE(built_in))],
			.number = number,
		};
	for (u32 i = 0; i < added_count; i++)
		if (added[i].number >= number)
			return added[i];
	return (struct added_policy){};
}

/* Its name for 0, and then its aliases; or NULL. */
static const char *name_of(const struct v4mem_page_policy *policy, u32 index)
{
	return index ? policy->aliases[index - 1] : policy->name;
}

static bool is_taken(const char *name)
	__must_hold(&registry_lock)
{
	for (struct added_policy other = find_from(0); other.policy; other = find_from(other.number + 1ULL))
		for (u32 i = 0; i <= V4MEM_POLICY_ALIASES; i++)
			if (name_of(other.policy, i) && !strcmp(name_of(other.policy, i), name))
				return true;
	return false;
}

static bool is_word(const char *text)
{
	return *text >= 'a' && *text <= 'z' && strlen(text) <= MAX_TEXT(name) &&
	       !text[strspn(text, "abcdefghijklmnopqrstuvwxyz0123456789-_")];
}

static bool is_line(const char *text, size_t most)
{
	for (size_t i = 0; text && text[i]; i++)
		if (i == most || (u8)text[i] < ' ')
			return false;
	return true;
}

static const char *find_mistake(const struct v4mem_page_policy *policy)
{
	if (!policy->name)
		return "it has no name";
	for (u32 i = 0; i <= V4MEM_POLICY_ALIASES; i++)
		if (name_of(policy, i) && !is_word(name_of(policy, i)))
			return "a name is a lower-case letter, and then up to 22 more, or digits, - and _";
	if (!policy->choose && !policy->measure)
		return "it needs choose or measure";
	if (policy->label && !is_word(policy->label))
		return "its label is not one word in lower case";
	if (!is_line(policy->rule, MAX_TEXT(rule)) || !is_line(policy->measure_name, MAX_TEXT(measure)) ||
	    !is_line(policy->figure_name, MAX_TEXT(figure)))
		return "its rule must be one line of under 200 bytes, and the name of a measure or a figure under 80";
	if (policy->flags & ~OWN_FLAGS)
		return "it has a flag that is not for it to set";
	if (policy->pager_state > MAX_PAGER_STATE || policy->pager_state_per_frame > MAX_OTHER_STATE ||
	    policy->frame_state > MAX_OTHER_STATE || policy->page_state > MAX_OTHER_STATE)
		return "it may have 1 MiB of state for the pager, and 256 bytes for each frame and each page";
	return NULL;
}

static const char *insert(const struct v4mem_page_policy *policy, struct module *owner, int *err)
	__must_hold(&registry_lock)
{
	*err = -EEXIST;
	for (u32 i = 0; i <= V4MEM_POLICY_ALIASES; i++)
		if (name_of(policy, i) && is_taken(name_of(policy, i)))
			return "another policy has that name";
	*err = -ENOSPC;
	if (added_count == MAX_ADDED || next_number == U32_MAX)
		return "there are too many policies";
	added[added_count++] = (struct added_policy){ policy, owner, next_number++ };
	*err = 0;
	return NULL;
}

/**
 * registry_add() - offer one more policy
 * @policy: it must stay until registry_remove()
 * @owner: the module that it is in, or NULL
 * @err: gets 0, -EINVAL, -EEXIST or -ENOSPC
 *
 * Return: NULL, or a sentence on why it is refused.
 */
const char *registry_add(const struct v4mem_page_policy *policy, struct module *owner, int *err)
{
	const char *refusal = find_mistake(policy);

	*err = -EINVAL;
	if (refusal)
		return refusal;
	mutex_lock(&registry_lock);
	refusal = insert(policy, owner, err);
	mutex_unlock(&registry_lock);
	return refusal;
}

/**
 * registry_remove() - take back a policy that was added
 * @policy: no pager has it
 */
void registry_remove(const struct v4mem_page_policy *policy)
{
	u32 kept = 0;

	mutex_lock(&registry_lock);
	for (u32 i = 0; i < added_count; i++)
		if (added[i].policy != policy)
			added[kept++] = added[i];
	added_count = kept;
	mutex_unlock(&registry_lock);
}

/**
 * registry_get() - find a policy, and keep its module loaded until registry_put()
 * @number: its number
 *
 * Return: the policy, or NULL.
 */
const struct v4mem_page_policy *registry_get(u32 number)
{
	struct added_policy found;

	mutex_lock(&registry_lock);
	found = find_from(number);
	if (found.number != number || !try_module_get(found.owner))
		found.policy = NULL;
	mutex_unlock(&registry_lock);
	return found.policy;
}

/**
 * registry_put() - let go of a policy
 * @number: for which registry_get() has found one
 */
void registry_put(u32 number)
{
	mutex_lock(&registry_lock);
	module_put(find_from(number).owner);
	mutex_unlock(&registry_lock);
}

#define COPY_TEXT(field, text) strscpy(field, (text) ?: "", sizeof(field))

static void describe(const struct v4mem_page_policy *policy, struct v4mem_policy_info *info)
{
	info->flags = policy->flags | (policy->choose ? 0 : V4MEM_POLICY_RANKS) |
		      (policy->tick ? V4MEM_POLICY_TICKS : 0) | (policy->next ? V4MEM_POLICY_HAND : 0);
	COPY_TEXT(info->name, policy->name);
	for (u32 i = 0; i < V4MEM_POLICY_ALIASES; i++)
		COPY_TEXT(info->aliases[i], policy->aliases[i]);
	COPY_TEXT(info->rule, policy->rule ? policy->rule : "the page that its code chooses");
	if (policy->measure) {
		COPY_TEXT(info->label, policy->label);
		COPY_TEXT(info->measure, policy->measure_name);
	}
	if (policy->figure)
		COPY_TEXT(info->figure, policy->figure_name);
}

/**
 * registry_describe_from() - describe the first policy whose number is at least that
 * @number: the number
 * @info: gets the description
 *
 * Return: whether there is one.
 */
bool registry_describe_from(u64 number, struct v4mem_policy_info *info)
{
	struct added_policy found;

	memset(info, 0, sizeof(*info));
	mutex_lock(&registry_lock);
	found = find_from(number);
	info->number = found.number;
	if (found.policy)
		describe(found.policy, info);
	mutex_unlock(&registry_lock);
	return found.policy;
}
