# SPDX-License-Identifier: GPL-2.0
# The test programs. scripts/test gives KERNEL_SOURCE, for the kselftest harness.

SANITIZE := clang -g -O1 -fsanitize=address,undefined -fno-sanitize-recover=all -Werror
CHECKED := $(SANITIZE) -fprofile-instr-generate -fcoverage-mapping
TEST_FLAGS = -Iselftests/lib -Itools/src -isystem $(KERNEL_SOURCE)/tools/testing/selftests \
	-Wno-missing-prototypes

$(eval $(call flavour,checked,$$(CHECKED),$$(TEST_FLAGS)))
$(eval $(call flavour,fuzz,$$(SANITIZE) -fsanitize=fuzzer-no-link,$$(TEST_FLAGS)))
$(eval $(call flavour,guest,$$(CC) -O2 -Werror,$$(TEST_FLAGS)))
$(eval $(call flavour,guest32,$$(CC) -m32 -O2 -Werror -idirafter /usr/include/x86_64-linux-gnu,$$(TEST_FLAGS)))

test-library := $(filter-out %/driver_host.c %/driver_device.c,$(wildcard selftests/lib/*.c))
on-host := $(test-library) selftests/lib/driver_host.c $(host-sources)
in-guest := $(test-library) selftests/lib/driver_device.c
portable-tests := machine_test swap_test arena_test fault_test abi_test
fuzzers := operations heaps aout swap_header scenario

.PHONY: host-tests guest-tests fuzzers
host-tests: $(addprefix build/checked/,$(portable-tests) v4memctl)
guest-tests: $(addprefix build/guest/,$(portable-tests) kernel_test abi32_test load_with_faults)
fuzzers: $(addprefix build/fuzz/fuzz_,$(fuzzers))

build/checked/%_test: build/checked/selftests/%_test.o $(call objects,checked,$(on-host))
	$(call show,LD)$(CHECKED) -o $@ $^

build/checked/v4memctl: $(call objects,checked,$(host-sources) $(tool-sources))
	$(call show,LD)$(CHECKED) -o $@ $^ $(TOOL_LIBS)

$(addprefix build/guest/,$(portable-tests) kernel_test load_with_faults): build/guest/%: \
		build/guest/selftests/%.o $(call objects,guest,$(in-guest))
	$(call show,LD)$(CC) -o $@ $^

build/guest/abi32_test: $(call objects,guest32,selftests/abi_test.c $(in-guest))
	$(call show,LD)$(CC) -m32 -static -o $@ $^

build/fuzz/fuzz_scenario: $(call objects,fuzz,$(filter-out %/main.c,$(tool-sources)))
build/fuzz/fuzz_%: build/fuzz/selftests/fuzz/%.o \
		$(call objects,fuzz,selftests/fuzz/entry.c $(on-host))
	$(call show,LD)$(SANITIZE) -fsanitize=fuzzer -o $@ $^ $(TOOL_LIBS)
