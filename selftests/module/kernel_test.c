// SPDX-License-Identifier: GPL-2.0
/* What only the real module has: privileges, /proc, other callers, and being killed. */
#include <fcntl.h>
#include <linux/userfaultfd.h>
#include <poll.h>
#include <pthread.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/time.h>

#include "fixture.h"

static const char *const proc_files[] = {
	"coremap", "swapmap", "core", "swap", "procs", "texts", "segments", "arenas", "stats",
	"pagers",
};

/* In reads of @piece bytes. */
static const char *read_proc(const char *name, size_t piece)
{
	static char text[1 << 16];
	size_t length = 0;
	ssize_t got;
	int fd;

	sprintf(text, "/proc/v4mem/%s", name);
	fd = open(text, O_RDONLY);
	while ((got = read(fd, text + length, min(piece, sizeof(text) - 1 - length))) > 0)
		length += got;
	check(!got && !close(fd));
	text[length] = '\0';
	return text;
}

CASE(proc_shows_the_machine)
{
	u8 file[256];

	boot(400, 100);
	ASSERT_EQ(0, exec_file(spawn_filled(0, 0), "a b\n", file, make_aout(file, 0410, 100, 64, 0),
			       NULL, 0));
	must(V4MEM_SWAPOUT, must(V4MEM_FORK, 1, 0), 0);
	must(V4MEM_COMPACT, 0, 0);
	ASSERT_EQ(0, arena(V4MEM_KIND_LIST, 100, 0));
	ASSERT_EQ(0, op(V4MEM_OP_ALLOC, 0, 30, NULL));
	ASSERT_EQ(0, request(V4MEM_ARENA_CREATE,
			     &(struct v4mem_arena){ .pid = 2, .kind = V4MEM_KIND_KR }));

	EXPECT_STREQ("address size\n39 361\n", read_proc("coremap", 1));
	EXPECT_STREQ("address size\n14 94\n", read_proc("swapmap", 3));
	EXPECT_STREQ("address size use owner\n0 2 text 1\n2 37 image 1\n39 361 free -\n",
		     read_proc("core", 5));
	EXPECT_STREQ("address size use owner\n8 1 text 1\n9 5 image 2\n14 94 free -\n",
		     read_proc("swap", 4096));
	EXPECT_STREQ("1 0 1 awake core 2 37 2 1 20 0 a\\040b\\012\n2 1 2 awake swap 9 37 2 1 20 0 a\\040b\\012\n",
		     strchr(read_proc("procs", 7), '\n') + 1);
	EXPECT_STREQ("1 2 0 8 2 1 ok a\\040b\\012\n", strchr(read_proc("texts", 7), '\n') + 1);
	EXPECT_STREQ("1 0 00 0402 text\n1 1 022 06 data\n1 7 07647 066016 stack\n",
		     strchr(read_proc("segments", 7), '\n') + 1);
	EXPECT_NE(NULL, strstr(read_proc("arenas", 7),
			       " list first 100 30 70 0 1 0 1 70 0 0 30 0 1\npid:2 kr "));
	EXPECT_NE(NULL, strstr(read_proc("stats", 7), "\nswap_outs 2\n"));
	EXPECT_NE(NULL, strstr(read_proc("stats", 7), "\npolicy first\n"));
}

static void try_without_privileges(void)
{
	check(!setuid(65534));
	check(open(V4MEM_DEVICE, O_RDWR) < 0 && errno == EACCES);
	check(call(V4MEM_SWAPOFF, 0, 0, NULL) == EPERM);
	check(request(V4MEM_SWAPON, &(struct v4mem_swapon){}) == EPERM);
	check(!call(V4MEM_SPAWN, 0, 0, NULL));
	for (int i = 0; i < ARRAY_SIZE(proc_files); i++)
		check(strchr(read_proc(proc_files[i], 4096), '\n'));
}

static size_t longest_number(const char *text)
{
	size_t longest = 0;

	for (; *text; text++)
		longest = max(longest, strspn(text, "0123456789abcdefABCDEF"));
	return longest;
}

