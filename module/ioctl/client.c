// SPDX-License-Identifier: GPL-2.0
#include "alloc/kinds.h"
#include "client.h"

struct machine the_machine;
DEFINE_MUTEX(machine_lock);

/* The clients that have an arena. */
static atomic_long_t arenas;

/**
 * client_init() - set up a client for a file that is being opened
 * @client: the client
 */
void client_init(struct client *client)
{
	*client = (struct client){};
	mutex_init(&client->lock);
	kt11_init(&client->unit, KT11_PAR_BITS);
}

/**
 * client_destroy() - free a client's arena, pager, table and record
 * @client: the client
 */
void client_destroy(struct client *client)
{
	if (client->arena) {
		arena_destroy(client->arena);
		atomic_long_sub(1, &arenas);
	}
	pager_destroy(client->pager);
	if (has_borrowed(&client->loans)) {
		/* Not killably, as a caller that was killed must give its loans back too. */
		mutex_lock(&machine_lock);
		loans_end(&the_machine, &client->loans);
		mutex_unlock(&machine_lock);
	}
	given_table_destroy(&client->table);
	event_log_stop(&client->log);
	mutex_destroy(&client->lock);
}

/**
 * client_lock() - lock a client
 * @client: the client
 *
 * Return: 0, or -EINTR if the caller is killed first.
 */
int client_lock(struct client *client)
{
	return mutex_lock_killable(&client->lock);
}

/**
 * client_lock_machine() - lock the machine too, and send its events to the client's record
 * @client: the client
 *
 * The lock is held until client_unlock_machine() or client_unlock().
 *
 * Return: 0, or -EINTR if the caller is killed first.
 */
int client_lock_machine(struct client *client)
{
	lockdep_assert_held(&client->lock);
	if (mutex_lock_killable(&machine_lock))
		return -EINTR;
	client->holds_machine = true;
	machine_set_log(&the_machine, &client->log);
	return 0;
}

/**
 * client_lock_boot() - lock the machine, for a request that means nothing to another's boot
 * @client: the client
 *
 * Return: 0, -EINTR, or -ESRCH if the client is bound to a boot that has ended.
 */
int client_lock_boot(struct client *client)
{
	if (client_lock_machine(client))
		return -EINTR;
	return client->boot && client->boot != the_machine.boots ? -ESRCH : 0;
}

/**
 * client_unlock_machine() - unlock the machine, if this client has it locked
 * @client: the client
 */
void client_unlock_machine(struct client *client)
{
	if (!client->holds_machine)
		return;
	machine_set_log(&the_machine, NULL);
	client->holds_machine = false;
	mutex_unlock(&machine_lock);
}

/**
 * client_unlock() - unlock a client, and the machine if it has that
 * @client: the client
 */
void client_unlock(struct client *client)
{
	client_unlock_machine(client);
	mutex_unlock(&client->lock);
}

/**
 * client_get_process() - lock the machine, and look a process up
 * @client: the client
 * @pid: its pid
 * @process: gets the process
 *
 * Return: 0, -ESRCH or -EINTR.
 */
int client_get_process(struct client *client, u32 pid, struct process **process)
{
	int err = client_lock_boot(client);

	if (err)
		return err;
	*process = process_find(&the_machine, pid);
	return *process ? 0 : -ESRCH;
}

/**
 * client_get_arena() - find the arena that a request is for
 * @client: the client
 * @pid: 0 for the client's own; else that process's heap, for which this locks the machine
 * @needs_bytes: bring such a process into core
 * @arena: gets the arena
 *
 * Return: 0, -ENXIO if there is none, or the error of finding or swapping the process.
 */
