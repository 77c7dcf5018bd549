// SPDX-License-Identifier: GPL-2.0
/*
 * A file is written as a draft beside its place, and renamed when it is complete.
 * The draft is removed if the program ends first, also by a signal.
 */
#include <fcntl.h>
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

#include "drafts.h"
#include "output.h"
#include "system.h"

#define MAX_LINKS 40

static struct draft {
	FILE *file;
	char path[PATH_MAX];		/* empty while this entry is unused */
	char destination[PATH_MAX];
	int error;			/* why it has been given up, which has been told; or 0 */
} drafts[MAX_OUTPUTS];

static bool has_failed;
static bool outlives_stdout;
static int stdout_error;

static void remove_draft(struct draft *draft)
{
	if (*draft->path)
		unlink(draft->path);
	*draft->path = '\0';
	draft->file = NULL;
	draft->error = 0;
}

static void remove_drafts(void)
{
	for (int i = 0; i < MAX_OUTPUTS; i++)
		remove_draft(&drafts[i]);
}

/* The entry of @file, or an unused one for NULL. NULL if there is none. */
static struct draft *find_draft(const FILE *file)
{
	for (int i = 0; i < MAX_OUTPUTS; i++)
		if (drafts[i].file == file)
			return &drafts[i];
	return NULL;
}

static void remove_at_any_end(const struct draft *draft)
{
	static bool is_arranged;

	if (!is_arranged)
		atexit(remove_drafts);
	is_arranged = true;
	system_remove_if_killed(draft->path);
}

/* Put in @result the path of @name in the directory of @path. False if that is too long. */
static bool beside(char result[PATH_MAX], const char *path, const char *name)
{
	const char *slash = *name == '/' ? NULL : strrchr(path, '/');
	int directory = slash ? slash + 1 - path : 0;

	if (snprintf(result, PATH_MAX, "%.*s%s", directory, path, name) < PATH_MAX)
		return true;
	errno = ENAMETOOLONG;
	return false;
}

/* A link stays a link: the file that it leads to is the one to replace, or to make. */
static bool find_destination(char destination[PATH_MAX], const char *path)
{
	char target[PATH_MAX], next[PATH_MAX];

	if (!beside(destination, "", path))
		return false;
	for (int links = 0; links < MAX_LINKS; links++) {
		ssize_t length = readlink(destination, target, sizeof(target) - 1);

		if (length < 0)
			return true;
		target[length] = '\0';
		if (!beside(next, destination, target))
			return false;
		memcpy(destination, next, PATH_MAX);
	}
	errno = ELOOP;
	return false;
}

/* A kept disk is written again and again, and one look into its folder is enough. */
static void tidy_folder_of(const char *destination)
{
	static char last[PATH_MAX];
	char folder[PATH_MAX];

	if (!beside(folder, destination, ".") || !strcmp(folder, last))
		return;
	memcpy(last, folder, PATH_MAX);
	drafts_remove_abandoned(folder);
}

static FILE *create_draft(const char *path)
{
	struct draft *draft = find_draft(NULL);
	int fd;

	if (!find_destination(draft->destination, path) ||
	    !beside(draft->path, draft->destination, DRAFT_TEMPLATE))
		return NULL;
	tidy_folder_of(draft->destination);
	fd = draft_create(draft->path, path);
	if (fd < 0) {
		*draft->path = '\0';
		return NULL;
	}
	remove_at_any_end(draft);
	draft->file = fdopen(fd, "w");
	return draft->file;
}

bool is_stdout(const char *path)
{
	struct stat named, ours;

	if (!strcmp(path, "-"))
		return true;
	return !stat(path, &named) && !fstat(STDOUT_FILENO, &ours) && is_same_file(&named, &ours);
}

FILE *output_try_create(const char *path)
{
	struct stat old;
	FILE *file = NULL;

	if (is_stdout(path))
		return stdout;
	if (stat(path, &old))
		file = create_draft(path);
	else if (!S_ISREG(old.st_mode))
		file = fopen(path, "we");
	else if (!access(path, W_OK))
		file = create_draft(path);
	return file;
}

FILE *output_create(const char *path)
{
	FILE *file = output_try_create(path);

	if (!file)
		die(EXIT_TROUBLE, "cannot write %s: %s", path, strerror(errno));
	return file;
}

/* Whatever was at its path stays as it was. */
void output_abandon(FILE *file)
{
	struct draft *draft = find_draft(file);

	if (file != stdout)
		fclose(file);
	if (draft)
		remove_draft(draft);
}

/* The errno of a stream that has failed, or 0. */
static int error_of(FILE *file)
{
	if (!ferror(file))
		return 0;
	/* The stream does not remember why, and errno may be another call's by now. Try again. */
	errno = EIO;
	fputc('\n', file);
	fflush(file);
	return errno;
}

/* Its room is given back at once, as something more precious may need it. */
static void give_up_draft(struct draft *draft, int error)
{
	announce("cannot write %s: %s", draft->destination, strerror(error));
	has_failed = true;
	draft->error = error;
	unlink(draft->path);
	if (ftruncate(fileno(draft->file), 0))
		announce("its room stays taken until the end: %s", strerror(errno));
}

