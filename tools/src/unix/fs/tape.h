/* SPDX-License-Identifier: GPL-2.0 */
/* The tape of V4, in SIMH's format. After some programs to boot from, it holds a disk. */
#ifndef V4MEMCTL_TAPE_H
#define V4MEMCTL_TAPE_H

#include "lib/buffer.h"

bool is_a_tape(const u8 *image, size_t size);
size_t tape_unpack(const u8 *image, size_t size, u8 *disk, bool *ends_at_error);

#endif
