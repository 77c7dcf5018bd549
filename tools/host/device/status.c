// SPDX-License-Identifier: GPL-2.0
/* v4memctl status: the machine's figures. */
#include "cmd/subcommand.h"
#include "view/terminal/picture.h"

static void print_usage(const char *name, const char *unit, struct v4mem_usage usage)
{
	struct buffer figures = {};

	add_usage(&figures, usage, unit);
	printf("%-10s %s\n", name, figures.chars);
	buffer_free(&figures);
}

enum exit_status do_status(const struct invocation *invocation)
{
	struct v4mem_counters counters;
	struct v4mem_info info;
	struct link link;

	link_open(&link);
	info = link_info(&link);
	link_close(&link);
	counters = info.counters;

	printf("region     %llu clicks (%llu KiB), %u-bit PARs\n", info.region_clicks,
	       info.region_clicks * V4MEM_CLICK / 1024, info.par_bits);
	print_usage("core", "clicks", info.core);
	printf("policy     %s fit, compact=%s", policy_names[info.policy],
	       trigger_names[info.compaction.trigger]);
	if (info.compaction.trigger >= V4MEM_COMPACT_BUSY)
		printf(":%u", info.compaction.value);
	if (info.device_blocks) {
		printf("\ndevice     /dev/%s, %llu blocks\n", info.device, info.device_blocks);
		print_usage("swap", "blocks", info.swap);
	} else {
		printf("\ndevice     no swap; attach one with 'v4memctl swapon DEVICE'\n");
	}
	printf("processes  %u of %u, %u damaged\n", info.processes, info.nproc - 1, info.damaged);
	printf("texts      %u of %u\n", info.texts, info.ntext);
	printf("swapping   %llu out, %llu in, in %llu seconds\n", counters.swap_outs,
	       counters.swap_ins, counters.seconds);
	printf("transfers  %llu blocks written, %llu read, %llu failed, %llu wrong checksums\n",
	       counters.blocks_written, counters.blocks_read, counters.io_errors,
	       counters.checksum_errors);
	return EXIT_FINE;
}
