// SPDX-License-Identifier: GPL-2.0
/*
 * Finding tasks. V4 scans its 50 slots at every step. There may be a million here, so each task
 * is filed in trees instead. Their values are slots, so equals still go by the table's order.
 */
#include "os.h"

/* With nice, a priority can be below 0. */
#define LOWEST_PRIORITY (PRIORITY_USER + INT8_MIN)

static void insert(struct tree *tree, u64 key, const struct task *task)
{
	if (tree_reserve_more(tree, 1))
		die(EXIT_TROUBLE, "out of memory");
	tree_insert(tree, key, task->slot);
}

static struct task *task_at(const struct os *os, const struct pair *pair)
{
	return pair ? os->tasks[pair->value] : NULL;
}

static struct task *first_with_key(const struct os *os, const struct tree *tree, u64 key)
{
	struct tree_cursor cursor;
	const struct pair *pair = tree_ceiling(tree, &cursor, key);

	return pair && pair->key == key ? task_at(os, pair) : NULL;
}

void roster_start(struct roster *roster)
{
	for (int i = 0; i < LISTS; i++)
		tree_init(&roster->lists[i]);
	tree_init(&roster->by_pid);
	tree_init(&roster->by_parent);
}

void roster_end(struct roster *roster)
{
	for (int i = 0; i < LISTS; i++)
		tree_destroy(&roster->lists[i]);
	tree_destroy(&roster->by_pid);
	tree_destroy(&roster->by_parent);
}

static u64 ready_key(int priority, size_t slot)
{
	return (u64)(priority - LOWEST_PRIORITY) << 32 | slot;
}

static struct filing filing_for(const struct task *task)
{
	if (task->state == TASK_ZOMBIE)
		return (struct filing){ LIST_OF_ZOMBIES };
	if (task->awaited == &task->os->fs->time)
		return (struct filing){ LIST_OF_ALARMS, task->call.alarm };
	if (task->awaited)
		return (struct filing){ LIST_OF_SLEEPERS, (uintptr_t)task->awaited };
	if (!task->in_core)
		return (struct filing){ LIST_ON_SWAP };
	return (struct filing){ LIST_OF_READY, ready_key(task->priority, task->slot) };
}

static void file(struct task *task)
{
	task->filing = filing_for(task);
	insert(&task->os->roster.lists[task->filing.list], task->filing.key, task);
}

static void unfile(const struct task *task)
{
	tree_remove(&task->os->roster.lists[task->filing.list], task->filing.key, task->slot);
}

/* After a change to its state, its place, its priority or what it waits for. */
void roster_update(struct task *task)
{
	unfile(task);
	file(task);
}

/* It has its slot and its parent. */
void roster_add(struct task *task)
{
	file(task);
	insert(&task->os->roster.by_pid, (u16)task->pid, task);
	insert(&task->os->roster.by_parent, (uintptr_t)task->parent, task);
}

void roster_remove(const struct task *task)
{
	unfile(task);
	tree_remove(&task->os->roster.by_pid, (u16)task->pid, task->slot);
	tree_remove(&task->os->roster.by_parent, (uintptr_t)task->parent, task->slot);
}

void roster_set_parent(struct task *task, struct task *parent)
{
	tree_remove(&task->os->roster.by_parent, (uintptr_t)task->parent, task->slot);
	task->parent = parent;
	insert(&task->os->roster.by_parent, (uintptr_t)parent, task);
}

/* A program sees only the low 16 bits of a pid, and passes those for @mask. Zombies count. */
struct task *roster_find(const struct os *os, u32 pid, u32 mask)
{
	const struct tree *tree = &os->roster.by_pid;
	struct tree_cursor cursor;
	const struct pair *pair = tree_ceiling(tree, &cursor, (u16)pid);

	for (; pair && pair->key == (u16)pid; pair = tree_next(tree, &cursor))
		if ((task_at(os, pair)->pid & mask) == pid)
			return task_at(os, pair);
	return NULL;
}

struct task *roster_first_child(const struct task *parent)
{
	return first_with_key(parent->os, &parent->os->roster.by_parent, (uintptr_t)parent);
}

struct task *roster_first_sleeper(const struct os *os, const void *awaited)
{
	return first_with_key(os, &os->roster.lists[LIST_OF_SLEEPERS], (uintptr_t)awaited);
}

struct task *roster_first(const struct os *os, enum list list)
{
	struct tree_cursor cursor;

	return task_at(os, tree_ceiling(&os->roster.lists[list], &cursor, 0));
}

/* Of those that are awake and in core, one with the lowest priority: the first after @slot. */
struct task *roster_next_ready(const struct os *os, size_t slot)
{
	struct task *first = roster_first(os, LIST_OF_READY), *next;
	struct tree_cursor cursor;

	if (!first)
		return NULL;
	next = task_at(os, tree_ceiling(&os->roster.lists[LIST_OF_READY], &cursor,
					ready_key(first->priority, slot + 1)));
	return next && next->priority == first->priority ? next : first;
}

/* Those that are awake, in an array that ends with NULL. The caller frees it. */
struct task **roster_list_awake(const struct os *os)
{
	const struct tree *ready = &os->roster.lists[LIST_OF_READY];
	const struct tree *on_swap = &os->roster.lists[LIST_ON_SWAP];
	struct task **awake = reallocate(NULL, ready->count + on_swap->count + 1, sizeof(*awake));
	struct tree_cursor cursor;
	const struct pair *pair;
	size_t count = 0;

	tree_for_each(pair, ready, &cursor)
		awake[count++] = task_at(os, pair);
	tree_for_each(pair, on_swap, &cursor)
		awake[count++] = task_at(os, pair);
	awake[count] = NULL;
	return awake;
}
