// SPDX-License-Identifier: GPL-2.0
/* The command line. */
#include <getopt.h>

#include "cmd/subcommands.h"
#include "faults/trace.h"
#include "lib/numbers.h"
#include "lib/output.h"
#include "lib/system.h"
#include "lib/words.h"
#include "quiz/quiz.h"
#include "scenario/help.h"
#include "session/link.h"

#define ANY (1 << 30)

/* What getopt_long() returns. */
#define AN_OPERAND	1
#define FIRST_OPTION	256

enum option_name {
	LOCAL, CORE, EXPLAIN, HTML, WATCH, JSON, CSV, SEED, LEVEL, AGAINST, OPS, SIZE, ONLY, LIMIT,
	ROOT, KEEP, ADD, BOOT, RECORD, REFERENCES, SAVE, PACE, FRAMES, PAGE, INTERVAL, ONLOAD, TIES,
	FORMAT, COLUMN, DECIMAL, DATA, POLICY, ARENA, SWAP, MINE, TRACE, ALIGN, HEAP, SPEED, BITS,
	OUTPUT, FORCE, HELP, VERSION, OPTIONS,
};

#define LOCAL_HAS_SWAP "a local machine comes with 64 MiB of swap, and needs no device"

/* WebAssembly cannot reach the module. There --local is implied, and tools/host/device is left out. */
#ifdef __wasm__
#define ONLY_LOCAL	true
#define ON_DEVICE(run)	NULL
#else
#define ONLY_LOCAL	false
#define ON_DEVICE(run)	run
#endif

#define TAKES(option) (1ULL << (option))

struct subcommand {
	const char *name;
	subcommand_fn *run;
	int least, most;	/* operands */
	u64 options;		/* TAKES() of each */
	bool always_local;
	const char *usage;
	const char *help;
	const char *without_module;	/* what to do in place of --local, if it has none */
};

