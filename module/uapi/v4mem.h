/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/*
 * The interface of /dev/v4mem; docs/interface.rst describes each request.
 *
 * Every structure has one layout for 32- and 64-bit callers, and carries
 * pointers as __u64. Unknown flags and reserved fields must be zero.
 * Structures grow only at the end, and the module accepts longer ones whose
 * tail is zero.
 */
#ifndef _UAPI_V4MEM_H
#define _UAPI_V4MEM_H

#include <linux/ioctl.h>
#include <linux/types.h>

#define V4MEM_VERSION		"1.3.0"
#define V4MEM_DEVICE		"/dev/v4mem"

#define V4MEM_CLICK		64	/* bytes; the unit of core */
#define V4MEM_BLOCK		512	/* bytes; the unit of swap */
#define V4MEM_USER_CLICKS	16	/* the user block that starts an image */
#define V4MEM_PAGES		8
#define V4MEM_PAGE_CLICKS	128
#define V4MEM_FRAME		4096	/* bytes; the unit of paging */
#define V4MEM_NO_ADDRESS	(~(__u64)0)

#define V4MEM_NAME_SIZE		64	/* with the final NUL */
#define V4MEM_MAX_ARG_BYTES	510
#define V4MEM_MAX_TABLE		(1 << 20)	/* nproc and ntext */
#define V4MEM_MAX_IO		(1 << 20)	/* bytes in one read or write */
#define V4MEM_MAX_BATCH		4096
#define V4MEM_MAX_EVENTS	(1 << 14)
#define V4MEM_MAX_ARENAS	256
#define V4MEM_MAX_EXTENTS	(1 << 16)	/* that an arena or a given table starts with */
#define V4MEM_MAX_ENTRIES	(1 << 22)	/* allocations, jobs or holes */
#define V4MEM_MAX_CHUNKS	(1 << 28)
#define V4MEM_MAX_HEAP		(1 << 30)
#define V4MEM_MAX_JOB_MEMORY	(1ULL << 40)
#define V4MEM_MAX_LEVELS	8		/* of a multi-level table */
#define V4MEM_MAX_FRAMES	(1 << 22)	/* this and the rest are a pager's */
#define V4MEM_MAX_PAGES		(1 << 24)	/* in all its spaces together; also its slots */
#define V4MEM_MAX_SPACES	(1 << 16)
#define V4MEM_MAX_TLB		(1 << 16)
#define V4MEM_MAX_REFERENCES	(1 << 25)	/* in one request */
#define V4MEM_MAX_PAGE_BYTES	(1 << 22)	/* if the frames hold bytes */
#define V4MEM_MAX_TRACE		(1 << 18)	/* touches that wait for V4MEM_PAGER_TRACE */
#define V4MEM_MIN_MAPPED_FRAMES	4		/* one instruction may need so many pages */
#define V4MEM_MAX_TIME		(1ULL << 62)

struct v4mem_extent {
	__aligned_u64 address;
	__aligned_u64 size;
};

enum v4mem_policy {
	V4MEM_FIRST_FIT,
	V4MEM_NEXT_FIT,
	V4MEM_BEST_FIT,
	V4MEM_WORST_FIT,
};

enum v4mem_trigger {
	V4MEM_COMPACT_NEVER,
	V4MEM_COMPACT_WAITING,
	V4MEM_COMPACT_BUSY,	/* value: percent, 0 to 100 */
	V4MEM_COMPACT_TIMER,	/* value: seconds, at least 1 */
};

struct v4mem_compaction {
	__u32 trigger;
	__u32 value;
};

/* The swap device */

#define V4MEM_SWAP_MAGIC	"v4mem swap area"
#define V4MEM_SWAP_VERSION	1
#define V4MEM_SWAP_FIRST_BLOCK	8
#define V4MEM_SWAP_MIN_BLOCKS	16

/* At byte 0 of the device. The rest of blocks 0-7 is zero. */
struct v4mem_swap_header {
	char magic[16];
	__le32 version;
	__le32 reserved;
	__le64 blocks;		/* the header's included */
};

struct v4mem_swapon {
	__u32 flags;
	__u32 reserved;
	__aligned_u64 path;
};

/* The machine */

/* Which fields of struct v4mem_boot are given; the others take defaults. */
#define V4MEM_BOOT_CORE		0x01
#define V4MEM_BOOT_SWAP		0x02
#define V4MEM_BOOT_NPROC	0x04
#define V4MEM_BOOT_NTEXT	0x08
#define V4MEM_BOOT_MAXMEM	0x10
/* After another file's boot, this file's requests for processes give ESRCH. */
#define V4MEM_BOOT_BIND		0x20

struct v4mem_boot {
	__u32 flags;
	__u32 nproc;
	__u32 ntext;
	__u32 maxmem;
	__u32 policy;
	__u32 reserved;
	struct v4mem_compaction compaction;
	struct v4mem_extent core;
	struct v4mem_extent swap;
};

struct v4mem_usage {
	struct v4mem_extent extent;
	__aligned_u64 free;
	__aligned_u64 holes;
	__aligned_u64 largest;
};

/* Since boot. */
struct v4mem_counters {
	__aligned_u64 seconds;
	__aligned_u64 swap_outs;
	__aligned_u64 swap_ins;
	__aligned_u64 blocks_written;
	__aligned_u64 blocks_read;
	__aligned_u64 io_errors;
	__aligned_u64 checksum_errors;
	__aligned_u64 aborts;
	__aligned_u64 compactions;
	__aligned_u64 clicks_moved;
};

struct v4mem_info {
	__aligned_u64 region_clicks;
	__aligned_u64 device_blocks;	/* 0 without a swap device */
	__aligned_u64 kernel_bytes;	/* held for tables and arenas */
	struct v4mem_usage core;
	struct v4mem_usage swap;
	struct v4mem_counters counters;
	__u32 nproc;
	__u32 ntext;
	__u32 maxmem;
	__u32 policy;
	__u32 processes;		/* zombies included */
	__u32 texts;
	__u32 damaged;
	__u32 par_bits;
	struct v4mem_compaction compaction;
	char device[V4MEM_NAME_SIZE];
};

