# SPDX-License-Identifier: GPL-2.0
# The module's objects, for Kbuild and for the host build.

v4mem-map := $(addprefix alloc/map/, fences.o map.o map_report.o map_upkeep.o policy.o) \
	$(addprefix lib/, event.o quota.o tree_change.o tree_nodes.o tree_search.o)

# Each is a file in paging/replace. Its place here is its number, so a new one goes at the end.
v4mem-policies := fifo lifo lru mru lfu mfu opt clock clock_dirty nru aging random arc sieve
v4mem-policy-list := $(foreach name,$(v4mem-policies),X($(name)))
v4mem-policy-flags := '-DV4MEM_BUILT_IN_POLICIES(X)=$(shell echo '$(v4mem-policy-list)' | tr ' ' ,)'

v4mem-portable := $(v4mem-map) lib/hash_table.o lib/names.o \
	$(addprefix ioctl/, ioctl.o client.o user_memory.o arena_requests.o list_requests.o \
		machine_requests.o mmu_requests.o pager_requests.o process_requests.o \
		run_requests.o table_requests.o) \
	$(addprefix unix/, access.o area.o boot.o compact.o coremap.o describe.o exec.o exit.o \
		expand.o fork.o image.o loan.o loan_io.o process.o process_heap.o run.o \
		swap.o swap_device.o swapper.o text.o) \
	$(addprefix pdp11/, aout.o kt11.o layout.o user_block.o cpu.o branch.o control.o \
		double_operand.o single_operand.o eis.o fp11.o fp11_operand.o real.o reference.o) \
	$(addprefix tables/, given_table.o given_pages.o multilevel.o entry_format.o \
		given_memory.o architectures.o) \
	$(addprefix paging/, pager.o mapped.o strings.o hit_or_fault.o fault.o preload.o \
		future.o spaces.o frame_table.o slots.o policy_calls.o tlb.o inspect.o policy.o registry.o) \
	$(addprefix paging/replace/, ranking.o ticks.o $(v4mem-policies:=.o)) \
	$(addprefix alloc/, kinds.o arena.o bitmap.o buddy.o list.o map_arena.o paged.o slab.o) \
	$(addprefix alloc/heap/, heap.o headers.o blocks.o kr.o magic.o) \
	$(addprefix alloc/paged/, address_space.o frames.o page_table.o) \
	$(addprefix alloc/jobs/, partitions.o jobs.o overlay.o store.o dynamic.o fixed.o \
		relocatable.o single.o)

v4mem-kernel := main.o \
	$(addprefix kernel/, blockdev.o cgroup.o device.o mapping.o policy_modules.o procfs.o \
		region.o spare.o swap_token.o trace.o)

v4mem-kunit := kernel/cgroup.o kernel/spare.o \
	$(addprefix tests/, module.o rig.o aout_test.o arena_test.o exec_test.o kt11_test.o \
		given_table_test.o hash_table_test.o layout_test.o map_test.o page_table_test.o \
		pager_test.o policy_test.o process_test.o run_test.o swap_test.o swapper_test.o \
		text_test.o tree_test.o)
