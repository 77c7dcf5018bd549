/* SPDX-License-Identifier: GPL-2.0 */
/*
 * An exercise's separate holes lie end to end, and still never join. A fence is an
 * address at which one of them starts. No hole and no block reaches across it.
 */
#ifndef V4MEM_FENCES_H
#define V4MEM_FENCES_H

#include "lib/tree.h"

bool is_fence(const struct tree *fences, u64 address);
bool crosses_fence(const struct tree *fences, struct v4mem_extent extent);

#endif
