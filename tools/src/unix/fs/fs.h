/* SPDX-License-Identifier: GPL-2.0 */
/*
 * V4's tree of files, kept in this program's memory. An inode holds its file's bytes in one
 * piece. A directory's bytes are its entries, just as V4's programs read them. A tree that is to
 * be kept also has a volume, which sets a block of the disk aside for whatever is written.
 *
 * Functions that return an int give 0 or an errno. Up to 30, V4's errors are Linux's.
 */
#ifndef V4MEMCTL_FS_H
#define V4MEMCTL_FS_H

#include "lib/buffer.h"

#define FS_MAX_INODES		65535
#define FS_MAX_BYTES		(64 << 20)		/* of all files together */
#define FS_MAX_FILE		(2048 * V4MEM_BLOCK)
#define FS_MAX_LINKS		127			/* that a disk can count */
#define FS_ROOT			1

#define INODE_BYTES		32			/* on a disk, and for stat */
#define INODE_BLOCKS		8
#define ENTRY_BYTES		16
#define ENTRY_NAME_BYTES	14

#define MODE_IN_USE		0100000
#define MODE_TYPE		0060000
#define MODE_PLAIN		0000000
#define MODE_CHARACTER		0020000
#define MODE_DIRECTORY		0040000
#define MODE_BLOCK		0060000
#define MODE_LARGE		0010000
#define MODE_SET_UID		0004000
#define MODE_SET_GID		0002000
#define MODE_RIGHTS		0007777

/* The owner's; the group's and the others' are three and six bits lower. */
#define MAY_READ		0400
#define MAY_WRITE		0200
#define MAY_EXECUTE		0100

/* Which of an inode's times are to be brought up to date. */
#define STAMP_ACCESSED		1
#define STAMP_MODIFIED		2

struct inode {
	u16 mode;			/* 0 if the inode is free */
	u8 uid;
	u8 gid;
	int links;
	u32 size;
	u16 blocks[INODE_BLOCKS];	/* on the disk; the first is a device's number */
	u32 accessed;
	u32 modified;
	u8 stamps;			/* that are due for as long as it is in use */
	u8 *bytes;
	u32 opens;			/* open files and working directories */
	u32 runners;			/* processes that have it for their shared text */
};

struct fs {
	u64 time;			/* the present, in seconds from 1970 */
	u32 bytes_used;
	u32 lowest_free;		/* no inode below it is free */
	struct volume *volume;		/* NULL unless the tree is to be kept */
	bool ran_full;			/* the volume has had to refuse something */
	struct inode inodes[FS_MAX_INODES + 1];		/* by number; there is no 0 */
};

struct identity {
	u8 uid;
	u8 gid;
};

/* Where a path has led. */
struct lookup {
	struct inode *inode;		/* NULL if only the last name is missing */
	struct inode *directory;	/* NULL if the path had no name in it */
	u32 offset;			/* of the entry, or of the room for it */
	char name[ENTRY_NAME_BYTES];
};

static inline u16 inode_number(const struct fs *fs, const struct inode *inode)
{
	return inode - fs->inodes;
}

static inline bool has_type(const struct inode *inode, u16 type)
{
	return inode->mode && (inode->mode & MODE_TYPE) == type;
}

static inline bool is_held(const struct inode *inode)
{
	return inode->opens || inode->runners;
}

static inline bool is_device(const struct inode *inode)
{
	return has_type(inode, MODE_CHARACTER) || has_type(inode, MODE_BLOCK);
}

static inline bool is_console(const struct inode *inode)
{
	return has_type(inode, MODE_CHARACTER) && !inode->blocks[0];
}

/* disk.c. False if the image is of no use, with the reason in @problem. */
bool fs_load(struct fs *fs, const u8 *image, size_t size, struct buffer *problem);

/* store.c */
u8 *fs_store(struct fs *fs, size_t *size);

/* directory.c */
int fs_look_up(struct fs *fs, struct identity who, struct inode *start, const char *path,
	       struct lookup *found);
struct inode *fs_find(struct fs *fs, const char *path);
int fs_link(struct fs *fs, struct identity who, const struct lookup *place, struct inode *inode);
int fs_unlink(struct fs *fs, struct identity who, const struct lookup *place);
int fs_create(struct fs *fs, struct identity who, struct lookup *place, u16 mode);
int fs_make_directory(struct fs *fs, struct lookup *place);
bool fs_ensure_tmp(struct fs *fs);

/* inode.c */
struct fs *fs_new(void);
void fs_free(struct fs *fs);
void fs_drop_volume(struct fs *fs);
void fs_stamp_all(struct fs *fs);
struct inode *inode_new(struct fs *fs, struct identity owner, u16 mode);
struct inode *inode_new_nameless(struct fs *fs, u16 mode);
void inode_stamp(struct fs *fs, struct inode *inode, u8 stamps);
void inode_let_go(struct fs *fs, struct inode *inode);
void inode_close(struct fs *fs, struct inode *inode);
bool inode_allows(const struct inode *inode, struct identity who, u16 right);
int inode_resize(struct fs *fs, struct inode *inode, u32 size);
void inode_empty(struct fs *fs, struct inode *inode);
int inode_write_some(struct fs *fs, struct inode *inode, u32 offset, const void *bytes, u32 *size);
int inode_write(struct fs *fs, struct inode *inode, u32 offset, const void *bytes, u32 size);
void inode_decode(struct inode *inode, const u8 bytes[INODE_BYTES]);
void inode_encode(const struct inode *inode, u8 bytes[INODE_BYTES]);
u32 get_long(const u8 *bytes);
void put_long(u32 number, u8 *bytes);

#endif