/* For the requests that take a pid or a number, and give at most a number. */
struct v4mem_call {
	__u32 flags;
	__u32 pid;
	__aligned_u64 argument;
	__aligned_u64 result;
};

struct v4mem_exec {
	__u32 flags;
	__u32 pid;
	__aligned_u64 file;		/* the bytes of an a.out */
	__aligned_u64 file_size;
	__aligned_u64 args;		/* strings, each with its NUL */
	__aligned_u64 args_size;
	char name[V4MEM_NAME_SIZE];
};

/* Filled in also when the pass fails half-way. */
struct v4mem_sched {
	__u32 flags;
	__u32 capacity;
	__aligned_u64 victims;		/* room for @capacity __u32 pids */
	__u32 count;			/* out: may exceed @capacity */
	__u32 swapped_in;		/* out: a pid, or 0 */
};

/* The causes of a fault. The first three are their bits in SR0. */
#define V4MEM_FAULT_NR		0100000
#define V4MEM_FAULT_PL		0040000
#define V4MEM_FAULT_RO		0020000
#define V4MEM_FAULT_ODD		0200000

struct v4mem_fault {
	__u32 causes;			/* 0 if there was no fault */
	__u16 address;
	__u16 page;
};

#define V4MEM_IO_BYTES		0x01	/* byte accesses, not words */

/* A fault is an answer: the request succeeds, with @done short of @size. */
struct v4mem_io {
	__u32 flags;
	__u32 pid;
	__u32 address;
	__u32 size;			/* bytes */
	__aligned_u64 buffer;
	__u32 done;			/* out */
	__u32 reserved;
	struct v4mem_fault fault;	/* out */
};

#define V4MEM_PDR_ACCESS	0000007
#define V4MEM_PDR_DOWN		0000010
#define V4MEM_PDR_W		0000100
#define V4MEM_PDR_A		0000200
#define V4MEM_PDR_LENGTH	0077400

struct v4mem_page {
	__u32 par;
	__u32 pdr;
};

enum v4mem_place {
	V4MEM_IN_CORE,
	V4MEM_ON_SWAP,
	V4MEM_ZOMBIE,
};

#define V4MEM_ASLEEP		0x01
#define V4MEM_DAMAGED		0x02	/* the last try to read it in failed */
#define V4MEM_HAS_HEAP		0x04

/* V4MEM_PROCESS takes @flags and @pid, and fills in the rest. */
struct v4mem_process {
	__u32 flags;
	__u32 pid;
	__u32 parent;
	__u32 slot;
	__u32 place;
	__u32 state;
	__aligned_u64 address;		/* a click or a block, by @place */
	__aligned_u64 age;
	__aligned_u64 text_id;		/* 0 without a shared text */
	__u32 size;			/* clicks, as are the next three */
	__u32 text;
	__u32 data;
	__u32 stack;
	__u32 stack_pointer;		/* as exec left it */
	__u32 reserved;
	struct v4mem_page pages[V4MEM_PAGES];	/* zero unless in core */
	char name[V4MEM_NAME_SIZE];
};

struct v4mem_text {
	__aligned_u64 id;
	__aligned_u64 click;		/* V4MEM_NO_ADDRESS unless in core */
	__aligned_u64 block;
	__u32 size;
	__u32 users;
	__u32 users_in_core;
	__u32 state;			/* V4MEM_DAMAGED */
	char name[V4MEM_NAME_SIZE];
};

/* The processor */

#define V4MEM_SP		6
#define V4MEM_PC		7
#define V4MEM_ACCUMULATORS	6

/* The condition codes, in @ps and in @fps. */
#define V4MEM_PS_C		001
#define V4MEM_PS_V		002
#define V4MEM_PS_Z		004
#define V4MEM_PS_N		010
#define V4MEM_PS_CODES		017
#define V4MEM_FPS_BITS		0147757	/* those that @fps has */

struct v4mem_registers {
	__u16 r[8];
	__u16 ps;
	__u16 fps;			/* this and the rest are the FP11's */
	__u16 fec;			/* the code of its last error */
	__u16 fea;			/* and the address of that instruction */
	__aligned_u64 ac[V4MEM_ACCUMULATORS];	/* the sign is the top bit */
};

#define V4MEM_CPU_SET		0x01	/* load the registers; otherwise they are read */

struct v4mem_cpu {
	__u32 flags;
	__u32 pid;
	struct v4mem_registers registers;
};

enum v4mem_stop {
	V4MEM_STOP_COUNT,	/* it has run as many instructions as it might */
	V4MEM_STOP_SYS,		/* after these seven, pc is past the instruction */
	V4MEM_STOP_EMT,
	V4MEM_STOP_BPT,
	V4MEM_STOP_IOT,
	V4MEM_STOP_RESERVED,
	V4MEM_STOP_ILLEGAL,
	V4MEM_STOP_FLOAT,
	V4MEM_STOP_FAULT,	/* after these three, the instruction has been undone */
	V4MEM_STOP_STACK_FULL,	/* a fault below a stack that cannot grow */
	V4MEM_STOP_GROWN,
};

#define V4MEM_RUN_TRACE		0x01	/* emit events for each instruction and each reference */
#define V4MEM_RUN_UNTIL_GROWN	0x02	/* also stop when the stack has grown */
#define V4MEM_RUN_NO_UNDO	0x04	/* as in V4, V4MEM_STOP_FAULT leaves it half done */

/* All that follows @count is filled in, also when the request fails half-way. */
struct v4mem_run {
	__u32 flags;
	__u32 pid;
	__aligned_u64 count;		/* the most instructions to run */
	__aligned_u64 done;		/* with one that traps, but not one that faults */
	__u32 stop;
	__u32 instruction;		/* the first word of one that traps */
	struct v4mem_fault fault;
	struct v4mem_registers registers;
};

enum v4mem_touch_kind {
	V4MEM_TOUCH_FETCH,		/* a word of an instruction */
	V4MEM_TOUCH_READ,
	V4MEM_TOUCH_WRITE,		/* whether or not it was read first */
};

