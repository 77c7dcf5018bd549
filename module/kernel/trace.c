// SPDX-License-Identifier: GPL-2.0
#include "lib/platform.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

/**
 * event_trace() - fire the tracepoint for an event, if it has one
 * @event: what happened
 */
void event_trace(const struct v4mem_event *event)
{
	switch (event->what) {
	case V4MEM_EVENT_ALLOC:
		trace_v4mem_alloc(event);
		break;
	case V4MEM_EVENT_FREE:
		trace_v4mem_free(event);
		break;
	case V4MEM_EVENT_MOVE:
		trace_v4mem_move(event);
		break;
	case V4MEM_EVENT_SWAP_OUT:
		trace_v4mem_swap_out(event);
		break;
	case V4MEM_EVENT_SWAP_IN:
		trace_v4mem_swap_in(event);
		break;
	case V4MEM_EVENT_IO_ERROR:
		trace_v4mem_io_error(event);
		break;
	case V4MEM_EVENT_ABORT:
		trace_v4mem_abort(event);
		break;
	case V4MEM_EVENT_FAULT:
		trace_v4mem_fault(event);
		break;
	case V4MEM_EVENT_EVICT:
		trace_v4mem_evict(event);
		break;
	case V4MEM_EVENT_COPY:
		trace_v4mem_copy(event);
		break;
	}
}

/**
 * paging_is_traced() - ask whether a pager's events are worth making, if no record wants them
 *
 * Return: whether any of their tracepoints is on.
 */
bool paging_is_traced(void)
{
	return trace_v4mem_fault_enabled() || trace_v4mem_evict_enabled() ||
	       trace_v4mem_copy_enabled();
}
