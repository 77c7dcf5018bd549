// SPDX-License-Identifier: GPL-2.0
#include "lib/output.h"
#include "lib/printable.h"
#include "pdp11/constants.h"
#include "references.h"

#define SIGNATURE "==0== What the programs touched in a run of 'v4memctl unix'\n"

bool is_a_trace(const char *start)
{
	return !strncmp(start, SIGNATURE, strlen(SIGNATURE));
}

void references_start(struct references *references, const char *path)
{
	if (!path)
		return;
	*references = (struct references){
		.file = output_create(path),
		.path = path,
		.touches = reallocate(NULL, WATCHED_INSTRUCTIONS * TOUCHES_PER_INSTRUCTION,
				      sizeof(*references->touches)),
	};
	fputs(SIGNATURE, references->file);
}

static u64 new_area(struct references *references)
{
	return ++references->areas * KT11_ADDRESS_SPACE;
}

/* For a process that has just been born, or has just begun a program. */
void references_place(struct references *references, struct placing *placing,
		      const struct v4mem_process *process)
{
	*placing = (struct placing){ .pid = process->pid };
	if (process->text_id) {
		char id[24];

		sprintf(id, "%llu", process->text_id);
		if (!symbol_find(&references->texts, id))
			symbol_get(&references->texts, id)->value = new_area(references);
		placing->text = symbol_find(&references->texts, id)->value;
		placing->text_end = process->text * V4MEM_CLICK;
	}
	placing->image = new_area(references);
}

/* As valgrind names its program. */
void references_name(struct references *references, u32 pid, const char *program)
{
	fprintf(references->file, "==%u== Command: ", pid);
	put_printable(program, references->file);
	fputc('\n', references->file);
}

static void add_line(struct references *references, const struct placing *placing,
		     struct v4mem_touch touch)
{
	static const char *const letters[] = {
		[V4MEM_TOUCH_FETCH] = "I ", [V4MEM_TOUCH_READ] = " L", [V4MEM_TOUCH_WRITE] = " S",
	};
	u64 base = touch.address < placing->text_end ? placing->text : placing->image;

	if (!output_is_lost(references->file))
		fprintf(references->file, "%s %08llx,%u\n", letters[touch.kind], base + touch.address,
			touch.size);
}

/* The first @count of the touches, which a run has just filled in. */
void references_add_run(struct references *references, const struct placing *placing, size_t count)
{
	for (size_t i = 0; i < count; i++)
		add_line(references, placing, references->touches[i]);
}

/* What a system call reads or writes for a program: a line for each click that it reaches. */
void references_add_copy(struct references *references, const struct placing *placing, u16 address,
			 u32 size, bool write)
{
	while (size) {
		u32 piece = min_t(u32, size, V4MEM_CLICK - address % V4MEM_CLICK);

		add_line(references, placing, (struct v4mem_touch){
			.address = address, .size = piece,
			.kind = write ? V4MEM_TOUCH_WRITE : V4MEM_TOUCH_READ,
		});
		address += piece;
		size -= piece;
	}
}

/* Unless it @is_wanted, what was at its path stays. */
void references_finish(struct references *references, bool is_wanted)
{
	if (!references->file)
		return;
	if (is_wanted)
		output_finish(references->file, references->path);
	else
		output_abandon(references->file);
	symbols_clear(&references->texts);
	free(references->touches);
}
