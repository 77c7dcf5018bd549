// SPDX-License-Identifier: GPL-2.0
/* Finding a program, and telling whether Linux's loader will put a library into it. */
#include <fcntl.h>
#include <link.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "run.h"

#define MAX_INTERPRETERS	4		/* as in Linux */
#define FIRST_LINE		256

/* As wide as this code's own addresses. */
#define Elf_Ehdr ElfW(Ehdr)

/* The linker's name for the header of the file that this code is in. */
extern const Elf_Ehdr __ehdr_start;

/* As execvp() does. Return @name, @path, or NULL if there is no such program. */
const char *find_in_path(const char *name, char path[PATH_MAX])
{
	const char *folder = getenv("PATH") ? getenv("PATH") : "/bin:/usr/bin";
	struct stat status;

	if (strchr(name, '/'))
		return name;
	for (;; folder++) {
		int length = strcspn(folder, ":");

		if (snprintf(path, PATH_MAX, "%.*s%s/%s", length, folder, length ? "" : ".", name) < PATH_MAX &&
		    !stat(path, &status) && S_ISREG(status.st_mode) && !access(path, X_OK))
			return path;
		folder += length;
		if (!*folder)
			return NULL;
	}
}

static bool gains_rights(int fd)
{
	struct stat status;

	return (!fstat(fd, &status) && status.st_mode & (S_ISUID | S_ISGID)) ||
	       fgetxattr(fd, "security.capability", NULL, 0) > 0;
}

static const char *judge_elf(int fd, const Elf_Ehdr *header)
{
	ElfW(Phdr) segment;

	if (header->e_ident[EI_CLASS] != __ehdr_start.e_ident[EI_CLASS] ||
	    header->e_machine != __ehdr_start.e_machine)
		return "is for another kind of processor";
	if (gains_rights(fd))
		return "is set-uid, or gains rights in another way";
	for (int i = 0; i < header->e_phnum; i++)
		if (pread(fd, &segment, sizeof(segment), header->e_phoff + i * sizeof(segment)) > 0 &&
		    segment.p_type == PT_INTERP)
			return NULL;
	return "is linked statically";
}

static const char *judge(const char *path, int depth)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
	const char *reason = NULL;
	union {
		Elf_Ehdr header;
		char text[FIRST_LINE + 1];
	} start = {};

	if (fd < 0)
		return NULL;
	if (pread(fd, &start, FIRST_LINE, 0) > 0 && !memcmp(start.text, ELFMAG, SELFMAG)) {
		reason = judge_elf(fd, &start.header);
	} else if (!strncmp(start.text, "#!", 2) && depth < MAX_INTERPRETERS) {
		char *interpreter = start.text + 2 + strspn(start.text + 2, " \t");

		interpreter[strcspn(interpreter, " \t\n")] = '\0';
		if (judge(interpreter, depth + 1))
			reason = "is a script whose interpreter is static or set-uid";
	}
	close(fd);
	return reason;
}

/* The rest of a sentence about it; or NULL, also for a file that exec will refuse by itself. */
const char *why_not_served(const char *path)
{
	return judge(path, 0);
}
