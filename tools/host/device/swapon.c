// SPDX-License-Identifier: GPL-2.0
/* v4memctl swapon: swap to a prepared block device. */
#include "device_errors.h"
#include "session/link.h"
#include "cmd/subcommand.h"

enum exit_status do_swapon(const struct invocation *invocation)
{
	struct v4mem_swapon swapon = { .path = (uintptr_t)invocation->operands[0] };
	struct link link;
	int err;

	link_open(&link);
	err = link_request(&link, V4MEM_SWAPON, &swapon);
	if (err)
		refuse_device(invocation->operands[0], err);
	link_close(&link);
	return EXIT_FINE;
}
