/* SPDX-License-Identifier: GPL-2.0 */
/* The replacement policies, as the module tells of them. What is returned lasts until policy_named(). */
#ifndef V4MEMCTL_POLICIES_H
#define V4MEMCTL_POLICIES_H

#include "link.h"

/* The @index-th, or NULL after the last. */
const struct v4mem_policy_info *policy_at(size_t index);
const struct v4mem_policy_info *policy_numbered(u32 number);
const struct v4mem_policy_info *policy_named(const char *name);
const char **replacement_names(void);

static inline bool policy_has(u32 number, u32 flag)
{
	return policy_numbered(number)->flags & flag;
}

#define BAD_VICTIM "the policy %s has chosen a victim that is no frame in use"

#endif
