// SPDX-License-Identifier: GPL-2.0
/* The arena, the pager and the library for a run, and what to do when one cannot be had. */
#include <fcntl.h>
#include <unistd.h>

#include "lib/kind_names.h"
#include "lib/numbers.h"
#include "lib/words.h"
#include "paged_run.h"

#define DEFAULT_FRAMES	256
#define LEAST_HEAP	(256 << 10)
#define MAGIC_STEP	(64 << 10)

static __noreturn void refuse_kind(const char *name)
{
	static struct buffer names;

	for (u32 number = 0; kind_traits(number); number++)
		if (can_allocate(kind_traits(number)))
			buffer_add(&names, "%s%s", names.length ? ", " : "", kind_name(number));
	die_of_option("arena", "'%.40s' is not one of the kinds that can serve malloc: %s", name,
		      names.chars);
}

void choose_arena(struct heap_run *run, const struct invocation *invocation)
{
	const char *name = option_text_or(invocation, "arena", "kr");
	const struct kind_traits *kind = kind_traits(kind_number(name));

	if (!kind || !can_allocate(kind))
		refuse_kind(name);
	run->size = option_number(invocation, "size", V4MEM_MAX_HEAP);
	if (run->size < LEAST_HEAP || run->size > V4MEM_MAX_HEAP || run->size % HEAP_ALIGNMENT)
		die_of_option("size", "a heap has from 256K to 1G, and a multiple of 16 bytes");
	if (kind->needs_power_of_two && run->size & (run->size - 1))
		die_of_option("size", "for %s it must be a power of two", kind->name);
	run->header = kind->header;
	run->frees_by_size = kind->serves == SERVES_RANGES;
	run->joins_when_asked = kind->joins_when_asked;
	run->needs_power_of_two = kind->needs_power_of_two;
	run->arena = (struct v4mem_arena){
		.kind = kind_number(name),
		/* Without a step, magic would take its whole size of the kernel's memory at once. */
		.flags = kind->options & (V4MEM_ARENA_CHUNK | (kind->joins_when_asked ? V4MEM_ARENA_STEP : 0)),
		.chunk = HEAP_ALIGNMENT,
		.step = MAGIC_STEP,
	};
}

static u32 choose_policy(const char *name)
{
	static struct buffer choices;
	const struct v4mem_policy_info *policy = policy_named(name);

	if (!policy) {
		add_choices(&choices, replacement_names());
		die_of_option("policy", "'%.40s' is not one of the policies: %s", name, choices.chars);
	}
	if (policy->flags & V4MEM_POLICY_FORESEES)
		die_of_option("policy", "%s must know the future, and a running program's is unknown; %s", name,
			      "record it with --references, and give that to 'v4memctl faults'");
	return policy->number;
}

static u32 choose_frames(const char *text)
{
	struct number number = { .value = DEFAULT_FRAMES };

	if (text && (parse_written_number(text, strlen(text), &number) || number.is_bytes ||
		     looks_decimal(text, &number) || number.value > V4MEM_MAX_FRAMES))
		die_of_option("frames", "'%.40s' is not a count of frames, such as 16", text);
	if (number.value < V4MEM_MIN_MAPPED_FRAMES)
		die_of_option("frames", "give at least %d, as one instruction may need so many pages at once",
			      V4MEM_MIN_MAPPED_FRAMES);
	return number.value;
}

/* All but its slots. */
struct v4mem_pager choose_pager(const struct invocation *invocation)
{
	struct v4mem_pager settings = {
		.flags = V4MEM_PAGER_BYTES | V4MEM_PAGER_MAPPED | V4MEM_PAGER_FORKS |
			 (is_recorded(invocation) ? V4MEM_PAGER_TRACED : 0),
		.policy = choose_policy(option_text_or(invocation, "policy", "clock")),
		.frames = choose_frames(option_text(invocation, "frames")),
		.page_size = getpagesize(),
		.seed = option_number(invocation, "seed", 1),
	};

	/* Each tick makes every page in use fault once more, and those faults must not bring the next. */
	if (policy_has(settings.policy, V4MEM_POLICY_TICKS))
		settings.interval = 2 * settings.frames;
	return settings;
}

