// SPDX-License-Identifier: GPL-2.0
/* A pager, one reference at a time: each kind of fault, each family of policies, and its swap. */
#include <linux/ctype.h>

#include "paging/pager.h"
#include "rig.h"
#include "unix/loan.h"

struct bench {
	struct pager *pager;
	struct backing_store store;
	struct machine *machine;
	struct loans loans;
};

static struct bench bench;

static int store_write(struct backing_store *store, struct v4mem_extent blocks, const u8 *bytes,
		       u64 *checksum)
{
	return loan_write(bench.machine, &bench.loans.slots, blocks, bytes, checksum);
}

static int store_read(struct backing_store *store, struct v4mem_extent blocks, u8 *bytes,
		      u64 checksum)
{
	return loan_read(bench.machine, &bench.loans.slots, blocks, bytes, checksum);
}

static void start(struct kunit *test, struct v4mem_pager settings)
{
	settings.page_size = V4MEM_BLOCK;
	pager_destroy(bench.pager);
	bench.pager = NULL;
	bench.machine = rig_boot(test, RIG_CLICKS);
	bench.store = (struct backing_store){ .write = store_write, .read = store_read };
	if (settings.slots) {
		settings.flags |= V4MEM_PAGER_BYTES;
		KUNIT_ASSERT_EQ(test, loans_renew(bench.machine, &bench.loans, 0, settings.slots, 1), 0);
	}
	bench.pager = pager_create(&settings, &bench.store, NULL);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, bench.pager);
}

static void stop(struct kunit *test)
{
	if (!IS_ERR(bench.pager))
		pager_destroy(bench.pager);
	loans_end(bench.machine, &bench.loans);
	bench = (struct bench){};
	rig_exit(test);
}

/* A page for each character; a capital is a write to that letter's page. Return the victims. */
static const char *refer(struct kunit *test, const char *pages)
{
	static struct v4mem_reference string[24];
	static struct v4mem_effect effects[ARRAY_SIZE(string)];
	static char victims[ARRAY_SIZE(string) + 1];
	struct v4mem_refer request = { .count = strlen(pages) };
	char *next = victims;

	for (u32 i = 0; i < request.count; i++)
		string[i] = (struct v4mem_reference){
			.page = tolower(pages[i]),
			.flags = isupper(pages[i]) ? V4MEM_REFERENCE_WRITE : 0,
		};
	KUNIT_ASSERT_EQ(test, pager_refer(bench.pager, &request, string, effects), 0);
	for (u32 i = 0; i < request.count; i++)
		if (effects[i].flags & V4MEM_EFFECT_EVICTION)
			*next++ = effects[i].victim;
	*next = '\0';
	return victims;
}

static const char *victims_of(struct kunit *test, enum v4mem_replacement policy, const char *pages)
{
	start(test, (struct v4mem_pager){ .policy = policy, .frames = 3 });
	return refer(test, pages);
}

static void each_measure_chooses_its_own_victim(struct kunit *test)
{
	KUNIT_EXPECT_STREQ(test, victims_of(test, V4MEM_REPLACE_FIFO, "abcad"), "a");
	KUNIT_EXPECT_STREQ(test, victims_of(test, V4MEM_REPLACE_LIFO, "abcad"), "c");
	KUNIT_EXPECT_STREQ(test, victims_of(test, V4MEM_REPLACE_LRU, "abcad"), "b");
	KUNIT_EXPECT_STREQ(test, victims_of(test, V4MEM_REPLACE_MRU, "abcbd"), "b");
	KUNIT_EXPECT_STREQ(test, victims_of(test, V4MEM_REPLACE_LFU, "aabbcd"), "c");
	KUNIT_EXPECT_STREQ(test, victims_of(test, V4MEM_REPLACE_MFU, "abbcd"), "b");
	KUNIT_EXPECT_STREQ(test, victims_of(test, V4MEM_REPLACE_OPT, "abcdca"), "b");
}

static void the_clock_spares_a_page_that_has_been_used(struct kunit *test)
{
	KUNIT_EXPECT_STREQ(test, victims_of(test, V4MEM_REPLACE_CLOCK, "abcdbe"), "ac");
}

static void the_other_clock_spares_one_that_would_have_to_be_written(struct kunit *test)
{
	KUNIT_EXPECT_STREQ(test, victims_of(test, V4MEM_REPLACE_CLOCK_DIRTY, "ABcd"), "c");
}

static void ticks_make_a_page_old(struct kunit *test)
{
	victims_of(test, V4MEM_REPLACE_AGING, "abc");
	pager_tick(bench.pager, 1);
	refer(test, "ac");
	pager_tick(bench.pager, 1);
	KUNIT_EXPECT_EQ(test, policy_measure(bench.pager, find_page(bench.pager, 'a')->frame), 0xc0);
	KUNIT_EXPECT_EQ(test, policy_measure(bench.pager, find_page(bench.pager, 'b')->frame), 0x40);
	KUNIT_EXPECT_STREQ(test, refer(test, "d"), "b");
}

static void a_switch_empties_the_tlb(struct kunit *test)
{
	start(test, (struct v4mem_pager){ .frames = 3, .tlb_entries = 2 });
	refer(test, "abacab");
	KUNIT_EXPECT_EQ(test, bench.pager->counts.tlb_hits, 2);
	KUNIT_ASSERT_EQ(test, space_switch(bench.pager, 1), 0);
	refer(test, "b");
	KUNIT_EXPECT_EQ(test, bench.pager->counts.tlb_hits, 2);
}

