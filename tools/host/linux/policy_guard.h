/* SPDX-License-Identifier: GPL-2.0 */
#ifndef V4MEMCTL_POLICY_GUARD_H
#define V4MEMCTL_POLICY_GUARD_H

#include "paging/registry.h"

/* The same policy; but a crash or an endless loop in it ends the program with a report of where it was. */
const struct v4mem_page_policy *policy_guard(const struct v4mem_page_policy *policy);

#endif
