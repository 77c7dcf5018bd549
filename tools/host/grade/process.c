// SPDX-License-Identifier: GPL-2.0
/* The process in which a hand-in runs, and its limits. They guard against mistakes, not against malice. */
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "grade.h"
#include "host/linux/compiler.h"
#include "lib/system.h"

#define OTHER_MEMORY		(512ULL << 20)
#define LARGEST_FILE		(1 << 20)
#define POLL_MILLISECONDS	50
/* A call that takes no time of the processor's, as it sleeps, has this many times its patience. */
#define SLEEPERS_GRACE		10

static size_t mapped_size(const struct rules *rules)
{
	return rules->heap_limit + 2 * HEAP_MARGIN;
}

static void limit(int resource, u64 most)
{
	setrlimit(resource, &(struct rlimit){ most, most });
}

static __noreturn void become_driver(const char *program, const struct allocator *allocator,
				     const struct rules *rules, int socket, int memory)
{
	int nothing = open("/dev/null", O_RDWR);

	setpgid(0, 0);
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		dup2(nothing, fd);
	dup2(socket, SOCKET_FD);
	dup2(memory, HEAP_FD);
	/* So no output of this program's can be written to. */
	for (int fd = STDERR_FILENO + 1; fd < SOCKET_FD; fd++)
		close(fd);
	if (chdir(scratch_path("work/.")))
		_exit(EXIT_FAILURE);
	limit(RLIMIT_AS, mapped_size(rules) + OTHER_MEMORY);
	limit(RLIMIT_CPU, DIV_ROUND_UP(rules->nanoseconds, NANOSECONDS_PER_SECOND) + 1);
	limit(RLIMIT_FSIZE, LARGEST_FILE);
	limit(RLIMIT_CORE, 0);
	execl(program, program, allocator->init_type, NULL);
	_exit(EXIT_FAILURE);
}

void start_driver(struct driver *driver, const char *program, const struct allocator *allocator,
		  const struct rules *rules)
{
	int memory = memfd_create("heap", MFD_CLOEXEC | MFD_ALLOW_SEALING), ends[2];
	u8 *bytes = MAP_FAILED;

	if (memory >= 0 && !ftruncate(memory, mapped_size(rules)) && !fcntl(memory, F_ADD_SEALS, F_SEAL_SHRINK))
		bytes = mmap(NULL, mapped_size(rules), PROT_READ | PROT_WRITE, MAP_SHARED, memory, 0);
	if (bytes == MAP_FAILED || socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends))
		die(EXIT_TROUBLE, "cannot make a heap of %llu bytes: %s", rules->heap_limit, strerror(errno));
	*driver = (struct driver){ .rules = rules, .pid = fork(), .socket = ends[0], .heap = bytes + HEAP_MARGIN };
	if (driver->pid < 0)
		die(EXIT_TROUBLE, "cannot start a process: %s", strerror(errno));
	if (!driver->pid)
		become_driver(program, allocator, rules, ends[1], memory);
	setpgid(driver->pid, driver->pid);
	close(ends[1]);
	close(memory);
}

static u64 time_used(const struct driver *driver)
{
	struct timespec time = {};
	clockid_t clock;

	if (!clock_getcpuclockid(driver->pid, &clock))
		clock_gettime(clock, &time);
	return time.tv_sec * NANOSECONDS_PER_SECOND + time.tv_nsec;
}

/* It stays a zombie, so that the number of its group cannot go to another. */
static bool has_ended(struct driver *driver)
{
	siginfo_t ending = {};

	if (waitid(P_PID, driver->pid, &ending, WEXITED | WNOHANG | WNOWAIT) || !ending.si_pid)
		return false;
	if (ending.si_code == CLD_EXITED)
		sprintf(driver->failure, "ended the program, with status %d", ending.si_status);
	else if (time_used(driver) >= driver->rules->nanoseconds)
		sprintf(driver->failure, "was stopped, as the trace has taken longer than --limit");
	else
		sprintf(driver->failure, "crashed (%.60s)", strsignal(ending.si_status));
	return true;
}

/* Until the socket is ready. Nearly always that is at once, and then no clock is read. */
static bool wait_for(struct driver *driver, short event, u64 patience)
{
	struct pollfd socket = { driver->socket, event };
	u64 start = 0, used = 0;

	while (poll(&socket, 1, POLL_MILLISECONDS) <= 0 || !(socket.revents & event) || socket.revents & POLLHUP) {
		if (system_was_interrupted() || has_ended(driver))
			return false;
		if (!start) {
			start = monotonic_ns();
			used = time_used(driver);
		}
		if (time_used(driver) - used > patience || monotonic_ns() - start > SLEEPERS_GRACE * patience) {
			sprintf(driver->failure, "has not returned after %.3g s, so it seems to loop for ever",
				(double)patience / NANOSECONDS_PER_SECOND);
			return false;
		}
	}
	return true;
}

bool driver_send(struct driver *driver, const void *bytes, size_t size)
{
	for (size_t done = 0; done < size;) {
		ssize_t sent = send(driver->socket, (const u8 *)bytes + done, size - done, MSG_DONTWAIT | MSG_NOSIGNAL);

		if (sent > 0)
			done += sent;
		else if (!wait_for(driver, POLLOUT, driver->rules->nanoseconds))
			return false;
	}
	return true;
}

/* @patience is in nanoseconds of the driver's own time. */
bool driver_receive(struct driver *driver, void *bytes, size_t size, u64 patience)
{
	for (size_t done = 0; done < size;) {
		if (!wait_for(driver, POLLIN, patience))
			return false;
		done += max_t(ssize_t, recv(driver->socket, (u8 *)bytes + done, size - done, MSG_DONTWAIT), 0);
	}
	return true;
}

/* With all that it has started. */
void stop_driver(struct driver *driver)
{
	kill(-driver->pid, SIGKILL);
	kill(driver->pid, SIGKILL);
	waitpid(driver->pid, NULL, 0);
	close(driver->socket);
	munmap(driver->heap - HEAP_MARGIN, mapped_size(driver->rules));
	if (system_was_interrupted())
		die(EXIT_INTERRUPTED, "interrupted");
}
