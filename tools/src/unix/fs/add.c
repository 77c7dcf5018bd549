// SPDX-License-Identifier: GPL-2.0
/* --add: copying the host's files into /tmp. All give false after a failure, which has been told. */
#include "host_files.h"
#include "lib/drafts.h"
#include "lib/folders.h"
#include "lib/output.h"
#include "lib/whole_file.h"

static const struct identity root_user;

struct adding {
	struct fs *fs;
	const struct additions *additions;
	char *sources[FS_MAX_INODES + 1];	/* the host's path of each file that has come */
};

#define refuse(...) (announce(__VA_ARGS__), false)

static bool went_well(const struct adding *adding, const char *path, int err)
{
	if (err == ENOSPC && adding->fs->volume)
		return refuse("cannot add %s: there is no room for it on the kept disk", path);
	if (err == ENOSPC)
		return refuse("cannot add %s: V4's tree holds at most 64 MiB and 65,535 files", path);
	return !err || refuse("cannot add %s: %s", path, strerror(err));
}

static struct lookup find_place(struct fs *fs, struct inode *directory, const char *name)
{
	struct lookup place;

	fs_look_up(fs, root_user, directory, name, &place);
	return place;
}

/* Give the file at @place another name, with a number after it. */
static bool set_aside(struct adding *adding, const struct lookup *place, const char *path)
{
	char name[2 * ENTRY_NAME_BYTES], number[ENTRY_NAME_BYTES];
	struct lookup aside;
	int copy = 0;

	do {
		int room = ENTRY_NAME_BYTES - sprintf(number, ".%d", ++copy);

		sprintf(name, "%.*s%s", room, place->name, number);
		aside = find_place(adding->fs, place->directory, name);
	} while (aside.inode);
	if (!went_well(adding, path, fs_link(adding->fs, root_user, &aside, place->inode)))
		return false;
	announce("the kept disk has another %.14s than %s, and it is now called %s%s", place->name,
		 worded(path, "yours"), name, worded("; --force replaces it", ""));
	return true;
}

static bool name_is_unused(const struct adding *adding, const struct lookup *place, const char *path)
{
	const char *earlier = adding->sources[inode_number(adding->fs, place->inode)];

	return !earlier || lead_to_one_file(earlier, path) ||
	       refuse("%s and %s would have the same name in /tmp", earlier, path);
}

static void note_source(struct adding *adding, const struct inode *inode, const char *path)
{
	char **source = &adding->sources[inode_number(adding->fs, inode)];

	free(*source);
	*source = duplicate(path);
}

static bool clear_place(struct adding *adding, struct lookup *place, const char *path)
{
	if (!place->inode)
		return true;
	if (!name_is_unused(adding, place, path))
		return false;
	if (has_type(place->inode, MODE_DIRECTORY))
		return refuse("cannot add %s: V4's tree has a directory of that name", path);
	if (!adding->additions->may_replace && !set_aside(adding, place, path))
		return false;
	if (!went_well(adding, path, fs_unlink(adding->fs, root_user, place)))
		return false;
	place->inode = NULL;
	return true;
}

static bool has_contents(const struct inode *inode, const struct buffer *contents)
{
	return inode && has_type(inode, MODE_PLAIN) && inode->size == contents->length &&
	       (!inode->size || !memcmp(inode->bytes, contents->chars, inode->size));
}

/* One that does not fit is not left half written. */
static bool write_file(struct adding *adding, struct lookup *place, const char *path,
		       const struct buffer *contents)
{
	int err = fs_create(adding->fs, root_user, place, 0777);

	if (err)
		return went_well(adding, path, err);
	err = inode_write(adding->fs, place->inode, 0, contents->chars, contents->length);
	if (err) {
		struct lookup made = find_place(adding->fs, place->directory, place->name);

		fs_unlink(adding->fs, root_user, &made);
	}
	return went_well(adding, path, err);
}

