/* SPDX-License-Identifier: GPL-2.0 */
/* The replacement policies that there are: those that are built in, and those that have been added. */
#ifndef V4MEM_REGISTRY_H
#define V4MEM_REGISTRY_H

#include "lib/portable.h"

/* The pager may change all that a policy sees. */
#define __v4mem_const
#include <v4mem_policy.h>

#define POLICY_IN(file) file##_policy
extern const struct v4mem_page_policy V4MEM_BUILT_IN_POLICIES(POLICY_IN);

const char *registry_add(const struct v4mem_page_policy *policy, struct module *owner, int *err);
void registry_remove(const struct v4mem_page_policy *policy);
const struct v4mem_page_policy *registry_get(u32 number);
void registry_put(u32 number);
bool registry_describe_from(u64 number, struct v4mem_policy_info *info);

#endif
