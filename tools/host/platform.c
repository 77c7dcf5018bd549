// SPDX-License-Identifier: GPL-2.0
/* What lib/platform.h asks for, in a program: swap is a file, and there are no tracepoints. */
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lib/platform.h"
#include "unix/swap_device.h"

unsigned int host_fail_nth[HOST_FAULTS];

struct swap_file {
	struct swap_device device;
	int fd;
};

#define to_file(base) container_of(base, struct swap_file, device)

static int file_read(struct swap_device *device, struct v4mem_extent blocks)
{
	ssize_t size = blocks.size * V4MEM_BLOCK;

	if (host_fault(HOST_FAULT_TRANSFER) ||
	    pread(to_file(device)->fd, device->buffer, size, blocks.address * V4MEM_BLOCK) != size)
		return -EIO;
	return 0;
}

static int file_write(struct swap_device *device, struct v4mem_extent blocks)
{
	ssize_t size = blocks.size * V4MEM_BLOCK;

	if (host_fault(HOST_FAULT_TRANSFER) ||
	    pwrite(to_file(device)->fd, device->buffer, size, blocks.address * V4MEM_BLOCK) != size)
		return -EIO;
	return 0;
}

static void file_close(struct swap_device *device)
{
	struct swap_file *file = to_file(device);

	close(file->fd);
	free(file);
}

struct swap_device *swap_device_open(const char *path)
{
	struct swap_file *file = calloc(1, sizeof(*file) + SWAP_BUFFER_BYTES);
	struct stat status;
	int err;

	if (!file)
		return ERR_PTR(-ENOMEM);
	file->device = (struct swap_device){
		.name = "file",
		.buffer = (u8 *)(file + 1),
		.read = file_read,
		.write = file_write,
		.close = file_close,
	};
	file->fd = open(path, O_RDWR | O_CLOEXEC);
	if (file->fd < 0 || fstat(file->fd, &status))
		err = -errno;
	else
		err = swap_device_read_header(&file->device, status.st_size / V4MEM_BLOCK);
	if (err) {
		file_close(&file->device);
		return ERR_PTR(err);
	}
	return &file->device;
}

/* A program's memory can be swapped or taken back, so only the quota's limit applies. */
u64 spare_memory(enum memory_use use)
{
	return U64_MAX;
}

bool cgroup_has_room(u64 bytes)
{
	return true;
}

void event_trace(const struct v4mem_event *event)
{
}

bool paging_is_traced(void)
{
	return false;
}