static void open_module(struct link *link)
{
	if (access(V4MEM_DEVICE, F_OK))
		die(EXIT_TROUBLE, "the v4mem module is not loaded (no %s), and linux cannot do without it.\n%s",
		    V4MEM_DEVICE, "Load it with 'modprobe v4mem', or use 'scripts/vm --add PROGRAM'.");
	if (access(V4MEM_DEVICE, R_OK | W_OK))
		die(EXIT_TROUBLE, "no permission to open %s; run as root (sudo)", V4MEM_DEVICE);
	link_open(link);
}

/* Unless the user has said, a quarter is left for V4's processes and for other runs. */
static u32 choose_slots(const struct v4mem_info *info, u64 bytes, u64 page_size)
{
	u64 largest = info->swap.largest * V4MEM_BLOCK;
	u64 slots = bytes ? DIV_ROUND_UP(bytes, page_size) : min_t(u64, largest / 4 * 3, V4MEM_MAX_HEAP) / page_size;

	if (!info->device_blocks)
		die(EXIT_TROUBLE, "there is no swap device for the pages; attach one with %s",
		    "'v4memctl mkswap DEVICE' and 'v4memctl swapon DEVICE'");
	if (!slots || bytes > largest || slots * page_size > largest || slots > V4MEM_MAX_PAGES)
		die(EXIT_TROUBLE, "the machine's swap has too little room: its largest hole has %llu bytes; %s",
		    largest, "give a smaller --swap, end what 'v4memctl map' shows there, or attach a larger device");
	return slots;
}

void start_pager(struct link *link, struct v4mem_pager *settings, const struct invocation *invocation)
{
	u64 swap = option_number(invocation, "swap", 0);
	struct v4mem_info info;
	int err;

	if (has_option(invocation, "swap") && !swap)
		die(EXIT_TROUBLE, "--swap is at least 1");
	open_module(link);
	info = link_info(link);
	settings->slots = choose_slots(&info, swap, settings->page_size);
	err = link_request(link, V4MEM_PAGER_CREATE, settings);
	if (err == EINVAL)
		die(EXIT_TROUBLE, "the module is older than this program, and its pagers cannot be mapped");
	if (err == ENOMEM)
		die(EXIT_TROUBLE, "core cannot spare %u frames: its largest hole has room for %llu, %s; %s",
		    settings->frames, info.core.largest * V4MEM_CLICK / settings->page_size,
		    "and V4's processes must still fit",
		    info.core.extent.size < info.region_clicks ?
		    "give fewer --frames, or boot with all of core: echo boot | v4memctl run -" :
		    "give fewer --frames, or load the module with a larger core=");
	if (err)
		die(EXIT_TROUBLE, "cannot start a pager: %s", strerror(err));
}

/* It is beside this program in the source tree, and in ../lib/v4mem once installed. */
static void find_library(struct buffer *path)
{
	static const char *const places[] = { "", "../lib/v4mem/" };
	char *self = realpath("/proc/self/exe", NULL);

	for (size_t i = 0; self && i < ARRAY_SIZE(places); i++) {
		buffer_clear(path);
		buffer_add(path, "%.*s%s%s", (int)(basename(self) - self), self, places[i], HEAP_LIBRARY);
		if (!access(path->chars, R_OK)) {
			free(self);
			return;
		}
	}
	die(EXIT_TROUBLE, "cannot find %s beside v4memctl, or in ../lib/v4mem; 'make tool' builds it",
	    HEAP_LIBRARY);
}

/* Before any others, so that its malloc() is the one. */
void preload_library(void)
{
	struct buffer libraries = {};

	find_library(&libraries);
	if (strpbrk(libraries.chars, " :"))
		die(EXIT_TROUBLE, "LD_PRELOAD cannot name %s, which has a space or a colon; use 'make install'",
		    libraries.chars);
	if (*getenv_or("LD_PRELOAD", ""))
		buffer_add(&libraries, ":%s", getenv("LD_PRELOAD"));
	setenv("LD_PRELOAD", libraries.chars, true);
	buffer_free(&libraries);
}