struct v4mem_touch {
	__u16 address;			/* virtual */
	__u8 size;
	__u8 kind;
};

/* A run that also lists the memory that the process touches. */
struct v4mem_watched_run {
	struct v4mem_run run;
	__aligned_u64 touches;		/* room for @capacity of struct v4mem_touch */
	__aligned_u64 capacity;
	__aligned_u64 count;		/* out: may exceed @capacity */
};

/* The segmentation unit of one open file */

#define V4MEM_MMU_CLEAR		0x01	/* V4MEM_MMU_STATE: then clear SR0 */

struct v4mem_mmu {
	__u32 flags;
	__u32 status;			/* out: SR0 */
	struct v4mem_page pages[V4MEM_PAGES];
};

struct v4mem_layout {
	__u32 flags;
	__u32 text;			/* sizes in clicks */
	__u32 data;
	__u32 stack;
	__u32 image_click;
	__u32 text_click;
};

#define V4MEM_ACCESS_WRITE	0x02	/* may go with V4MEM_IO_BYTES */

struct v4mem_access {
	__u32 flags;
	__u32 address;
	__u32 physical;			/* out */
	__u32 reserved;
	struct v4mem_fault fault;	/* out */
};

/* The given table of one open file: segments or pages, as an exercise lists them */

#define V4MEM_SEGMENT_DOWN	0x01	/* it holds the @limit addresses below @base */

struct v4mem_segment {
	__u32 flags;
	__u32 reserved;
	__aligned_u64 base;
	__aligned_u64 limit;
};

struct v4mem_mapping {
	__aligned_u64 page;
	__aligned_u64 frame;
};

struct v4mem_given_table {
	__u32 flags;
	__u32 count;
	__aligned_u64 entries;		/* struct v4mem_segment, or struct v4mem_mapping */
	__aligned_u64 size;		/* of the address space (or 0), or of a page */
};

/* A page table with a TLB in front of it, which starts empty. */
struct v4mem_given_tlb {
	struct v4mem_given_table table;
	__u32 entries;
	__u32 ways;			/* the entries of a set; 0 for all */
};

struct v4mem_pair {
	__aligned_u64 key;
	__aligned_u64 value;
};

/*
 * More that an exercise gives. For V4MEM_ENTRIES, @place is a frame, and each item a pair of an
 * index and an entry. For V4MEM_CACHED, it is a set of the TLB, with pairs of a tag and a frame.
 * For V4MEM_FREE_FRAMES, it is 0, and each item is a __u64.
 */
struct v4mem_given_list {
	__u32 flags;
	__u32 count;
	__aligned_u64 items;
	__aligned_u64 place;
};

#define V4MEM_TRANSLATE_PARTS	0x01	/* @entry and @offset are given, not @address */
#define V4MEM_TRANSLATE_PEEK	0x02	/* a fault takes no free frame */

enum v4mem_outcome {
	V4MEM_TRANSLATED,
	V4MEM_OUTSIDE_SPACE,
	V4MEM_NO_ENTRY,			/* an unknown segment, or a page that is not valid */
	V4MEM_OUTSIDE_LIMIT,
	V4MEM_NOT_CANONICAL,		/* this and the rest come only from a processor's table */
	V4MEM_RESERVED,			/* an entry has bits that it must not have */
	V4MEM_MISALIGNED,		/* a large page does not begin at a multiple of its size */
	V4MEM_NO_LEAF,			/* an entry of the last level names yet another table */
};

/* A fault is an answer: the request succeeds, and @outcome says what it was. */
struct v4mem_translation {
	__u32 flags;
	__u32 outcome;			/* out */
	__aligned_u64 address;
	__aligned_u64 entry;		/* the segment or the page; also out */
	__aligned_u64 offset;		/* negative in a segment that grows down; also out */
	__aligned_u64 physical;		/* out */
};

enum v4mem_source {
	V4MEM_FROM_TABLE,		/* also if it has no frame for the page */
	V4MEM_FROM_TLB,
	V4MEM_FROM_FREE_FRAME,		/* a fault, after which the page is valid */
};

/* A translation by a page table, and what its TLB made of it. All but the translation is out. */
struct v4mem_lookup {
	struct v4mem_translation translation;
	__aligned_u64 tag;		/* this and @set are 0 without a TLB */
	__u32 set;
	__u32 source;
};

enum v4mem_architecture {
	V4MEM_ARCH_NONE,		/* a book's own layout */
	V4MEM_ARCH_X86,
	V4MEM_ARCH_X86_64,
	V4MEM_ARCH_SV32,
	V4MEM_ARCH_SV39,
};

#define V4MEM_MULTILEVEL_BIG	0x01	/* an entry's highest byte comes first */
#define V4MEM_MULTILEVEL_VALID	0x02	/* @valid_bit is given; otherwise it is the top one */

/*
 * A table of several levels, which lies in frames whose contents are given. With an
 * @architecture, only @root may be given too, and the request fills in the sizes.
 */
struct v4mem_multilevel {
	__u32 flags;
	__u32 levels;
	__aligned_u64 page_size;
	__aligned_u64 root;		/* the frame of the top table */
	__u32 entry_size;		/* 1 to 8 bytes */
	__u8 reserved;
	__u8 architecture;
	__u8 valid_bit;
	__u8 frame_shift;		/* the frame goes from this bit up to the valid bit, or the top */
	__u8 bits[V4MEM_MAX_LEVELS];	/* of each level's index, from the top */
};

struct v4mem_contents {
	__u32 flags;
	__u32 size;			/* the rest of the frame is zeros */
	__aligned_u64 frame;
	__aligned_u64 bytes;
};

struct v4mem_level {
	__aligned_u64 table;		/* its frame */
	__aligned_u64 index;
	__aligned_u64 address;		/* of the entry */
	__aligned_u64 entry;
};

/* A translation by a multi-level table, with each step of it. All but that is out. */
struct v4mem_walk {
	struct v4mem_translation translation;
	__u32 count;			/* the levels whose entry was read */
	__u32 byte;			/* at the physical address */
	struct v4mem_level levels[V4MEM_MAX_LEVELS];
};

