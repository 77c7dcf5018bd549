// SPDX-License-Identifier: GPL-2.0
/* How an address was translated, and which frames the pages got. */
#include "pdp11/constants.h"
#include "sentences.h"

void explain_access(struct session *session, const struct v4mem_event *event)
{
	u32 address = event->extent.address, par = event->other.address, pdr = event->other.size;
	u32 page = address / KT11_PAGE_BYTES, block = address % KT11_PAGE_BYTES / V4MEM_CLICK;
	u32 offset = address % V4MEM_CLICK, length = pdr_length(pdr);
	u32 causes = event->what == V4MEM_EVENT_ABORT ? event->count : 0;

	if (causes & V4MEM_FAULT_ODD) {
		because(session, "0%o is odd, and a word must be at an even address", address);
		return;
	}
	because(session, "0%o is page %u, block 0%o, offset 0%o; that page has PAR 0%o and PDR 0%o",
		address, page, block, offset, par, pdr);
	if (!causes)
		because(session, "PAR 0%o + block 0%o is click 0%llo%s, and the offset makes that 0%llo",
			par, block, event->count / V4MEM_CLICK,
			par + block == event->count / V4MEM_CLICK ? "" : " once it has wrapped",
			event->count);
	if (causes & V4MEM_FAULT_NR)
		because(session, "NR: access field %u means not resident", pdr & V4MEM_PDR_ACCESS);
	if (causes & V4MEM_FAULT_PL)
		because(session, "PL: block 0%o is %s the length field, 0%o%s", block,
			block > length ? "above" : "below", length,
			pdr & V4MEM_PDR_DOWN ? ", of a page that expands down" : "");
	if (causes & V4MEM_FAULT_RO)
		because(session, "RO: access field %u allows only reading", pdr & V4MEM_PDR_ACCESS);
}

void explain_walk(struct session *session, const struct v4mem_event *event)
{
	u64 address = event->extent.address, table = event->other.address,
	    frame = event->other.size;

	because(session, "%s is directory entry %llu, page-table entry %llu, offset %s",
		sized(address), address / PAGE_TABLE_BYTES, address % PAGE_TABLE_BYTES / V4MEM_FRAME,
		sized(address % V4MEM_FRAME));
	if (table == V4MEM_NO_ADDRESS)
		because(session, "the directory has no page table there");
	else if (frame == V4MEM_NO_ADDRESS)
		because(session, "the page table, at %s, has no frame there", sized(table));
	else
		because(session, "the page table, at %s, names the frame at %s", sized(table),
			sized(frame));
}

/* Such as "frames 2 to 9 (at 8192)". */
static struct phrase run_phrase(const struct session *session, const char *unit,
				struct v4mem_extent bytes)
{
	u64 first = bytes.address / V4MEM_FRAME, last = end_of(bytes) / V4MEM_FRAME - 1;

	if (first == last)
		return phrase("%s %llu (at %s)", unit, first, as_shown(session, bytes.address));
	return phrase("%ss %llu to %llu (at %s)", unit, first, last, as_shown(session, bytes.address));
}

void explain_frames(struct session *session, const struct v4mem_event *event)
{
	struct phrase frames = run_phrase(session, "frame", event->extent);
	bool taken = event->what == V4MEM_EVENT_MAP, one = event->extent.size == V4MEM_FRAME;

	if (event->role == V4MEM_ROLE_PAGE_TABLE)
		because(session, taken ? "directory entry %llu needs a page table, which takes %s" :
					 "the page table of directory entry %llu is empty, and frees %s",
			event->other.address / PAGE_TABLE_BYTES, frames.text);
	else if (event->role == V4MEM_ROLE_PAGE)
		because(session, "%s %s%s %s", run_phrase(session, "page", event->other).text,
			taken ? "take" : "free", one ? "s" : "", frames.text);
	else
		because(session, taken ? "first fit takes %s" : "this frees %s", frames.text);
}
