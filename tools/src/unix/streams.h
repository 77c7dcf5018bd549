/* SPDX-License-Identifier: GPL-2.0 */
/* The host's standard streams, as V4's programs meet them. */
#ifndef V4MEMCTL_STREAMS_H
#define V4MEMCTL_STREAMS_H

#include "lib/system.h"

#define NO_INPUT_YET (-1)

enum input_kind {
	INPUT_TERMINAL,
	INPUT_FILE,
	INPUT_PIPE,		/* or anything else */
};

struct streams {
	enum input_kind input;
	u32 input_offset;	/* in a file, for all that read it */
	u32 input_size;
};

void streams_start(struct streams *streams);
int streams_read(const struct streams *streams, u8 *bytes, u32 size, u32 *done);
int streams_write(int fd, const u8 *bytes, u32 size);

#endif
