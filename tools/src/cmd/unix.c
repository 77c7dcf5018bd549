// SPDX-License-Identifier: GPL-2.0
/* v4memctl unix: check all that was given, run V4's programs, and save what was asked for. */
#include <fcntl.h>
#include <unistd.h>

#include "lib/output.h"
#include "lib/overwrite.h"
#include "lib/system.h"
#include "lib/whole_file.h"
#include "unix.h"
#include "unix/fs/host_files.h"
#include "unix/fs/tape.h"
#include "unix/fs/volume.h"
#include "unix/os.h"
#include "view/page/html.h"

/* These are static so that the work can be saved also if the program has to end at once. */
static struct os os;
static const char *save_path;
static int save_directory = -1;
static bool has_unsaved_work;

static void check_outputs(const struct unix_options *options)
{
	const struct {
		const char *option;
		const char *path;
	} outputs[] = {
		{ "keep", options->keep }, { "record", options->record },
		{ "html", options->html }, { "references", options->references },
		{ "save", options->save },
	};

	for (size_t i = 0; i < ARRAY_SIZE(outputs); i++) {
		if (lead_to_one_file(outputs[i].path, options->root))
			die(EXIT_TROUBLE, "%s is the image of --root, which is never written; %s%s",
			    options->root, "give another name to --", outputs[i].option);
		for (size_t earlier = 0; earlier < i; earlier++)
			if (lead_to_one_file(outputs[earlier].path, outputs[i].path))
				die(EXIT_TROUBLE, "--%s and --%s need a file each",
				    outputs[earlier].option, outputs[i].option);
	}
	if (options->record && !options->force)
		check_place(options->record, options->added, options->added_count,
			    "a record", is_a_record);
	if (options->references && !options->force)
		check_place(options->references, options->added, options->added_count,
			    "a trace of V4's programs", is_a_trace);
	if (options->html && !options->force)
		html_check_place(options->html, options->added, options->added_count);
}

/* What follows the largest file system in an image is not needed. */
static void load_image(const char *path, bool is_kept)
{
	struct buffer image = {}, problem = {};
	const u8 *bytes;

	read_file_up_to(&image, path, MAX_IMAGE_BYTES);
	bytes = (const u8 *)buffer_text(&image);
	if (is_kept && is_a_tape(bytes, image.length))
		die(EXIT_TROUBLE, "cannot keep %s: it is a tape; give it to --root, %s", path,
		    "and a new name to --keep");
	if (!fs_load(os.fs, bytes, image.length, &problem))
		die(EXIT_TROUBLE, "cannot %s %s: %s%s", is_kept ? "keep" : "use", path, problem.chars,
		    is_kept ? worded(". --keep takes a V4 disk, or a name that is new", "") : "");
	buffer_free(&image);
}

static void make_tree(const struct unix_options *options)
{
	bool was_kept = options->keep && keep_open(&os.keep, options->keep);
	const char *image = was_kept ? options->keep : options->root;
	struct additions additions = {
		.paths = options->added,
		.count = options->added_count,
		.images = { options->root, options->keep },
		.may_replace = !was_kept || options->force,
	};

	os.fs = fs_new();
	if (image)
		load_image(image, was_kept);
	else if (options->keep)
		os.fs->volume = volume_new_rk05();
	if (!options->keep)
		fs_drop_volume(os.fs);
	/* A kept disk must open whatever was done to it. */
	if (!fs_ensure_tmp(os.fs) && (!was_kept || additions.count))
		die(EXIT_TROUBLE, "cannot use %s: it has no directory /tmp, and no place for one", image);
	log_in(&os);
	if (!fs_add(os.fs, &additions))
		exit(EXIT_TROUBLE);
}

/* Before the run, so that its work is not lost to a slip in the name. */
static int open_save_directory(const char *path)
{
	int fd = -1;

	if (!mkdir(path, 0777) || errno == EEXIST)
		fd = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	if (fd < 0 || access(path, W_OK | X_OK))
		die(EXIT_TROUBLE, "cannot save to %s: %s", path, strerror(errno));
	return fd;
}

/* The module has one machine, and a second run would boot it from under the first. */
static void claim_machine(const struct link *link)
{
	if (!link->local && system_lock(link->fd))
		die(EXIT_TROUBLE, "another 'v4memctl unix' is using the module; --local does without it");
}

