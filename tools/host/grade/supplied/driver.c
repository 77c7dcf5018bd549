// SPDX-License-Identifier: GPL-2.0
/*
 * driver INIT: the program that a hand-in is linked into. It only makes the calls that it is asked
 * for. All checks are in v4memctl, which shares the heap, so a wild store cannot reach them.
 * INIT is the type that mm_init() returns.
 */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

#include "protocol.h"

/* For what a hand-in need not have, and for what it may have a version of its own of. */
#define OPTIONAL __attribute__((weak))
#define ALSO_CALLED(name, function) extern typeof(function) name __attribute__((weak, alias(#function)))

/* Where the 64-bit labs have their heap. Some hand-ins store just the low half of each pointer, and add this. */
#define LABS_HEAP	0x800000000ULL
/* The earliest that a program may ask for. */
#define FIRST_PRIORITY	101

OPTIONAL int mm_init(void);
void *mm_malloc(size_t size);
void mm_free(void *block);
OPTIONAL void *mm_realloc(void *block, size_t size);
extern OPTIONAL const char *const team[];

static char *heap;
static size_t heap_size, heap_limit;
static bool was_refused;
static const char *init_type;

/* A hand-in on plain sbrk may set itself up in a constructor, so the heap must be there before that. */
__attribute__((constructor(FIRST_PRIORITY))) static void map_heap(void)
{
	void *place = sizeof(void *) == 8 ? (void *)(uintptr_t)(LABS_HEAP - HEAP_MARGIN) : NULL;
	size_t size = lseek(HEAP_FD, 0, SEEK_END);
	char *bytes = mmap(place, size, PROT_READ | PROT_WRITE, MAP_SHARED, HEAP_FD, 0);

	if (bytes == MAP_FAILED)
		return;
	close(HEAP_FD);
	heap = bytes + HEAP_MARGIN;
	heap_limit = size - 2 * HEAP_MARGIN;
}

static void *move_break(intptr_t bytes)
{
	if (bytes < 0 ? -(size_t)bytes > heap_size : (size_t)bytes > heap_limit - heap_size) {
		was_refused |= bytes > 0;
		return (void *)-1;
	}
	heap_size += bytes;
	return heap + heap_size - bytes;
}

static int set_break(void *end)
{
	return move_break((char *)end - (heap + heap_size)) == (void *)-1 ? -1 : 0;
}

/* Some labs declare it so, and then the rest of the register may hold anything. */
static void *grow_heap(int bytes)
{
	return bytes < 0 ? (void *)-1 : move_break(bytes);
}

static void *first_byte(void)
{
	return heap;
}

static void *last_byte(void)
{
	return heap + heap_size - 1;
}

static size_t size_of_heap(void)
{
	return heap_size;
}

static size_t size_of_page(void)
{
	return 4096;
}

static void empty_heap(void)
{
	heap_size = 0;
}

static void *copy_bytes(void *to, const void *from, size_t size)
{
	return memmove(to, from, size);
}

static void *set_bytes(void *bytes, int value, size_t size)
{
	return memset(bytes, value, size);
}

ALSO_CALLED(v4mem_sbrk, move_break);
ALSO_CALLED(v4mem_brk, set_break);
ALSO_CALLED(mem_init, empty_heap);
ALSO_CALLED(mem_deinit, empty_heap);
ALSO_CALLED(mem_reset_brk, empty_heap);

ALSO_CALLED(mem_sbrk, grow_heap);
ALSO_CALLED(mm_sbrk, grow_heap);
ALSO_CALLED(mem_heap_lo, first_byte);
ALSO_CALLED(mm_heap_lo, first_byte);
ALSO_CALLED(mem_heap_hi, last_byte);
ALSO_CALLED(mm_heap_hi, last_byte);
ALSO_CALLED(mem_heapsize, size_of_heap);
ALSO_CALLED(mm_heapsize, size_of_heap);
ALSO_CALLED(mem_pagesize, size_of_page);
ALSO_CALLED(mm_pagesize, size_of_page);
ALSO_CALLED(mem_memcpy, copy_bytes);
ALSO_CALLED(mm_memcpy, copy_bytes);
ALSO_CALLED(mem_memset, set_bytes);
ALSO_CALLED(mm_memset, set_bytes);

