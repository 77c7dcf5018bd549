// SPDX-License-Identifier: GPL-2.0
#include "not_text.h"

#define SAVE_AS_TEXT ", not plain text; open it, and save it as plain text (.txt)"

static const struct {
	const char *magic;
	const char *inside;		/* NULL, or what must also be near the start */
	const char *reason;
} formats[] = {
	{ "{\\rtf", NULL,
	  "this is an RTF document" SAVE_AS_TEXT "; in TextEdit, that is Format > Make Plain Text" },
	{ "PK\3\4", "word/", "this is a Word document" SAVE_AS_TEXT },
	{ "\xd0\xcf\x11\xe0", NULL, "this is a Word document" SAVE_AS_TEXT },
	{ "PK\3\4", "opendocument", "this is an OpenDocument file" SAVE_AS_TEXT },
	{ "PK\3\4", NULL, "this is a zip archive; unzip it, and give what is in it" },
	{ "%PDF-", NULL, "this is a PDF, not plain text; give the text file that it was made from" },
	{ "\x89PNG", NULL, "this is a PNG picture, not plain text; give the text file itself" },
	{ "\xff\xd8\xff", NULL, "this is a JPEG picture, not plain text; give the text file itself" },
	{ "\x1f\x8b", NULL, "this is compressed with gzip; unpack it with gunzip first" },
	{ "\x28\xb5\x2f\xfd", NULL, "this is compressed with zstd; unpack it with unzstd first" },
	{ "\3757zXZ", NULL, "this is compressed with xz; unpack it with unxz first" },
	{ "\177ELF", NULL, "this is a program, not text" },
};

/* By the first bytes of a file: what it is and what to do, or NULL if it may well be text. */
const char *why_not_text(const u8 *start, size_t size)
{
	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		const char *magic = formats[i].magic, *inside = formats[i].inside;

		if (size >= strlen(magic) && !memcmp(start, magic, strlen(magic)) &&
		    (!inside || memmem(start, size, inside, strlen(inside))))
			return formats[i].reason;
	}
	return NULL;
}
