# SPDX-License-Identifier: GPL-2.0
# The tests that run against a loaded module, as a kselftest directory:
#
#	make -C selftests run_tests [KERNEL_SOURCE=DIR]
#
# They end the machine's processes, reload the module and fill memory, so use a test VM.

ifndef KERNEL_SOURCE
KERNEL_SOURCE := $(shell ../scripts/kernel-source --harness)
endif
harness := $(KERNEL_SOURCE)/tools/testing/selftests
ifeq ($(wildcard $(harness)/lib.mk),)
$(error give KERNEL_SOURCE=, a kernel's source that has tools/testing/selftests)
endif
# An older source has no helpers for the shell tests.
KTAP_HELPERS ?= $(or $(abspath $(wildcard $(harness)/*/ktap_helpers.sh)), \
	$(shell ../scripts/kernel-source --ktap))
export KTAP_HELPERS

TEST_GEN_PROGS := machine_test cpu_test swap_test arena_test pager_test table_test policy_test abi_test \
	kernel_test mapping_test privacy_test injection_test mapping_injection_test
TEST_PROGS := $(addprefix module/,scenarios.sh system-calls.sh kept-disks.sh devices.sh virtio.sh \
	linux.sh policies.sh loading.sh large.sh debug.sh)
TEST_GEN_PROGS_EXTENDED := load_with_failures make_disk malloc_user matrix soak memory_test
# Last, as it leaves memory too fragmented for a gigabyte of core.
TEST_PROGS += memory_test
TEST_FILES := data lib vectors

# A 32-bit caller of a 64-bit kernel, where there is a compiler for one.
CC32 := i686-linux-gnu-gcc
ifeq ($(CROSS_COMPILE)$(shell uname -m),x86_64)
TEST_GEN_PROGS += $(if $(shell command -v $(CC32)),abi32_test)
endif

OUTPUT ?= $(CURDIR)
OVERRIDE_TARGETS := 1
EXTRA_CLEAN = $(OUTPUT)/libtests.a $(OUTPUT)/*.o
CFLAGS += -std=gnu11 -O2 -Wall -Wno-sign-compare -D_GNU_SOURCE= -D_FILE_OFFSET_BITS=64 \
	-Ilib -I../module -I../tools/host -isystem $(harness)

include $(harness)/lib.mk

# The runner reads "settings" only in a directory inside the kernel's tree.
kselftest_override_timeout ?= $(shell sed -n 's/^timeout=//p' settings)
export kselftest_override_timeout

vpath %.c module helpers ../labs lib ../tools/host
library := $(filter-out lib/driver_host.c,$(wildcard lib/*.c)) ../tools/host/swap_format.c
headers := $(wildcard module/*.h lib/*.h ../tools/host/*.h) ../module/uapi/v4mem.h
library-objects := $(patsubst %.c,$(OUTPUT)/%.o,$(notdir $(library)))

$(library-objects): $(OUTPUT)/%.o: %.c $(headers)
	$(CC) $(CFLAGS) -c -o $@ $<

$(OUTPUT)/libtests.a: $(library-objects)
	$(AR) rcs $@ $^

$(OUTPUT)/%: %.c $(OUTPUT)/libtests.a $(headers)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $< $(OUTPUT)/libtests.a -pthread

$(OUTPUT)/abi32_test: abi_test.c $(library) $(headers)
	$(CC32) $(CFLAGS) -static -o $@ $< $(library)