/* An address has at least 8 digits in any base, and this machine's own figures have fewer. */
CASE(proc_shows_no_address_and_no_contents)
{
	u8 file[256];

	boot(400, 100);
	ASSERT_EQ(0, exec_file(spawn_filled(0, 0), "a", file, make_aout(file, 0410, 100, 64, 0),
			       "secret", 7));
	ASSERT_EQ(0, transfer(V4MEM_WRITE, 1, 020000, "secret", 6));
	ASSERT_EQ(0, pager_with_swap(1, V4MEM_BLOCK, 1));
	ASSERT_EQ(0, pager_bytes(V4MEM_PAGER_WRITE, 0, "secret", 6));
	must(V4MEM_SWAPOUT, must(V4MEM_FORK, 1, 0), 0);
	ASSERT_EQ(0, request(V4MEM_ARENA_CREATE,
			     &(struct v4mem_arena){ .pid = 1, .kind = V4MEM_KIND_KR }));
	ASSERT_EQ(0, arena(V4MEM_KIND_MAGIC, 4096, 0));
	for (int i = 0; i < ARRAY_SIZE(proc_files); i++) {
		/* The first line names the columns, or is the region's size, which may be long. */
		const char *text = strchr(read_proc(proc_files[i], 4096), '\n') + 1;

		EXPECT_NE('\0', *text);
		EXPECT_GT(8, longest_number(text));
		EXPECT_EQ(NULL, strstr(text, "secret"));
	}
}

CASE(without_privileges_there_is_proc_but_no_swapon)
{
	EXPECT_TRUE(child_succeeded(in_child(try_without_privileges())));
}

