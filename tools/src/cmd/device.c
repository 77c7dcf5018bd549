// SPDX-License-Identifier: GPL-2.0
/* The subcommands that need the module or a disk. Their work is in tools/host/device. */
#include "subcommand.h"

#define LOCAL_HAS_SWAP "a local machine comes with 64 MiB of swap, and needs no device"

const struct subcommand linux_command = {
	.name = "linux",
	.help = "run a Linux program, with its heap on the module's pager",
	.usage = "[--frames N] [--policy NAME] [--arena KIND] [OPTION...] PROGRAM [ARG...]",
	.least = 1,
	.most = ANY_COUNT,
	.options = {
		{ "frames", "N", "of core, for the program's heap (256)" },
		{ "policy", "NAME", "of page replacement (clock)" },
		{ "arena", "KIND", "that serves malloc (kr)" },
		{ "size", "SIZE", "of the program's heap (1G)", LAST_COUNTS },
		{ "swap", "SIZE", "to borrow for the pages (3/4 of the largest hole)" },
		OPTION_SEED, OPTION_REFERENCES, OPTION_HTML, OPTION_FORCE,
	},
	.runs_program = true,
	.without_module = "only the loaded module can give a program its pages. 'scripts/vm --add PROGRAM' starts a VM that has it",
	.run = ON_DEVICE(do_linux),
};

const struct subcommand map_command = {
	.name = "map",
	.help = "draw core and swap",
	.usage = "[--watch]",
	.options = { { "watch", "", "draw again whenever anything changes" } },
	.without_module = "it draws the loaded module's machine, and a local one lasts only as long as its command. Type 'map' in 'v4memctl --local shell', or put it in a scenario",
	.run = ON_DEVICE(do_map),
};

const struct subcommand status_command = {
	.name = "status",
	.help = "show the machine's figures",
	.usage = "",
	.without_module = "it shows the loaded module's figures. In 'v4memctl --local shell', type 'map', 'ps' or 'traffic'",
	.run = ON_DEVICE(do_status),
};

const struct subcommand mkswap_command = {
	.name = "mkswap",
	.help = "prepare a device for swapping",
	.usage = "[--force] DEVICE",
	.least = 1,
	.most = 1,
	.options = { OPTION_FORCE },
	.without_module = LOCAL_HAS_SWAP,
	.run = ON_DEVICE(do_mkswap),
};

const struct subcommand swapon_command = {
	.name = "swapon",
	.help = "swap to a prepared block device",
	.usage = "DEVICE",
	.least = 1,
	.most = 1,
	.without_module = LOCAL_HAS_SWAP,
	.run = ON_DEVICE(do_swapon),
};

const struct subcommand swapoff_command = {
	.name = "swapoff",
	.help = "give the swap device back",
	.usage = "",
	.without_module = LOCAL_HAS_SWAP,
	.run = ON_DEVICE(do_swapoff),
};