int client_get_arena(struct client *client, u32 pid, bool needs_bytes, struct arena **arena)
{
	struct process *process;
	int err;

	*arena = client->arena;
	if (!pid)
		return *arena ? 0 : -ENXIO;
	err = client_get_process(client, pid, &process);
	if (err)
		return err;
	*arena = process->heap.arena;
	if (!*arena)
		return -ENXIO;
	(*arena)->log = &client->log;
	return needs_bytes ? swapper_make_runnable(&the_machine, process) : 0;
}

/**
 * client_new_arena() - start an arena in place of the client's last
 * @client: the client
 * @setup: what was asked for
 *
 * Return: 0, -EMFILE, or the error of kind_create_arena(). A refusal keeps the old arena.
 */
int client_new_arena(struct client *client, const struct arena_setup *setup)
{
	bool is_first = !client->arena;
	struct arena *arena;

	if (is_first && atomic_long_add_return(1, &arenas) > V4MEM_MAX_ARENAS)
		arena = ERR_PTR(-EMFILE);
	else
		arena = kind_create_arena(setup);
	if (IS_ERR(arena)) {
		if (is_first)
			atomic_long_sub(1, &arenas);
		return PTR_ERR(arena);
	}
	arena_destroy(client->arena);
	client->arena = arena;
	return 0;
}

/**
 * client_lock_pager() - lock a client, if it has a pager
 * @client: the client
 *
 * Return: 0; or -EINTR or -ENXIO, and then it is not locked.
 */
int client_lock_pager(struct client *client)
{
	if (client_lock(client))
		return -EINTR;
	if (client->pager)
		return 0;
	client_unlock(client);
	return -ENXIO;
}

static int store_write(struct backing_store *store, struct v4mem_extent blocks, const u8 *bytes,
		       u64 *checksum)
{
	struct client *client = container_of(store, struct client, store);
	int err = client_lock_machine(client);

	if (!err)
		err = loan_write(&the_machine, &client->loans.slots, blocks, bytes, checksum);
	client_unlock_machine(client);
	return err;
}

static int store_read(struct backing_store *store, struct v4mem_extent blocks, u8 *bytes,
		      u64 checksum)
{
	struct client *client = container_of(store, struct client, store);
	int err = client_lock_machine(client);

	if (!err)
		err = loan_read(&the_machine, &client->loans.slots, blocks, bytes, checksum);
	client_unlock_machine(client);
	return err;
}

/* Borrow swap for a new pager's slots and core for its frames, in place of the last pager's. */
static int borrow(struct client *client, struct pager *pager)
	__must_hold(&client->lock)
{
	const struct v4mem_pager *settings = &pager->settings;
	u64 clicks = is_mappable(pager) ? settings->frames * (settings->page_size / V4MEM_CLICK) : 0;
	u64 blocks = settings->slots * (settings->page_size / V4MEM_BLOCK);
	int err;

	if (!clicks && !blocks && !has_borrowed(&client->loans))
		return 0;
	if (client_lock_machine(client))
		return -EINTR;
	err = loans_renew(&the_machine, &client->loans, clicks, blocks, pager->id);
	if (!err && clicks)
		mapped_place_frames(pager, core_bytes(&the_machine, client->loans.frames.extent.address));
	client_unlock_machine(client);
	return err;
}

/**
 * client_new_pager() - start a pager in place of the client's last
 * @client: the client
 * @settings: what was asked for
 *
 * Return: 0; -EBUSY while the old pager is mapped; -EINTR; or the error of pager_create() or
 * loans_renew(). A refusal keeps the old pager.
 */
int client_new_pager(struct client *client, const struct v4mem_pager *settings)
{
	struct pager *pager;
	int err;

	if (client->mapped_areas)
		return -EBUSY;
	pager = pager_create(settings, &client->store, &client->log);
	if (IS_ERR(pager))
		return PTR_ERR(pager);
	err = borrow(client, pager);
	if (err) {
		pager_destroy(pager);
		return err;
	}
	pager_destroy(client->pager);
	client->pager = pager;
	client->store = (struct backing_store){ .write = store_write, .read = store_read };
	return 0;
}