static const struct subcommand subcommands[] = {
	{
		.name = "run",
		.help = "carry out scenarios ('-' is standard input)",
		.usage = "[--explain] [--html FILE [--force]] FILE...",
		.least = 1,
		.most = ANY,
		.options = TAKES(LOCAL) | TAKES(EXPLAIN) | TAKES(CORE) | TAKES(HTML) | TAKES(FORCE) |
			   TAKES(MINE),
		.run = do_run,
	}, {
		.name = "shell",
		.help = "the scenario language at a prompt",
		.usage = "[--explain]",
		.options = TAKES(LOCAL) | TAKES(EXPLAIN) | TAKES(CORE) | TAKES(MINE),
		.run = do_shell,
	}, {
		.name = "map",
		.help = "draw core and swap",
		.usage = "[--watch]",
		.options = TAKES(WATCH),
		.without_module = "it draws the loaded module's machine, and a local one lasts only as long as its command. Type 'map' in 'v4memctl --local shell', or put it in a scenario",
		.run = ON_DEVICE(do_map),
	}, {
		.name = "compare",
		.help = "run one workload on every scheme",
		.usage = "[--json|--csv] [--html FILE [--force]] WORKLOAD",
		.least = 1,
		.most = 1,
		.options = TAKES(LOCAL) | TAKES(CORE) | TAKES(HTML) | TAKES(FORCE) | TAKES(JSON) |
			   TAKES(CSV) | TAKES(SEED) | TAKES(OPS) | TAKES(SIZE) | TAKES(ONLY) |
			   TAKES(LIMIT),
		.run = do_compare,
	}, {
		.name = "faults",
		.help = "count a trace's page faults, under every policy and with many sizes",
		.usage = "[--frames LIST] [--page SIZE] [--only POLICY,...] [--json|--csv] [--html FILE] TRACE",
		.least = 1,
		.most = ANY,
		.options = TAKES(LOCAL) | TAKES(HTML) | TAKES(FORCE) | TAKES(JSON) | TAKES(CSV) |
			   TAKES(SEED) | TAKES(ONLY) | TAKES(FRAMES) | TAKES(PAGE) | TAKES(INTERVAL) |
			   TAKES(ONLOAD) | TAKES(TIES) | TAKES(FORMAT) | TAKES(COLUMN) |
			   TAKES(DECIMAL) | TAKES(DATA) | TAKES(MINE),
		.run = do_faults,
	}, {
		.name = "quiz",
		.help = "write an exercise",
		.usage = "KIND [--seed N] [--level 1|2|3]",
		.least = 1,
		.most = 1,
		.options = TAKES(LOCAL) | TAKES(SEED) | TAKES(LEVEL),
		/* Its questions must not depend on what has borrowed the module's core or swap. */
		.always_local = true,
		.run = do_quiz,
	}, {
		.name = "mark",
		.help = "mark filled-in exercises, a row for each",
		.usage = "[--csv] [--explain] [--against FILE] FILE|FOLDER...",
		.least = 1,
		.most = ANY,
		.options = TAKES(LOCAL) | TAKES(CORE) | TAKES(CSV) | TAKES(AGAINST) | TAKES(EXPLAIN),
		/* An exercise may boot, which would end the processes of the module's machine. */
		.always_local = true,
		.run = do_mark,
	}, {
		.name = "grade",
		.help = "compile allocators, and check and score each on each trace",
		.usage = "[--csv] [--html FILE] [--trace FILE]... [OPTION...] FILE.c|FOLDER...",
		.least = 1,
		.most = ANY,
		.options = TAKES(LOCAL) | TAKES(CSV) | TAKES(HTML) | TAKES(FORCE) | TAKES(TRACE) |
			   TAKES(ALIGN) | TAKES(HEAP) | TAKES(SPEED) | TAKES(BITS) | TAKES(LIMIT) |
			   TAKES(SAVE),
		.always_local = true,
		.run = do_grade,
	}, {
		.name = "unix",
		.help = "run V4's programs; with no PROGRAM, its shell",
		.usage = "[--root IMAGE] [--keep FILE] [OPTION...] [PROGRAM [ARG...]]",
		.most = ANY,
		.options = TAKES(LOCAL) | TAKES(CORE) | TAKES(HTML) | TAKES(FORCE) | TAKES(ROOT) |
			   TAKES(KEEP) | TAKES(ADD) | TAKES(BOOT) | TAKES(RECORD) | TAKES(SAVE) |
			   TAKES(PACE) | TAKES(REFERENCES),
		.run = do_unix,
	}, {
		.name = "linux",
		.help = "run a Linux program, with its heap on the module's pager",
		.usage = "[--frames N] [--policy NAME] [--arena KIND] [OPTION...] PROGRAM [ARG...]",
		.least = 1,
		.most = ANY,
		.options = TAKES(FRAMES) | TAKES(POLICY) | TAKES(ARENA) | TAKES(SIZE) | TAKES(SWAP) |
			   TAKES(SEED) | TAKES(REFERENCES) | TAKES(HTML) | TAKES(FORCE),
		.without_module = "only the loaded module can give a program its pages. 'scripts/vm --add PROGRAM' starts a VM that has it",
		.run = ON_DEVICE(do_linux),
	}, {
		.name = "as",
		.help = "assemble a program for the PDP-11",
		.usage = "[--output FILE [--force]] SOURCE",
		.least = 1,
		.most = 1,
		.options = TAKES(LOCAL) | TAKES(OUTPUT) | TAKES(FORCE),
		.run = do_as,
	}, {
		.name = "status",
		.help = "show the machine's figures",
		.usage = "",
		.without_module = "it shows the loaded module's figures. In 'v4memctl --local shell', type 'map', 'ps' or 'traffic'",
		.run = ON_DEVICE(do_status),
	}, {
		.name = "mkswap",
		.help = "prepare a device for swapping",
		.usage = "[--force] DEVICE",
		.least = 1,
		.most = 1,
		.options = TAKES(FORCE),
		.without_module = LOCAL_HAS_SWAP,
		.run = ON_DEVICE(do_mkswap),
	}, {
		.name = "swapon",
		.help = "swap to a prepared block device",
		.usage = "DEVICE",
		.least = 1,
		.most = 1,
		.without_module = LOCAL_HAS_SWAP,
		.run = ON_DEVICE(do_swapon),
	}, {
		.name = "swapoff",
		.help = "give the swap device back",
		.usage = "",
		.without_module = LOCAL_HAS_SWAP,
		.run = ON_DEVICE(do_swapoff),
	},
};

