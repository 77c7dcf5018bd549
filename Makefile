# SPDX-License-Identifier: GPL-2.0
# 'make help' lists the targets.

KDIR ?= /lib/modules/$(shell uname -r)/build
PREFIX ?= /usr/local
VERSION := $(shell sed -n 's/^\#define V4MEM_VERSION.*"\(.*\)"/\1/p' module/uapi/v4mem.h)

show = $(if $(V)$(findstring s,$(firstword -$(MAKEFLAGS))),,@echo '  $(1)      $@';)
parallel = $(MAKE) -s --no-print-directory -j$(shell nproc)

.PHONY: all module web help demo test test-all check lint test-html test-web test-deb test-cross
.PHONY: test-browsers test-ports test-v4 fuzz soak coverage bench
.PHONY: compile_commands.json deb clean install install-tools install-dkms install-module
.DELETE_ON_ERROR:
.SECONDARY:

all: module tool

include tools/tool.mk
include tools/web/web.mk
include $(wildcard selftests/host.mk)

help:
	@sed -n 's/^## /  /p' Makefile

## make            v4mem.ko for the running kernel (or KDIR=), and tools/v4memctl
## make tool       only tools/v4memctl and its library, which is all that --local needs
module:
	@test -d "$(KDIR)" || { echo "There are no kernel headers in $(KDIR)." \
		"Install them, or give KDIR=; 'make demo' and 'make tool' need none." >&2; exit 1; }
	$(MAKE) -C "$(KDIR)" M="$(CURDIR)" modules

## make web        build/v4mem.html for a browser, and build/v4memctl.mjs for Node
web:
	@scripts/deps tool web $(if $(shell command -v npm),,node)
	@$(parallel) build/v4memctl.mjs build/v4mem.html

## make demo       run a recorded V4 workload, and a Linux program beside one of V4's, in a VM
demo:
	@scripts/demo

## make test       the host tests, KUnit and one VM; ALSO= adds other suites
## make test ONLY=NAME  one test, or one case of it; KERNEL=distro runs it in the VM
## make test ONLY=policy_test POLICY=FILE.c  check your own policy, in the VM
## make test-all   those, the linters, the other kernels, the fuzzers and the models' long runs
## make check      the quick part: host tests, and the vectors on one kernel
## make lint       checkpatch, shellcheck, sparse and W=1
## make test-html  the pages of --html, in headless Chromium; and eslint and tsc
## make test-web   the two files of make web, under Node and in headless Chromium
## make test-deb   make install, the packages and DKMS
## make test-cross arm64 and i386
## make test-browsers  the page in Firefox and WebKitGTK
## make test-ports those two, a new Debian 13, and the newest kernel
## make coverage   the host tests, and the lines that they reach
## make test-v4 V4_ROOT=IMAGE  V4's own programs, from your copy of its disk or tape
test test-all check lint test-html test-web test-deb test-cross test-browsers test-ports test-v4 \
coverage:
ifdef ONLY
	@scripts/test-one "$(ONLY)" $(KERNEL)
else
	@V4_ROOT="$(V4_ROOT)" scripts/test $@ $(ALSO)
endif

## make fuzz       each fuzzer for FUZZ_SECONDS (600)
fuzz:
	@scripts/deps tool test
	@$(parallel) fuzzers
	@scripts/fuzz $(or $(FUZZ_SECONDS),600)

## make soak       mappings, pagers and V4's processes on a failing disk, for SOAK_SECONDS (1800)
soak:
	@scripts/test-one soak.sh $(or $(KERNEL),distro)

## make bench      v4mem against its peers; writes build/bench.tsv. CACHESIM= names one
bench:
	@CACHESIM="$(CACHESIM)" scripts/bench $(CASES)

# Static, as User-Mode Linux is given no libraries.
build/bench: $(call objects,host,$(bench-sources))
	$(call show,LD)$(CC) $(LDFLAGS) -static -o $@ $^ -lm

## make install    the tool, its files and the module's sources, under DESTDIR and PREFIX;
##                 also what make web has built
install: install-tools install-dkms

root = $(DESTDIR)$(PREFIX)
web-files = $(wildcard build/v4mem.html build/v4memctl.mjs)

install-tools: tool build/v4memctl.1
	install -D -m 755 -t "$(root)/bin" tools/v4memctl
	install -D -m 644 -t "$(root)/lib/v4mem" tools/libv4mem-heap.so
	install -D -m 644 -t "$(root)/include" module/uapi/v4mem.h
	install -D -m 644 -t "$(root)/share/man/man1" build/v4memctl.1
	install -D -m 644 tools/completion.bash "$(root)/share/bash-completion/completions/v4memctl"
	install -D -m 644 -t "$(root)/share/v4mem/examples" examples/*
	install -D -m 644 -t "$(root)/share/v4mem/labs" labs/Makefile $(filter-out %.mod.c,$(wildcard labs/*.[ch]))
	$(if $(web-files),install -D -m 644 -t "$(root)/share/v4mem" $(web-files))
	install -D -m 644 -t "$(root)/share/doc/v4mem" README.rst
	install -D -m 644 -t "$(root)/share/doc/v4mem/docs" docs/*

dkms-sources = Kbuild dkms.conf module/sources.mk \
	$(filter-out module/tests/% %.mod.c,$(shell find module -name '*.[ch]'))

install-dkms:
	@for file in $(dkms-sources); do \
		install -D -m 644 $$file "$(root)/src/v4mem-$(VERSION)/$$file" || exit; done
	install -m 755 scripts/keep-symbols "$(root)/src/v4mem-$(VERSION)"

## make install-module  v4mem.ko, into the modules of the kernel that it is built for
install-module: module
	release=$$(PATH=$$PATH:/sbin modinfo -F vermagic ./v4mem.ko | cut -d' ' -f1) && \
	install -D -m 644 -t "$(DESTDIR)/lib/modules/$$release/extra" v4mem.ko && \
	install -m 644 Module.symvers "$(DESTDIR)/lib/modules/$$release/extra/v4mem.symvers" && \
	if [ -z "$(DESTDIR)" ]; then depmod "$$release"; fi

build/v4memctl.1: tools/v4memctl.1
	@mkdir -p $(@D)
	$(call show,GEN)sed 's|@VERSION@|$(VERSION)|' $< >$@

## make deb        the packages v4mem-dkms and v4mem-tools, into build/
deb:
	@scripts/deb $(VERSION)

## make compile_commands.json  for clangd and other editors' helpers
compile_commands.json:
	@scripts/compile-commands

## make clean      remove what was built, but not the cached kernels
clean:
	rm -rf build tools/node_modules tools/v4memctl tools/*.so Module.symvers modules.order
	rm -f compile_commands.json
	rm -f selftests/*_test $(addprefix selftests/,load_with_failures make_disk malloc_user matrix soak libtests.a)
	find . -name .git -prune -o -type f \( -name '*.o' -o -name '*.ko' -o -name '*.mod' -o \
		-name '*.mod.c' -o -name '.*.cmd' -o -name '.*.d' \) -print0 | xargs -0r rm
