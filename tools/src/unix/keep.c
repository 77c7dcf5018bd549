// SPDX-License-Identifier: GPL-2.0
#include <unistd.h>

#include "keep.h"
#include "lib/output.h"
#include "lib/system.h"

static __noreturn void refuse_as_in_use(const struct keep *keep)
{
	die(EXIT_TROUBLE, "%s is in use by another 'v4memctl unix'; end that, or keep a copy",
	    keep->path);
}

/* Lock the file, and return true; or return false if there is none yet. */
bool keep_open(struct keep *keep, const char *path)
{
	struct stat named, opened;

	keep->path = path;
	if (is_stdout(path))
		die(EXIT_TROUBLE, "--keep needs a file of its own, not the standard output");
	if (stat(path, &named)) {
		if (errno == ENOENT)
			return false;
		die(EXIT_TROUBLE, "cannot keep %s: %s", path, strerror(errno));
	}
	if (!S_ISREG(named.st_mode) || named.st_size > MAX_IMAGE_BYTES)
		die(EXIT_TROUBLE, "cannot keep %s: it is no V4 disk, which is a plain file %s", path,
		    "of at most 40 MiB");
	keep->locked = fopen(path, "r+e");
	if (!keep->locked)
		die(EXIT_TROUBLE, "cannot keep %s: %s; --root only reads it", path,
		    strerror(errno));
	if (system_lock(fileno(keep->locked))) {
		if (errno != EWOULDBLOCK)
			die(EXIT_TROUBLE, "cannot lock %s: %s", path, strerror(errno));
		refuse_as_in_use(keep);
	}
	/* Another run may have let go of it only because it has put a newer one in its place. */
	if (fstat(fileno(keep->locked), &opened) || stat(path, &named) ||
	    !is_same_file(&named, &opened))
		refuse_as_in_use(keep);
	return true;
}

static void unlock(struct keep *keep)
{
	if (keep->locked)
		fclose(keep->locked);
	keep->locked = NULL;
}

/* A second stream on the draft, which holds its lock after the first is closed. */
static FILE *hold_lock(FILE *draft)
{
	int fd = dup(fileno(draft));

	return fd < 0 ? NULL : fdopen(fd, "w");
}

/* The user's work is worth more than a trace or a record that has taken its room. */
static bool write_image(FILE *draft, const u8 *image, size_t size)
{
	for (size_t done = 0; done < size;) {
		ssize_t written = write(fileno(draft), image + done, size - done);
		int err = errno;

		if (written > 0) {
			done += written;
		} else if ((err != ENOSPC && err != EDQUOT) || !output_make_room(draft, size - done)) {
			errno = err;
			return false;
		}
	}
	return !fsync(fileno(draft));
}

/* Return 0 or an errno. The bytes are on the host's disk before they get the name. */
static int replace_file(struct keep *keep, const u8 *image, size_t size)
{
	FILE *draft = output_try_create(keep->path), *locked;
	int err = 0;

	if (!draft)
		return errno;
	locked = hold_lock(draft);
	if (!locked || !write_image(draft, image, size)) {
		err = errno;
		output_abandon(draft);
	} else if (!output_try_finish(draft, keep->locked)) {
		err = errno;
	}
	if (!err) {
		output_sync_folder(keep->path);
		unlock(keep);
		keep->locked = locked;
	} else if (locked) {
		fclose(locked);
	}
	return err;
}

/* False if somebody has removed the file, or put another in its place. */
static bool is_still_ours(const struct keep *keep)
{
	struct stat named, ours;

	return !stat(keep->path, &named) && !fstat(fileno(keep->locked), &ours) &&
	       is_same_file(&named, &ours);
}

static bool was_written(const struct keep *keep, const u8 *image, size_t size)
{
	return size == keep->size && !memcmp(image, keep->written, size);
}

/* Whether nothing has changed since it was written, but for the time of day. */
bool keep_is_current(const struct keep *keep, struct fs *fs)
{
	u64 now = fs->time;
	bool is_current;
	size_t size;
	u8 *image;

	fs->time = keep->time;
	image = fs_store(fs, &size);
	fs->time = now;
	is_current = was_written(keep, image, size);
	free(image);
	return is_current;
}

static int bring_up_to_date(struct keep *keep, struct fs *fs)
{
	size_t size;
	u8 *image = fs_store(fs, &size);
	int err = 0;

	/* Then it is made as if for the first time, which replaces nothing. */
	if (keep->locked && !is_still_ours(keep))
		unlock(keep);
	if (!keep->locked || !was_written(keep, image, size))
		err = replace_file(keep, image, size);
	if (err) {
		free(image);
		return err;
	}
	free(keep->written);
	keep->written = image;
	keep->size = size;
	keep->time = fs->time;
	return 0;
}

static const char *explain(int err)
{
	return err == EEXIST ? "another file has taken its place" : strerror(err);
}

/* Before any work is done, so that none is lost to a place that cannot be written. */
void keep_begin(struct keep *keep, struct fs *fs)
{
	int err = keep->path ? bring_up_to_date(keep, fs) : 0;

	if (err == EEXIST)
		refuse_as_in_use(keep);
	if (err)
		die(EXIT_TROUBLE, "cannot keep %s: %s", keep->path, explain(err));
}

/* V4's sync cannot fail, so the user is told, once. */
void keep_sync(struct keep *keep, struct fs *fs)
{
	int err = keep->path ? bring_up_to_date(keep, fs) : 0;

	if (err && !keep->has_complained)
		announce("cannot write %s: %s; the next sync tries again", keep->path, explain(err));
	keep->has_complained = err;
}

static void write_rescue_copy(struct fs *fs)
{
	struct buffer path = {};
	size_t size;
	u8 *image = fs_store(fs, &size);
	int fd;

	buffer_add(&path, "%s/v4mem-rescued-XXXXXX", getenv_or("TMPDIR", "/tmp"));
	fd = mkstemp(path.chars);
	if (fd >= 0 && write(fd, image, size) == size && !fsync(fd)) {
		output_sync_folder(path.chars);
		announce("this run's disk is in %s instead", path.chars);
	} else {
		announce("nor can a copy go to %s, so the work since the last sync is lost", path.chars);
		if (fd >= 0)
			unlink(path.chars);
	}
	if (fd >= 0)
		close(fd);
	buffer_free(&path);
	free(image);
}

/* False if the file could not be written. The lock is given up. */
bool keep_finish(struct keep *keep, struct fs *fs)
{
	int err = keep->path ? bring_up_to_date(keep, fs) : 0;

	if (err) {
		announce("cannot write %s: %s", keep->path, explain(err));
		write_rescue_copy(fs);
	}
	unlock(keep);
	free(keep->written);
	*keep = (struct keep){};
	return !err;
}
