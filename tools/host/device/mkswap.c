// SPDX-License-Identifier: GPL-2.0
/* v4memctl mkswap: write v4mem's header, where that destroys nothing. */
#include <blkid/blkid.h>
#include <endian.h>
#include <fcntl.h>
#include <linux/fs.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "host.h"
#include "device_errors.h"
#include "lib/printable.h"
#include "cmd/subcommand.h"

/* A regular file will do here, to be a VM's disk or a loop device later. */
static int open_device(const char *path)
{
	struct stat status;
	int fd, read_only = 0;

	if (stat(path, &status))
		refuse_device(path, errno);
	if (!S_ISBLK(status.st_mode) && !S_ISREG(status.st_mode))
		refuse_device(path, ENOTBLK);
	fd = open(path, O_RDWR | O_CLOEXEC | (S_ISBLK(status.st_mode) ? O_EXCL : 0));
	if (fd < 0)
		refuse_device(path, errno);
	if (S_ISBLK(status.st_mode) && !ioctl(fd, BLKROGET, &read_only) && read_only)
		refuse_device(path, EROFS);
	return fd;
}

static bool is_disk(int fd)
{
	struct stat status;

	return !fstat(fd, &status) && S_ISBLK(status.st_mode);
}

/* A disk may end in part of a sector, which cannot be reached. */
static blkid_loff_t count_blocks(int fd)
{
	int sector = V4MEM_BLOCK;

	if (is_disk(fd))
		ioctl(fd, BLKSSZGET, &sector);
	return blkid_get_dev_size(fd) / sector * (sector / V4MEM_BLOCK);
}

static bool read_header(int fd, struct v4mem_swap_header *header)
{
	return pread(fd, header, sizeof(*header), 0) == sizeof(*header) &&
	       !memcmp(header->magic, V4MEM_SWAP_MAGIC, sizeof(header->magic));
}

static void check_newer_format(int fd, const char *path)
{
	struct v4mem_swap_header header;

	if (read_header(fd, &header) && le32toh(header.version) > V4MEM_SWAP_VERSION)
		die(EXIT_REFUSED, "%s has a v4mem header of a newer format; --force replaces it",
		    path);
}

/* With @force, wipe the signatures too, so that nothing mistakes the device for what it was. */
static void check_other_contents(int fd, const char *path, bool force)
{
	blkid_probe probe = blkid_new_probe();
	/* 0 is all of a file. */
	blkid_loff_t size = is_disk(fd) ? count_blocks(fd) * V4MEM_BLOCK : 0;
	const char *type = "unknown";
	int found;

	if (!probe || blkid_probe_set_device(probe, fd, 0, size))
		die(EXIT_REFUSED, "%s: cannot look at what is on it: %m", path);
	blkid_probe_set_superblocks_flags(probe, BLKID_SUBLKS_TYPE | BLKID_SUBLKS_MAGIC |
					  BLKID_SUBLKS_BADCSUM);
	blkid_probe_enable_partitions(probe, true);
	blkid_probe_set_partitions_flags(probe, BLKID_PARTS_MAGIC | BLKID_PARTS_FORCE_GPT);
	while (!(found = blkid_do_probe(probe))) {
		bool is_table = blkid_probe_lookup_value(probe, "TYPE", &type, NULL);

		if (is_table)
			blkid_probe_lookup_value(probe, "PTTYPE", &type, NULL);
		if (!force)
			die(EXIT_REFUSED, "%s holds %s (%s); --force destroys it", path,
			    is_table ? "a partition table" : "a file system or other data", type);
		if (blkid_do_wipe(probe, false))
			die(EXIT_REFUSED, "%s: cannot wipe the %s signature: %m", path, type);
	}
	if (found < 0 && !force)
		die(EXIT_REFUSED, "%s: cannot tell what is on it; --force goes ahead", path);
	blkid_free_probe(probe);
}

static bool is_blank(int fd, const char *path)
{
	static const u8 zeros[1 << 16];
	static u8 bytes[sizeof(zeros)];
	off_t offset = 0;
	ssize_t got;

	for (;; offset += got) {
		/* A sparse file's holes need not be read. */
		off_t data = lseek(fd, offset, SEEK_DATA);

		if (data < 0 && errno == ENXIO)
			return true;
		offset = max(offset, data);
		got = pread(fd, bytes, sizeof(bytes), offset);
		if (got < 0)
			die(EXIT_REFUSED, "%s: cannot look at what is on it: %m", path);
		if (!got)
			return true;
		if (memcmp(bytes, zeros, got))
			return false;
	}
}

/* A disk that has been used is seldom blank, but a file that is not blank is somebody's. */
static void check_unknown_contents(int fd, const char *path)
{
	struct v4mem_swap_header header;

	if (!read_header(fd, &header) && !is_disk(fd) && !is_blank(fd, path))
		die(EXIT_REFUSED, "%s is a file with other contents; --force destroys them", path);
}

/* Or else the old partitions would stay in /dev, and overlap the swap. */
static void reread_partitions(int fd, const char *path)
{
	/* EINVAL is from a partition, or from a disk that can have none. */
	if (ioctl(fd, BLKRRPART) && errno != EINVAL && errno != ENOTTY)
		announce("%s: the kernel keeps its old partitions (%m); %s", path,
			 "use none of them until 'blockdev --rereadpt' succeeds");
}

enum exit_status do_mkswap(const struct invocation *invocation)
{
	const char *path = invocation->operands[0];
	int fd = open_device(path), err;
	blkid_loff_t blocks = count_blocks(fd);

	if (blocks < V4MEM_SWAP_MIN_BLOCKS)
		refuse_device(path, ENOSPC);
	if (!invocation->force)
		check_newer_format(fd, path);
	check_other_contents(fd, path, invocation->force);
	if (!invocation->force)
		check_unknown_contents(fd, path);
	err = -swap_format(fd, blocks);
	if (!err && fsync(fd))
		err = errno;
	if (err)
		die(EXIT_REFUSED, "%s: cannot write the header: %s", path, strerror(err));
	if (invocation->force && is_disk(fd))
		reread_partitions(fd, path);
	close(fd);
	put_printable(path, stdout);
	printf(": v4mem swap, %lld blocks of %d bytes\n", (long long)blocks, V4MEM_BLOCK);
	return EXIT_FINE;
}