#define V4MEM_MAY_READ		0x01
#define V4MEM_MAY_WRITE		0x02
#define V4MEM_MAY_EXECUTE	0x04
#define V4MEM_MAY_USER		0x08	/* it is not only the kernel's */

/* What one entry of a walk says. */
struct v4mem_meaning {
	__aligned_u64 frame;		/* of the next table, or the first of the page */
	__aligned_u64 bad_bits;		/* that it must not have */
	__u32 rights;			/* V4MEM_MAY, by this entry alone */
	__u32 is_leaf;			/* it names a page, and not a table */
};

/* A walk, with its entries taken apart. All but its translation is out. A book's layout has no rights. */
struct v4mem_decoded_walk {
	struct v4mem_walk walk;
	__aligned_u64 page_size;	/* of the page that it has reached, which may be a large one */
	__aligned_u64 rights;		/* that the whole walk allows */
	struct v4mem_meaning meanings[V4MEM_MAX_LEVELS];
};

/* The pager of one open file */

/* These keep their numbers. V4MEM_TABLE_POLICIES gives the number of any policy, with its name. */
enum v4mem_replacement {
	V4MEM_REPLACE_FIFO,
	V4MEM_REPLACE_LIFO,
	V4MEM_REPLACE_LRU,
	V4MEM_REPLACE_MRU,
	V4MEM_REPLACE_LFU,
	V4MEM_REPLACE_MFU,
	V4MEM_REPLACE_OPT,
	V4MEM_REPLACE_CLOCK,
	V4MEM_REPLACE_CLOCK_DIRTY,
	V4MEM_REPLACE_NRU,
	V4MEM_REPLACE_AGING,
	V4MEM_REPLACE_RANDOM,
};

/* What a policy says of itself. */
#define V4MEM_POLICY_HIGHEST	0x001	/* the best victim has the highest measure, not the lowest */
#define V4MEM_POLICY_RANKS	0x002	/* it always takes that one, and equals by the rule for ties */
#define V4MEM_POLICY_HITS	0x004	/* it goes by each hit, and not only by R and M */
#define V4MEM_POLICY_FAIR	0x008	/* a page that is new is no likelier a victim than any other */
#define V4MEM_POLICY_LOAD_CLEAR	0x010	/* a page always comes without R */
#define V4MEM_POLICY_RANDOM	0x020	/* it goes by chance */
#define V4MEM_POLICY_AGES	0x040	/* its label is an age, which is shown in bits */
/* What the module finds out. */
#define V4MEM_POLICY_FORESEES	0x100	/* it must know the future */
#define V4MEM_POLICY_TICKS	0x200	/* it heeds them */
#define V4MEM_POLICY_HAND	0x400	/* its frames are listed from a hand on */

#define V4MEM_POLICY_NAME	24	/* with the NUL, as for every text below */
#define V4MEM_POLICY_ALIASES	2

/* A policy, in words; v4mem_policy.h explains them. A text that it lacks is empty. */
struct v4mem_policy_info {
	__u32 number;			/* for a loaded one, never that of an earlier one */
	__u32 flags;
	char name[V4MEM_POLICY_NAME];
	char aliases[V4MEM_POLICY_ALIASES][V4MEM_POLICY_NAME];
	char label[V4MEM_POLICY_NAME];
	char measure[80];
	char figure[80];
	char rule[200];
};

/* Which of equals is the victim. */
enum v4mem_ties {
	V4MEM_TIES_OLDEST,
	V4MEM_TIES_NEWEST,
	V4MEM_TIES_LRU,
};

#define V4MEM_PAGER_LOAD_CLEAR	0x01	/* the reference that faults leaves R clear */
#define V4MEM_PAGER_BYTES	0x02	/* frames hold bytes, and @slots stand behind them */
#define V4MEM_PAGER_MAPPED	0x04	/* with BYTES: the frames are in core, and mmap() works */
#define V4MEM_PAGER_FORKS	0x08	/* with MAPPED: each process has a space, which fork clones */
#define V4MEM_PAGER_TRACED	0x10	/* with MAPPED: keep the touches for V4MEM_PAGER_TRACE */
#define V4MEM_PAGER_TLB_FIFO	0x20	/* a full set loses the entry loaded first, whatever its use */
#define V4MEM_PAGER_TLB_TAGS	0x40	/* each entry names its space, so a switch keeps them all */

struct v4mem_pager {
	__u32 flags;
	__u32 policy;			/* its number */
	__u32 ties;
	__u32 frames;
	__aligned_u64 page_size;
	__aligned_u64 interval;		/* references between ticks; 0 for no ticks */
	__aligned_u64 seed;
	__u32 slots;			/* pages of the machine's swap device */
	__u32 tlb_entries;
	__u32 tlb_ways;			/* 0 for all the entries */
	__u32 reserved;
};

struct v4mem_pager_counts {
	__aligned_u64 references;
	__aligned_u64 faults;
	__aligned_u64 evictions;
	__aligned_u64 writebacks;
	__aligned_u64 reads;
	__aligned_u64 copies;
	__aligned_u64 tlb_hits;
};

/* V4MEM_PAGER_STATS takes @flags, and fills in the rest. */
struct v4mem_pager_stats {
	__u32 flags;
	__u32 spaces;
	__aligned_u64 id;		/* as in events, and in the table of swap */
	__aligned_u64 time;
	__aligned_u64 space;		/* the present one */
	__aligned_u64 pages;		/* a shared one counts for each space */
	__u32 free_frames;
	__u32 free_slots;
	struct v4mem_pager settings;
	struct v4mem_pager_counts counts;
};

#define V4MEM_REFERENCE_WRITE	0x01

struct v4mem_reference {
	__aligned_u64 page;
	__u32 flags;
	__u32 reserved;
};

#define V4MEM_EFFECT_FAULT	0x01
#define V4MEM_EFFECT_EVICTION	0x02
#define V4MEM_EFFECT_WRITEBACK	0x04
#define V4MEM_EFFECT_READ	0x08
#define V4MEM_EFFECT_COPY	0x10
#define V4MEM_EFFECT_TLB_HIT	0x20

