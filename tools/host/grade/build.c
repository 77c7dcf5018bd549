// SPDX-License-Identifier: GPL-2.0
/* Compiling a hand-in, unchanged, together with the driver. What kind it is, only its text can tell. */
#include <limits.h>
#include <regex.h>

#include "grade.h"
#include "host/linux/compiler.h"

#define SUPPLIED	"tools/host/grade/supplied/"
#define MAX_SOURCE	(1 << 20)		/* that is looked at */
#define MAX_WORDS	40
#define CROSS_COMPILER	"i686-linux-gnu-gcc"

EMBED(driver_source, SUPPLIED "driver.c");
EMBED(protocol_header, SUPPLIED "protocol.h");
EMBED(mm_header, SUPPLIED "mm.h");
EMBED(memlib_header, SUPPLIED "memlib.h");
EMBED(config_header, SUPPLIED "config.h");
EMBED(xv6_header, SUPPLIED "xv6.h");

struct command_line {
	char *words[MAX_WORDS + 1];
	size_t count;
};

/* How to build for one width. */
struct toolchain {
	bool was_sought;
	const char *compiler;		/* NULL if there is none */
	const char *option;
};

static struct toolchain toolchains[2];

__printf(2, 3) static void add(struct command_line *line, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	if (vasprintf(&line->words[line->count++], format, args) < 0)
		die(EXIT_TROUBLE, "out of memory");
	va_end(args);
}

static void add_path(struct command_line *line, const char *option, char *path)
{
	add(line, "%s%s", option, path);
	free(path);
}

static bool run_line(struct command_line *line)
{
	char *log = scratch_path("log");
	bool worked = run_compiler((const char *const *)line->words, log);

	while (line->count)
		free(line->words[--line->count]);
	free(log);
	return worked;
}

static void write_supplied(void)
{
	static const char *const xv6_names[] = {
		"include/types.h", "include/stat.h", "include/user.h", "include/param.h", "include/kernel/types.h",
		"include/kernel/stat.h", "include/kernel/param.h", "include/kernel/riscv.h", "include/user/user.h",
	};

	scratch_write("driver.c", driver_source);
	scratch_write("protocol.h", protocol_header);
	scratch_write("empty.c", "void *mm_malloc(void) { return 0; }\nvoid mm_free(void) {}\n");
	scratch_write("include/mm.h", mm_header);
	scratch_write("include/memlib.h", memlib_header);
	scratch_write("include/config.h", config_header);
	scratch_write("include/contracts.h", config_header);
	for (size_t i = 0; i < ARRAY_SIZE(xv6_names); i++)
		scratch_write(xv6_names[i], xv6_header);
}

static struct command_line start_line(const struct toolchain *toolchain)
{
	struct command_line line = {};

	add(&line, "%s", toolchain->compiler);
	add(&line, "%s", toolchain->option);
	add(&line, "-O2");
	add(&line, "-w");
	return line;
}

/* Compile the driver, and see that a program with it links and starts. */
static bool try_toolchain(struct toolchain *toolchain, int bits, const char *compiler, const char *option)
{
	struct toolchain tried = { true, compiler, option };
	struct command_line line = start_line(&tried);

	add(&line, "-c");
	add_path(&line, "-o", scratch_path("driver%d.o", bits));
	add_path(&line, "", scratch_path("driver.c"));
	if (!run_line(&line))
		return false;
	line = start_line(&tried);
	add_path(&line, "-o", scratch_path("empty"));
	add_path(&line, "", scratch_path("empty.c"));
	add_path(&line, "", scratch_path("driver%d.o", bits));
	if (!run_line(&line))
		return false;
	line = (struct command_line){};
	add_path(&line, "", scratch_path("empty"));
	if (!run_line(&line))
		return false;
	*toolchain = tried;
	return true;
}

bool can_build(int bits)
{
	struct toolchain *toolchain = &toolchains[bits == 64];
	const char *compiler = find_compiler("grade");

	if (toolchain->was_sought)
		return toolchain->compiler;
	toolchain->was_sought = true;
	write_supplied();
	if (bits == CHAR_BIT * sizeof(long))
		return try_toolchain(toolchain, bits, compiler, "-g");
	return bits == 32 && (try_toolchain(toolchain, bits, compiler, "-m32") ||
			      try_toolchain(toolchain, bits, CROSS_COMPILER, "-static"));
}

/* Comments are blanked, and so are NULs. The caller frees it. */
static char *read_source(const char *path)
{
	char *text = allocate_zeroed(MAX_SOURCE + 1);
	FILE *file = fopen(path, "r");
	size_t size = file ? fread(text, 1, MAX_SOURCE, file) : 0;

	if (file)
		fclose(file);
	for (size_t i = 0; i < size; i++)
		text[i] = text[i] > 0 ? text[i] : ' ';
	for (char *at = strchr(text, '/'); at; at = strchr(at + 1, '/')) {
		char *end = at[1] == '*' ? strstr(at + 2, "*/") : NULL;

		if (end)
			memset(at, ' ', end + 2 - at);
		else if (at[1] == '/')
			memset(at, ' ', strcspn(at, "\n"));
	}
	return text;
}

