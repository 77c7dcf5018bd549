// SPDX-License-Identifier: GPL-2.0
#include "names.h"
#include "portable.h"

const char *const policy_names[] = { "first", "next", "best", "worst", NULL };
const char *const trigger_names[] = { "never", "waiting", "busy", "timer", NULL };
const char *const place_names[] = { "core", "swap", "zombie", NULL };
const char *const order_names[] = { "address", "front", "back", "smallest", "largest", NULL };
const char *const where_names[] = { "core", "swap", "arena", "mmu", "pager", NULL };
const char *const ties_names[] = { "oldest", "newest", "lru", NULL };

const char *const role_names[] = {
	"free", "image", "text", "zombie", "block", "job", "waiting", "slab", "page", "bits",
	"text+image", "directory", "page-table", "pager", NULL
};

const char *const why_names[] = {
	"asked", "first-fit", "next-fit", "best-fit", "worst-fit", "size-class", "in-place",
	"first-sleeper", "oldest", "no-room", "fetch-text", "no-candidate", "candidate-young",
	"victim-young", "waiting", "busy", "timer", "disk", "checksum", "buddy", "zero-fill",
	"on-swap", "shared", "clean", "dirty", "in-tlb", "in-frame", NULL
};

/**
 * swap_refusal() - say why a swap device was refused
 * @error: a positive errno
 *
 * Return: the reason, or NULL if the errno's own name says it all.
 */
const char *swap_refusal(int error)
{
	switch (error) {
	case ENOENT:
		return "no such device";
	case ENOTBLK:
		return "not a block device (for a file, set up a loop device)";
	case EBUSY:
		return "in use: mounted, or claimed by another driver or program";
	case EROFS:
		return "read-only";
	case ENOSPC:
		return "too small: a swap device needs at least 8 KiB";
	case EMEDIUMTYPE:
		return "no v4mem header; prepare it with 'v4memctl mkswap'";
	case EPROTONOSUPPORT:
		return "its header has a newer format than this v4mem reads; upgrade v4mem";
	case EUCLEAN:
		return "its v4mem header is damaged; prepare it again with 'v4memctl mkswap'";
	case EOVERFLOW:
		return "too small for the size in its header; run 'v4memctl mkswap' again";
	case EOPNOTSUPP:
		return "zoned, or its sectors are larger than 4096 bytes";
	case EEXIST:
		return "a swap device is in use already; run 'v4memctl swapoff' first";
	default:
		return NULL;
	}
}
