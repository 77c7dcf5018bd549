/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A self-contained HTML page: the template made from tools/viewer, with a JSON array in
 * the place of its marker. Users' text reaches the page only as JSON strings.
 */
#ifndef V4MEMCTL_HTML_H
#define V4MEMCTL_HTML_H

#include "lib/json_values.h"

struct html_page {
	FILE *file;
	const char *path;
	const char *ending;
	size_t items;
	bool is_unwanted;		/* so the file at its path is to stay */
};

void html_check_place(const char *path, char *const *inputs, int count);
void html_start(struct html_page *page, const char *path);
void html_add(struct html_page *page, struct json_object *item);
void html_finish(struct html_page *page);

#endif
