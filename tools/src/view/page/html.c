// SPDX-License-Identifier: GPL-2.0
#include "html.h"
#include "lib/output.h"
#include "lib/overwrite.h"

#define MARKER "@DATA@"
/* Near the start of every page, of any release. */
#define SIGNATURE "\n<title>v4mem</title>\n"

/* WebAssembly's assembler has no stack of sections, and needs to be told a symbol's size. */
#ifdef __wasm__
#define SECTION(lines) ".section .rodata.page,\"\",@\n" lines "\n.size page_template, . - page_template"
#else
#define SECTION(lines) ".pushsection .rodata\n" lines "\n.popsection"
#endif

asm(SECTION(".globl page_template\npage_template: .incbin \"build/pages/viewer.html\"\n.skip 1"));

extern const char page_template[];

static bool is_a_page(const char *start)
{
	return strstr(start, "<!DOCTYPE html>") == start && strstr(start, SIGNATURE);
}

/* End the program if a page at @path would destroy one of the @inputs, or any other data. */
void html_check_place(const char *path, char *const *inputs, int count)
{
	check_place(path, inputs, count, "a page", is_a_page);
}

void html_start(struct html_page *page, const char *path)
{
	const char *marker = strstr(page_template, MARKER);

	*page = (struct html_page){ output_create(path), path, marker + strlen(MARKER) };
	fprintf(page->file, "%.*s[", (int)(marker - page_template), page_template);
}

/* This takes @item over. With no '<' in the text, nothing in it can end the script element. */
void html_add(struct html_page *page, struct json_object *item)
{
	const char *text = json_object_to_json_string_ext(item, JSON_C_TO_STRING_PLAIN);

	if (output_is_lost(page->file))
		text = "";
	else if (page->items++)
		fputs(",\n", page->file);
	for (; *text && !ferror(page->file); text++) {
		if (*text == '<')
			fputs("\\u003c", page->file);
		else
			putc_unlocked(*text, page->file);
	}
	json_object_put(item);
}

void html_finish(struct html_page *page)
{
	fprintf(page->file, "]%s", page->ending);
	if (page->is_unwanted)
		output_abandon(page->file);
	else
		output_finish(page->file, page->path);
}