static int poke(u64 page, u8 byte)
{
	return pager_transfer(bench.pager, EXTENT(page * V4MEM_BLOCK, 1), &byte, true);
}

static int peek(u64 page)
{
	u8 byte;
	int err = pager_transfer(bench.pager, EXTENT(page * V4MEM_BLOCK, 1), &byte, false);

	return err ? err : byte;
}

static void a_write_to_a_shared_page_gets_a_copy(struct kunit *test)
{
	start(test, (struct v4mem_pager){ .frames = 2, .slots = 2 });
	KUNIT_ASSERT_EQ(test, poke(0, 7), 0);
	KUNIT_ASSERT_EQ(test, space_clone(bench.pager, 2), 0);
	KUNIT_EXPECT_EQ(test, find_page(bench.pager, 0)->users, 2);
	KUNIT_ASSERT_EQ(test, poke(0, 8), 0);
	KUNIT_EXPECT_EQ(test, bench.pager->counts.copies, 1);
	KUNIT_ASSERT_EQ(test, space_switch(bench.pager, 2), 0);
	KUNIT_EXPECT_EQ(test, peek(0), 7);
}

static void a_failed_write_leaves_the_victim_in_its_frame(struct kunit *test)
{
	struct rig *rig = test->priv;

	start(test, (struct v4mem_pager){ .frames = 1, .slots = 1 });
	KUNIT_ASSERT_EQ(test, poke(0, 7), 0);
	rig->broken = true;
	KUNIT_EXPECT_EQ(test, peek(1), -EIO);
	KUNIT_EXPECT_EQ(test, peek(0), 7);
	KUNIT_EXPECT_EQ(test, bench.pager->free_slots.free, 1);
}

static void a_page_comes_back_from_swap_only_as_it_went(struct kunit *test)
{
	struct rig *rig = test->priv;

	start(test, (struct v4mem_pager){ .frames = 1, .slots = 1 });
	KUNIT_ASSERT_EQ(test, poke(0, 7), 0);
	KUNIT_EXPECT_EQ(test, peek(1), 0);
	rig_boot(test, RIG_CLICKS);
	KUNIT_EXPECT_EQ(test, peek(0), 7);
	KUNIT_EXPECT_EQ(test, peek(1), 0);
	rig->disk[bench.loans.slots.extent.address * V4MEM_BLOCK + 100] = 1;
	KUNIT_EXPECT_EQ(test, peek(0), -EIO);
}

static u64 unmapped_pages;

static void note_unmapping(struct page_mapper *mapper, u64 page)
{
	unmapped_pages |= BIT_ULL(page);
}

/* No page is written back here, so it needs no swap. */
static void start_mapped(struct kunit *test)
{
	static struct page_mapper mapper = { .unmap = note_unmapping };
	u8 *frames = kunit_kzalloc(test, 4 * PAGE_SIZE, GFP_KERNEL);
	struct v4mem_pager settings = {
		.flags = V4MEM_PAGER_BYTES | V4MEM_PAGER_MAPPED, .policy = V4MEM_REPLACE_CLOCK,
		.frames = 4, .page_size = PAGE_SIZE, .slots = 1,
	};

	KUNIT_ASSERT_NOT_NULL(test, frames);
	bench.machine = rig_boot(test, RIG_CLICKS);
	bench.pager = pager_create(&settings, &bench.store, NULL);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, bench.pager);
	mapped_place_frames(bench.pager, frames);
	bench.pager->tlb.mapper = &mapper;
	unmapped_pages = 0;
}

static int rights_after_touch(u64 page, bool write)
{
	struct translation translation;
	int err = mapped_touch(bench.pager, bench.pager->space, page, write, &translation);

	return err ? err : translation.rights;
}

static void a_mapped_page_is_writable_only_once_it_has_m(struct kunit *test)
{
	start_mapped(test);
	KUNIT_EXPECT_EQ(test, rights_after_touch(0, false), RIGHTS_TO_READ);
	KUNIT_EXPECT_EQ(test, rights_after_touch(0, true), RIGHTS_TO_WRITE);
	KUNIT_EXPECT_EQ(test, rights_after_touch(0, false), RIGHTS_TO_WRITE);
}

static void the_clock_unmaps_each_page_whose_r_it_clears(struct kunit *test)
{
	start_mapped(test);
	for (u64 page = 0; page < 4; page++)
		rights_after_touch(page, false);
	KUNIT_EXPECT_EQ(test, unmapped_pages, 0);
	rights_after_touch(4, false);
	KUNIT_EXPECT_EQ(test, unmapped_pages, 0xf);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(each_measure_chooses_its_own_victim),
	KUNIT_CASE(the_clock_spares_a_page_that_has_been_used),
	KUNIT_CASE(the_other_clock_spares_one_that_would_have_to_be_written),
	KUNIT_CASE(ticks_make_a_page_old),
	KUNIT_CASE(a_switch_empties_the_tlb),
	KUNIT_CASE(a_write_to_a_shared_page_gets_a_copy),
	KUNIT_CASE(a_failed_write_leaves_the_victim_in_its_frame),
	KUNIT_CASE(a_page_comes_back_from_swap_only_as_it_went),
	KUNIT_CASE(a_mapped_page_is_writable_only_once_it_has_m),
	KUNIT_CASE(the_clock_unmaps_each_page_whose_r_it_clears),
	{}
};

static struct kunit_suite pager_suite = {
	.name = "v4mem-pager", .init = rig_init, .exit = stop, .test_cases = cases,
};

kunit_test_suite(pager_suite);
