// SPDX-License-Identifier: GPL-2.0
#include "page.h"

#define MARKER "@DATA@"

#define EMBED(symbol, file) \
	asm(".pushsection .rodata; .globl " #symbol "; " #symbol ": .incbin \"" file "\"; .byte 0; .popsection")

EMBED(run_template, "tools/pages/run.html");
EMBED(compare_template, "tools/pages/compare.html");

void page_start(struct page *page, const char *path, const char *template)
{
	const char *marker = strstr(template, MARKER);

	*page = (struct page){ create_file(path), path, marker + strlen(MARKER) };
	fprintf(page->file, "%.*s[", (int)(marker - template), template);
}

/* This takes @item over. With no '<' in the text, nothing in it can end the script element. */
void page_add(struct page *page, struct json_object *item)
{
	const char *text = json_object_to_json_string_ext(item, JSON_C_TO_STRING_PLAIN);

	if (page->items++)
		fputs(",\n", page->file);
	for (; *text; text++) {
		if (*text == '<')
			fputs("\\u003c", page->file);
		else
			putc_unlocked(*text, page->file);
	}
	json_object_put(item);
}

void page_finish(struct page *page)
{
	fprintf(page->file, "]%s", page->ending);
	finish_file(page->file, page->path);
}
