// SPDX-License-Identifier: GPL-2.0
#include <unistd.h>

#include "driver.h"

void check_failed(const char *file, int line, const char *condition)
{
	fprintf(stderr, "# %s:%d: failed: %s\n", file, line, condition);
	abort();
}

u32 roll(struct dice *dice, u32 sides)
{
	u32 value = 0;

	if (!dice->bytes) {
		dice->state = dice->state * 6364136223846793005 + 1442695040888963407;
		return (dice->state >> 33) % sides;
	}
	for (u32 reach = sides - 1; reach && dice->left; reach >>= 8, dice->left--)
		value = value << 8 | *dice->bytes++;
	return value % sides;
}

/* A slow kernel does a share of the long tests: $SLOWDOWN says how many times less. */
u64 scaled(u64 count)
{
	return count / atoi(getenv("SLOWDOWN") ?: driver_is_device ? "10" : "1") ?: 1;
}

int call(unsigned int command, u32 pid, u64 argument, u64 *result)
{
	struct v4mem_call call = { .pid = pid, .argument = argument };
	int err = request(command, &call);

	if (result)
		*result = call.result;
	return err;
}

u64 must(unsigned int command, u32 pid, u64 argument)
{
	u64 result;

	check(!call(command, pid, argument, &result));
	return result;
}

void boot(u64 core_clicks, u64 swap_blocks)
{
	check(!request(V4MEM_BOOT, &(struct v4mem_boot){
		.flags = V4MEM_BOOT_CORE | V4MEM_BOOT_SWAP,
		.core = { 0, core_clicks }, .swap = { 8, swap_blocks },
	}));
}

struct v4mem_info info(void)
{
	struct v4mem_info info;

	check(!request(V4MEM_INFO, &info));
	return info;
}

struct v4mem_process process(u32 pid)
{
	struct v4mem_process row = { .pid = pid };

	check(!request(V4MEM_PROCESS, &row));
	return row;
}

int fetch(enum v4mem_table table, u32 pid, struct rows *rows)
{
	struct v4mem_list list = {
		.pid = pid, .table = table, .rows = (uintptr_t)rows->rows,
		.row_size = table == V4MEM_TABLE_PROCESSES ? sizeof(struct v4mem_process) :
			    table == V4MEM_TABLE_TEXTS ? sizeof(struct v4mem_text) :
			    table >= V4MEM_TABLE_RESIDENT ? sizeof(struct v4mem_entry) :
							    sizeof(struct v4mem_row),
	};
	int err;

	list.capacity = sizeof(rows->rows) / list.row_size;
	err = request(V4MEM_LIST, &list);
	check(list.count <= list.capacity);
	rows->count = list.count;
	return err;
}

int exec_file(u32 pid, const char *name, const void *file, size_t size, const char *args,
	      size_t args_size)
{
	struct v4mem_exec exec = {
		.pid = pid, .file = (uintptr_t)file, .file_size = size, .args = (uintptr_t)args,
		.args_size = args_size,
	};

	snprintf(exec.name, sizeof(exec.name), "%s", name);
	return request(V4MEM_EXEC, &exec);
}

/* Its text and data are a pattern that depends on the sizes. */
size_t make_aout(u8 *file, u16 magic, u16 text, u16 data, u16 bss)
{
	u16 header[8] = { magic, text, data, bss };

	memcpy(file, header, sizeof(header));
	for (int i = 0; i < text + data; i++)
		file[sizeof(header) + i] = 1 + (i * 7 + text) % 251;
	return sizeof(header) + text + data;
}

/* A fault comes back as EACCES. */
int transfer(unsigned int command, u32 pid, u32 address, void *bytes, u32 size)
{
	struct v4mem_io io = {
		.flags = V4MEM_IO_BYTES, .pid = pid, .address = address, .size = size,
		.buffer = (uintptr_t)bytes,
	};

	return request(command, &io) ?: io.done == size ? 0 : EACCES;
}

bool all_equal(const void *bytes, size_t size, u8 value)
{
	return !size || (*(const u8 *)bytes == value && !memcmp(bytes, bytes + 1, size - 1));
}

/* Any run of 512 bytes holds a whole aligned one of 256. */
bool has_mark(const void *bytes, size_t size, u64 mark)
{
	const u64 *words = bytes;
	const size_t run = 256 / sizeof(mark);

	for (size_t first = 0; first + run <= size / sizeof(mark); first += run) {
		size_t same = 0;

		while (same < run && words[first + same] == mark)
			same++;
		if (same == run)
			return true;
	}
	return false;
}

