// SPDX-License-Identifier: GPL-2.0
/* Policies that are kernel modules of their own. */
#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include "paging/registry.h"

/**
 * v4mem_policy_register() - offer a policy; V4MEM_POLICY() calls this when its module is loaded
 * @policy: the policy
 * @version: that of the header which it was compiled with
 * @owner: its module, which cannot be unloaded while a pager has the policy
 *
 * Return: 0; -EPROTONOSUPPORT for another version; -EEXIST if a name is taken; -EINVAL; or -ENOSPC.
 * The kernel's log then says why.
 */
int v4mem_policy_register(const struct v4mem_page_policy *policy, u32 version, struct module *owner)
{
	const char *refusal = "it was compiled for another version of v4mem_policy.h";
	int err = -EPROTONOSUPPORT;

	if (version == V4MEM_POLICY_VERSION)
		refusal = registry_add(policy, owner, &err);
	if (refusal)
		pr_err("the policy of %s is refused: %s\n", module_name(owner), refusal);
	return err;
}
EXPORT_SYMBOL_GPL(v4mem_policy_register);

/**
 * v4mem_policy_unregister() - take a policy back, as its module is being unloaded
 * @policy: the policy
 */
void v4mem_policy_unregister(const struct v4mem_page_policy *policy)
{
	registry_remove(policy);
}
EXPORT_SYMBOL_GPL(v4mem_policy_unregister);