static const struct {
	const char *name;
	const char *value;	/* "" if it takes none */
	const char *help;
} options[OPTIONS] = {
	[LOCAL] = { "local", "", "do without the module: no root, no VM, the same answers" },
	[CORE] = { "core", "SIZE", "bytes of core under --local (4M)" },
	[EXPLAIN] = { "explain", "", "say why each answer came out so" },
	[HTML] = { "html", "FILE", "also write a self-contained page" },
	[WATCH] = { "watch", "", "draw again whenever anything changes" },
	[JSON] = { "json", "", "print JSON, not a table" },
	[CSV] = { "csv", "", "print CSV, not a table" },
	[SEED] = { "seed", "N", "for an exercise, a generator or the policy random (1)" },
	[LEVEL] = { "level", "N", "of an exercise, from 1 to 3 (2)" },
	[AGAINST] = { "against", "FILE", "mark by this scenario, not by kind and seed" },
	[OPS] = { "ops", "N", "how many operations to generate (10000)" },
	[SIZE] = { "size", "SIZE", "of the arenas (ample), or of a Linux program's heap (1G)" },
	[ONLY] = { "only", "NAME,...", "try only these schemes or policies" },
	[LIMIT] = { "limit", "SECONDS", "stop a scheme that takes longer; for grade, a trace (10)" },
	[ROOT] = { "root", "IMAGE", "V4's disk or tape, which is only read" },
	[KEEP] = { "keep", "FILE", "keep V4's whole tree in this disk image, from run to run" },
	[ADD] = { "add", "PATH", "copy this file, or all in this folder, into V4's /tmp" },
	[BOOT] = { "boot", "OPTIONS", "for the machine, such as 'core=1024@0 policy=best'" },
	[RECORD] = { "record", "FILE", "write the memory operations as a scenario" },
	[REFERENCES] = { "references", "FILE", "write what the programs touch, as a trace" },
	[SAVE] = { "save", "DIR", "copy V4's /tmp to here at the end; for grade, our traces" },
	[PACE] = { "pace", "", "run no faster than a PDP-11/45" },
	[FRAMES] = { "frames", "LIST", "such as 3,4 or 1..8 (the whole curve); for linux, one (256)" },
	[PAGE] = { "page", "SIZE", "of a page, for a trace of addresses (4K)" },
	[INTERVAL] = { "interval", "N", "references between ticks, for nru and aging (100)" },
	[ONLOAD] = { "onload", "HOW", "a fault leaves R 'set', or 'clear' (set)" },
	[TIES] = { "ties", "RULE", "of equals, evict the 'oldest', 'newest' or 'lru' (oldest)" },
	[FORMAT] = { "format", "NAME", "the form of a trace (that which its first lines show)" },
	[COLUMN] = { "column", "N|NAME", "of a table, that has the pages or the addresses" },
	[DECIMAL] = { "decimal", "", "a trace's addresses are in decimal, not in hex" },
	[DATA] = { "data", "", "leave out a trace's fetches of instructions" },
	[POLICY] = { "policy", "NAME", "of page replacement (clock)" },
	[ARENA] = { "arena", "KIND", "that serves malloc (kr)" },
	[SWAP] = { "swap", "SIZE", "to borrow for the pages (3/4 of the largest hole)" },
	[MINE] = { "mine", "FILE.c", "also run your own policy; this implies --local" },
	[TRACE] = { "trace", "FILE", "grade on this, or on all in this folder (our own seven)" },
	[ALIGN] = { "align", "N", "the bytes that a block must be aligned to (8)" },
	[HEAP] = { "heap", "SIZE", "how far an allocator's heap may grow (20M)" },
	[SPEED] = { "speed", "N", "the operations a second that earn full marks (600000)" },
	[BITS] = { "bits", "32|64", "the width to compile for (whichever works)" },
	[OUTPUT] = { "output", "FILE", "where the program goes (a.out); also -o" },
	[FORCE] = { "force", "", "overwrite whatever else the file or device holds" },
	[HELP] = { "help", "", "show this" },
	[VERSION] = { "version", "", "show the version" },
};

static const char workload_help[] =
	"\nA WORKLOAD is a malloc-lab trace, a log of mtrace, valgrind or ltrace, a\n"
	"scenario that uses names, a list such as +10,+20,-0, or a generator: uniform,\n"
	"two-sizes or phases.\n";

static const char trace_help[] =
	"\n'v4memctl help pager' lists the policies. A TRACE is a reference string such as\n"
	"7,0,1w,2, or a file ('-' is standard input) in one of these forms:\n";

