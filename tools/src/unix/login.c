// SPDX-License-Identifier: GPL-2.0
/* What V4's init and login leave behind when root logs in at the console, as who reads it. */
#include "os.h"

#define ROOTS_LINE	"root:"
#define CONSOLE_NUMBER	8
#define CONSOLE_RIGHTS	0622

/* /tmp/utmp has an entry for each terminal: a name, the terminal's last letter, and a time. */
#define UTMP_ENTRY	16
#define UTMP_AT_TIME	10

static const struct identity root_user;

/* A line is NAME:PASSWORD:UID:GID:... False if root has none, as in the empty tree. */
static bool find_roots_group(struct fs *fs, u8 *gid)
{
	const struct inode *file = fs_find(fs, "/etc/passwd");
	char *text, *rest, *line;
	bool found = false;

	if (!file || !file->size)
		return false;
	text = duplicate_part((const char *)file->bytes, file->size);
	for (rest = text; !found && (line = strsep(&rest, "\n"));) {
		found = !strncmp(line, ROOTS_LINE, strlen(ROOTS_LINE));
		for (int field = 0; field < 3; field++)
			strsep(&line, ":");
		if (found && line)
			*gid = strtoul(line, NULL, 10);
	}
	free(text);
	return found;
}

/* On a disk that is full there is none, and the run can still make room. */
static void write_utmp(struct os *os)
{
	u8 entries[(CONSOLE_NUMBER + 1) * UTMP_ENTRY] = {};
	u8 *entry = entries + CONSOLE_NUMBER * UTMP_ENTRY;
	struct fs *fs = os->fs;
	struct lookup place;

	sprintf((char *)entry, "%-8s%d", "root", CONSOLE_NUMBER);
	put_long(fs->time, entry + UTMP_AT_TIME);
	if (fs_look_up(fs, root_user, &fs->inodes[FS_ROOT], "/tmp/utmp", &place) ||
	    (!place.inode && fs_create(fs, root_user, &place, 0644)) ||
	    !has_type(place.inode, MODE_PLAIN) || place.inode->size % UTMP_ENTRY)
		return;
	inode_empty(fs, place.inode);
	inode_write(fs, place.inode, 0, entries, sizeof(entries));
	os->utmp_size = place.inode->size;
	os->utmp = memcpy(reallocate(NULL, 1, sizeof(entries)), entries, sizeof(entries));
}

/* Before files are added, so that one of those may take the place of utmp. */
void log_in(struct os *os)
{
	struct inode *console = fs_find(os->fs, "/dev/tty8");

	if (!find_roots_group(os->fs, &os->user.gid))
		return;
	if (console && is_console(console)) {
		console->mode = (console->mode & ~MODE_RIGHTS) | CONSOLE_RIGHTS;
		console->uid = os->user.uid;
	}
	write_utmp(os);
	os->fs->ran_full = false;
}

/* utmp is no work of the user's, unless they have changed it. */
void log_out(struct os *os)
{
	struct fs *fs = os->fs;
	struct lookup place;

	if (os->utmp && !fs_look_up(fs, root_user, &fs->inodes[FS_ROOT], "/tmp/utmp", &place) &&
	    place.inode && place.inode->size == os->utmp_size &&
	    (!os->utmp_size || !memcmp(place.inode->bytes, os->utmp, os->utmp_size)))
		fs_unlink(fs, root_user, &place);
	free(os->utmp);
	os->utmp = NULL;
}