static bool initialise(void)
{
	int result = mm_init ? mm_init() : 0;

	/* A bool comes back in the low byte alone. */
	if (!strcmp(init_type, "bool"))
		return result & 0xff;
	return result >= 0 || !strcmp(init_type, "void");
}

static void *resize(void *block, size_t old_size, size_t size)
{
	void *moved;

	if (mm_realloc)
		return mm_realloc(block, size);
	moved = mm_malloc(size);
	/* v4memctl tells of a block that lies elsewhere. */
	if (moved && (size_t)((char *)moved - heap) < heap_size) {
		memmove(moved, block, size < old_size ? size : old_size);
		mm_free(block);
	}
	return moved;
}

static void *make_call(const struct call_request *call, void *block)
{
	if (call->kind == CALL_MALLOC)
		return mm_malloc(call->size);
	if (call->kind == CALL_REALLOC)
		return resize(block, call->old_size, call->size);
	mm_free(block);
	return NULL;
}

static void *take_memory(size_t size)
{
	void *bytes = mmap(NULL, size + 1, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_POPULATE, -1, 0);

	if (bytes == MAP_FAILED)
		_exit(EXIT_FAILURE);
	return bytes;
}

static void receive(void *bytes, size_t size)
{
	if (size && recv(SOCKET_FD, bytes, size, MSG_WAITALL) != (ssize_t)size)
		_exit(EXIT_SUCCESS);
}

static uint64_t nanoseconds(void)
{
	struct timespec time;

	clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
	return time.tv_sec * 1000000000ULL + time.tv_nsec;
}

/* As in a lab's driver, the heap has been touched before, and mm_init() is timed too. */
static uint64_t time_calls(const struct call_request *request)
{
	struct call_request *calls = take_memory(request->size * sizeof(*calls));
	void **blocks = take_memory(request->block * sizeof(*blocks));
	uint64_t start;

	receive(calls, request->size * sizeof(*calls));
	if (request->old_size > heap_size)
		memset(heap + heap_size, 0, request->old_size - heap_size);
	start = nanoseconds();
	initialise();
	for (size_t i = 0; i < request->size; i++)
		blocks[calls[i].block] = make_call(&calls[i], blocks[calls[i].block]);
	return nanoseconds() - start;
}

static void send_team(size_t index)
{
	char text[TEAM_TEXT] = "";

	snprintf(text, sizeof(text), "%s", team && team[index] ? team[index] : "");
	send(SOCKET_FD, text, sizeof(text), 0);
}

static uint64_t result_of(const struct call_request *request)
{
	char *block;

	if (request->kind == CALL_INIT)
		return initialise() ? 0 : NO_BLOCK;
	if (request->kind == CALL_TIME)
		return time_calls(request);
	block = make_call(request, heap + (size_t)request->block);
	if (!block)
		return NO_BLOCK;
	return block == heap - 1 ? NO_BLOCK - 1 : (uint64_t)(int64_t)(block - heap);
}

int main(int argc, char **argv)
{
	struct call_request request;
	struct call_reply reply;

	/* With no arguments, it is only being tried. */
	if (argc < 2)
		return EXIT_SUCCESS;
	if (!heap)
		return EXIT_FAILURE;
	init_type = argv[1];
	for (;;) {
		receive(&request, sizeof(request));
		if (request.kind == CALL_TEAM) {
			send_team(request.size);
			continue;
		}
		was_refused = false;
		reply.result = result_of(&request);
		reply.heap_size = heap_size;
		reply.was_refused = was_refused;
		reply.has_realloc = mm_realloc != NULL;
		send(SOCKET_FD, &reply, sizeof(reply), 0);
	}
}