/* What one reference did. */
struct v4mem_effect {
	__u32 flags;
	__u32 frame;			/* that has the page */
	__aligned_u64 victim;		/* the page that it evicted, if any */
};

#define V4MEM_REFER_ADDRESSES	0x01	/* each @page is an address within the page */
#define V4MEM_REFER_INTERRUPTIBLE 0x02	/* any signal stops it with EINTR, not only a kill */

/* @done and @faults are filled in also when the request fails half-way. */
struct v4mem_refer {
	__u32 flags;
	__u32 count;
	__aligned_u64 references;
	__aligned_u64 effects;		/* room for @count; or 0 if they are not wanted */
	__u32 done;			/* out */
	__u32 faults;			/* out */
};

#define V4MEM_NO_FRAME		(~(__u32)0)

#define V4MEM_ENTRY_R		0x01
#define V4MEM_ENTRY_M		0x02
#define V4MEM_ENTRY_ON_SWAP	0x04	/* it has been written back */
#define V4MEM_ENTRY_IN_TLB	0x08

/* Which fields V4MEM_PAGER_PRELOAD is given, besides @page and the M of @state. */
#define V4MEM_PRELOAD_LOADED	0x01
#define V4MEM_PRELOAD_USED	0x02
#define V4MEM_PRELOAD_R		0x04

/* A page. @loaded, @uses and @age are 0 unless it is in a frame. */
struct v4mem_entry {
	__u32 flags;
	__u32 state;
	__aligned_u64 page;
	__aligned_u64 space;		/* only in V4MEM_TABLE_SPACES */
	__aligned_u64 loaded;
	__aligned_u64 used;
	__aligned_u64 uses;
	__u32 frame;
	__u32 users;			/* 0 if there is no such page */
	__u32 age;			/* or another label of the policy's */
	__u32 reserved;
};

/* A load or a store in a mapping, that the pager has seen. */
struct v4mem_page_touch {
	__aligned_u64 page;
	__u32 flags;			/* V4MEM_REFERENCE_WRITE */
	__u32 space;			/* the low half of its number */
};

/* The oldest touches that have not been asked for yet. */
struct v4mem_trace {
	__u32 flags;
	__u32 count;			/* the room at @touches; out: how many there were */
	__aligned_u64 touches;
	__aligned_u64 lost;		/* out: all so far, for which the pager had no room */
};

struct v4mem_working_set {
	__u32 flags;
	__u32 capacity;
	__aligned_u64 window;
	__aligned_u64 pages;		/* room for @capacity __u64, which come in no order */
	__aligned_u64 count;		/* out: may exceed @capacity */
};

/* Arenas. A @pid of 0 means the open file's arena, another that process's heap. */

enum v4mem_kind {
	V4MEM_KIND_MAP,
	V4MEM_KIND_LIST,
	V4MEM_KIND_BITMAP,
	V4MEM_KIND_SLAB,
	V4MEM_KIND_MAGIC,
	V4MEM_KIND_BLOCKS,
	V4MEM_KIND_KR,
	V4MEM_KIND_PAGED,
	V4MEM_KIND_SINGLE,
	V4MEM_KIND_FIXED,
	V4MEM_KIND_DYNAMIC,
	V4MEM_KIND_RELOCATABLE,
	V4MEM_KIND_BUDDY,
};

enum v4mem_order {
	V4MEM_ORDER_ADDRESS,
	V4MEM_ORDER_FRONT,
	V4MEM_ORDER_BACK,
	V4MEM_ORDER_SMALLEST,
	V4MEM_ORDER_LARGEST,
};

/* Which fields of struct v4mem_arena are given; the others take defaults. */
#define V4MEM_ARENA_POLICY	0x001
#define V4MEM_ARENA_ORDER	0x002
#define V4MEM_ARENA_COALESCE	0x004
#define V4MEM_ARENA_HEADER	0x008
#define V4MEM_ARENA_ALIGN	0x010
#define V4MEM_ARENA_CHUNK	0x020
#define V4MEM_ARENA_SLAB	0x040
#define V4MEM_ARENA_STEP	0x080
#define V4MEM_ARENA_MMAP	0x100
#define V4MEM_ARENA_FRAMES	0x200
#define V4MEM_ARENA_COMPACTION	0x400
#define V4MEM_ARENA_APART	0x800	/* no field: the extents never join each other */
#define V4MEM_ARENA_MIN		0x1000	/* @chunk is the smallest block of a buddy system */

struct v4mem_arena {
	__u32 flags;
	__u32 pid;
	__u32 kind;
	__u32 extent_count;		/* 0 for a heap in a process */
	__aligned_u64 extents;
	__u32 policy;
	__u32 order;
	__u32 coalesce;			/* 0 or 1 */
	__u32 mmap;			/* 0 or 1: grow by pieces that don't touch */
	__aligned_u64 header;
	__aligned_u64 align;
	__aligned_u64 chunk;
	__aligned_u64 slab;
	__aligned_u64 step;		/* the least that a heap grows by */
	__aligned_u64 frames;
	struct v4mem_compaction compaction;
};

/* The comments name the fields that each operation reads, and its result. */
enum v4mem_opcode {
	V4MEM_OP_ALLOC,		/* size: address */
	V4MEM_OP_FREE,		/* address, and size for a map */
	V4MEM_OP_REALLOC,	/* address, size: address */
	V4MEM_OP_SEARCHED,	/* : holes that the last request looked at */
	V4MEM_OP_TICK,		/* size (seconds) */
	V4MEM_OP_COALESCE,
	V4MEM_OP_CHECK,
	V4MEM_OP_SBRK,		/* size (signed): the old break */
	V4MEM_OP_TRANSLATE,	/* address, and id for a job: physical address */
	V4MEM_OP_GET_FRAMES,	/* size (frames): physical address */
	V4MEM_OP_PUT_FRAMES,	/* address */
	V4MEM_OP_JOB,		/* id, size: address, or V4MEM_NO_ADDRESS if it waits */
	V4MEM_OP_END,		/* id */
	V4MEM_OP_RESIZE,	/* id, size: address */
	V4MEM_OP_COMPACT,	/* : units moved */
	V4MEM_OP_RELOCATION,	/* id: the register, signed */
	V4MEM_OP_BOUND,		/* id: the register */
	V4MEM_OP_OVERLAY,	/* id, address (the segment's number), size */
	V4MEM_OP_CALL,		/* id, address (the segment's number): 1 if it was loaded */
	V4MEM_OP_JOB_AT,	/* id, address, size: address */
	V4MEM_OP_LOGICAL,	/* id, address (from the job's start): physical address */
	V4MEM_OP_CHOSEN,	/* : the size of the hole that the last request went into, or 0 */
};

