// SPDX-License-Identifier: GPL-2.0
/* --add: copying the host's files into /tmp. A failure ends the program, before anything has run. */
#include "host_files.h"
#include "lib/folders.h"
#include "lib/output.h"
#include "lib/whole_file.h"

static const struct identity root_user;

struct adding {
	struct fs *fs;
	const struct additions *additions;
	char *sources[FS_MAX_INODES + 1];	/* the host's path of each file that has come */
};

static void insist(const struct adding *adding, const char *path, int err)
{
	if (err == ENOSPC && adding->fs->volume)
		die(EXIT_TROUBLE, "cannot add %s: there is no room for it on the kept disk", path);
	if (err == ENOSPC)
		die(EXIT_TROUBLE, "cannot add %s: V4's tree holds at most 64 MiB and 65,535 files", path);
	if (err)
		die(EXIT_TROUBLE, "cannot add %s: %s", path, strerror(err));
}

static struct lookup find_place(struct fs *fs, struct inode *directory, const char *name)
{
	struct lookup place;

	fs_look_up(fs, root_user, directory, name, &place);
	return place;
}

/* Give the file at @place another name, with a number after it. */
static void set_aside(struct adding *adding, const struct lookup *place, const char *path)
{
	char name[2 * ENTRY_NAME_BYTES], number[ENTRY_NAME_BYTES];
	struct lookup aside;
	int copy = 0;

	do {
		int room = ENTRY_NAME_BYTES - sprintf(number, ".%d", ++copy);

		sprintf(name, "%.*s%s", room, place->name, number);
		aside = find_place(adding->fs, place->directory, name);
	} while (aside.inode);
	insist(adding, path, fs_link(adding->fs, root_user, &aside, place->inode));
	announce("the kept disk has another %.14s than %s, and it is now called %s; %s", place->name,
		 path, name, "--force replaces it");
}

static void check_name_is_unused(const struct adding *adding, const struct lookup *place,
				 const char *path)
{
	const char *earlier = adding->sources[inode_number(adding->fs, place->inode)];

	if (earlier && !lead_to_one_file(earlier, path))
		die(EXIT_TROUBLE, "%s and %s would have the same name in /tmp", earlier, path);
}

static void note_source(struct adding *adding, const struct inode *inode, const char *path)
{
	char **source = &adding->sources[inode_number(adding->fs, inode)];

	free(*source);
	*source = duplicate(path);
}

static void clear_place(struct adding *adding, struct lookup *place, const char *path)
{
	if (!place->inode)
		return;
	check_name_is_unused(adding, place, path);
	if (has_type(place->inode, MODE_DIRECTORY))
		die(EXIT_TROUBLE, "cannot add %s: V4's tree has a directory of that name", path);
	if (!adding->additions->may_replace)
		set_aside(adding, place, path);
	insist(adding, path, fs_unlink(adding->fs, root_user, place));
	place->inode = NULL;
}

static bool has_contents(const struct inode *inode, const struct buffer *contents)
{
	return inode && has_type(inode, MODE_PLAIN) && inode->size == contents->length &&
	       (!inode->size || !memcmp(inode->bytes, contents->chars, inode->size));
}

static void add_file(struct adding *adding, struct lookup *place, const char *path)
{
	struct buffer contents = {};

	read_file_up_to(&contents, path, FS_MAX_FILE + 1);
	if (contents.length > FS_MAX_FILE)
		die(EXIT_TROUBLE, "cannot add %s: a file of V4's has at most 1 MiB", path);
	if (has_contents(place->inode, &contents)) {
		check_name_is_unused(adding, place, path);
		place->inode->mode |= 0777;
	} else {
		clear_place(adding, place, path);
		insist(adding, path, fs_create(adding->fs, root_user, place, 0777));
		insist(adding, path,
		       inode_write(adding->fs, place->inode, 0, contents.chars, contents.length));
	}
	note_source(adding, place->inode, path);
	buffer_free(&contents);
}

static struct lookup place_for(struct adding *adding, struct inode *directory, const char *name,
			       const char *path)
{
	if (strlen(name) > ENTRY_NAME_BYTES)
		die(EXIT_TROUBLE, "cannot add %s: a name of V4's has at most %d bytes", path,
		    ENTRY_NAME_BYTES);
	return find_place(adding->fs, directory, name);
}

static void add_folder(struct adding *adding, struct inode *directory, const char *path, int depth);

/* A link is not followed, as it could lead out of the folder. */
static void add_entry(struct adding *adding, struct inode *directory, const char *path, int depth)
{
	const char *const *images = adding->additions->images;
	char name[ENTRY_NAME_BYTES + 1];
	struct lookup place;
	struct stat status;

	if (lstat(path, &status))
		insist(adding, path, errno);
	if (!S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode)) {
		announce("%s is left out, as it is %s", path,
			 S_ISLNK(status.st_mode) ? "a link; name it in an --add of its own" :
						   "neither a file nor a folder");
		return;
	}
	if (lead_to_one_file(path, images[0]) || lead_to_one_file(path, images[1])) {
		announce("%s is left out, as it is this run's disk", path);
		return;
	}
	place = place_for(adding, directory,
			  name_from_host(name, basename(path)) ? name : basename(path), path);
	if (S_ISREG(status.st_mode)) {
		add_file(adding, &place, path);
		return;
	}
	if (!place.inode || !has_type(place.inode, MODE_DIRECTORY)) {
		clear_place(adding, &place, path);
		insist(adding, path, fs_make_directory(adding->fs, &place));
	}
	add_folder(adding, place.inode, path, depth + 1);
}

static void add_folder(struct adding *adding, struct inode *directory, const char *path, int depth)
{
	struct paths entries = {};

	if (depth > MAX_FOLDER_DEPTH)
		die(EXIT_TROUBLE, "cannot add %s: it is more than %d folders deep", path,
		    MAX_FOLDER_DEPTH);
	insist(adding, path, paths_of_entries(&entries, path));
	for (size_t i = 0; i < entries.count; i++)
		add_entry(adding, directory, entries.each[i], depth);
	paths_free(&entries);
}

/* A folder stands for what is in it, so this undoes fs_save(). The tree has a /tmp. */
void fs_add(struct fs *fs, const struct additions *additions)
{
	struct adding *adding = allocate_zeroed(sizeof(*adding));
	struct inode *tmp = fs_find(fs, "/tmp");

	adding->fs = fs;
	adding->additions = additions;
	for (int i = 0; i < additions->count; i++) {
		const char *path = additions->paths[i];
		struct lookup place;
		struct stat status;

		if (stat(path, &status))
			die(EXIT_TROUBLE, "cannot read %s: %s", path, strerror(errno));
		if (S_ISDIR(status.st_mode)) {
			add_folder(adding, tmp, path, 0);
		} else {
			place = place_for(adding, tmp, basename(path), path);
			add_file(adding, &place, path);
		}
	}
	for (size_t i = 0; i < ARRAY_SIZE(adding->sources); i++)
		free(adding->sources[i]);
	free(adding);
}
