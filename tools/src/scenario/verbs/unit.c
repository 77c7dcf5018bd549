// SPDX-License-Identifier: GPL-2.0
/* The verbs for the run's own segmentation unit. */
#include "pdp11/constants.h"
#include "verbs.h"

static void explain_page(struct session *session, int number, struct v4mem_page page)
{
	u32 length = pdr_length(page.pdr);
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
	session->has_faulted = true;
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
	size_t count;
	const struct arg *pages = arg_list(command, "REGISTERS", &count);

	for (size_t i = 0; i < count; i++) {
		const struct arg *arg = &pages[i];

		if (arg->value >= V4MEM_PAGES)
			return EINVAL;
		mmu.pages[arg->value] = (struct v4mem_page){ narrow(arg->size), narrow(arg->pdr) };
	}
	session->began_afresh = true;
	return link_request(&session->link, V4MEM_MMU_LOAD, &mmu);
}

static const struct parameter layout_options[] = {
	{ "image", ARG_NUMBER, .unit = V4MEM_CLICK },
	{ "text", ARG_NUMBER, .unit = V4MEM_CLICK },
	{}
};

static int run_layout(struct session *session, const struct command *command)
{
	struct v4mem_layout layout = {
		.text = arg_u32(command, "TEXT"),
		.data = arg_u32(command, "DATA"),
		.stack = arg_u32(command, "STACK"),
		.image_click = arg_value(command, "image"),
		.text_click = arg_value(command, "text"),
	};
	struct v4mem_mmu mmu = {};
	int err = link_request(&session->link, V4MEM_MMU_LAYOUT, &layout);

	session->began_afresh = true;
	if (!err)
		err = link_request(&session->link, V4MEM_MMU_STATE, &mmu);
	if (!err)
		say_registers(session, mmu.pages);
	return err;
}

static const char *const access_names[] = { "read", "write", "readb", "writeb", NULL };
static const u32 access_flags[] = {
	0, V4MEM_ACCESS_WRITE, V4MEM_IO_BYTES, V4MEM_ACCESS_WRITE | V4MEM_IO_BYTES
};

static int run_access(struct session *session, const struct command *command)
{
	struct v4mem_access access = {
		.flags = access_flags[arg_value(command, "ACCESS")],
		.address = arg_u32(command, "ADDRESS"),
	};
	int err = link_request(&session->link, V4MEM_MMU_ACCESS, &access);

	if (err)
		return err;
	if (access.fault.causes)
		say_fault(session, access.fault);
	else
		say_address(session, access.physical, NOTATION_OCTAL);
	session->path_taken = (struct path_taken){ access.address, session->value };
	return 0;
}

static int run_pdr(struct session *session, const struct command *command)
{
	u64 page = arg_value(command, "PAGE");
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
	bool clear = arg_is_given(command, "clear");
	struct v4mem_mmu mmu = { .flags = clear ? V4MEM_MMU_CLEAR : 0 };
	int err = link_request(&session->link, V4MEM_MMU_STATE, &mmu);

	if (!err && !clear)
		say(session, "0%o", mmu.status);
	return err;
}

static const struct verb verbs[] = {
	{
		.name = "mmu",
		.help = "load registers, and clear the others",
		.example = "mmu 0:01000/03402\naccess read 0102",
		.parameters = { { "REGISTERS", ARG_REGISTERS, ANY_NUMBER } },
		.usage = "PAGE:PAR/PDR...",
		.run = run_mmu,
	}, {
		.name = "layout",
		.help = "load the registers for these sizes in clicks",
		.example = "layout 76 12 20 image=724 text=632",
		.parameters = {
			{ "TEXT", ARG_NUMBER, .unit = V4MEM_CLICK },
			{ "DATA", ARG_NUMBER, .unit = V4MEM_CLICK },
			{ "STACK", ARG_NUMBER, .unit = V4MEM_CLICK },
		},
		.options = layout_options,
		.usage = "TEXT DATA STACK image=CLICK text=CLICK",
		.refusals = { IMAGE_TOO_LARGE },
		.run = run_layout,
	}, {
		.name = "access",
		.help = "translate an address",
		.example = "mmu 0:01000/03402\naccess write 0102",
		.parameters = {
			{ "ACCESS", ARG_CHOICE, .choices = access_names },
			{ "ADDRESS", ARG_NUMBER },
		},
		.usage = "read|write|readb|writeb ADDRESS",
		.gives_number = true,
		.refusals = { TOO_MANY_BITS },
		.run = run_access,
	}, {
		.name = "pdr",
		.help = "a descriptor, with its A and W bits",
		.example = "mmu 0:01000/03402\naccess read 0\npdr 0",
		.parameters = { { "PAGE", ARG_NUMBER } },
		.only_looks = true,
		.run = run_pdr,
	}, {
		.name = "sr0",
		.help = "the status register, which holds the first abort",
		.example = "mmu 0:01000/03402\naccess write 0\nsr0",
		.parameters = { { "clear", ARG_CHOICE, OPTIONAL, .choices = status_names } },
		.run = run_sr0,
	},
	{}
};

const struct verb_group unit_verbs = { "The segmentation unit", SUBJECT_UNIT, verbs };