#define V4MEM_OP_CHAIN		0x01	/* @address is the index of an earlier op: use its result */
#define V4MEM_OP_NOWAIT		0x02	/* a job that can't start now gives ENOMEM */
#define V4MEM_OP_IN_PLACE	0x04	/* and so does a block that REALLOC would have to move */

struct v4mem_op {
	__u32 flags;
	__u32 pid;
	__u32 code;
	__s32 error;			/* out: 0 or a positive errno */
	__aligned_u64 id;
	__aligned_u64 address;
	__aligned_u64 size;
	__aligned_u64 result;		/* out */
};

struct v4mem_batch {
	__u32 flags;
	__u32 count;
	__aligned_u64 ops;
};

struct v4mem_bytes {
	__u32 flags;
	__u32 pid;
	__aligned_u64 id;		/* of the job, in an arena of jobs */
	__aligned_u64 address;
	__aligned_u64 size;
	__aligned_u64 buffer;
};

enum v4mem_damage_kind {
	V4MEM_DAMAGE_NONE,
	V4MEM_DAMAGE_HEADER,		/* the word at @address was overwritten */
	V4MEM_DAMAGE_DOUBLE_FREE,	/* @address lies in the free block at @found */
	V4MEM_DAMAGE_WILD_FREE,		/* @address was never handed out */
};

struct v4mem_damage {
	__u32 kind;
	__u32 reserved;
	__aligned_u64 address;
	__aligned_u64 found;
	__aligned_u64 expected;
};

/* V4MEM_ARENA_STATS takes @flags and @pid. @size = @used + @free + @overhead. */
struct v4mem_stats {
	__u32 flags;
	__u32 pid;
	__u32 kind;
	__u32 policy;
	struct v4mem_extent span;	/* from the lowest address to the highest */
	__aligned_u64 size;
	__aligned_u64 used;		/* as requested */
	__aligned_u64 free;		/* holes and @untapped */
	__aligned_u64 overhead;		/* @internal, headers and gaps */
	__aligned_u64 untapped;		/* beyond the break */
	__aligned_u64 live;
	__aligned_u64 waiting;
	__aligned_u64 holes;
	__aligned_u64 largest;
	__aligned_u64 internal;
	__aligned_u64 external;
	__aligned_u64 peak;
	__aligned_u64 failed;
	__aligned_u64 searched;
	struct v4mem_damage damage;	/* the last report of a heap */
};

/* Tables and events */

enum v4mem_role {
	V4MEM_ROLE_FREE,
	V4MEM_ROLE_IMAGE,	/* owner: pid */
	V4MEM_ROLE_TEXT,	/* owner: text id */
	V4MEM_ROLE_ZOMBIE,	/* owner: pid */
	V4MEM_ROLE_BLOCK,	/* owner: the address handed out; detail: size asked for */
	V4MEM_ROLE_JOB,		/* owner: job id; detail: size asked for */
	V4MEM_ROLE_WAITING,	/* the same, with no address */
	V4MEM_ROLE_SLAB,	/* owner: size of its objects */
	V4MEM_ROLE_PAGE,	/* detail: physical address */
	V4MEM_ROLE_BITS,	/* @size chunks from chunk @address; detail: their bits */
	V4MEM_ROLE_TEXT_AND_IMAGE,	/* owner: pid; only in events, before it is cut in two */
	V4MEM_ROLE_DIRECTORY,
	V4MEM_ROLE_PAGE_TABLE,	/* owner: the first virtual address that it could map */
	V4MEM_ROLE_PAGER,	/* owner: its id */
};

struct v4mem_row {
	struct v4mem_extent extent;
	__aligned_u64 owner;
	__aligned_u64 detail;
	__u32 role;
	__u32 reserved;
};

/* Rows are struct v4mem_row unless noted. */
enum v4mem_table {
	V4MEM_TABLE_COREMAP,
	V4MEM_TABLE_SWAPMAP,
	V4MEM_TABLE_CORE,
	V4MEM_TABLE_SWAP,
	V4MEM_TABLE_PROCESSES,	/* struct v4mem_process */
	V4MEM_TABLE_TEXTS,	/* struct v4mem_text */
	V4MEM_TABLE_EVENTS,	/* struct v4mem_event */
	V4MEM_TABLE_HOLES,
	V4MEM_TABLE_BUSY,
	V4MEM_TABLE_BITS,
	V4MEM_TABLE_HEADERS,	/* every block of a heap; detail: the size of its header */
	V4MEM_TABLE_FRAMES,
	V4MEM_TABLE_PAGES,
	V4MEM_TABLE_JOBS,
	V4MEM_TABLE_STARTED,	/* the waiting jobs that the last change let start */
	V4MEM_TABLE_TAKEN_FRAMES,	/* the directory, the page tables, and runs as BLOCK */
	V4MEM_TABLE_RESIDENT,	/* struct v4mem_entry, by frame; for a clock, from its hand on */
	V4MEM_TABLE_SPACES,	/* struct v4mem_entry, for each page of each space */
	V4MEM_TABLE_POLICIES,	/* struct v4mem_policy_info */
};

struct v4mem_list {
	__u32 flags;
	__u32 pid;
	__u32 table;
	__u32 row_size;			/* the caller's sizeof */
	__aligned_u64 rows;
	__aligned_u64 capacity;
	__aligned_u64 count;		/* out: may exceed @capacity */
};

