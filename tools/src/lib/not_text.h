/* SPDX-License-Identifier: GPL-2.0 */
/* Files that people take for text, or send in place of it. */
#ifndef V4MEMCTL_NOT_TEXT_H
#define V4MEMCTL_NOT_TEXT_H

#include "util.h"

const char *why_not_text(const u8 *start, size_t size);

#endif
