# SPDX-License-Identifier: GPL-2.0
# The test programs that run on the host build. scripts/test gives KERNEL_SOURCE, for the kselftest harness.

SANITIZE := clang -g -O1 -fsanitize=address,undefined -fno-sanitize-recover=all -Werror
CHECKED := $(SANITIZE) -fprofile-instr-generate -fcoverage-mapping
TEST_FLAGS = -Iselftests/lib -isystem $(KERNEL_SOURCE)/tools/testing/selftests \
	-Wno-missing-prototypes

$(eval $(call flavour,checked,$$(CHECKED),$$(TEST_FLAGS)))
$(eval $(call flavour,fuzz,$$(SANITIZE) -fsanitize=fuzzer-no-link,$$(TEST_FLAGS)))

device-only := driver_device.c kernel_injection.c mapping.c
test-library := $(filter-out $(addprefix %/,$(device-only)),$(wildcard selftests/lib/*.c))
on-host := $(test-library) $(host-sources)
portable-tests := machine_test cpu_test swap_test arena_test pager_test policy_test injection_test \
	table_test abi_test privacy_test
fuzzers := operations heaps aout swap_header scenario logs instructions disk assembler hand_in \
	pager tables trace
tool-library := $(filter-out %/main.c,$(tool-sources))

.PHONY: host-tests fuzzers
host-tests: $(addprefix build/checked/,$(portable-tests) assembler_test make_disk v4memctl)
fuzzers: $(addprefix build/fuzz/fuzz_,$(fuzzers)) build/checked/make_disk

build/checked/%_test: build/checked/selftests/module/%_test.o $(call objects,checked,$(on-host))
	$(call show,LD)$(CHECKED) -o $@ $^

build/checked/assembler_test: \
		$(call objects,checked,selftests/tool/assembler_test.c $(on-host) $(tool-library))
	$(call show,LD)$(CHECKED) -o $@ $^ $(TOOL_LIBS)

build/checked/make_disk: build/checked/selftests/helpers/make_disk.o
	$(call show,LD)$(CHECKED) -o $@ $^

build/checked/v4memctl: $(call objects,checked,$(host-sources) $(tool-sources))
	$(call show,LD)$(CHECKED) -o $@ $^ $(TOOL_LIBS)

$(addprefix build/fuzz/fuzz_,scenario logs disk assembler hand_in trace): \
		$(call objects,fuzz,$(tool-library))
build/fuzz/fuzz_%: build/fuzz/selftests/fuzz/%.o \
		$(call objects,fuzz,selftests/fuzz/entry.c $(on-host))
	$(call show,LD)$(SANITIZE) -fsanitize=fuzzer -o $@ $^ $(TOOL_LIBS)
