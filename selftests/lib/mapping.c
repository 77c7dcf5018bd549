// SPDX-License-Identifier: GPL-2.0
#include <setjmp.h>
#include <signal.h>

#include "mapping.h"

static __thread void *on_bus_error;

struct v4mem_pager mapped_settings(enum v4mem_replacement policy, u32 frames, u32 slots)
{
	return (struct v4mem_pager){
		.flags = MAPPED, .policy = policy, .frames = frames, .page_size = PAGE, .slots = slots,
	};
}

u8 *map_pages(size_t pages)
{
	u8 *bytes = mmap(NULL, pages * PAGE, PROT_READ | PROT_WRITE, MAP_SHARED, device_fd(), 0);

	check(bytes != MAP_FAILED);
	return bytes;
}

/* As many pages as it has slots. */
u8 *map_new_pager(struct v4mem_pager settings)
{
	check(!request(V4MEM_PAGER_CREATE, &settings));
	return map_pages(settings.slots);
}

static void leave_access(int number)
{
	check(on_bus_error);
	siglongjmp(on_bus_error, 1);
}

static bool try_access(u32 *to, const u32 *from)
{
	static bool is_caught;
	sigjmp_buf jump;
	bool worked;

	if (!is_caught)
		sigaction(SIGBUS, &(struct sigaction){ .sa_handler = leave_access, .sa_flags = SA_NODEFER },
			  NULL);
	is_caught = true;
	on_bus_error = jump;
	if (sigsetjmp(jump, false)) {
		worked = false;
	} else {
		/* A stricter store is an exchange, which QEMU makes a load and then a store. */
		__atomic_store_n(to, __atomic_load_n(from, __ATOMIC_ACQUIRE), __ATOMIC_RELEASE);
		worked = true;
	}
	on_bus_error = NULL;
	return worked;
}

bool try_load(const u32 *word, u32 *value)
{
	return try_access(value, word);
}

bool try_store(u32 *word, u32 value)
{
	return try_access(word, &value);
}
