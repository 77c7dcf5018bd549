// SPDX-License-Identifier: GPL-2.0
/* What main.c and kernel/device.c are to the module. */
#include <unistd.h>

#include "ioctl/ioctl.h"
#include "lib/quota.h"

/* WebAssembly has no such figure, and can address 4 GiB. */
static u64 usable_memory(void)
{
	long pages = sysconf(_SC_PHYS_PAGES);

	return pages > 0 ? (u64)pages * sysconf(_SC_PAGESIZE) : 4ULL << 30;
}

int host_start(size_t core_bytes)
{
	void *region = calloc(1, core_bytes);

	quota_set_limit(usable_memory() / 2);
	return region ? machine_start(&the_machine, region, core_bytes) : -ENOMEM;
}

void host_stop(void)
{
	machine_stop(&the_machine);
	free(the_machine.region);
	if (quota_used())
		abort();
}

struct client *host_open(void)
{
	struct client *client = malloc(sizeof(*client));

	if (client)
		client_init(client);
	return client;
}

void host_close(struct client *client)
{
	client_destroy(client);
	free(client);
}

int host_ioctl(struct client *client, unsigned int command, void *argument)
{
	return ioctl_serve(client, command, argument);
}
