/* SPDX-License-Identifier: GPL-2.0 */
/**
 * DOC: Writing a replacement policy
 *
 * A policy is one file that includes this header, and ends with V4MEM_POLICY(). The same file can
 * be built into v4mem, be a kernel module of its own, or be given to 'v4memctl --mine'.
 * docs/policies.rst has a lab, and labs/ a policy to start from.
 *
 * A policy is told when a page comes into a frame, is used and goes. When no frame is free, it is
 * asked for a victim. The hooks of one pager never run at the same time, but those of two pagers
 * may. So keep everything in the three kinds of state, and nothing in global variables.
 *
 * Of the kernel, it can count on u8 to u64, min(), max(), div64_u64(), cond_resched() and the lists.
 */
#ifndef V4MEM_POLICY_H
#define V4MEM_POLICY_H

#ifdef __KERNEL__
#include <linux/device/driver.h>
#include <linux/list.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/sched.h>
#else
#include "shim_list.h"
#endif

#include "../uapi/v4mem.h"

/* It goes up when a file must be compiled again. What is written for one version serves all later ones. */
#define V4MEM_POLICY_VERSION 1

#ifndef __v4mem_const
#define __v4mem_const const		/* only the pager changes such a field */
#endif

/**
 * struct v4mem_frame - a frame, and the page that is in it
 * @link: for a list of the policy's. The pager takes it off that when the page goes.
 * @state: the policy's own, for the frame. It is zeros when a page is loaded.
 * @page_state: the policy's own, for the page. It is zeros at first, and outlasts evictions.
 * @page: the page's number, which another address space may have too
 * @loaded: when it came; time goes up by one with each reference
 * @used: when it was last used
 * @uses: how often since it came, that time included
 * @number: the frame's
 * @referenced: the R bit; v4mem_clear_r() clears it
 * @modified: the M bit
 */
struct v4mem_frame {
	struct list_head link;

	void *__v4mem_const state;
	void *__v4mem_const page_state;

	__v4mem_const u64 page;
	__v4mem_const u64 loaded;
	__v4mem_const u64 used;
	__v4mem_const u64 uses;
	__v4mem_const u32 number;
	__v4mem_const bool referenced;
	__v4mem_const bool modified;
};

/**
 * struct v4mem_page_fault - the reference that needs a frame
 * @page_state: that of its page
 * @page: its number. If somebody only asks who the victim would be, it is a page that is new.
 * @time: its time
 */
struct v4mem_page_fault {
	const void *page_state;
	u64 page;
	u64 time;
};

/**
 * struct v4mem_context - all that a policy sees of a pager
 * @state: the policy's own, for the pager. It is zeros at the start.
 * @frames: how many there are
 * @calls: for the functions below
 */
struct v4mem_context {
	void *__v4mem_const state;
	__v4mem_const u32 frames;
	const struct v4mem_calls *__v4mem_const calls;
};

/**
 * struct v4mem_page_policy - a policy. It needs @name, and @choose or @measure; the rest is optional.
 * @name: lower-case letters, digits, - and _, with a letter first
 * @aliases: its other names
 * @rule: for explanations; it completes "it takes ..."
 * @measure_name: what @measure gives, as a noun. With it, explanations show each frame's.
 * @figure_name: likewise for @figure
 * @label: one word. With it, pictures show the low byte of each frame's @measure.
 * @flags: V4MEM_POLICY_ bits, from v4mem.h
 * @pager_state: the bytes of each kind of state
 * @pager_state_per_frame: more of the pager's, for an array at its end
 * @frame_state: as above
 * @page_state: as above
 * @start: a pager has been made
 * @loaded: a page has come into a frame. Pages that an exercise preloads are later all removed,
 *	    and then loaded again in the order of their measures.
 * @used: it has been used again
 * @choose: name the victim. Change nothing, as the fault may yet fail. Without this hook, it is
 *	    the frame that v4mem_goes_before() all the others, and every frame is looked at.
 * @evicting: the fault has not failed, and this frame's page is about to go. In a mapped pager that
 *	      may be another than was chosen.
 * @removed: a page is leaving its frame, as it is evicted or has ended
 * @page_ended: let go of any pointer to this state, which is about to be freed
 * @tick: the clock has ticked. Return whether another tick now could change anything.
 * @measure: a number for a frame; the lowest is the best victim
 * @figure: a number for the whole pager, by which @choose has gone
 * @next: for a policy with a hand: the frame after this one, or NULL after the last. After NULL
 *	  comes the one at the hand.
 */