static void print_quiz_kinds(void)
{
	printf("\nthe KINDs of quiz:\n");
	for (const struct quiz_kind *kind = quiz_kinds; kind->name; kind++)
		printf("  %-16s %s\n", kind->name, kind->subject);
}

/* Of one subcommand, or of all. */
static void print_help(const struct subcommand *only)
{
	printf("usage:\n");
	for (const struct subcommand *each = subcommands;
	     each < subcommands + ARRAY_SIZE(subcommands); each++)
		if (!only || each == only)
			printf("  v4memctl %s %s\n      %s\n", each->name, each->usage, each->help);
	printf("\noptions:\n");
	for (int i = 0; i < OPTIONS; i++)
		if (!only || only->options & TAKES(i) || i == HELP)
			printf("  --%s %-*s %s\n", options[i].name,
			       15 - (int)strlen(options[i].name), options[i].value,
			       options[i].help);
	if (!only || only->run == do_compare)
		fputs(workload_help, stdout);
	if (!only || only->run == do_faults) {
		fputs(trace_help, stdout);
		trace_print_forms();
	}
	if (!only || only->run == do_quiz)
		print_quiz_kinds();
	if (!only || only->run == do_run)
		printf("\nFor the scenario language, see 'v4memctl help commands'.\n");
}

static const struct subcommand *find_subcommand(const char *name)
{
	struct suggestion nearest = { name };
	static struct buffer names;

	for (size_t i = 0; i < ARRAY_SIZE(subcommands); i++) {
		if (!strcmp(subcommands[i].name, name))
			return &subcommands[i];
		suggestion_consider(&nearest, subcommands[i].name);
	}
	if (suggestion_is_close(&nearest))
		die(EXIT_TROUBLE, "unknown command '%s'; did you mean '%s'? See --help.", name,
		    nearest.best);
	for (size_t i = 0; i < ARRAY_SIZE(subcommands); i++)
		buffer_add_word(&names, "%s", subcommands[i].name);
	die(EXIT_TROUBLE, "unknown command '%s'; there are: %s. A scenario's commands go to %s", name,
	    names.chars, "'v4memctl --local shell'.");
}

/* On a subcommand, on a topic of the scenario language, or with no @topic on all subcommands. */
static void give_help(const char *topic)
{
	bool is_subcommand = false;

	for (size_t i = 0; topic && i < ARRAY_SIZE(subcommands); i++)
		is_subcommand |= !strcmp(subcommands[i].name, topic);
	if (!topic || is_subcommand || !help_print_topic(topic))
		print_help(topic ? find_subcommand(topic) : NULL);
}

/* What was given for each option; "" if it takes no value. */
static const char *given[OPTIONS];

/* The words of one kind on the command line. */
static struct words {
	char **each;
	int count;
} operands, added, mine, traces;

static void add_word(struct words *words, char *word)
{
	words->each = make_room(words->each, words->count, sizeof(word));
	words->each[words->count++] = word;
}

/* Options and operands may be mixed, but all that follows a PROGRAM is its own. */
static bool options_have_ended(void)
{
	return operands.count == 2 &&
	       (!strcmp(operands.each[0], "unix") || !strcmp(operands.each[0], "linux"));
}

/* getopt's own message would pass control characters on. */
static __noreturn void refuse_word(const char *word, bool lacks_value)
{
	struct suggestion nearest = { word + strspn(word, "-") };

	if (lacks_value)
		die(EXIT_TROUBLE, "%s needs a value; see 'v4memctl --help'", word);
	if (word[1] != '-')
		die(EXIT_TROUBLE, "there is no option %s; see 'v4memctl --help'", word);
	if (optopt)
		die(EXIT_TROUBLE, "--%s takes no value", options[optopt - FIRST_OPTION].name);
	for (int i = 0; i < OPTIONS; i++)
		suggestion_consider(&nearest, options[i].name);
	if (suggestion_is_close(&nearest))
		die(EXIT_TROUBLE, "there is no option %s; did you mean --%s?", word, nearest.best);
	die(EXIT_TROUBLE, "%s is no option, or the start of several; see 'v4memctl --help'", word);
}