enum v4mem_where {
	V4MEM_WHERE_CORE,
	V4MEM_WHERE_SWAP,
	V4MEM_WHERE_ARENA,
	V4MEM_WHERE_MMU,
	V4MEM_WHERE_PAGER,
};

#define V4MEM_RECORD_DETAIL	0x01	/* V4MEM_RECORD: also the events after V4MEM_EVENT_LOST */

/* The comments say what @extent, @other and @count hold. */
enum v4mem_what {
	V4MEM_EVENT_PASS,	/* a hole passed over; next fit's place; the size wanted */
	V4MEM_EVENT_ALLOC,	/* what was taken; the hole that it was in; holes searched */
	V4MEM_EVENT_NO_ROOM,	/* the size wanted; a growth that failed; holes searched */
	V4MEM_EVENT_FREE,	/* what was freed; the hole that it is now in */
	V4MEM_EVENT_JOIN,	/* a hole; the hole that it took in */
	V4MEM_EVENT_MOVE,	/* where it is; where it was */
	V4MEM_EVENT_CANDIDATE,	/* the size that it needs; -; its age */
	V4MEM_EVENT_STALL,	/* -; -; the age that is too low */
	V4MEM_EVENT_SWAP_OUT,	/* blocks; clicks; its age */
	V4MEM_EVENT_SWAP_IN,	/* clicks; blocks; its age */
	V4MEM_EVENT_IO_ERROR,	/* blocks */
	V4MEM_EVENT_TICK,	/* a second passed while @who waited for core */
	V4MEM_EVENT_COMPACT,	/* -; -; the trigger's value */
	V4MEM_EVENT_ACCESS,	/* virtual address; PAR and PDR; physical address */
	V4MEM_EVENT_ABORT,	/* virtual address; PAR and PDR; the causes */
	V4MEM_EVENT_BREAK,	/* the memory gained; -; the size wanted */
	V4MEM_EVENT_WALK,	/* virtual address; the page table and the frame */
	V4MEM_EVENT_LOST,	/* the record is full, and later events are missing */
	V4MEM_EVENT_HOLD,	/* a block or a partition; the part that was asked for */
	V4MEM_EVENT_HEADER,	/* a header that a user has written to; -; 1 if it is now wrong */
	V4MEM_EVENT_MAP,	/* frames taken; the pages that they hold or could map */
	V4MEM_EVENT_UNMAP,	/* frames given back; likewise */
	V4MEM_EVENT_EXEC,	/* the clicks concerned; -; an enum v4mem_exec_phase */
	V4MEM_EVENT_INSTRUCTION,	/* its address; -; three words from there, lowest first */
	V4MEM_EVENT_GROW,	/* the stack's addresses; -; sp as the instruction left it */

	/*
	 * In a pager's events, @extent is a page and its frame, and @other is the present
	 * space and the page's V4MEM_ENTRY bits. The comments say what @count holds.
	 */
	V4MEM_EVENT_HIT,	/* the time */
	V4MEM_EVENT_FAULT,	/* the time */
	V4MEM_EVENT_COPY,	/* how many spaces still have the old page */
	V4MEM_EVENT_EVICT,	/* its measure, by which the policy has chosen */
	V4MEM_EVENT_RIVAL,	/* its measure: one for each frame, before an eviction */
	V4MEM_EVENT_SPARE,	/* -; the clock's hand has cleared its R */
	V4MEM_EVENT_AGE,	/* the time of a tick; it has no page */
	V4MEM_EVENT_FRAME,	/* its age: one for each frame, after a reference */
	V4MEM_EVENT_FIGURE,	/* the policy's figure, before the rivals; it has no page */
};

/* A pager with more frames than this has no events for each of them. */
#define V4MEM_FRAMES_TOLD	16

enum v4mem_exec_phase {
	V4MEM_EXEC_DROP_TEXT,
	V4MEM_EXEC_SHARE_TEXT,
	V4MEM_EXEC_STORE_TEXT,
	V4MEM_EXEC_SHRINK,
	V4MEM_EXEC_GROW,
};

enum v4mem_why {
	V4MEM_WHY_ASKED,
	V4MEM_WHY_FIRST_FIT,		/* these four in the order of enum v4mem_policy */
	V4MEM_WHY_NEXT_FIT,
	V4MEM_WHY_BEST_FIT,
	V4MEM_WHY_WORST_FIT,
	V4MEM_WHY_SIZE_CLASS,
	V4MEM_WHY_IN_PLACE,
	V4MEM_WHY_FIRST_SLEEPER,
	V4MEM_WHY_OLDEST,
	V4MEM_WHY_NO_ROOM,		/* to grow or to be born in core */
	V4MEM_WHY_FETCH_TEXT,
	V4MEM_WHY_NO_CANDIDATE,
	V4MEM_WHY_CANDIDATE_YOUNG,
	V4MEM_WHY_VICTIM_YOUNG,
	V4MEM_WHY_WAITING,		/* these three in the order of enum v4mem_trigger */
	V4MEM_WHY_BUSY,
	V4MEM_WHY_TIMER,
	V4MEM_WHY_DISK,
	V4MEM_WHY_CHECKSUM,
	V4MEM_WHY_BUDDY,
	V4MEM_WHY_ZERO_FILL,		/* these three are the kinds of fault */
	V4MEM_WHY_ON_SWAP,
	V4MEM_WHY_SHARED,
	V4MEM_WHY_CLEAN,		/* these two of eviction */
	V4MEM_WHY_DIRTY,
	V4MEM_WHY_IN_TLB,		/* and these two of hit */
	V4MEM_WHY_IN_FRAME,
};

struct v4mem_event {
	__u16 what;
	__u16 where;
	__u16 why;
	__u16 role;
	__aligned_u64 who;		/* the owner, as for @role */
	struct v4mem_extent extent;
	struct v4mem_extent other;
	__aligned_u64 count;
};

#define V4MEM_IOCTL		0xB4
#define V4MEM_REQUEST(nr, type)	_IOWR(V4MEM_IOCTL, 0x40 + (nr), struct type)

