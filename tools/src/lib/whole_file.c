// SPDX-License-Identifier: GPL-2.0
#include "whole_file.h"

/* Add the first @most bytes of a file, or all if it has fewer. A failure ends the program. */
void read_file_up_to(struct buffer *contents, const char *path, size_t most)
{
	FILE *file = fopen(path, "re");
	char chunk[BUFSIZ];

	while (file && most && !feof(file) && !ferror(file)) {
		size_t got = fread(chunk, 1, min(most, sizeof(chunk)), file);

		if (got)
			buffer_append(contents, chunk, got);
		most -= got;
	}
	if (!file || ferror(file))
		die(EXIT_TROUBLE, "cannot read %s: %s", path, strerror(errno));
	fclose(file);
}
