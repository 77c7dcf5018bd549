// SPDX-License-Identifier: GPL-2.0
/* A name of V4's may hold any byte. On the host it has to be one that is safe to see and to type. */
#include <ctype.h>

#include "host_files.h"

/* Bytes that a shell or a terminal could act on become %XX, as does a leading dot or dash. */
void name_to_host(char safe[SAFE_NAME_SIZE], const char *name)
{
	for (int i = 0; i < ENTRY_NAME_BYTES && name[i]; i++) {
		u8 byte = name[i];
		bool plain = (isascii(byte) && isalnum(byte)) || byte == '_' ||
			     (i && strchr(".-+,", byte));

		safe += sprintf(safe, plain ? "%c" : "%%%02X", byte);
	}
	if (!*name)
		sprintf(safe, "%%00");
}

/* False unless @safe is just what name_to_host() makes of a name that a file can have. */
bool name_from_host(char name[ENTRY_NAME_BYTES + 1], const char *safe)
{
	char again[SAFE_NAME_SIZE];
	const char *at = safe;
	int length = 0;

	for (; *at && length < ENTRY_NAME_BYTES; length++) {
		if (*at == '%' && isxdigit((u8)at[1]) && isxdigit((u8)at[2])) {
			name[length] = strtoul((char[]){ at[1], at[2], '\0' }, NULL, 16);
			at += strlen("%XX");
		} else {
			name[length] = *at++;
		}
	}
	name[length] = '\0';
	name_to_host(again, name);
	return !strcmp(again, safe) && *name && !strchr(name, '/') && strcmp(name, ".") &&
	       strcmp(name, "..");
}
