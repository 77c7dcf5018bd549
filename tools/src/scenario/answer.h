/* SPDX-License-Identifier: GPL-2.0 */
#ifndef V4MEMCTL_ANSWER_H
#define V4MEMCTL_ANSWER_H

#include "command.h"

/* In the order of the V4MEM_MAY bits; and all that an answer may write them with. */
#define RIGHTS_LETTERS		"rwxu"
#define RIGHTS_CHARACTERS	RIGHTS_LETTERS "RWXU-"

bool answer_is_right(const char *answer, const char *result, enum result_form form);

#endif
