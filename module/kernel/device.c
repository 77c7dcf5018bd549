// SPDX-License-Identifier: GPL-2.0
/* /dev/v4mem, and the list of its open files. */
#include <linux/fs.h>
#include <linux/kref.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/xarray.h>

#include "device.h"
#include "ioctl/ioctl.h"
#include "mapping.h"

/* A reader of /proc holds a reference, not the list's lock, while it waits for a busy file. */
struct open_file {
	struct client client;
	struct mapping mapping;
	struct kref references;
	u32 number;
};

static DEFINE_XARRAY_ALLOC1(open_files);

static void open_file_free(struct kref *references)
{
	struct open_file *open = container_of(references, struct open_file, references);

	client_destroy(&open->client);
	kfree(open);
}

static int v4mem_open(struct inode *inode, struct file *file)
{
	struct open_file *open = kmalloc(sizeof(*open), GFP_KERNEL_ACCOUNT);
	int err;

	if (!open)
		return -ENOMEM;
	client_init(&open->client);
	kref_init(&open->references);
	err = xa_alloc(&open_files, &open->number, open, xa_limit_31b, GFP_KERNEL_ACCOUNT);
	if (err) {
		kref_put(&open->references, open_file_free);
		return err;
	}
	file->private_data = open;
	mapping_open(&open->mapping, &open->client, file);
	return nonseekable_open(inode, file);
}

static int v4mem_release(struct inode *inode, struct file *file)
{
	struct open_file *open = file->private_data;

	xa_erase(&open_files, open->number);
	kref_put(&open->references, open_file_free);
	return 0;
}

static long v4mem_ioctl(struct file *file, unsigned int command, unsigned long argument)
{
	struct open_file *open = file->private_data;

	return ioctl_serve(&open->client, command, (void __user *)argument);
}

static struct open_file *get_next_file(unsigned long *number)
{
	struct open_file *open;

	xa_lock(&open_files);
	open = xa_find(&open_files, number, ULONG_MAX, XA_PRESENT);
	if (open)
		kref_get(&open->references);
	xa_unlock(&open_files);
	return open;
}

/* Return 1, 0 if the client has nothing of that kind, or -EINTR. */
static int measure_client(struct client *client, measure_fn *measure, void *figures)
{
	int found;

	if (client_lock(client))
		return -EINTR;
	found = measure(client, figures);
	client_unlock(client);
	return found;
}

/**
 * device_measure_next() - measure the arena or the pager of the next open file that has one
 * @number: the file to start from; it gets the one that was found
 * @measure: is called with each file locked, until it returns true
 * @figures: for @measure
 *
 * Return: 1, 0 if there is none, or -EINTR.
 */
int device_measure_next(unsigned long *number, measure_fn *measure, void *figures)
{
	struct open_file *open;

	for (; (open = get_next_file(number)); ++*number) {
		int found = measure_client(&open->client, measure, figures);

		kref_put(&open->references, open_file_free);
		if (found)
			return found;
		cond_resched();
	}
	return 0;
}

static const struct file_operations v4mem_fops = {
	.owner = THIS_MODULE,
	.open = v4mem_open,
	.release = v4mem_release,
	.mmap = mapping_mmap,
	.unlocked_ioctl = v4mem_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};

static struct miscdevice v4mem_device = {
	.minor = MISC_DYNAMIC_MINOR,
	.name = "v4mem",
	.fops = &v4mem_fops,
	.mode = 0600,
};

/**
 * device_start() - make /dev/v4mem
 *
 * Return: 0, or a negative errno.
 */
int device_start(void)
{
	return misc_register(&v4mem_device);
}

/**
 * device_stop() - remove /dev/v4mem
 */
void device_stop(void)
{
	misc_deregister(&v4mem_device);
	xa_destroy(&open_files);
}
