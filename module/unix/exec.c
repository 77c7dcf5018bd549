// SPDX-License-Identifier: GPL-2.0
/* exec, in V4's steps, as the order of its resizes and swaps decides every later address. */
#include "../quota.h"
#include "process.h"

/* Not killable: a process must not be lost because its caller was. */
static int resize(struct machine *machine, struct process *process, u32 data, u32 stack)
{
	return process_resize(machine, process, data, stack) ?:
	       process_bring_in(machine, process, false);
}

/* By way of the bare user block, so all but that is clear. */
static int replace_image(struct machine *machine, struct process *process, u32 data, u32 stack)
{
	return resize(machine, process, 0, 0) ?: resize(machine, process, data, stack);
}

/* A new text reaches swap through the data segment of its first user. */
static int store_text(struct machine *machine, struct process *process, struct text *text,
		      const struct program *program)
{
	int err = swap_reserve(machine, &text->home, text->size) ?:
		  replace_image(machine, process, text->size, 0);

	if (err)
		return err;
	memcpy(data_bytes(machine, process), program->text, program->text_bytes);
	memcpy(machine->device->buffer, data_bytes(machine, process), click_bytes(text->size));
	return swap_write(machine, &text->home, text->size);
}

/* Only the swapper reads texts in, so the process goes out to come back with this one. */
static int leave_for_text(struct machine *machine, struct process *process, const struct text *text)
{
	/* V4 omits this, and waits for good for more core than there is. */
	if (image_clicks(process->size) + text->size > machine->core.extent.size)
		process_resize(machine, process, 0, 0);
	return process_swap_out(machine, process, process->size, V4MEM_WHY_FETCH_TEXT);
}

/* V4's xalloc. @spare becomes the text if nobody uses this one, and is then set to NULL. */
static int attach_text(struct machine *machine, struct process *process, const char *name,
		       const struct program *program, struct text **spare)
{
	struct text *text = text_find(machine, name, program);
	int err = 0;

	if (text) {
		text->users++;
	} else {
		swap(text, *spare);
		text_add(machine, text, name, program);
		err = store_text(machine, process, text, program);
	}
	if (!err && !text->users_in_core)
		err = leave_for_text(machine, process, text);
	if (err) {
		text_put(machine, text);
		return err;
	}
	process->text = text;
	process->size.text = text->size;
	text->users_in_core += is_resident(&process->home);
	return process_bring_in(machine, process, false);
}

static int load(struct machine *machine, struct process *process, const char *name,
		const struct program *program)
{
	struct segments size = program->size;
	int err = replace_image(machine, process, size.data, size.stack);
	u8 *data;

	if (err)
		return err;
	data = data_bytes(machine, process);
	memcpy(data, program->data, program->data_bytes);
	process->stack_pointer = aout_push_args(program,
						data + click_bytes(size.data + size.stack));
	memset(process->name, 0, sizeof(process->name));
	strscpy(process->name, name, sizeof(process->name));
	return 0;
}

/* The entry that the process is about to give up counts as room. */
static bool text_table_has_room(const struct machine *machine, const struct process *process,
				const char *name, const struct program *program)
{
	return machine->texts_by_id.count < machine->ntext ||
	       (process->text && process->text->users == 1) || text_find(machine, name, program);
}

int process_exec(struct machine *machine, struct process *process, const char *name,
		 const struct program *program)
{
	struct text *spare = NULL;
	int err = process_run(machine, process);

	if (err)
		return err;
	if (!image_fits(machine, program->size))
		return -ENOMEM;
	if (program->size.text) {
		if (!text_table_has_room(machine, process, name, program))
			return -ENFILE;
		spare = machine_reserve(machine) ? NULL : quota_alloc(sizeof(*spare));
		if (!spare)
			return -ENOMEM;
	}

	/* From here on there is no program to go back to. */
	process_drop_text(machine, process);
	process_heap_drop(process);
	if (spare)
		err = attach_text(machine, process, name, program, &spare);
	err = err ?: load(machine, process, name, program);
	quota_free(spare, sizeof(*spare));
	if (err)
		process_end(machine, process);
	return err;
}