struct v4mem_page_policy {
	const char *name;
	const char *aliases[V4MEM_POLICY_ALIASES];
	const char *rule;
	const char *measure_name;
	const char *figure_name;
	const char *label;
	u32 flags;

	u32 pager_state;
	u32 pager_state_per_frame;
	u32 frame_state;
	u32 page_state;

	void (*start)(struct v4mem_context *pager);
	void (*loaded)(struct v4mem_context *pager, struct v4mem_frame *frame);
	void (*used)(struct v4mem_context *pager, struct v4mem_frame *frame);
	struct v4mem_frame *(*choose)(const struct v4mem_context *pager, const struct v4mem_page_fault *fault);
	void (*evicting)(struct v4mem_context *pager, struct v4mem_frame *frame,
			 const struct v4mem_page_fault *fault);
	void (*removed)(struct v4mem_context *pager, struct v4mem_frame *frame);
	void (*page_ended)(struct v4mem_context *pager, void *page_state);
	bool (*tick)(struct v4mem_context *pager);

	u64 (*measure)(const struct v4mem_context *pager, const struct v4mem_frame *frame);
	u64 (*figure)(const struct v4mem_context *pager, const struct v4mem_page_fault *fault);
	struct v4mem_frame *(*next)(const struct v4mem_context *pager, const struct v4mem_frame *frame);
};

/* A policy reaches the pager through these, so it need not be linked with it. */
struct v4mem_calls {
	struct v4mem_frame *(*frame_at)(const struct v4mem_context *pager, u32 number);
	void (*clear_r)(struct v4mem_context *pager, struct v4mem_frame *frame);
	bool (*goes_before)(const struct v4mem_context *pager, const struct v4mem_frame *a,
			    const struct v4mem_frame *b);
	u32 (*random)(const struct v4mem_context *pager);
};

/* NULL if that frame is free, or if there is none. */
static inline struct v4mem_frame *v4mem_frame_at(const struct v4mem_context *pager, u32 number)
{
	return pager->calls->frame_at(pager, number);
}

static inline void v4mem_clear_r(struct v4mem_context *pager, struct v4mem_frame *frame)
{
	pager->calls->clear_r(pager, frame);
}

/* Whether @a is the better victim: by the policy's measure, and of equals by the pager's rule for ties. */
static inline bool v4mem_goes_before(const struct v4mem_context *pager, const struct v4mem_frame *a,
				     const struct v4mem_frame *b)
{
	return pager->calls->goes_before(pager, a, b);
}

/* From 0 to @count - 1. It follows from the pager's seed, and stays the same until the next eviction. */
static inline u32 v4mem_random(const struct v4mem_context *pager, u32 count)
{
	return (u64)pager->calls->random(pager) * count >> 32;
}

struct module;
int v4mem_policy_register(const struct v4mem_page_policy *policy, u32 version, struct module *owner);
void v4mem_policy_unregister(const struct v4mem_page_policy *policy);

/*
 * V4MEM_POLICY(file) = { .name = ... };
 *
 * @file is any word. For a policy that is built in, it must be the name of the file.
 */
#if defined(V4MEM_BUILT_IN_POLICIES)
#define V4MEM_POLICY(file)						\
	extern const struct v4mem_page_policy file##_policy;		\
	const struct v4mem_page_policy file##_policy
#elif defined(__KERNEL__)
#define V4MEM_POLICY(file)						\
	static const struct v4mem_page_policy file##_policy;		\
	module_driver(file##_policy, v4mem_register_own, v4mem_policy_unregister) \
	MODULE_DESCRIPTION("A replacement policy for v4mem");		\
	MODULE_LICENSE("GPL");						\
	static const struct v4mem_page_policy file##_policy
#define v4mem_register_own(policy) v4mem_policy_register(policy, V4MEM_POLICY_VERSION, THIS_MODULE)
#else
#define V4MEM_POLICY(file)						\
	static const struct v4mem_page_policy file##_policy;		\
	const struct v4mem_page_policy *const v4mem_own_policy = &file##_policy; \
	static const struct v4mem_page_policy file##_policy
#endif

#endif
