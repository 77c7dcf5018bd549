/* SPDX-License-Identifier: GPL-2.0 */
/* What the terminal and the prompt share with signals.c. */
#ifndef V4MEMCTL_SIGNALS_H
#define V4MEMCTL_SIGNALS_H

#include <stdatomic.h>

#include "lib/system.h"

extern atomic_bool interrupted;

void note_interrupt(int number);
void do_nothing(int number);
void catch_unless_ignored(int number, void (*handler)(int), int flags);

#endif
