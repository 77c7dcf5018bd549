// SPDX-License-Identifier: GPL-2.0
#include "session.h"

#define PDR_LENGTH_SHIFT 8

static void explain_page(struct session *session, int number, struct v4mem_page page)
{
	u32 length = (page.pdr & V4MEM_PDR_LENGTH) >> PDR_LENGTH_SHIFT;
	bool down = page.pdr & V4MEM_PDR_DOWN;

	because(session, "page %d: base click %u, %s %u clicks (length field %u), access %u",
		number, page.par, down ? "expands down, its top" : "its first",
		down ? V4MEM_PAGE_CLICKS - length : length + 1, length,
		page.pdr & V4MEM_PDR_ACCESS);
}

void say_registers(struct session *session, const struct v4mem_page pages[V4MEM_PAGES])
{
	for (int i = 0; i < V4MEM_PAGES; i++) {
		if (!(pages[i].pdr & V4MEM_PDR_ACCESS))
			continue;
		say(session, "%d:0%o/0%o", i, pages[i].par,
		    pages[i].pdr & ~(V4MEM_PDR_A | V4MEM_PDR_W));
		explain_page(session, i, pages[i]);
	}
	say_none_if_empty(session, 0);
}

void say_fault(struct session *session, struct v4mem_fault fault)
{
	if (fault.causes & V4MEM_FAULT_ODD) {
		say(session, "odd");
		return;
	}
	say(session, "abort%s%s%s page=%u", fault.causes & V4MEM_FAULT_NR ? " NR" : "",
	    fault.causes & V4MEM_FAULT_PL ? " PL" : "", fault.causes & V4MEM_FAULT_RO ? " RO" : "",
	    fault.page);
}

static int run_mmu(struct session *session, const struct command *command)
{
	struct v4mem_mmu mmu = {};

	for (size_t i = 0; i < command->count; i++) {
		const struct arg *arg = &command->args[i];

		if (arg->value >= V4MEM_PAGES)
			return EINVAL;
		mmu.pages[arg->value] = (struct v4mem_page){ narrow(arg->size), narrow(arg->pdr) };
	}
	return link_request(&session->link, V4MEM_MMU_LOAD, &mmu);
}

static const struct verb_option layout_options[] = {
	{ "image", ARG_NUMBER }, { "text", ARG_NUMBER }, {}
};

static int run_layout(struct session *session, const struct command *command)
{
	struct v4mem_layout layout = {
		.text = narrow(command->args[0].value),
		.data = narrow(command->args[1].value),
		.stack = narrow(command->args[2].value),
		.image_click = command->options[0].value,
		.text_click = command->options[1].value,
	};
	struct v4mem_mmu mmu = {};
	int err = link_request(&session->link, V4MEM_MMU_LAYOUT, &layout) ?:
		  link_request(&session->link, V4MEM_MMU_STATE, &mmu);

	if (!err)
		say_registers(session, mmu.pages);
	return err;
}

static const char *const access_names[] = { "read", "write", "readb", "writeb", NULL };

static int run_access(struct session *session, const struct command *command)
{
	u64 choice = command->args[0].value;
	struct v4mem_access access = {
		.flags = (choice % 2 ? V4MEM_ACCESS_WRITE : 0) | (choice / 2 ? V4MEM_IO_BYTES : 0),
		.address = narrow(command->args[1].value),
	};
	int err = link_request(&session->link, V4MEM_MMU_ACCESS, &access);

	if (!err && access.fault.causes)
		say_fault(session, access.fault);
	else if (!err)
		say_address(session, access.physical, true);
	return err;
}

static int run_pdr(struct session *session, const struct command *command)
{
	u64 page = command->args[0].value;
	struct v4mem_mmu mmu = {};
	int err = page < V4MEM_PAGES ? link_request(&session->link, V4MEM_MMU_STATE, &mmu) : EINVAL;

	if (err)
		return err;
	say(session, "0%o", mmu.pages[page].pdr);
	because(session, "W (0100) is %s: a write sets it; A (0200) is %s: %s",
		mmu.pages[page].pdr & V4MEM_PDR_W ? "set" : "clear",
		mmu.pages[page].pdr & V4MEM_PDR_A ? "set" : "clear",
		"a read under access 1 or 4 sets it, and a write under 4 or 5");
	return 0;
}

static const char *const status_names[] = { "clear", NULL };

static int run_sr0(struct session *session, const struct command *command)
{
	struct v4mem_mmu mmu = { .flags = command->count ? V4MEM_MMU_CLEAR : 0 };
	int err = link_request(&session->link, V4MEM_MMU_STATE, &mmu);

	if (!err && !command->count)
		say(session, "0%o", mmu.status);
	return err;
}

const struct verb unit_verbs[] = {
	{ "mmu", "[r*", run_mmu, 0, "PAGE:PAR/PDR...", "load registers, and clear the others" },
	{ "layout", "nnn", run_layout, 0, "TEXT DATA STACK image=CLICK text=CLICK",
	  "load the registers for these sizes in clicks", .options = layout_options },
	{ "access", "cn=", run_access, 0, "read|write|readb|writeb ADDRESS",
	  "translate an address", access_names },
	{ "pdr", "n", run_pdr, 0, "PAGE", "a descriptor, with its A and W bits" },
	{ "sr0", "[c", run_sr0, 0, "[clear]", "the status register, which holds the first abort",
	  status_names },
	{}
};
