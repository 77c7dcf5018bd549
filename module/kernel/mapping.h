/* SPDX-License-Identifier: GPL-2.0 */
/* mmap() of an open file's pager: all that knows Linux's page tables. */
#ifndef V4MEM_MAPPING_H
#define V4MEM_MAPPING_H

#include <linux/fs.h>

#include "swap_token.h"

/* One for each open file. */
struct mapping {
	struct address_space areas;	/* Linux lists in this the areas that map the file */
	struct page_mapper mapper;
	struct client *client;
	struct list_head users;		/* under the client's lock */
	struct swap_token token;
};

void mapping_open(struct mapping *mapping, struct client *client, struct file *file);
int mapping_mmap(struct file *file, struct vm_area_struct *vma);

#endif