/* An option may be cut short. These stood for one alone, before later ones came to begin so too. */
static const struct {
	const char *start;
	enum option_name option;
} old_starts[] = {
	{ "f", FORCE }, { "on", ONLY }, { "onl", ONLY }, { "p", PACE }, { "pa", PACE }, { "re", RECORD },
	{ "fo", FORCE }, { "for", FORCE }, { "co", CORE }, { "b", BOOT }, { "he", HELP }, { "t", TIES },
};

static void read_options(int argc, char **argv)
{
	struct option table[OPTIONS + ARRAY_SIZE(old_starts) + 1] = {};

	for (int i = 0; i < OPTIONS; i++) {
		table[i].name = options[i].name;
		table[i].has_arg = *options[i].value ? required_argument : no_argument;
		table[i].val = FIRST_OPTION + i;
	}
	for (size_t i = 0; i < ARRAY_SIZE(old_starts); i++) {
		table[OPTIONS + i] = table[old_starts[i].option];
		table[OPTIONS + i].name = old_starts[i].start;
	}
	while (!options_have_ended()) {
		/* After a mistake, C libraries leave optind in different places. */
		const char *word = argv[optind];
		int found = getopt_long(argc, argv, "-:ho:", table, NULL);
		int option = found == 'h' ? HELP : found == 'o' ? OUTPUT : found - FIRST_OPTION;

		if (found == -1)
			break;
		if (found == '?' || found == ':')
			refuse_word(word, found == ':');
		if (found == AN_OPERAND) {
			add_word(&operands, optarg);
			continue;
		}
		if (option == ADD)
			add_word(&added, optarg);
		else if (option == MINE)
			add_word(&mine, optarg);
		else if (option == TRACE)
			add_word(&traces, optarg);
		else if (given[option] && option >= ROOT && option <= OUTPUT && optarg)
			die(EXIT_TROUBLE, "--%s is given twice", options[option].name);
		given[option] = optarg ? optarg : "";
	}
	while (optind < argc)
		add_word(&operands, argv[optind++]);
}

static u64 number_given(enum option_name option, u64 fallback)
{
	const char *text = given[option];
	struct number number = { .value = fallback };
	const char *problem = text ? parse_written_number(text, strlen(text), &number) : NULL;

	if (problem)
		die_of_option(options[option].name, "'%s' %s", text, problem);
	if (is_for_page() && text && looks_decimal(text, &number))
		send_message((struct message){ MESSAGE_NOTE, .option = options[option].name },
			     "%s is read as octal, %llu; for decimal, write %s", text, number.value,
			     text + strspn(text, "0"));
	return number.value;
}

static u64 limit_given(void)
{
	char *end;
	double seconds = given[LIMIT] ? strtod(given[LIMIT], &end) : 0;

	if (given[LIMIT] && (*end || !(seconds >= 0.001 && seconds <= 1e9)))
		die_of_option("limit", "'%s' is not a number of seconds from 0.001 up", given[LIMIT]);
	return seconds * 1e9;
}

static __noreturn void refuse_option(const struct subcommand *subcommand, enum option_name option)
{
	static struct buffer own, others;

	if (option == LOCAL)
		die(EXIT_TROUBLE, "%s does not take --local: %s", subcommand->name,
		    subcommand->without_module);
	for (int i = 0; i < OPTIONS; i++)
		if (subcommand->options & TAKES(i))
			buffer_add_word(&own, "--%s", options[i].name);
	for (size_t i = 0; i < ARRAY_SIZE(subcommands); i++)
		if (subcommands[i].options & TAKES(option))
			buffer_add(&others, "%s%s", others.length ? ", " : "", subcommands[i].name);
	die(EXIT_TROUBLE, "%s does not take --%s, which is for %s; it takes %s", subcommand->name,
	    options[option].name, others.chars, own.length ? own.chars : "no options");
}

/* None of V4's programs has options such as these, so one after PROGRAM is likely a slip. */
static void note_late_options(const struct subcommand *subcommand, char **words, int count)
{
	for (int word = 1; word < count; word++) {
		for (int i = 0; i < OPTIONS && !strncmp(words[word], "--", 2); i++) {
			const char *name = words[word] + 2;

			if (subcommand->options & TAKES(i) && strcspn(name, "=") == strlen(options[i].name) &&
			    !strncmp(name, options[i].name, strlen(options[i].name)))
				announce("note: --%s comes after %s, so it goes to that program; %s",
					 options[i].name, words[0], "v4memctl's own go before it");
		}
	}
}

