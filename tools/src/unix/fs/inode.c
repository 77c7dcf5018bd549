// SPDX-License-Identifier: GPL-2.0
/* Files, apart from their names. */
#include "unaligned.h"
#include "volume.h"

/* Offsets in an inode as it is on a disk. */
enum {
	AT_MODE = 0, AT_LINKS = 2, AT_UID = 3, AT_GID = 4, AT_SIZE_HIGH = 5, AT_SIZE_LOW = 6,
	AT_BLOCKS = 8, AT_ACCESSED = 24, AT_MODIFIED = 28,
};

struct fs *fs_new(void)
{
	return allocate_zeroed(sizeof(struct fs));
}

void fs_free(struct fs *fs)
{
	for (size_t i = 0; i < ARRAY_SIZE(fs->inodes); i++)
		if (fs->inodes[i].bytes)
			free(fs->inodes[i].bytes);
	volume_free(fs->volume);
	free(fs);
}

/* For a tree that is not to be kept, and so need not fit on its disk. */
void fs_drop_volume(struct fs *fs)
{
	volume_free(fs->volume);
	fs->volume = NULL;
}

static u32 last_inode(const struct fs *fs)
{
	return fs->volume ? volume_inodes(fs->volume) : FS_MAX_INODES;
}

static bool is_on_volume(const struct fs *fs, const struct inode *inode)
{
	return fs->volume && inode_number(fs, inode) <= last_inode(fs);
}

/* As in V4, a stamp stays due until the last user lets go. Each look at the times renews it. */
void inode_stamp(struct fs *fs, struct inode *inode, u8 stamps)
{
	inode->stamps |= stamps;
	if (inode->stamps & STAMP_ACCESSED)
		inode->accessed = fs->time;
	if (inode->stamps & STAMP_MODIFIED)
		inode->modified = fs->time;
	if (!is_held(inode))
		inode->stamps = 0;
}

void fs_stamp_all(struct fs *fs)
{
	for (u32 number = FS_ROOT; number <= last_inode(fs); number++)
		if (fs->inodes[number].stamps)
			inode_stamp(fs, &fs->inodes[number], 0);
}

/* The free one with the lowest number from @first to @last, or NULL. */
static struct inode *take_inode(struct fs *fs, u32 first, u32 last, struct identity owner, u16 mode)
{
	for (u32 number = first; number <= last; number++) {
		struct inode *inode = &fs->inodes[number];

		if (inode->mode)
			continue;
		*inode = (struct inode){
			.mode = mode | MODE_IN_USE,
			.uid = owner.uid,
			.gid = owner.gid,
			.accessed = fs->time,
			.modified = fs->time,
		};
		return inode;
	}
	return NULL;
}

/* NULL if there is none left. It has no link yet. */
struct inode *inode_new(struct fs *fs, struct identity owner, u16 mode)
{
	u32 first = max_t(u32, fs->lowest_free, FS_ROOT);
	struct inode *inode = take_inode(fs, first, last_inode(fs), owner, mode);

	fs->lowest_free = inode ? inode_number(fs, inode) : last_inode(fs);
	if (!inode && fs->volume)
		fs->ran_full = true;
	return inode;
}

/* For a pipe or a stream. It takes no room on the volume, so a full disk can still be tidied. */
struct inode *inode_new_nameless(struct fs *fs, u16 mode)
{
	const struct identity root = {};

	if (!fs->volume)
		return inode_new(fs, root, mode);
	return take_inode(fs, last_inode(fs) + 1, FS_MAX_INODES, root, mode);
}

/* After it has lost a user or a link. With neither left, it is freed. */
void inode_let_go(struct fs *fs, struct inode *inode)
{
	inode_stamp(fs, inode, 0);
	if (inode->links > 0 || is_held(inode) || inode == &fs->inodes[FS_ROOT])
		return;
	inode_empty(fs, inode);
	inode->mode = 0;
	fs->lowest_free = min_t(u32, fs->lowest_free, inode_number(fs, inode));
}

void inode_close(struct fs *fs, struct inode *inode)
{
	inode->opens--;
	inode_let_go(fs, inode);
}

bool inode_allows(const struct inode *inode, struct identity who, u16 right)
{
	if (!who.uid)
		return true;
	if (who.uid != inode->uid)
		right >>= who.gid == inode->gid ? 3 : 6;
	return inode->mode & right;
}

