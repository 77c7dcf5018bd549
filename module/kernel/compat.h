/* SPDX-License-Identifier: GPL-2.0 */
/* Every difference between the kernel versions that v4mem builds for. */
#ifndef V4MEM_COMPAT_H
#define V4MEM_COMPAT_H

#include <linux/version.h>

#if LINUX_VERSION_MAJOR * 100 + LINUX_VERSION_PATCHLEVEL < 601
#error "v4mem needs Linux 6.1 or later"
#endif

#include <linux/gfp.h>
#include <linux/mm_types.h>

/* It moved in 6.12. */
#if LINUX_VERSION_MAJOR * 100 + LINUX_VERSION_PATCHLEVEL >= 612
#include <linux/unaligned.h>
#else
#include <asm/unaligned.h>
#endif

/* Until 6.3, an area's flags were changed directly. */
#if LINUX_VERSION_MAJOR * 100 + LINUX_VERSION_PATCHLEVEL < 603
static inline void vm_flags_mod(struct vm_area_struct *vma, vm_flags_t set, vm_flags_t clear)
{
	vma->vm_flags = (vma->vm_flags | set) & ~clear;
}
#endif

/* Early releases of 6.1 lack it. */
#ifndef __uninitialized
#define __uninitialized
#endif

/* The third argument of alloc_contig_range() was a migrate type, and is now flags. */
#ifdef ACR_FLAGS_NONE
#define CONTIG_RANGE_MODE ACR_FLAGS_NONE
#else
#define CONTIG_RANGE_MODE MIGRATE_MOVABLE
#endif

#endif
