// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <unistd.h>

#include "host.h"
#include "lib/buffer.h"
#include "lib/system.h"
#include "link.h"

#define LOCAL_SWAP_BYTES (64 << 20)

static bool use_local;

/*
 * Talk to the host build, which has been started, and give it swap. That file
 * has no name once it is attached, so it goes when the program does.
 */
void link_attach_local(void)
{
	struct buffer path = {};
	struct link link;
	int fd, err;

	buffer_add(&path, "%s/v4mem-swap-XXXXXX", getenv_or("TMPDIR", "/tmp"));
	fd = mkstemp(path.chars);
	if (fd < 0)
		die(EXIT_TROUBLE, "cannot make a swap file like %s: %s; set TMPDIR", path.chars,
		    strerror(errno));
	use_local = true;
	link_open(&link);
	err = ftruncate(fd, LOCAL_SWAP_BYTES) ? errno : 0;
	if (!err)
		err = -swap_format(fd, LOCAL_SWAP_BYTES / V4MEM_BLOCK);
	if (!err)
		err = link_request(&link, V4MEM_SWAPON,
				   &(struct v4mem_swapon){ .path = (uintptr_t)path.chars });
	unlink(path.chars);
	if (err)
		die(EXIT_TROUBLE, "cannot swap to %s: %s", path.chars, strerror(err));
	link_close(&link);
	close(fd);
	buffer_free(&path);
}

void link_use_local(u64 core_bytes)
{
	if (core_bytes < 1024 || core_bytes > 1 << 30 || core_bytes % V4MEM_CLICK)
		die(EXIT_TROUBLE, "--core: give a multiple of 64 bytes from 1K to 1G");
	if (host_start(core_bytes))
		die(EXIT_TROUBLE, "no memory for %llu bytes of core", core_bytes);
	host_is_interrupted = system_was_interrupted;
	link_attach_local();
}

int link_try_open(struct link *link)
{
	*link = (struct link){ .fd = -1 };
	if (use_local) {
		link->local = host_open();
		if (!link->local)
			die(EXIT_TROUBLE, "out of memory");
		return 0;
	}
	link->fd = open(V4MEM_DEVICE, O_RDWR | O_CLOEXEC);
	return link->fd < 0 ? errno : 0;
}

void link_open(struct link *link)
{
	if (!link_try_open(link))
		return;
	if (errno == ENOENT || errno == ENODEV || errno == ENXIO)
		die(EXIT_TROUBLE, "the v4mem module is not loaded (no %s).\n%s", V4MEM_DEVICE,
		    "Load it with 'modprobe v4mem', use scripts/vm, or add --local to do without it.");
	if (errno == EACCES || errno == EPERM)
		die(EXIT_TROUBLE, "no permission to open %s.\n%s", V4MEM_DEVICE,
		    "Run as root (sudo), or add --local to do without the module.");
	die(EXIT_TROUBLE, "cannot open %s: %s", V4MEM_DEVICE, strerror(errno));
}

void link_close(struct link *link)
{
	if (link->local)
		host_close(link->local);
	else
		close(link->fd);
}

int link_request(const struct link *link, unsigned int command, void *argument)
{
	if (link->local)
		return -host_ioctl(link->local, command, argument);
	return system_ioctl(link->fd, command, argument) ? errno : 0;
}

static size_t row_size(enum v4mem_table which)
{
	switch (which) {
	case V4MEM_TABLE_PROCESSES:
		return sizeof(struct v4mem_process);
	case V4MEM_TABLE_TEXTS:
		return sizeof(struct v4mem_text);
	case V4MEM_TABLE_EVENTS:
		return sizeof(struct v4mem_event);
	case V4MEM_TABLE_RESIDENT:
	case V4MEM_TABLE_SPACES:
		return sizeof(struct v4mem_entry);
	case V4MEM_TABLE_POLICIES:
		return sizeof(struct v4mem_policy_info);
	default:
		return sizeof(struct v4mem_row);
	}
}

/* After a refusal the table is empty. */
int link_fetch(const struct link *link, enum v4mem_table which, u32 pid, struct table *table)
{
	struct v4mem_list list = { .table = which, .pid = pid, .row_size = row_size(which) };
	int err;

	do {
		if (list.count * list.row_size >= table->bytes) {
			table->bytes = (list.count + list.count / 8 + 64) * list.row_size;
			table->memory = reallocate(table->memory, table->bytes, 1);
		}
		list.rows = (uintptr_t)table->memory;
		list.capacity = table->bytes / list.row_size;
		err = link_request(link, V4MEM_LIST, &list);
	} while (!err && list.count > list.capacity);
	if (err == ENOMEM)
		die(EXIT_TROUBLE, "the module has no memory to list a table of %llu rows", list.count);
	table->count = err ? 0 : list.count;
	return err;
}

struct v4mem_info link_info(const struct link *link)
{
	struct v4mem_info info;
	int err = link_request(link, V4MEM_INFO, &info);

	if (err)
		die(EXIT_TROUBLE, "the module does not answer: %s", strerror(err));
	return info;
}

/* Boot a machine with the settings in @info, and with these further @flags. */
int link_boot_like(const struct link *link, const struct v4mem_info *info, u32 flags)
{
	struct v4mem_boot boot = {
		.flags = flags | V4MEM_BOOT_CORE | V4MEM_BOOT_NPROC | V4MEM_BOOT_NTEXT |
			 V4MEM_BOOT_MAXMEM,
		.nproc = info->nproc,
		.ntext = info->ntext,
		.maxmem = info->maxmem,
		.policy = info->policy,
		.compaction = info->compaction,
		.core = info->core.extent,
		.swap = info->swap.extent,
	};

	return link_request(link, V4MEM_BOOT, &boot);
}
