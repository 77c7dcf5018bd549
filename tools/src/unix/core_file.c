// SPDX-License-Identifier: GPL-2.0
/* The file "core": the user block as V4 lays it out, then the data, then the stack. */
#include "os.h"
#include "pdp11/user_block.h"
#include "unaligned.h"

/* Offsets in the user block. What lies between them points into V4's kernel, and stays 0. */
enum {
	AT_ACCUMULATORS = 6, AT_IS_KERNELS_BUFFER = 54, AT_UID = 56, AT_GID = 57,
	AT_REAL_UID = 58, AT_REAL_GID = 59, AT_LAST_NAME = 72, AT_PAGE_ADDRESSES = 106,
	AT_PAGE_DESCRIPTORS = 122, AT_CALL_WORDS = 168, AT_TEXT_SIZE = 178, AT_DATA_SIZE = 180,
	AT_STACK_SIZE = 182, AT_ACTIONS = 192, AT_TICKS = 218, AT_CHILDRENS_TICKS = 222,
	AT_ADDRESS_OF_R0 = 230, AT_PROFILE = 232, AT_NICE = 240, AT_TRAPS_SINCE_SLEEP = 241,
	AT_TRAP_TYPE = 1010, AT_TRAP_STATUS = 1016, AT_R0 = 1018, AT_PS = 1022,
};

#define USER_BLOCK_ADDRESS	0140000		/* as the kernel sees it */
#define STATUS_IN_A_TRAP	0030340		/* plus the trap's type */
#define FPS_DOUBLE		0200
#define PAGE_READ_ONLY		2

static void put_words(u8 *place, const u16 *words, size_t count)
{
	for (size_t i = 0; i < count; i++)
		put_unaligned_le16(words[i], place + i * sizeof(u16));
}

/* V4 stores them in whatever precision the program has left set, and with no gaps. */
static void store_accumulators(u8 *block, const struct v4mem_registers *reg)
{
	static const int order[V4MEM_ACCUMULATORS] = { 0, 4, 5, 1, 2, 3 };
	size_t words = reg->fps & FPS_DOUBLE ? 4 : 2;

	memset(block + AT_ACCUMULATORS, 0, AT_UID - AT_ACCUMULATORS);
	for (size_t i = 0; i < V4MEM_ACCUMULATORS; i++) {
		u64 value = reg->ac[order[i]];

		put_words(block + AT_ACCUMULATORS + i * words * sizeof(u16),
			  (u16[]){ value >> 48, value >> 32, value >> 16, value }, words);
	}
}

/* The block's copy counts from the start of the text, or of the image. */
static void store_pages(u8 *block, const struct v4mem_process *process)
{
	for (size_t i = 0; i < V4MEM_PAGES; i++) {
		const struct v4mem_page *page = &process->pages[i];
		u32 access = page->pdr & V4MEM_PDR_ACCESS;
		u32 start = access == PAGE_READ_ONLY ? process->pages[0].par : process->address;

		put_unaligned_le16(access ? page->par - start : 0,
				   block + AT_PAGE_ADDRESSES + i * sizeof(u16));
		put_unaligned_le16(page->pdr & ~(V4MEM_PDR_A | V4MEM_PDR_W),
				   block + AT_PAGE_DESCRIPTORS + i * sizeof(u16));
	}
	put_unaligned_le16(process->text, block + AT_TEXT_SIZE);
	put_unaligned_le16(process->data, block + AT_DATA_SIZE);
	put_unaligned_le16(process->stack, block + AT_STACK_SIZE);
}

static void store_task(u8 *block, const struct task *task)
{
	const struct profile *profile = &task->profile;

	block[AT_IS_KERNELS_BUFFER] = true;
	block[AT_UID] = task->effective.uid;
	block[AT_GID] = task->effective.gid;
	block[AT_REAL_UID] = task->real.uid;
	block[AT_REAL_GID] = task->real.gid;
	memcpy(block + AT_LAST_NAME, "core", sizeof("core"));
	put_words(block + AT_CALL_WORDS, task->call.words, MAX_CALL_WORDS);
	put_words(block + AT_ACTIONS, task->actions, SIGNALS);
	put_unaligned_le16(task->ticks, block + AT_TICKS);
	put_long(task->childrens_ticks, block + AT_CHILDRENS_TICKS);
	put_unaligned_le16(USER_BLOCK_ADDRESS + AT_R0, block + AT_ADDRESS_OF_R0);
	put_words(block + AT_PROFILE,
		  (u16[]){ profile->counters, profile->size, profile->first_pc, profile->scale }, 4);
	block[AT_NICE] = task->nice;
	block[AT_TRAPS_SINCE_SLEEP] = task->traps_since_sleep;
	put_unaligned_le16(task->trap_type, block + AT_TRAP_TYPE);
	put_unaligned_le16(STATUS_IN_A_TRAP + task->trap_type, block + AT_TRAP_STATUS);
	put_unaligned_le16(USER_MODE | task->reg.ps, block + AT_PS);
}

/* False if it could not all be written. */
bool core_file_write(struct task *task)
{
	u8 image[USER_BLOCK_BYTES + KT11_ADDRESS_SPACE] = {};
	struct fs *fs = task->os->fs;
	struct v4mem_process process;
	struct lookup core;
	u32 data, stack, data_start;

	if (memory_describe(task, &process) ||
	    fs_look_up(fs, task->effective, task->directory, "core", &core) ||
	    (!core.inode && fs_create(fs, task->effective, &core, 0666)) ||
	    !has_type(core.inode, MODE_PLAIN) || !inode_allows(core.inode, task->effective, MAY_WRITE))
		return false;
	user_block_store(image, &task->reg);
	store_accumulators(image, &task->reg);
	store_pages(image, &process);
	store_task(image, task);

	data = process.data * V4MEM_CLICK;
	stack = process.stack * V4MEM_CLICK;
	data_start = DIV_ROUND_UP(process.text, V4MEM_PAGE_CLICKS) * KT11_PAGE_BYTES;
	copy_from_task(task, data_start, image + USER_BLOCK_BYTES, data);
	copy_from_task(task, KT11_ADDRESS_SPACE - stack, image + USER_BLOCK_BYTES + data, stack);
	inode_empty(fs, core.inode);
	return !inode_write(fs, core.inode, 0, image, USER_BLOCK_BYTES + data + stack);
}