/* If so, the user has been told, or will be by output_finish(). Nothing more should be written. */
bool output_is_lost(FILE *file)
{
	struct draft *draft = find_draft(file);

	if (draft && !draft->error && ferror(file))
		give_up_draft(draft, error_of(file));
	return ferror(file) || (draft && draft->error);
}

/* What @draft takes of the file system that has @other. */
static u64 room_taken(const struct draft *draft, FILE *other)
{
	struct stat its, others;

	if (!draft->file || draft->file == other || draft->error || fstat(fileno(draft->file), &its) ||
	    fstat(fileno(other), &others))
		return 0;
	return its.st_dev == others.st_dev ? its.st_size : 0;
}

/* For @file, give up the largest of the other drafts. False if they could not yield @bytes. */
bool output_make_room(FILE *file, u64 bytes)
{
	struct draft *largest = drafts;
	u64 total = 0;

	for (struct draft *draft = drafts; draft < drafts + MAX_OUTPUTS; draft++) {
		total += room_taken(draft, file);
		if (room_taken(draft, file) > room_taken(largest, file))
			largest = draft;
	}
	if (total < bytes)
		return false;
	give_up_draft(largest, ENOSPC);
	return true;
}

/* A rename lasts through a power cut only once its folder is synced. Not every system can do that. */
void output_sync_folder(const char *path)
{
	char destination[PATH_MAX], folder[PATH_MAX];
	int fd = -1;

	if (find_destination(destination, path) && beside(folder, destination, "."))
		fd = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	if (fd < 0)
		return;
	fsync(fd);
	close(fd);
}

static int put_in_place(const struct draft *draft, bool may_replace)
{
	if (!may_replace) {
		if (!system_rename_as_new(draft->path, draft->destination))
			return 0;
		/* Not every file system can do that. */
		if (!access(draft->destination, F_OK))
			return EEXIST;
	}
	return rename(draft->path, draft->destination) ? errno : 0;
}

bool output_try_finish(FILE *file, bool may_replace)
{
	struct draft *draft = find_draft(file);
	int error = fflush(file) ? errno : error_of(file);
	/* The lock must last until the draft has its name. */
	int lock = draft ? dup(fileno(file)) : -1;

	if (draft && draft->error)
		error = draft->error;
	if (file != stdout && fclose(file) && !error)
		error = errno;
	if (draft && !error)
		error = put_in_place(draft, may_replace);
	if (draft)
		remove_draft(draft);
	if (lock >= 0)
		close(lock);
	errno = error;
	return !error;
}

bool output_try_all(const char *path, const char *text)
{
	FILE *file = output_try_create(path);

	if (file)
		fputs(text, file);
	return file && output_try_finish(file, true);
}

/* The standard output is reported once, by finish_stdout(). */
void output_finish(FILE *file, const char *path)
{
	const struct draft *draft = find_draft(file);
	bool has_been_told = draft && draft->error;

	if (file == stdout || output_try_finish(file, true) || has_been_told)
		return;
	announce("cannot write %s: %s", path, strerror(errno));
	has_failed = true;
}

bool any_output_failed(void)
{
	return has_failed;
}

void check_stdout(void)
{
	if (!stdout_error)
		stdout_error = error_of(stdout);
	if (!stdout_error || outlives_stdout)
		return;
	if (stdout_error == EPIPE)
		system_raise_broken_pipe();
	die(EXIT_TROUBLE, "cannot write standard output: %s", strerror(stdout_error));
}

void flush_stdout(void)
{
	fflush(stdout);
	check_stdout();
}

/* For a command with another output, which a reader such as head must not cost it. */
void outlive_stdout(void)
{
	outlives_stdout = true;
	system_survive_broken_pipe(true);
}

void finish_stdout(void)
{
	outlives_stdout = false;
	system_survive_broken_pipe(false);
	flush_stdout();
}

/* The one name of a file that may not be there yet. False if its directory is not there either. */
static bool find_real_path(char real[PATH_MAX], const char *path)
{
	char destination[PATH_MAX], directory[PATH_MAX], found[PATH_MAX];

	if (realpath(path, real))
		return true;
	return find_destination(destination, path) && beside(directory, destination, ".") &&
	       realpath(directory, found) &&
	       snprintf(real, PATH_MAX, "%s/%s", strcmp(found, "/") ? found : "",
			basename(destination)) < PATH_MAX;
}

/* Either may be NULL, and the file need not be there yet. */
bool lead_to_one_file(const char *a, const char *b)
{
	char real_a[PATH_MAX], real_b[PATH_MAX];
	struct stat first, second;

	if (!a || !b)
		return false;
	if (!strcmp(a, b) || (is_stdout(a) && is_stdout(b)))
		return true;
	if (!stat(a, &first) && !stat(b, &second))
		return is_same_file(&first, &second);
	return find_real_path(real_a, a) && find_real_path(real_b, b) && !strcmp(real_a, real_b);
}
