// SPDX-License-Identifier: GPL-2.0
/* Each hook of a user's policy is called through one here, which notes where it is. */
#include <signal.h>
#include <stdatomic.h>
#include <sys/time.h>

#include "lib/util.h"
#include "paging/pager.h"
#include "policy_guard.h"

/* Of the processor's time, in one call. */
#define PATIENCE_SECONDS	3
#define SIGNAL_STACK_BYTES	(256 << 10)

struct guard {
	struct v4mem_page_policy outer;
	const struct v4mem_page_policy *inner;
};

/* The last call of a hook. */
static struct {
	const char *policy;
	const char *hook;
	u64 reference;
	u32 frames;
	atomic_bool is_running;
	atomic_uint seconds;
} call;

static const struct v4mem_page_policy *enter(const struct v4mem_context *context, const char *hook)
{
	const struct pager *pager = container_of(context, struct pager, context);

	call.policy = pager->policy->name;
	call.hook = hook;
	call.reference = pager->counts.references + 1;
	call.frames = context->frames;
	atomic_store_explicit(&call.seconds, 0, memory_order_relaxed);
	atomic_store_explicit(&call.is_running, true, memory_order_release);
	return container_of(pager->policy, struct guard, outer)->inner;
}

static void leave(void)
{
	atomic_store_explicit(&call.is_running, false, memory_order_release);
}

static void start(struct v4mem_context *pager)
{
	enter(pager, __func__)->start(pager);
	leave();
}

static void loaded(struct v4mem_context *pager, struct v4mem_frame *frame)
{
	enter(pager, __func__)->loaded(pager, frame);
	leave();
}

static void used(struct v4mem_context *pager, struct v4mem_frame *frame)
{
	enter(pager, __func__)->used(pager, frame);
	leave();
}

static struct v4mem_frame *choose(const struct v4mem_context *pager, const struct v4mem_page_fault *fault)
{
	struct v4mem_frame *victim = enter(pager, __func__)->choose(pager, fault);

	leave();
	return victim;
}

static void evicting(struct v4mem_context *pager, struct v4mem_frame *frame, const struct v4mem_page_fault *fault)
{
	enter(pager, __func__)->evicting(pager, frame, fault);
	leave();
}

static void removed(struct v4mem_context *pager, struct v4mem_frame *frame)
{
	enter(pager, __func__)->removed(pager, frame);
	leave();
}

static void page_ended(struct v4mem_context *pager, void *page_state)
{
	enter(pager, __func__)->page_ended(pager, page_state);
	leave();
}

static bool tick(struct v4mem_context *pager)
{
	bool more = enter(pager, __func__)->tick(pager);

	leave();
	return more;
}

/* Another hook may call this by v4mem_goes_before(). Then it is that one's time which counts. */
static u64 measure(const struct v4mem_context *context, const struct v4mem_frame *frame)
{
	const struct pager *pager = container_of(context, struct pager, context);
	u64 result;

	if (call.is_running)
		return container_of(pager->policy, struct guard, outer)->inner->measure(context, frame);
	result = enter(context, __func__)->measure(context, frame);
	leave();
	return result;
}

static u64 figure(const struct v4mem_context *pager, const struct v4mem_page_fault *fault)
{
	u64 result = enter(pager, __func__)->figure(pager, fault);

	leave();
	return result;
}

static struct v4mem_frame *next(const struct v4mem_context *pager, const struct v4mem_frame *frame)
{
	struct v4mem_frame *result = enter(pager, __func__)->next(pager, frame);

	leave();
	return result;
}

/* From a signal's handler. A hook does not allocate or print, so the C library is in a fit state. */
static __noreturn void report(const char *what)
{
	die(EXIT_TROUBLE, "the policy %s %s %s its hook %s, at reference %llu, with %u frame%s", call.policy, what,
	    call.is_running ? "in" : "after", call.hook, call.reference, call.frames, plural(call.frames));
}

static void on_crash(int number)
{
	char what[80];

	snprintf(what, sizeof(what), "has crashed (%s)", strsignal(number));
	if (call.policy)
		report(what);
	raise(number);
}

static void on_second(int number)
{
	if (call.is_running && ++call.seconds >= PATIENCE_SECONDS)
		report("seems to loop for ever");
}

static void catch_signals(void)
{
	static const int crashes[] = { SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGABRT };
	static u8 stack[SIGNAL_STACK_BYTES];

	/* An endless recursion leaves none of the usual stack. */
	sigaltstack(&(stack_t){ .ss_sp = stack, .ss_size = sizeof(stack) }, NULL);
	for (size_t i = 0; i < ARRAY_SIZE(crashes); i++)
		sigaction(crashes[i],
			  &(struct sigaction){ .sa_handler = on_crash, .sa_flags = SA_ONSTACK | SA_RESETHAND }, NULL);
	sigaction(SIGVTALRM, &(struct sigaction){ .sa_handler = on_second, .sa_flags = SA_RESTART }, NULL);
	setitimer(ITIMER_VIRTUAL, &(struct itimerval){ { .tv_sec = 1 }, { .tv_sec = 1 } }, NULL);
}

#define GUARD(hook) (guard->outer.hook = policy->hook ? hook : NULL)

const struct v4mem_page_policy *policy_guard(const struct v4mem_page_policy *policy)
{
	struct guard *guard = allocate_zeroed(sizeof(*guard));

	*guard = (struct guard){ *policy, policy };
	GUARD(start);
	GUARD(loaded);
	GUARD(used);
	GUARD(choose);
	GUARD(evicting);
	GUARD(removed);
	GUARD(page_ended);
	GUARD(tick);
	GUARD(measure);
	GUARD(figure);
	GUARD(next);
	catch_signals();
	return &guard->outer;
}