static enum exit_status invoke(const struct subcommand *subcommand, char **words, int count)
{
	struct invocation invocation = {
		.operands = words,
		.count = count,
		.html = given[HTML],
		.only = given[ONLY],
		.against = given[AGAINST],
		.output = given[OUTPUT],
		.root = given[ROOT],
		.keep = given[KEEP],
		.boot = given[BOOT],
		.record = given[RECORD],
		.save = given[SAVE],
		.references = given[REFERENCES],
		.frames = given[FRAMES],
		.onload = given[ONLOAD],
		.ties = given[TIES],
		.format = given[FORMAT],
		.column = given[COLUMN],
		.policy = given[POLICY],
		.arena = given[ARENA],
		.swap = number_given(SWAP, 0),
		.added = added.each,
		.added_count = added.count,
		.mine_count = mine.count,
		.traces = traces.each,
		.trace_count = traces.count,
		.alignment = number_given(ALIGN, 8),
		.heap = number_given(HEAP, 20 << 20),
		.speed = number_given(SPEED, 600000),
		.bits = number_given(BITS, 0),
		.seed = number_given(SEED, 1),
		.level = number_given(LEVEL, 0),
		.limit = limit_given(),
		.operations = number_given(OPS, 10000),
		.size = number_given(SIZE, 0),
		.page = number_given(PAGE, 0),
		.interval = number_given(INTERVAL, 100),
		.local = given[LOCAL] || given[MINE] || subcommand->always_local || ONLY_LOCAL,
		.explain = given[EXPLAIN],
		.watch = given[WATCH],
		.force = given[FORCE],
		.json = given[JSON],
		.csv = given[CSV],
		.pace = given[PACE],
		.decimal = given[DECIMAL],
		.data = given[DATA],
	};

	for (int i = 0; i < OPTIONS; i++)
		if (given[i] && !(subcommand->options & TAKES(i)))
			refuse_option(subcommand, i);
	if (!subcommand->run)
		die(EXIT_TROUBLE, "%s is for the kernel module, which only Linux's v4memctl can reach: %s",
		    subcommand->name, subcommand->without_module);
	if (subcommand->run == do_unix)
		note_late_options(subcommand, words, count);
	if (count < subcommand->least || count > subcommand->most ||
	    (invocation.json && invocation.csv))
		die(EXIT_TROUBLE, "usage: v4memctl %s %s", subcommand->name, subcommand->usage);
	if (given[LEVEL] && (invocation.level < 1 || invocation.level > QUIZ_LEVELS))
		die(EXIT_TROUBLE, "%s is 1, 2 or 3", worded("--level", "the level"));
	if (given[PAGE] && !invocation.page)
		die(EXIT_TROUBLE, "%s is at least 1", worded("--page", "the size of a page"));
	if (given[SWAP] && !invocation.swap)
		die(EXIT_TROUBLE, "--swap is at least 1");
	if (given[CORE] && !invocation.local)
		die(EXIT_TROUBLE,
		    "--core goes with --local; the module has 'modprobe v4mem core='");
	if (invocation.local)
		link_use_local(number_given(CORE, 4 << 20));
	for (int i = 0; i < mine.count; i++) {
		if (invocation.html && lead_to_one_file(invocation.html, mine.each[i]))
			die(EXIT_TROUBLE, "the page would destroy the policy %s", mine.each[i]);
		system_add_policy(mine.each[i]);
	}
	return subcommand->run(&invocation);
}

int main(int argc, char **argv)
{
	enum exit_status status = EXIT_FINE;
	int first = 0;

	system_start();
	read_options(argc, argv);
	if (operands.count && !strcmp(operands.each[0], "help"))
		given[HELP] = operands.each[first++];
	if (given[VERSION])
		puts("v4memctl " V4MEM_VERSION);
	else if (given[HELP])
		give_help(first < operands.count ? operands.each[first] : NULL);
	else if (!operands.count)
		die(EXIT_TROUBLE, "no command given; see 'v4memctl --help'");
	else
		status = invoke(find_subcommand(operands.each[0]), operands.each + 1,
				operands.count - 1);
	finish_stdout();
	return any_output_failed() ? EXIT_TROUBLE : status;
}
