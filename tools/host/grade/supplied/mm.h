/* SPDX-License-Identifier: GPL-2.0 */
/* For a hand-in that has no mm.h of its own. 'v4memctl grade' tells it what that defines itself. */
#ifndef V4MEM_MM_H
#define V4MEM_MM_H

#include <stdio.h>

#ifdef V4MEM_NEWER_LAB
#include <stdbool.h>

bool mm_init(void);
#else
int mm_init(void);
#endif
#ifdef V4MEM_CHECKHEAP_TYPE
V4MEM_CHECKHEAP_TYPE mm_checkheap(int line);
#endif

void *mm_malloc(size_t size);
void mm_free(void *block);
void *mm_realloc(void *block, size_t size);

#ifndef V4MEM_OWN_TEAM
/* Courses have up to three members in a team. */
struct team {
	char *teamname;
	char *name1, *id1;
	char *name2, *id2;
	char *name3, *id3;
};

#define team_t struct team
#endif

#endif