int swap_to(int fd)
{
	char path[32];

	sprintf(path, "/proc/self/fd/%d", fd);
	return request(V4MEM_SWAPON, &(struct v4mem_swapon){ .path = (uintptr_t)path });
}

static u8 scratch[1 << 16];

u32 spawn_filled(u32 data_bytes, u8 value)
{
	u32 pid = must(V4MEM_SPAWN, 0, 0);

	must(V4MEM_BRK, pid, data_bytes);
	check(!transfer(V4MEM_WRITE, pid, 0, memset(scratch, value, data_bytes), data_bytes));
	return pid;
}

/* A 0407 program of one click. */
u32 spawn_program(const u16 *words, size_t count)
{
	u32 pid = must(V4MEM_SPAWN, 0, 0);
	u8 file[16 + V4MEM_CLICK];

	make_aout(file, 0407, V4MEM_CLICK, 0, 0);
	memcpy(file + 16, words, count * sizeof(*words));
	check(!exec_file(pid, "a", file, sizeof(file), NULL, 0));
	return pid;
}

bool holds(u32 pid, u32 data_bytes, u8 value)
{
	return !transfer(V4MEM_READ, pid, 0, scratch, data_bytes) &&
	       all_equal(scratch, data_bytes, value);
}

/* @size is whole blocks. */
void swap_transfer(bool write, u64 block, void *bytes, size_t size)
{
	static _Alignas(4096) u8 aligned[128 << 10];

	if (write)
		check(pwrite(swap_fd(), memcpy(aligned, bytes, size), size, block * V4MEM_BLOCK) ==
		      size);
	check(pread(swap_fd(), aligned, size, block * V4MEM_BLOCK) == size);
	memcpy(bytes, aligned, size);
}

int arena(enum v4mem_kind kind, u64 size, u64 address)
{
	struct v4mem_extent extent = { address, size };

	return request(V4MEM_ARENA_CREATE, &(struct v4mem_arena){
		.kind = kind, .extent_count = 1, .extents = (uintptr_t)&extent,
	});
}

/* @address serves also as the id of a job. */
int op(u32 code, u64 address, u64 size, u64 *result)
{
	struct v4mem_op op = { .code = code, .id = address, .address = address, .size = size };
	int err = request(V4MEM_ARENA_OP, &op);

	if (result)
		*result = op.result;
	return err;
}

int arena_bytes(unsigned int command, u64 job, u64 address, void *bytes, u64 size)
{
	return request(command, &(struct v4mem_bytes){
		.id = job, .address = address, .size = size, .buffer = (uintptr_t)bytes,
	});
}

struct v4mem_stats stats(void)
{
	struct v4mem_stats stats = {};

	check(!request(V4MEM_ARENA_STATS, &stats));
	return stats;
}

int pager(enum v4mem_replacement policy, u32 frames)
{
	return request(V4MEM_PAGER_CREATE, &(struct v4mem_pager){
		.policy = policy, .frames = frames, .page_size = 1, .interval = 7,
	});
}

int pager_with_swap(u32 frames, u64 page_size, u32 slots)
{
	return request(V4MEM_PAGER_CREATE, &(struct v4mem_pager){
		.flags = V4MEM_PAGER_BYTES, .frames = frames, .page_size = page_size, .slots = slots,
	});
}

int pager_bytes(unsigned int command, u64 address, void *bytes, u64 size)
{
	return arena_bytes(command, 0, address, bytes, size);
}

size_t list_policies(struct v4mem_policy_info rows[MOST_POLICIES])
{
	struct v4mem_list list = {
		.table = V4MEM_TABLE_POLICIES, .row_size = sizeof(*rows), .rows = (uintptr_t)rows,
		.capacity = MOST_POLICIES,
	};

	check(!request(V4MEM_LIST, &list) && list.count <= list.capacity);
	return list.count;
}

int refer_to(const struct v4mem_reference *string, u32 count)
{
	return request(V4MEM_PAGER_REFER,
		       &(struct v4mem_refer){ .count = count, .references = (uintptr_t)string });
}

struct v4mem_pager_stats pager_figures(void)
{
	struct v4mem_pager_stats stats = {};

	check(!request(V4MEM_PAGER_STATS, &stats));
	return stats;
}
