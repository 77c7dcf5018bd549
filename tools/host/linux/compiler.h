/* SPDX-License-Identifier: GPL-2.0 */
/* Compiling a user's C files, in a folder that goes when the program ends. */
#ifndef V4MEMCTL_COMPILER_H
#define V4MEMCTL_COMPILER_H

#include "lib/util.h"

/* A file of the project's, as a string inside the program, so that nothing need be installed. */
#define EMBED(name, path)								\
	asm(".pushsection .rodata\n" #name ": .incbin \"" path "\"\n.skip 1\n.popsection");	\
	extern const char name[] __attribute__((visibility("hidden")))

/* The path of a file in that folder, which the caller frees. Its own folder is made too. */
__printf(1, 2) char *scratch_path(const char *format, ...);
void scratch_write(const char *name, const char *text);

/* $CC, or cc. If that cannot be run, the program ends, and says that @user needs it. */
const char *find_compiler(const char *user);
/* @argv ends with NULL. Its output goes to the file @log, or else to the standard error. */
bool run_compiler(const char *const *argv, const char *log);

#endif
