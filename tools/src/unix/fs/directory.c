// SPDX-License-Identifier: GPL-2.0
/* Names. An entry is an inode's number, which is 0 in a free one, and then 14 bytes. */
#include "fs.h"
#include "unaligned.h"

static const struct identity root_user;

/* Look for @found's name in its directory. */
static void search(struct fs *fs, struct lookup *found)
{
	const struct inode *directory = found->directory;

	found->inode = NULL;
	found->offset = directory->size;
	for (u32 at = 0; at < directory->size; at += ENTRY_BYTES) {
		const u8 *entry = directory->bytes + at;
		struct inode *inode = &fs->inodes[get_unaligned_le16(entry)];

		if (!inode->mode) {
			found->offset = min(found->offset, at);
		} else if (!memcmp(entry + sizeof(u16), found->name, ENTRY_NAME_BYTES)) {
			found->inode = inode;
			found->offset = at;
			return;
		}
	}
}

/* It is no error if the last name is missing. A long name is cut short. */
int fs_look_up(struct fs *fs, struct identity who, struct inode *start, const char *path,
	       struct lookup *found)
{
	*found = (struct lookup){ .inode = *path == '/' ? &fs->inodes[FS_ROOT] : start };
	for (path += strspn(path, "/"); *path; path += strspn(path, "/")) {
		size_t length = strcspn(path, "/");

		if (!found->inode)
			return ENOENT;
		if (!has_type(found->inode, MODE_DIRECTORY))
			return ENOTDIR;
		if (!inode_allows(found->inode, who, MAY_EXECUTE))
			return EACCES;
		found->directory = found->inode;
		memset(found->name, 0, sizeof(found->name));
		memcpy(found->name, path, min(length, sizeof(found->name)));
		search(fs, found);
		path += length;
	}
	return 0;
}

/* For this program's own use: as root, and from the root. NULL if there is no such file. */
struct inode *fs_find(struct fs *fs, const char *path)
{
	struct lookup found;

	return fs_look_up(fs, root_user, &fs->inodes[FS_ROOT], path, &found) ? NULL : found.inode;
}

static int write_entry(struct fs *fs, struct identity who, const struct lookup *place, u16 number)
{
	u8 entry[ENTRY_BYTES];

	if (!inode_allows(place->directory, who, MAY_WRITE))
		return EACCES;
	put_unaligned_le16(number, entry);
	memcpy(entry + sizeof(u16), place->name, ENTRY_NAME_BYTES);
	return inode_write(fs, place->directory, place->offset, entry, sizeof(entry));
}

int fs_link(struct fs *fs, struct identity who, const struct lookup *place, struct inode *inode)
{
	int err;

	if (place->inode)
		return EEXIST;
	if (fs->volume && inode->links >= FS_MAX_LINKS)
		return ENOSPC;
	err = write_entry(fs, who, place, inode_number(fs, inode));
	if (err)
		return err;
	inode->links++;
	inode_stamp(fs, inode, STAMP_MODIFIED);
	return 0;
}

int fs_unlink(struct fs *fs, struct identity who, const struct lookup *place)
{
	int err;

	if (!place->inode || !place->directory)
		return ENOENT;
	if (!inode_allows(place->directory, who, MAY_WRITE))
		return EACCES;
	if (has_type(place->inode, MODE_DIRECTORY) && who.uid)
		return EPERM;
	err = write_entry(fs, who, place, 0);
	if (err)
		return err;
	place->inode->links--;
	inode_stamp(fs, place->inode, STAMP_MODIFIED);
	inode_let_go(fs, place->inode);
	return 0;
}

/* @place gets the new file. */
int fs_create(struct fs *fs, struct identity who, struct lookup *place, u16 mode)
{
	struct inode *inode = inode_new(fs, who, mode);
	int err = inode ? fs_link(fs, who, place, inode) : ENOSPC;

	if (!err)
		place->inode = inode;
	else if (inode)
		inode_let_go(fs, inode);
	return err;
}

static int add_dots(struct fs *fs, struct inode *directory, struct inode *parent)
{
	struct lookup place;
	int err;

	fs_look_up(fs, root_user, directory, ".", &place);
	err = fs_link(fs, root_user, &place, directory);
	fs_look_up(fs, root_user, directory, "..", &place);
	return err ? err : fs_link(fs, root_user, &place, parent);
}

/* For this program's own use. @place gets the new directory. */
int fs_make_directory(struct fs *fs, struct lookup *place)
{
	int err = fs_create(fs, root_user, place, MODE_DIRECTORY | 0777);

	return err ? err : add_dots(fs, place->inode, place->directory);
}

/* Make the root and /tmp, if they are missing. False if /tmp is something else. */
bool fs_ensure_tmp(struct fs *fs)
{
	struct inode *root = &fs->inodes[FS_ROOT];
	struct lookup tmp;

	if (!root->mode)
		add_dots(fs, inode_new(fs, root_user, MODE_DIRECTORY | 0755), root);
	fs_look_up(fs, root_user, root, "tmp", &tmp);
	return tmp.inode ? has_type(tmp.inode, MODE_DIRECTORY) : !fs_make_directory(fs, &tmp);
}
