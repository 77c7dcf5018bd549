// SPDX-License-Identifier: GPL-2.0
/* The requests for the machine as a whole. */
#include "lib/platform.h"
#include "requests.h"
#include "unix/describe.h"
#include "user_memory.h"

int handle_info(struct client *client, union request *request)
{
	describe_machine(&the_machine, &request->info);
	return 0;
}

/* @device may be an error, which counts only if the machine has room for a device. */
static int attach_device(struct client *client, struct swap_device *device)
	__must_hold(&client->lock)
{
	if (client_lock_machine(client))
		return -EINTR;
	if (the_machine.device)
		return -EEXIST;
	if (IS_ERR(device))
		return PTR_ERR(device);
	return machine_swapon(&the_machine, device);
}

int handle_swapon(struct client *client, union request *request)
{
	struct swap_device *device;
	char *path;
	int err;

	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	if (request->swapon.reserved)
		return -EINVAL;
	path = strndup_user(u64_to_user_ptr(request->swapon.path), PATH_MAX);
	if (IS_ERR(path))
		return PTR_ERR(path);
	/* To follow a path can take as long as a page fault. */
	device = swap_device_open(path);
	kfree(path);

	err = client_lock(client);
	if (!err) {
		err = attach_device(client, device);
		client_unlock(client);
	}
	if (err && !IS_ERR(device))
		device->close(device);
	return err;
}

int handle_swapoff(struct client *client, union request *request)
{
	return capable(CAP_SYS_ADMIN) ? machine_swapoff(&the_machine) : -EPERM;
}

int handle_boot(struct client *client, union request *request)
{
	int err = request->boot.reserved ? -EINVAL : machine_boot(&the_machine, &request->boot);

	if (!err)
		client->boot = request->boot.flags & V4MEM_BOOT_BIND ? the_machine.boots : 0;
	return err;
}

int handle_spawn(struct client *client, union request *request)
{
	return process_spawn(&the_machine, &request->call.result);
}

int handle_tick(struct client *client, union request *request)
{
	if (request->call.argument > U32_MAX)
		return -EINVAL;
	swapper_tick(&the_machine, request->call.argument);
	return 0;
}

int handle_compact(struct client *client, union request *request)
{
	request->call.result = compact_core(&the_machine, V4MEM_WHY_ASKED);
	return 0;
}

int handle_sched(struct client *client, union request *request)
{
	struct v4mem_sched *sched = &request->sched;
	struct user_sink victims;
	struct pass pass = { .victims = &victims.sink };
	int err, store_err;

	user_sink_init(&victims, sched->capacity, sizeof(u32));
	if (client_lock(client))
		return -EINTR;
	err = client_lock_boot(client);
	if (!err)
		err = swapper_pass(&the_machine, &pass);
	sched->swapped_in = pass.swapped_in ? pass.candidate->pid : 0;
	client_unlock(client);

	sched->count = victims.error ? victims.kept : victims.count;
	store_err = user_sink_finish(&victims, sched->victims);
	return err ? err : store_err;
}