static bool add_file(struct adding *adding, struct lookup *place, const char *path)
{
	struct buffer contents = {};
	bool good;

	read_file_up_to(&contents, path, FS_MAX_FILE + 1);
	if (contents.length > FS_MAX_FILE)
		good = refuse("cannot add %s: a file of V4's has at most 1 MiB", path);
	else if (has_contents(place->inode, &contents))
		good = name_is_unused(adding, place, path);
	else
		good = clear_place(adding, place, path) && write_file(adding, place, path, &contents);
	if (good) {
		place->inode->mode |= 0777;
		note_source(adding, place->inode, path);
	}
	buffer_free(&contents);
	return good;
}

static bool name_fits(const char *name, const char *path)
{
	return strlen(name) <= ENTRY_NAME_BYTES ||
	       refuse("cannot add %s: a name of V4's has at most %d bytes", path, ENTRY_NAME_BYTES);
}

static bool add_folder(struct adding *adding, struct inode *directory, const char *path, int depth);

/* A link is not followed, as it could lead out of the folder. */
static bool add_entry(struct adding *adding, struct inode *directory, const char *path, int depth)
{
	const char *const *images = adding->additions->images;
	char decoded[ENTRY_NAME_BYTES + 1];
	const char *name = name_from_host(decoded, basename(path)) ? decoded : basename(path);
	struct lookup place;
	struct stat status;

	if (is_a_draft(path)) {
		draft_remove_if_abandoned(path);
		return true;
	}
	if (lstat(path, &status))
		return went_well(adding, path, errno);
	if (!S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode)) {
		announce("%s is left out, as it is %s", path,
			 S_ISLNK(status.st_mode) ? "a link; name it in an --add of its own" :
						   "neither a file nor a folder");
		return true;
	}
	if (lead_to_one_file(path, images[0]) || lead_to_one_file(path, images[1])) {
		announce("%s is left out, as it is this run's disk", path);
		return true;
	}
	if (!name_fits(name, path))
		return false;
	place = find_place(adding->fs, directory, name);
	if (S_ISREG(status.st_mode))
		return add_file(adding, &place, path);
	if (!place.inode || !has_type(place.inode, MODE_DIRECTORY)) {
		if (!clear_place(adding, &place, path) ||
		    !went_well(adding, path, fs_make_directory(adding->fs, &place)))
			return false;
	}
	return add_folder(adding, place.inode, path, depth + 1);
}

static bool add_folder(struct adding *adding, struct inode *directory, const char *path, int depth)
{
	struct paths entries = {};
	bool good;

	if (depth > MAX_FOLDER_DEPTH)
		return refuse("cannot add %s: it is more than %d folders deep", path, MAX_FOLDER_DEPTH);
	good = went_well(adding, path, paths_of_entries(&entries, path));
	for (size_t i = 0; good && i < entries.count; i++)
		good = add_entry(adding, directory, entries.each[i], depth);
	paths_free(&entries);
	return good;
}

static bool add_path(struct adding *adding, struct inode *tmp, const char *path)
{
	struct lookup place;
	struct stat status;

	if (stat(path, &status))
		return refuse("cannot read %s: %s", path, strerror(errno));
	if (S_ISDIR(status.st_mode))
		return add_folder(adding, tmp, path, 0);
	if (!name_fits(basename(path), path))
		return false;
	place = find_place(adding->fs, tmp, basename(path));
	return add_file(adding, &place, path);
}

/* A folder stands for what is in it, so this undoes fs_save(). The tree has a /tmp. */
bool fs_add(struct fs *fs, const struct additions *additions)
{
	struct adding *adding = allocate_zeroed(sizeof(*adding));
	bool good = true;

	adding->fs = fs;
	adding->additions = additions;
	for (int i = 0; good && i < additions->count; i++)
		good = add_path(adding, fs_find(fs, "/tmp"), additions->paths[i]);
	for (size_t i = 0; i < ARRAY_SIZE(adding->sources); i++)
		free(adding->sources[i]);
	free(adding);
	return good;
}
