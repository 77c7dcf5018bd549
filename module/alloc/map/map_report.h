/* SPDX-License-Identifier: GPL-2.0 */
/* What a map does, as events. A search is told as the textbooks' walk along a list. */
#ifndef V4MEM_MAP_REPORT_H
#define V4MEM_MAP_REPORT_H

#include "map.h"

void map_report_search(struct map *map, const struct tree_cursor *cursor, struct v4mem_extent hole,
		       u64 size, struct owner owner);
void map_report_claim(const struct map *map, struct v4mem_extent taken, struct v4mem_extent hole,
		      struct owner owner);
void map_report_free(const struct map *map, struct v4mem_extent freed, struct v4mem_extent hole,
		     struct owner owner);

#endif
