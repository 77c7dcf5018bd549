# SPDX-License-Identifier: GPL-2.0
# v4memctl, with the module's portable code built in for --local.

include module/sources.mk

CFLAGS ?= -O2 -g
HOST_FLAGS := -std=gnu11 -D_GNU_SOURCE -Wall -Wextra -Wno-unused-parameter \
	-Wno-missing-field-initializers -Wno-sign-compare -Wmissing-prototypes \
	-fno-strict-aliasing -Imodule -Imodule/include -Itools -Itools/host -Itools/src \
	$(v4mem-policy-flags)
TOOL_PACKAGES := blkid libedit json-c
TOOL_LIBS = $(shell pkg-config --libs $(TOOL_PACKAGES))

host-sources := $(addprefix module/, $(v4mem-portable:.o=.c)) $(wildcard tools/host/*.c)
portable-sources := $(sort $(shell find tools/src -name '*.c'))
heap-sources := $(wildcard tools/heap/*.c)
tool-sources := $(portable-sources) tools/heap/descriptors.c tools/heap/programs.c \
	$(wildcard tools/host/linux/*.c tools/host/device/*.c tools/host/device/linux/*.c tools/host/grade/*.c)
bench-sources := bench/bench.c $(wildcard bench/*_rows.c)

pages := build/pages/viewer.html

$(pages): tools/viewer/viewer.html $(wildcard tools/viewer/*.js tools/viewer/*.css) scripts/page
	@mkdir -p $(@D)
	$(call show,GEN)scripts/page $< >$@

# objects FLAVOUR,SOURCES
objects = $(patsubst %.c,build/$(1)/%.o,$(2))

# flavour NAME,COMPILER[,LAST-FLAGS]: how to compile any file into build/NAME.
define flavour
build/$(1)/%.o: %.c | tool-libraries
	@mkdir -p $$(@D)
	$$(call show,CC)$(2) $$(HOST_FLAGS) $(3) -MMD -MP -c -o $$@ $$<
build/$(1)/tools/src/view/page/html.o: $$(pages)
build/$(1)/tools/host/grade/build.o: $(wildcard tools/host/grade/supplied/*)
build/$(1)/module/paging/registry.o: module/sources.mk
-include $$(shell find build/$(1) -name '*.d' 2>/dev/null)
endef

$(eval $(call flavour,host,$$(CC) $$(CPPFLAGS) $$(CFLAGS)))

.PHONY: tool tool-libraries tool-syntax
tool: tools/v4memctl tools/libv4mem-heap.so

tools/v4memctl: $(call objects,host,$(host-sources) $(tool-sources))
	$(call show,LD)$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(TOOL_LIBS)

# What 'v4memctl linux' preloads. With builtins, the compiler would turn its calloc() into a call of itself.
$(eval $(call flavour,heap,$$(CC) $$(CPPFLAGS) $$(CFLAGS),-fPIC -fno-builtin -fvisibility=hidden))

tools/libv4mem-heap.so: $(call objects,heap,$(heap-sources))
	$(call show,LD)$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-z,now -o $@ $^ -ldl

# libedit.a has a map_init of its own.
CROSS_FLAGS := -D_FILE_OFFSET_BITS=64 -Dmap_init=v4mem_map_init

# cross ARCH,COMPILER: build/ARCH/v4memctl, for a VM of that architecture. It is static,
# as that VM has no libraries. scripts/guest/files is only asked when one of these is built.
define cross
$(1)-files = $$(shell scripts/guest/files $(1))
$(call flavour,$(1),$(2) -O2,$(CROSS_FLAGS) -isystem $$($(1)-files)/usr/include)
build/$(1)/v4memctl: $(call objects,$(1),$(host-sources) $(tool-sources))
	$$(call show,LD)$(2) -static -o $$@ $$^ -L$$(wildcard $$($(1)-files)/usr/lib/*-linux-gnu) \
		-lblkid -ledit -ljson-c -ltinfo -lbsd -lmd
endef

$(eval $(call cross,amd64,x86_64-linux-gnu-gcc))
$(eval $(call cross,arm64,aarch64-linux-gnu-gcc))
$(eval $(call cross,i386,i686-linux-gnu-gcc))

tool-libraries:
	@pkg-config --exists $(TOOL_PACKAGES) libxxhash 2>/dev/null || { \
		echo "v4memctl needs pkg-config and the development files of libblkid, libedit," \
			"json-c and xxHash. On Debian, 'scripts/deps tool' installs them."; exit 1; } >&2

tool-syntax: $(pages)
	$(CC) $(HOST_FLAGS) -O2 -Werror -fsyntax-only $(host-sources) $(tool-sources) $(heap-sources) \
		$(bench-sources)
