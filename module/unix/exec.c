// SPDX-License-Identifier: GPL-2.0
/* exec, in V4's steps, as the order of its resizes and swaps decides every later address. */
#include "lib/quota.h"
#include "pdp11/user_block.h"
#include "text.h"

static void report_phase(const struct machine *machine, const struct process *process,
			 enum v4mem_exec_phase phase, u32 clicks)
{
	emit(machine->log, EXEC, .who = process->pid, .extent.size = clicks, .count = phase);
}

static int expand_in_core(struct machine *machine, struct process *process, u32 data, u32 stack)
{
	int err = process_expand(machine, process, data, stack);

	if (err)
		return err;
	return swapper_bring_in(machine, process);
}

/* A new text reaches swap through the data segment of its first user. */
static int store_text(struct machine *machine, struct process *process, struct text *text,
		      const struct program *program)
{
	int err;

	err = swap_alloc(machine, &text->home, text->size);
	if (err)
		return err;
	err = expand_in_core(machine, process, 0, 0);
	if (err)
		return err;
	err = expand_in_core(machine, process, text->size, 0);
	if (err)
		return err;
	memcpy(data_bytes(machine, process), program->text, program->text_bytes);
	return swap_write_text(machine, text, data_bytes(machine, process));
}

/* V4's xalloc. @spare is an empty entry, which this uses or frees. */
static int attach_text(struct machine *machine, struct process *process, const char *name,
		       const struct program *program, struct text *spare)
{
	struct text *text = text_find(machine, name, program);
	int err;

	/* Share the text if it has a user already. If not, put it on swap. */
	if (text) {
		report_phase(machine, process, V4MEM_EXEC_SHARE_TEXT, text->size);
		quota_free(spare, sizeof(*spare));
		text->users++;
	} else {
		text = spare;
		text_add(machine, text, name, program);
		report_phase(machine, process, V4MEM_EXEC_STORE_TEXT, text->size);
		err = store_text(machine, process, text, program);
		if (err)
			goto put_text;
	}

	/* Only the swapper reads texts in, so the process goes out to come back with it. */
	if (text->users_in_core) {
		text->users_in_core++;
	} else {
		/* V4 does not shrink here, and waits for good for more core than there is. */
		if (image_clicks(process->size) + text->size > machine->longest_stretch)
			process_expand(machine, process, 0, 0);
		err = swap_out(machine, process, process->size, V4MEM_WHY_FETCH_TEXT);
		if (err)
			goto put_text;
	}
	process->text = text;
	process->size.text = text->size;
	return swapper_bring_in(machine, process);

put_text:
	text_put(machine, text);
	return err;
}

/* An empty entry for the text table. The one that @process is about to give up counts as room. */
static struct text *reserve_text(struct machine *machine, const struct process *process,
				 const char *name, const struct program *program)
{
	bool frees_an_entry = process->text && process->text->users == 1;
	struct text *spare;

	if (machine->texts_by_id.count >= machine->ntext && !frees_an_entry &&
	    !text_find(machine, name, program))
		return ERR_PTR(-ENFILE);
	if (process_reserve(machine))
		return ERR_PTR(-ENOMEM);
	spare = quota_alloc(sizeof(*spare));
	return spare ? spare : ERR_PTR(-ENOMEM);
}

/* A program starts at address 0. Only the condition codes are left as they were. */
static void reset_registers(u8 *user_block, u16 stack_pointer)
{
	struct v4mem_registers old, fresh = { .r[V4MEM_SP] = stack_pointer };

	user_block_load(user_block, &old);
	fresh.ps = old.ps;
	user_block_store(user_block, &fresh);
}

/**
 * process_exec() - replace the program of a process
 * @machine: the machine
 * @process: the process
 * @name: the program's name
 * @program: its parsed file and its arguments
 *
 * Return: 0; -ENOMEM if it is too large; -ENFILE if the text table is full; or the error
 * of swapping or -EINTR, which may have ended the process.
 */
int process_exec(struct machine *machine, struct process *process, const char *name,
		 const struct program *program)
{
	struct segments size = program->size;
	struct text *spare = NULL;
	u8 *data;
	int err;

	/* 1. Refuse what can be refused, while there is still a program to go back to. */
	err = swapper_make_runnable(machine, process);
	if (err)
		return err;
	if (!image_fits(machine, size))
		return -ENOMEM;
	if (size.text) {
		spare = reserve_text(machine, process, name, program);
		if (IS_ERR(spare))
			return PTR_ERR(spare);
	}

	/* 2. Let go of the old text. A failure from here on ends the process. */
	if (process->text)
		report_phase(machine, process, V4MEM_EXEC_DROP_TEXT, process->text->size);
	text_detach(machine, process);
	process_heap_drop(process);

	/* 3. A 0410 program gets its shared text. */
	if (size.text) {
		err = attach_text(machine, process, name, program, spare);
		if (err)
			goto end_process;
	}

	/* 4. Shrink to the user block, and grow to the new size, so that all the rest is clear. */
	report_phase(machine, process, V4MEM_EXEC_SHRINK, V4MEM_USER_CLICKS);
	err = expand_in_core(machine, process, 0, 0);
	if (err)
		goto end_process;
	report_phase(machine, process, V4MEM_EXEC_GROW, image_clicks(size));
	err = expand_in_core(machine, process, size.data, size.stack);
	if (err)
		goto end_process;

	/* 5. Load the data, put the arguments on the stack, and set the registers. */
	data = data_bytes(machine, process);
	memcpy(data, program->data, program->data_bytes);
	process->stack_pointer = aout_push_args(program,
						data + click_bytes(size.data + size.stack));
	reset_registers(image_bytes(machine, process), process->stack_pointer);
	memset(process->name, 0, sizeof(process->name));
	strscpy(process->name, name, sizeof(process->name));
	return 0;

end_process:
	process_end(machine, process);
	return err;
}