CASE(a_request_whose_answer_cannot_be_stored_does_nothing)
{
	size_t page = getpagesize();
	u8 *pages = mmap(NULL, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	u32 pid = spawn_filled(8192, 3);

	ASSERT_EQ(0, arena(V4MEM_KIND_LIST, 100, 0));
	((struct v4mem_op *)pages)[1].size = 1;
	ASSERT_EQ(0, mprotect(pages, page, PROT_READ));
	ASSERT_EQ(0, munmap(pages + page, page));
	EXPECT_EQ(EFAULT, request(V4MEM_SPAWN, pages));
	EXPECT_EQ(EFAULT,
		  request(V4MEM_ARENA_BATCH, &(struct v4mem_batch){ 0, 2, (uintptr_t)pages }));
	EXPECT_EQ(EFAULT, transfer(V4MEM_WRITE, pid, 0, pages + page - 4096, 8192));
	EXPECT_EQ(1, info().processes);
	EXPECT_EQ(0, stats().used);
	EXPECT_TRUE(holds(pid, 8192, 3));
}

struct stalled {
	unsigned int command;
	void *argument;
};

static void *make_request(void *stalled)
{
	request(((struct stalled *)stalled)->command, ((struct stalled *)stalled)->argument);
	return NULL;
}

/* Through the same open file, which is the hardest case. */
static void use_everything(void)
{
	alarm(30);
	info();
	stats();
	for (int i = 0; i < ARRAY_SIZE(proc_files); i++)
		read_proc(proc_files[i], 4096);
}

/* The request stops at the first touch of @page, and goes on when the userfaultfd is closed. */
static bool others_go_on(struct stalled stalled, void *page)
{
	struct uffdio_register range = {
		{ (uintptr_t)page, getpagesize() }, UFFDIO_REGISTER_MODE_MISSING,
	};
	struct pollfd faults = { syscall(SYS_userfaultfd, O_NONBLOCK), POLLIN };
	pthread_t thread;
	bool went_on;

	check(!madvise(page, getpagesize(), MADV_DONTNEED));
	check(!ioctl(faults.fd, UFFDIO_API, &(struct uffdio_api){ UFFD_API }));
	check(!ioctl(faults.fd, UFFDIO_REGISTER, &range));
	check(!pthread_create(&thread, NULL, make_request, &stalled));
	check(poll(&faults, 1, 60000) == 1 && faults.revents == POLLIN);
	went_on = child_succeeded(in_child(use_everything()));
	close(faults.fd);
	check(!pthread_join(thread, NULL));
	return went_on;
}

CASE(a_buffer_that_does_not_fault_in_stops_nobody_else)
{
	void *page = mmap(NULL, getpagesize(), PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS,
			  -1, 0);
	u64 slow = (uintptr_t)page;
	const struct stalled requests[] = {
		{ V4MEM_SCHED, &(struct v4mem_sched){ .capacity = 9, .victims = slow } },
		{ V4MEM_INFO, page },
		{ V4MEM_SWAPON, &(struct v4mem_swapon){ .path = slow } },
		{ V4MEM_EXEC, &(struct v4mem_exec){ .pid = 1, .file = slow, .file_size = 16 } },
		{ V4MEM_READ, &(struct v4mem_io){ .pid = 1, .size = 2, .buffer = slow } },
		{ V4MEM_WRITE, &(struct v4mem_io){ .pid = 1, .size = 2, .buffer = slow } },
		{ V4MEM_LIST, &(struct v4mem_list){ 0, 0, V4MEM_TABLE_CORE, 40, slow, 9 } },
		{ V4MEM_LIST, &(struct v4mem_list){ 0, 0, V4MEM_TABLE_EVENTS, 56, slow, 9 } },
		{ V4MEM_LIST, &(struct v4mem_list){ 0, 0, V4MEM_TABLE_HOLES, 40, slow, 9 } },
		{ V4MEM_ARENA_CREATE, &(struct v4mem_arena){ .extent_count = 1, .extents = slow } },
		{ V4MEM_ARENA_BATCH, &(struct v4mem_batch){ .count = 1, .ops = slow } },
		{ V4MEM_ARENA_READ, &(struct v4mem_bytes){ .size = 1, .buffer = slow } },
		{ V4MEM_ARENA_WRITE, &(struct v4mem_bytes){ .size = 1, .buffer = slow } },
	};

	if (syscall(SYS_userfaultfd, 0) < 0)
		SKIP(return, "the kernel has no userfaultfd");
	/* Process 2 waits on swap, and 1 sleeps, so the swapper will have a victim to report. */
	boot(40, 100);
	must(V4MEM_RECORD, 0, 1);
	spawn_filled(640, 1);
	must(V4MEM_FORK, 1, 0);
	must(V4MEM_SLEEP, 1, 0);
	ASSERT_EQ(0, arena(V4MEM_KIND_MAGIC, 4096, 0));
	for (int i = 0; i < ARRAY_SIZE(requests); i++) {
		bool went_on = others_go_on(requests[i], page);

		EXPECT_TRUE(went_on)
			TH_LOG("at request %d", i);
	}
}

/* The cache keeps what is mapped, and large folios, against a mild request to drop them. */
CASE(a_buffered_reader_of_the_disk_sees_what_is_on_it)
{
	static u8 start[1 << 20];
	const size_t first = 200 * V4MEM_BLOCK, data = first + 1024;
	const u8 *mapped;
	char path[32];
	int fd;

	sprintf(path, "/dev/%s", swap_name());
	fd = open(path, O_RDONLY);
	mapped = mmap(NULL, sizeof(start), PROT_READ, MAP_SHARED, fd, 0);
	for (u8 value = 1; value <= 3; value++) {
		ASSERT_EQ(0, request(V4MEM_BOOT, &(struct v4mem_boot){
			.flags = V4MEM_BOOT_SWAP, .swap = { first / V4MEM_BLOCK, 100 } }));
		must(V4MEM_SWAPOUT, spawn_filled(64, value), 0);
		ASSERT_EQ(sizeof(start), pread(fd, start, sizeof(start), 0));
		EXPECT_EQ(value, start[data]);
		if (value > 1)
			check(mapped[data] == value);
	}
}

CASE(a_file_that_is_bound_to_its_boot_sees_no_process_of_the_next)
{
	int bound = open(V4MEM_DEVICE, O_RDWR);
	struct v4mem_boot again = { .flags = V4MEM_BOOT_BIND };

	ASSERT_EQ(0, ioctl(bound, V4MEM_BOOT, &again));
	ASSERT_EQ(0, ioctl(bound, V4MEM_SPAWN, &(struct v4mem_call){}));
	boot(100, 100);
	ASSERT_EQ(1, must(V4MEM_SPAWN, 0, 0));
	EXPECT_TRUE(ioctl(bound, V4MEM_EXIT, &(struct v4mem_call){ .pid = 1 }) && errno == ESRCH);
	EXPECT_TRUE(ioctl(bound, V4MEM_TICK, &(struct v4mem_call){}) && errno == ESRCH);
	EXPECT_EQ(0, ioctl(bound, V4MEM_INFO, &(struct v4mem_info){}));
	EXPECT_EQ(1, info().processes);
	ASSERT_EQ(0, ioctl(bound, V4MEM_BOOT, &again));
	EXPECT_EQ(0, ioctl(bound, V4MEM_SPAWN, &(struct v4mem_call){}));
}

CASE(the_number_of_arenas_is_limited)
{
	int error = 0, opened = 0;

	while (!error && opened <= V4MEM_MAX_ARENAS) {
		error = ioctl(open(V4MEM_DEVICE, O_RDWR), V4MEM_ARENA_CREATE,
			      &(struct v4mem_arena){}) ? errno : 0;
		opened += !error;
	}
	EXPECT_EQ(EMFILE, error);
	EXPECT_EQ(V4MEM_MAX_ARENAS, opened);
}

/* Fill a process of its own with @value, put it through the mill, and find that again. */
static void *drive_machine(void *value)
{
	u8 fill = (uintptr_t)value, bytes[3000];
	u32 pid = must(V4MEM_SPAWN, 0, 0);

	must(V4MEM_BRK, pid, sizeof(bytes));
	check(!transfer(V4MEM_WRITE, pid, 0, memset(bytes, fill, sizeof(bytes)), sizeof(bytes)));
	for (int round = 0; round < 20 + scaled(1000); round++) {
		u32 child = must(V4MEM_FORK, pid, 0);

		must(round % 2 ? V4MEM_GROW : V4MEM_SWAPOUT, child, 0);
		must(V4MEM_COMPACT, 0, 0);
		check(!transfer(V4MEM_READ, child, 0, bytes, sizeof(bytes)));
		check(all_equal(bytes, sizeof(bytes), fill));
		must(V4MEM_EXIT, child, 0);
		check(must(V4MEM_WAIT, pid, 0) == child);
	}
	return NULL;
}

static void drive_with_threads(uintptr_t value)
{
	struct dice dice = { .state = value };
	pthread_t threads[2];

	driver_reopen();
	for (int i = 0; i < 2; i++)
		check(!pthread_create(&threads[i], NULL, drive_machine, (void *)(value + i)));
	arena_model_start(&dice, value == 1 ? V4MEM_KIND_KR : V4MEM_KIND_RELOCATABLE, 0);
	for (int step = 0; step < 100 + scaled(5000); step++)
		arena_model_step(&dice);
	for (int i = 0; i < 2; i++)
		check(!pthread_join(threads[i], NULL));
}

static int count_words(const char *line)
{
	int words = 1;

	for (; *line != '\n'; line++)
		words += *line == ' ';
	return words;
}

/* Each row is whole, and its figures agree with each other. */
static void check_rows(const char *name)
{
	const char *text = read_proc(name, 13);
	unsigned long long a, b, c, d;
	char place[8];

	for (const char *line = strchr(text, '\n') + 1; *line; line = strchr(line, '\n') + 1) {
		check(count_words(line) == count_words(text));
		if (!strcmp(name, "arenas"))
			check(sscanf(line, "%*s %*s %*s %llu %llu %llu %llu", &a, &b, &c, &d) ==
				      4 &&
			      a == b + c + d);
		if (!strcmp(name, "procs"))
			check(sscanf(line, "%*s %*s %*s %*s %7s %*s %llu %*s %llu %llu", place, &a,
				     &b, &c) == 4 && (*place == 'z' || a == 16 + b + c));
	}
}

CASE(programs_and_threads_share_the_machine_while_proc_is_read)
{
	pid_t children[2];
	int status;

	boot(300, 2000);
	children[0] = in_child(drive_with_threads(1));
	children[1] = in_child(drive_with_threads(3));
	for (int i = 0; i < 2; i++) {
		while (!waitpid(children[i], &status, WNOHANG))
			for (int file = 0; file < ARRAY_SIZE(proc_files); file++)
				check_rows(proc_files[file]);
		EXPECT_EQ(0, status);
	}
	EXPECT_GT(info().counters.swap_ins, 20);
}

static void churn(u64 seed)
{
	struct dice dice = { .state = seed };
	u8 file[4096];

	driver_reopen();
	for (;;) {
		u64 child;

		if (!call(V4MEM_FORK, 1, 0, &child)) {
			exec_file(child, "a", file, make_aout(file, 0410, 3000, 100, 0), NULL, 0);
			call(V4MEM_EXIT, child, 0, NULL);
		}
		call(V4MEM_WAIT, 1, 0, NULL);
		arena(V4MEM_KIND_MAGIC, 1 << roll(&dice, 20), 0);
	}
}

CASE(an_endless_program_lets_others_in_and_ends_at_a_kill)
{
	/* inc r0; br back */
	u32 pid = spawn_program((u16[]){ 0005200, 0000776 }, 2);
	pid_t runner = in_child(request(V4MEM_RUN, &(struct v4mem_run){ 0, pid, UINT64_MAX }));
	struct v4mem_cpu cpu = { .pid = pid };
	int status;

	/* It is seen at ten different places, and is swapped out from under its run. */
	for (int seen = 0, last = 0; seen < 10; last = cpu.registers.r[0]) {
		must(V4MEM_SWAPOUT, pid, 0);
		ASSERT_EQ(0, request(V4MEM_CPU, &cpu));
		seen += cpu.registers.r[0] != last;
		usleep(1000);
	}
	EXPECT_NE(NULL, strstr(read_proc("procs", 4096), " awake "));
	ASSERT_EQ(0, waitpid(runner, &status, WNOHANG));
	kill(runner, SIGKILL);
	ASSERT_EQ(runner, waitpid(runner, &status, 0));
	EXPECT_EQ(SIGKILL, WTERMSIG(status));
}

/* An exec has to wait behind all who are on swap. */
CASE(an_exec_behind_a_crowd_ends_at_a_kill)
{
	const u32 crowd = 3000;
	char path[64], line[256] = "";
	u8 file[256];
	pid_t child;

	ASSERT_EQ(0, request(V4MEM_BOOT, &(struct v4mem_boot){
		.flags = V4MEM_BOOT_CORE | V4MEM_BOOT_NPROC, .core = { 0, 64 }, .nproc = crowd + 9 }));
	for (u32 i = 0; i < crowd; i++)
		must(V4MEM_SPAWN, 0, 0);
	child = in_child(exec_file(1, "a", file, make_aout(file, 0410, 64, 0, 0), NULL, 0));

	/* It holds the machine, so only the count of its own transfers shows that it has begun. */
	sprintf(path, "/proc/%d/status", child);
	for (int waits = 0; waits < 20; usleep(100)) {
		FILE *status = fopen(path, "r");

		while (fgets(line, sizeof(line), status) && !strstr(line, "Z (zombie)"))
			waits = !strncmp(line, "voluntary", 9) ? atoi(strchr(line, ':') + 1) : waits;
		fclose(status);
		ASSERT_EQ(NULL, strstr(line, "Z (zombie)"));
	}
	kill(child, SIGKILL);
	EXPECT_FALSE(child_succeeded(child));
	EXPECT_LT(info().counters.swap_ins, crowd);
	EXPECT_EQ(ESRCH, call(V4MEM_SWAPIN, 1, 0, NULL));
	EXPECT_EQ(0, info().texts);
	boot(100, 100);
}

CASE(a_caller_killed_at_any_moment_leaves_the_machine_sound)
{
	struct dice dice = { .state = 8 };

	boot(200, 2000);
	spawn_filled(5000, 0x42);
	for (int round = 0; round < 30 || !info().counters.swap_ins; round++) {
		pid_t child = in_child(churn(round));

		usleep(10000 + roll(&dice, 50000));
		kill(child, SIGKILL);
		EXPECT_FALSE(child_succeeded(child));
		check_invariant();
		ASSERT_TRUE(holds(1, 5000, 0x42));
	}
}

CASE(proc_shows_a_pager_and_its_blocks)
{
	u8 bytes[3 * V4MEM_BLOCK] = {};
	char swap[80];

	boot(100, 100);
	ASSERT_EQ(0, pager_with_swap(2, V4MEM_BLOCK, 10));
	ASSERT_EQ(0, pager_bytes(V4MEM_PAGER_WRITE, 0, bytes, sizeof(bytes)));
	must(V4MEM_PAGER_CLONE, 0, 2);
	EXPECT_NE(NULL, strstr(read_proc("pagers", 7), " fifo 512 2 0 10 9 2 6 3 3 1 1 0 0 0\n"));
	sprintf(swap, "address size use owner\n8 10 pager %llu\n18 90 free -\n", pager_figures().id);
	EXPECT_STREQ(swap, read_proc("swap", 5));
	driver_reopen();
	EXPECT_STREQ("", strchr(read_proc("pagers", 7), '\n') + 1);
}

/* Each of a million references moves two pages, which would take minutes. */
static void page_for_a_long_time(void)
{
	static struct v4mem_reference string[1 << 20];

	for (int i = 0; i < ARRAY_SIZE(string); i++)
		string[i] = (struct v4mem_reference){ i % 2, V4MEM_REFERENCE_WRITE };
	driver_reopen();
	check(!pager_with_swap(1, 4096, 2));
	refer_to(string, ARRAY_SIZE(string));
}

static void do_nothing(int number)
{
}

CASE(a_signal_that_is_caught_stops_a_string_only_if_that_asks_for_it)
{
	struct v4mem_refer string = { .count = scaled(1 << 24) + (1 << 18) };
	struct itimerval often = { { 0, 5000 }, { 0, 5000 } };

	string.references = (uintptr_t)calloc(string.count, sizeof(struct v4mem_reference));
	ASSERT_EQ(0, pager(V4MEM_REPLACE_OPT, 1));
	signal(SIGALRM, do_nothing);
	setitimer(ITIMER_REAL, &often, NULL);
	EXPECT_EQ(0, request(V4MEM_PAGER_REFER, &string));
	string.flags = V4MEM_REFER_INTERRUPTIBLE;
	EXPECT_EQ(EINTR, request(V4MEM_PAGER_REFER, &string));
	setitimer(ITIMER_REAL, &(struct itimerval){}, NULL);
	EXPECT_EQ(string.count + string.done, pager_figures().counts.references);
}

CASE(a_long_string_lets_the_machine_go_on_and_ends_at_a_kill)
{
	pid_t child;

	boot(200, 2000);
	spawn_filled(5000, 0x42);
	child = in_child(page_for_a_long_time());
	while (info().counters.blocks_read < 800)
		ASSERT_EQ(0, waitpid(child, NULL, WNOHANG));
	must(V4MEM_SWAPOUT, 1, 0);
	EXPECT_TRUE(holds(1, 5000, 0x42));
	EXPECT_EQ(2000 - 16, info().swap.free);
	kill(child, SIGKILL);
	EXPECT_FALSE(child_succeeded(child));
	EXPECT_LT(info().counters.blocks_read, 8 << 19);
	EXPECT_EQ(2000, info().swap.free);
}

static void page_beside_others(u64 seed)
{
	struct dice dice = { .state = seed };

	driver_reopen();
	for (int round = 0; round < 4; round++) {
		pager_model_start(&dice, roll(&dice, POLICIES), true);
		for (int step = 0; step < 50; step++)
			pager_model_step(&dice);
		pager_model_finish();
	}
}

CASE(pagers_share_the_disk_while_the_machine_boots_and_proc_is_read)
{
	pid_t children[3];

	for (int i = 0; i < ARRAY_SIZE(children); i++)
		children[i] = in_child(page_beside_others(i));
	for (int i = 0; i < ARRAY_SIZE(children); i++) {
		int status;

		while (!waitpid(children[i], &status, WNOHANG)) {
			boot(100, 2000);
			must(V4MEM_SWAPOUT, spawn_filled(3000, 7), 0);
			ASSERT_TRUE(holds(1, 3000, 7));
			check_rows("pagers");
		}
		EXPECT_EQ(0, status);
	}
}

TEST_HARNESS_MAIN
