/* SPDX-License-Identifier: GPL-2.0 */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM v4mem

#if !defined(V4MEM_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define V4MEM_TRACE_H

#include <linux/tracepoint.h>

#include "lib/names.h"
#include "uapi/v4mem.h"

/* Names are copied, so that a trace can be read after the module has gone. */
DECLARE_EVENT_CLASS(v4mem_extent,
	TP_PROTO(const struct v4mem_event *event),
	TP_ARGS(event),
	TP_STRUCT__entry(
		__array(char, where, 8)
		__array(char, role, 16)
		__array(char, why, 16)
		__field(u64, who)
		__field(u64, address)
		__field(u64, size)
	),
	TP_fast_assign(
		strscpy(__entry->where, where_names[event->where], sizeof(__entry->where));
		strscpy(__entry->role, role_names[event->role], sizeof(__entry->role));
		strscpy(__entry->why, why_names[event->why], sizeof(__entry->why));
		__entry->who = event->who;
		__entry->address = event->extent.address;
		__entry->size = event->extent.size;
	),
	TP_printk("%s %llu@%llu %s=%llu why=%s", __entry->where, __entry->size, __entry->address,
		  __entry->role, __entry->who, __entry->why)
);

#define DEFINE_EXTENT_EVENT(name) \
	DEFINE_EVENT(v4mem_extent, name, TP_PROTO(const struct v4mem_event *event), TP_ARGS(event))

DEFINE_EXTENT_EVENT(v4mem_alloc);
DEFINE_EXTENT_EVENT(v4mem_free);
DEFINE_EXTENT_EVENT(v4mem_move);
DEFINE_EXTENT_EVENT(v4mem_swap_out);
DEFINE_EXTENT_EVENT(v4mem_swap_in);
DEFINE_EXTENT_EVENT(v4mem_io_error);

TRACE_EVENT(v4mem_abort,
	TP_PROTO(const struct v4mem_event *event),
	TP_ARGS(event),
	TP_STRUCT__entry(
		__field(u32, pid)
		__field(u32, address)
		__field(u32, causes)
	),
	TP_fast_assign(
		__entry->pid = event->who;
		__entry->address = event->extent.address;
		__entry->causes = event->count;
	),
	TP_printk("pid=%u address=0%o causes=%s", __entry->pid, __entry->address,
		  __print_flags(__entry->causes, "|",
				{ V4MEM_FAULT_NR, "NR" }, { V4MEM_FAULT_PL, "PL" },
				{ V4MEM_FAULT_RO, "RO" }, { V4MEM_FAULT_ODD, "odd" }))
);

DECLARE_EVENT_CLASS(v4mem_paging,
	TP_PROTO(const struct v4mem_event *event),
	TP_ARGS(event),
	TP_STRUCT__entry(
		__array(char, why, 16)
		__field(u64, pager)
		__field(u64, space)
		__field(u64, page)
		__field(u32, frame)
	),
	TP_fast_assign(
		strscpy(__entry->why, why_names[event->why], sizeof(__entry->why));
		__entry->pager = event->who;
		__entry->space = event->other.address;
		__entry->page = event->extent.address;
		__entry->frame = event->extent.size;
	),
	TP_printk("pager=%llu space=%llu page=%llu frame=%u why=%s", __entry->pager, __entry->space,
		  __entry->page, __entry->frame, __entry->why)
);

#define DEFINE_PAGING_EVENT(name) \
	DEFINE_EVENT(v4mem_paging, name, TP_PROTO(const struct v4mem_event *event), TP_ARGS(event))

DEFINE_PAGING_EVENT(v4mem_fault);
DEFINE_PAGING_EVENT(v4mem_evict);
DEFINE_PAGING_EVENT(v4mem_copy);

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH kernel
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