#define V4MEM_INFO		_IOR(V4MEM_IOCTL, 0x40, struct v4mem_info)
#define V4MEM_SWAPON		V4MEM_REQUEST(1, v4mem_swapon)
#define V4MEM_SWAPOFF		V4MEM_REQUEST(2, v4mem_call)
#define V4MEM_BOOT		V4MEM_REQUEST(3, v4mem_boot)
#define V4MEM_SPAWN		V4MEM_REQUEST(4, v4mem_call)
#define V4MEM_FORK		V4MEM_REQUEST(5, v4mem_call)
#define V4MEM_EXEC		V4MEM_REQUEST(6, v4mem_exec)
#define V4MEM_BRK		V4MEM_REQUEST(7, v4mem_call)
#define V4MEM_GROW		V4MEM_REQUEST(8, v4mem_call)
#define V4MEM_EXIT		V4MEM_REQUEST(9, v4mem_call)
#define V4MEM_WAIT		V4MEM_REQUEST(10, v4mem_call)
#define V4MEM_SLEEP		V4MEM_REQUEST(11, v4mem_call)
#define V4MEM_WAKEUP		V4MEM_REQUEST(12, v4mem_call)
#define V4MEM_SWAPOUT		V4MEM_REQUEST(13, v4mem_call)
#define V4MEM_SWAPIN		V4MEM_REQUEST(14, v4mem_call)
#define V4MEM_TICK		V4MEM_REQUEST(15, v4mem_call)
#define V4MEM_COMPACT		V4MEM_REQUEST(16, v4mem_call)
#define V4MEM_SCHED		V4MEM_REQUEST(17, v4mem_sched)
#define V4MEM_READ		V4MEM_REQUEST(18, v4mem_io)
#define V4MEM_WRITE		V4MEM_REQUEST(19, v4mem_io)
#define V4MEM_PROCESS		V4MEM_REQUEST(20, v4mem_process)
#define V4MEM_MMU_LOAD		V4MEM_REQUEST(21, v4mem_mmu)
#define V4MEM_MMU_STATE		V4MEM_REQUEST(22, v4mem_mmu)
#define V4MEM_MMU_LAYOUT	V4MEM_REQUEST(23, v4mem_layout)
#define V4MEM_MMU_ACCESS	V4MEM_REQUEST(24, v4mem_access)
#define V4MEM_ARENA_CREATE	V4MEM_REQUEST(25, v4mem_arena)
#define V4MEM_ARENA_OP		V4MEM_REQUEST(26, v4mem_op)
#define V4MEM_ARENA_BATCH	V4MEM_REQUEST(27, v4mem_batch)
#define V4MEM_ARENA_READ	V4MEM_REQUEST(28, v4mem_bytes)
#define V4MEM_ARENA_WRITE	V4MEM_REQUEST(29, v4mem_bytes)
#define V4MEM_ARENA_STATS	V4MEM_REQUEST(30, v4mem_stats)
#define V4MEM_LIST		V4MEM_REQUEST(31, v4mem_list)
#define V4MEM_RECORD		V4MEM_REQUEST(32, v4mem_call)
#define V4MEM_SEGMENTS		V4MEM_REQUEST(33, v4mem_given_table)
#define V4MEM_PAGETABLE		V4MEM_REQUEST(34, v4mem_given_table)
#define V4MEM_TRANSLATE		V4MEM_REQUEST(35, v4mem_translation)
#define V4MEM_CPU		V4MEM_REQUEST(36, v4mem_cpu)
#define V4MEM_RUN		V4MEM_REQUEST(37, v4mem_run)
#define V4MEM_RUN_WATCHED	V4MEM_REQUEST(38, v4mem_watched_run)
#define V4MEM_MULTILEVEL	V4MEM_REQUEST(39, v4mem_multilevel)
#define V4MEM_CONTENTS		V4MEM_REQUEST(40, v4mem_contents)
#define V4MEM_WALK		V4MEM_REQUEST(41, v4mem_walk)
#define V4MEM_PAGER_CREATE	V4MEM_REQUEST(42, v4mem_pager)
#define V4MEM_PAGER_STATS	V4MEM_REQUEST(43, v4mem_pager_stats)
#define V4MEM_PAGER_REFER	V4MEM_REQUEST(44, v4mem_refer)
#define V4MEM_PAGER_READ	V4MEM_REQUEST(45, v4mem_bytes)
#define V4MEM_PAGER_WRITE	V4MEM_REQUEST(46, v4mem_bytes)
#define V4MEM_PAGER_TRANSLATE	V4MEM_REQUEST(47, v4mem_call)
#define V4MEM_PAGER_TICK	V4MEM_REQUEST(48, v4mem_call)
#define V4MEM_PAGER_PRELOAD	V4MEM_REQUEST(49, v4mem_entry)
#define V4MEM_PAGER_ENTRY	V4MEM_REQUEST(50, v4mem_entry)
#define V4MEM_PAGER_VICTIM	V4MEM_REQUEST(51, v4mem_entry)
#define V4MEM_PAGER_WORKING_SET	V4MEM_REQUEST(52, v4mem_working_set)
#define V4MEM_PAGER_SWITCH	V4MEM_REQUEST(53, v4mem_call)
#define V4MEM_PAGER_CLONE	V4MEM_REQUEST(54, v4mem_call)
#define V4MEM_PAGER_DROP	V4MEM_REQUEST(55, v4mem_call)
#define V4MEM_PAGER_TRACE	V4MEM_REQUEST(56, v4mem_trace)
#define V4MEM_PAGER_FAILURE	V4MEM_REQUEST(57, v4mem_call)
#define V4MEM_ENTRIES		V4MEM_REQUEST(58, v4mem_given_list)
#define V4MEM_WALK_DECODED	V4MEM_REQUEST(59, v4mem_decoded_walk)
#define V4MEM_PAGETABLE_TLB	V4MEM_REQUEST(60, v4mem_given_tlb)
#define V4MEM_CACHED		V4MEM_REQUEST(61, v4mem_given_list)
#define V4MEM_FREE_FRAMES	V4MEM_REQUEST(62, v4mem_given_list)
#define V4MEM_LOOKUP		V4MEM_REQUEST(63, v4mem_lookup)

#endif
