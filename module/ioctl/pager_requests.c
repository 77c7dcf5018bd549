// SPDX-License-Identifier: GPL-2.0
/* The requests for an open file's pager. */
#include "lib/quota.h"
#include "requests.h"
#include "user_memory.h"

int handle_pager_create(struct client *client, union request *request)
{
	return client_new_pager(client, &request->pager);
}

int handle_pager_stats(struct client *client, union request *request)
{
	pager_measure(client->pager, &request->pager_stats);
	return 0;
}

/* Both arrays are the kernel's copies. */
static int refer(struct client *client, struct v4mem_refer *request,
		 struct v4mem_reference *references, struct v4mem_effect *effects)
{
	int err = client_lock_pager(client);

	if (err)
		return err;
	err = pager_refer(client->pager, request, references, effects);
	client_unlock(client);
	return err;
}

static int refer_with_effects(struct client *client, struct v4mem_refer *request,
			      struct v4mem_reference *references)
{
	size_t size = request->count * sizeof(struct v4mem_effect);
	struct v4mem_effect *effects = scratch_alloc(size);
	int err, store_err;

	if (!effects)
		return -ENOMEM;
	/* Find out whether the answers will have anywhere to go. */
	err = user_bytes_store(request->effects, effects, size);
	if (!err)
		err = refer(client, request, references, effects);
	store_err = user_bytes_store(request->effects, effects, request->done * sizeof(*effects));
	scratch_free(effects, size);
	return err ? err : store_err;
}

int handle_pager_refer(struct client *client, union request *request)
{
	struct v4mem_refer *string = &request->refer;
	size_t size = string->count * sizeof(struct v4mem_reference);
	struct v4mem_reference *references;
	int err;

	string->done = 0;
	string->faults = 0;
	if (string->count > V4MEM_MAX_REFERENCES)
		return -E2BIG;
	references = user_bytes_get(string->references, size);
	if (IS_ERR(references))
		return PTR_ERR(references);
	if (string->effects)
		err = refer_with_effects(client, string, references);
	else
		err = refer(client, string, references, NULL);
	user_bytes_put(references, size);
	return err;
}

static int access_pager(struct client *client, const struct v4mem_bytes *request, void *bytes,
			bool write)
{
	int err = request->pid || request->id ? -EINVAL : client_lock_pager(client);

	if (err)
		return err;
	err = pager_transfer(client->pager, EXTENT(request->address, request->size), bytes, write);
	client_unlock(client);
	return err;
}

int handle_pager_read(struct client *client, union request *request)
{
	return user_bytes_transfer(client, &request->bytes, false, access_pager);
}

int handle_pager_write(struct client *client, union request *request)
{
	return user_bytes_transfer(client, &request->bytes, true, access_pager);
}

int handle_pager_translate(struct client *client, union request *request)
{
	return pager_translate(client->pager, request->call.argument, &request->call.result);
}

int handle_pager_tick(struct client *client, union request *request)
{
	pager_tick(client->pager, request->call.argument);
	return 0;
}

int handle_pager_preload(struct client *client, union request *request)
{
	return request->entry.reserved ? -EINVAL : pager_preload(client->pager, &request->entry);
}

int handle_pager_entry(struct client *client, union request *request)
{
	u64 number = request->entry.page;

	if (request->entry.reserved)
		return -EINVAL;
	pager_describe(client->pager, find_page(client->pager, number), &request->entry);
	request->entry.page = number;
	return 0;
}

int handle_pager_victim(struct client *client, union request *request)
{
	return request->entry.reserved ? -EINVAL : frame_describe_victim(client->pager, &request->entry);
}

int handle_pager_working_set(struct client *client, union request *request)
{
	struct v4mem_working_set *set = &request->working_set;
	int err = client_lock_pager(client);
	struct user_sink pages;

	if (err)
		return err;
	user_sink_init(&pages, set->capacity, sizeof(u64));
	pager_list_working_set(client->pager, set->window, &pages.sink);
	client_unlock(client);
	set->count = pages.count;
	return user_sink_finish(&pages, set->pages);
}

int handle_pager_switch(struct client *client, union request *request)
{
	return space_switch(client->pager, request->call.argument);
}

int handle_pager_clone(struct client *client, union request *request)
{
	return space_clone(client->pager, request->call.argument);
}

int handle_pager_drop(struct client *client, union request *request)
{
	return space_drop(client->pager, request->call.argument);
}

static int take_trace(struct client *client, struct v4mem_trace *trace,
		      struct v4mem_page_touch *touches)
{
	int err = client_lock_pager(client);

	if (err)
		return err;
	err = mapped_take_trace(client->pager, trace, touches);
	client_unlock(client);
	return err;
}

int handle_pager_trace(struct client *client, union request *request)
{
	struct v4mem_trace *trace = &request->trace;
	size_t size = min_t(u32, trace->count, V4MEM_MAX_TRACE) * sizeof(struct v4mem_page_touch);
	struct v4mem_page_touch *touches = scratch_alloc(size);
	int err;

	if (!touches)
		return -ENOMEM;
	/* Find out whether they will have anywhere to go. */
	err = user_bytes_store(trace->touches, touches, size);
	if (!err)
		err = take_trace(client, trace, touches);
	if (!err)
		err = user_bytes_store(trace->touches, touches, trace->count * sizeof(*touches));
	scratch_free(touches, size);
	return err;
}

int handle_pager_failure(struct client *client, union request *request)
{
	request->call.result = -client->pager->last_failure;
	return 0;
}