/* What is added is all zeros. */
int inode_resize(struct fs *fs, struct inode *inode, u32 size)
{
	if (fs->bytes_used - inode->size + size > FS_MAX_BYTES)
		return ENOSPC;
	inode->bytes = reallocate(inode->bytes, size, 1);
	if (size > inode->size)
		memset(inode->bytes + inode->size, 0, size - inode->size);
	fs->bytes_used += size - inode->size;
	inode->size = size;
	return 0;
}

void inode_empty(struct fs *fs, struct inode *inode)
{
	if (is_device(inode))
		return;
	if (is_on_volume(fs, inode))
		volume_release(fs->volume, inode);
	fs->bytes_used -= inode->size;
	free(inode->bytes);
	inode->bytes = NULL;
	inode->size = 0;
	inode->mode &= ~MODE_LARGE;
	memset(inode->blocks, 0, sizeof(inode->blocks));
	inode_stamp(fs, inode, STAMP_MODIFIED);
}

/* As much is written as comes before an error, and @size is cut down to that. */
int inode_write_some(struct fs *fs, struct inode *inode, u32 offset, const void *bytes, u32 *size)
{
	u32 allowed = min(*size, FS_MAX_FILE - min_t(u32, offset, FS_MAX_FILE)), fitting = allowed;
	int err = allowed < *size ? EFBIG : 0;

	inode_stamp(fs, inode, STAMP_ACCESSED | STAMP_MODIFIED);
	if (is_on_volume(fs, inode))
		fitting = volume_reserve(fs->volume, inode, offset, allowed);
	if (fitting < allowed) {
		fs->ran_full = true;
		err = ENOSPC;
	}
	*size = 0;
	if (!fitting)
		return err;
	if (offset + fitting > inode->size && inode_resize(fs, inode, offset + fitting))
		return ENOSPC;
	if (offset + fitting > INODE_BLOCKS * V4MEM_BLOCK)
		inode->mode |= MODE_LARGE;
	memcpy(inode->bytes + offset, bytes, fitting);
	*size = fitting;
	return err;
}

/* The same, for a caller that does not ask how much. */
int inode_write(struct fs *fs, struct inode *inode, u32 offset, const void *bytes, u32 size)
{
	return inode_write_some(fs, inode, offset, bytes, &size);
}

/* Of a number's two words, the PDP-11 has the high one first. */
u32 get_long(const u8 *bytes)
{
	return (u32)get_unaligned_le16(bytes) << 16 | get_unaligned_le16(bytes + 2);
}

void put_long(u32 number, u8 *bytes)
{
	put_unaligned_le16(number >> 16, bytes);
	put_unaligned_le16(number, bytes + 2);
}

void inode_decode(struct inode *inode, const u8 bytes[INODE_BYTES])
{
	*inode = (struct inode){
		.mode = get_unaligned_le16(bytes + AT_MODE),
		.links = bytes[AT_LINKS],
		.uid = bytes[AT_UID],
		.gid = bytes[AT_GID],
		.size = bytes[AT_SIZE_HIGH] << 16 | get_unaligned_le16(bytes + AT_SIZE_LOW),
		.accessed = get_long(bytes + AT_ACCESSED),
		.modified = get_long(bytes + AT_MODIFIED),
	};
	for (int i = 0; i < INODE_BLOCKS; i++)
		inode->blocks[i] = get_unaligned_le16(bytes + AT_BLOCKS + i * sizeof(u16));
}

void inode_encode(const struct inode *inode, u8 bytes[INODE_BYTES])
{
	put_unaligned_le16(inode->mode, bytes + AT_MODE);
	bytes[AT_LINKS] = inode->links;
	bytes[AT_UID] = inode->uid;
	bytes[AT_GID] = inode->gid;
	bytes[AT_SIZE_HIGH] = inode->size >> 16;
	put_unaligned_le16(inode->size, bytes + AT_SIZE_LOW);
	for (int i = 0; i < INODE_BLOCKS; i++)
		put_unaligned_le16(inode->blocks[i], bytes + AT_BLOCKS + i * sizeof(u16));
	put_long(inode->accessed, bytes + AT_ACCESSED);
	put_long(inode->modified, bytes + AT_MODIFIED);
}