/* With the text of the pattern's first group in @group, which may be NULL. */
static bool has(const char *text, const char *pattern, char group[8])
{
	regmatch_t matches[2];
	regex_t compiled;
	bool found;

	if (regcomp(&compiled, pattern, REG_EXTENDED | REG_NEWLINE))
		die(EXIT_TROUBLE, "out of memory");
	found = !regexec(&compiled, text, ARRAY_SIZE(matches), matches, 0);
	regfree(&compiled);
	if (found && group)
		snprintf(group, 8, "%.*s", (int)(matches[1].rm_eo - matches[1].rm_so), text + matches[1].rm_so);
	return found;
}

/* Of the first kind of malloc lab, which was for 32 bits. */
bool is_classic(const char *path)
{
	char *text = read_source(path);
	bool classic = has(text, "\\bint\\s+mm_init\\b", NULL) && !has(text, "\\bDRIVER\\b", NULL);

	free(text);
	return classic;
}

/* The driver calls mm_malloc(). One that is called malloc() must not take the place of the C library's. */
static void add_renaming(struct command_line *line, const char *text)
{
	static const char *const functions[] = { "malloc", "free", "realloc", "calloc" };
	char prefix[8] = "";

	if (has(text, "\\bmm_malloc\\b", NULL))
		return;
	has(text, "\\b(my_?|x)malloc\\s*\\(", prefix);
	for (size_t i = 0; i < ARRAY_SIZE(functions); i++)
		add(line, "-D%s%s=mm_%s", prefix, functions[i], functions[i]);
}

static void add_definitions(struct command_line *line, struct allocator *allocator, const struct rules *rules)
{
	char *text = read_source(allocator->path), type[8];

	if (!has(text, "\\b(bool|void)\\s+mm_init\\s*\\(", allocator->init_type))
		sprintf(allocator->init_type, "int");
	if (!strcmp(allocator->init_type, "bool"))
		add(line, "-DV4MEM_NEWER_LAB");
	if (has(text, "^(bool|int|void)\\s+mm_checkheap\\s*\\(\\s*int\\b", type))
		add(line, "-DV4MEM_CHECKHEAP_TYPE=%s", type);
	if (has(text, "\\}\\s*team_t\\s*;", NULL))
		add(line, "-DV4MEM_OWN_TEAM");
	add_renaming(line, text);
	add(line, "-DV4MEM_ALIGNMENT=%llu", rules->alignment);
	add(line, "-DV4MEM_MAX_HEAP=%llu", rules->heap_limit);
	free(text);
}

/* The compiler's first complaint. */
static void read_complaint(char reason[REASON_TEXT])
{
	char *log = scratch_path("log"), line[REASON_TEXT - 20] = "the compiler gave up";
	FILE *file = fopen(log, "r");
	const char *missing;
	char function[8];

	while (file && fgets(line, sizeof(line), file))
		if (strstr(line, "error") || strstr(line, "undefined reference") || strstr(line, "multiple def"))
			break;
	line[strcspn(line, "\n")] = '\0';
	missing = strstr(line, "undefined reference");
	if (missing && has(missing, "\\bmm_(malloc|free)\\b", function))
		snprintf(reason, REASON_TEXT, "it does not compile: it has no function called %s, mm_%s or my_%s",
			 function, function, function);
	else
		snprintf(reason, REASON_TEXT, "it does not compile: %s", missing ? missing : line);
	if (file)
		fclose(file);
	free(log);
}

/* For a width that can be built. Return the program's path; or NULL, with the @reason. */
char *build_driver(struct allocator *allocator, const struct rules *rules, int bits, char reason[REASON_TEXT])
{
	/* What compilers took when the labs were written. */
	static const char *const options[] = {
		"-std=gnu11", "-fgnu89-inline", "-fcommon", "-fno-strict-aliasing", "-fpermissive",
		"-Wno-implicit-function-declaration", "-Wno-implicit-int", "-Wno-int-conversion",
		"-DDRIVER", "-Dmain=v4mem_own_main", "-Dsbrk=v4mem_sbrk", "-Dbrk=v4mem_brk",
	};
	struct command_line line = start_line(&toolchains[bits == 64]);

	for (size_t i = 0; i < ARRAY_SIZE(options); i++)
		add(&line, "%s", options[i]);
	add_definitions(&line, allocator, rules);
	add_path(&line, "-I", scratch_path("include"));
	add_path(&line, "-o", scratch_path("program%d", bits));
	add_path(&line, "", scratch_path("driver%d.o", bits));
	add(&line, "-xc");
	add(&line, "%s%s", strchr("-@", *allocator->path) ? "./" : "", allocator->path);
	add(&line, "-lm");
	add(&line, "-pthread");
	if (run_line(&line))
		return scratch_path("program%d", bits);
	read_complaint(reason);
	return NULL;
}