static void say_what_is_lost(const struct unix_options *options)
{
	if (options->keep || os.streams.input != INPUT_TERMINAL)
		return;
	if (options->save)
		announce("only /tmp will be kept, in %s; --keep FILE keeps the whole tree", save_path);
	else
		announce("nothing that is written in V4 will be kept; --keep FILE keeps it all");
}

static bool keep_tree(void)
{
	log_out(&os);
	return keep_finish(&os.keep, os.fs);
}

static bool save_tmp(void)
{
	return !save_path || fs_save(os.fs, save_directory, save_path);
}

static void save_in_haste(void)
{
	if (!has_unsaved_work)
		return;
	has_unsaved_work = false;
	keep_tree();
	save_tmp();
}

/* The most precious comes first. --save comes last, as it gives way to any file that it finds. */
static void write_outputs(void)
{
	if (!keep_tree())
		os.status = EXIT_TROUBLE;
	os_stop(&os);
	journal_finish(&os.journal);
	references_finish(&os.references, true);
	has_unsaved_work = false;
	if (!save_tmp())
		os.status = EXIT_TROUBLE;
}

struct os *unix_start(const struct unix_options *options)
{
	os.paced = options->pace;
	save_path = options->save;
	check_outputs(options);
	make_tree(options);
	session_start(&os.journal.session);
	claim_machine(&os.journal.session.link);
	if (save_path) {
		save_directory = open_save_directory(save_path);
		/* Paths through a folder that is new could not be told apart before. */
		check_outputs(options);
	}
	journal_start(&os.journal, options->record, options->html,
		      options->count ? options->operands[0] : "sh");
	references_start(&os.references, options->references);

	if (os_start(&os, options->boot ? options->boot : "", options->operands,
		     options->count)) {
		keep_begin(&os.keep, os.fs);
		has_unsaved_work = true;
		atexit(save_in_haste);
		say_what_is_lost(options);
	}
	return &os;
}

enum exit_status unix_finish(void)
{
	if (has_unsaved_work) {
		write_outputs();
	} else {
		os_stop(&os);
		journal_abandon(&os.journal);
		references_finish(&os.references, false);
	}
	session_end(&os.journal.session);
	fs_free(os.fs);
	return os.status;
}

/* None of V4's programs has options such as ours, so one after PROGRAM is likely a slip. */
static void note_late_options(const struct invocation *invocation)
{
	for (int i = 1; i < invocation->count; i++) {
		char *word = duplicate_part(invocation->operands[i], strcspn(invocation->operands[i], "="));

		if (!strncmp(word, "--", 2) && find_option(&unix_command, word + 2))
			announce("note: %s comes after %s, so it goes to that program; %s", word,
				 invocation->operands[0], "v4memctl's own go before it");
		free(word);
	}
}

static enum exit_status do_unix(const struct invocation *invocation)
{
	note_late_options(invocation);
	unix_start(&(struct unix_options){
		.operands = invocation->operands,
		.count = invocation->count,
		.root = option_text(invocation, "root"),
		.keep = option_text(invocation, "keep"),
		.added = option_given(invocation, "add").values,
		.added_count = option_given(invocation, "add").count,
		.boot = option_text(invocation, "boot"),
		.record = option_text(invocation, "record"),
		.references = option_text(invocation, "references"),
		.html = invocation->html,
		.save = option_text(invocation, "save"),
		.pace = has_option(invocation, "pace"),
		.force = invocation->force,
	});
	while (!os.ended)
		os_take_turn(&os);
	return unix_finish();
}

const struct subcommand unix_command = {
	.name = "unix",
	.help = "run V4's programs; with no PROGRAM, its shell",
	.usage = "[--root IMAGE] [--keep FILE] [OPTION...] [PROGRAM [ARG...]]",
	.most = ANY_COUNT,
	.options = {
		OPTION_LOCAL, OPTION_CORE, OPTION_HTML,
		{ "root", "IMAGE", "V4's disk or tape, which is only read" },
		{ "keep", "FILE", "keep V4's whole tree in this disk image, from run to run" },
		{ "add", "PATH", "copy this file, or all in this folder, into V4's /tmp", EACH_COUNTS },
		{ "boot", "OPTIONS", "for the machine, such as 'core=1024@0 policy=best'" },
		{ "record", "FILE", "write the memory operations as a scenario" },
		OPTION_REFERENCES,
		{ "save", "DIR", "copy V4's /tmp to here at the end" },
		{ "pace", "", "run no faster than a PDP-11/45" },
		OPTION_FORCE,
	},
	.runs_program = true,
	.run = do_unix,
};
