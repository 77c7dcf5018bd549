# SPDX-License-Identifier: GPL-2.0
# The tool as WebAssembly, and the two files that carry it.

WASM_CC := clang --target=wasm32-wasi
WASM_FLAGS := -O2 -Werror -nostdlibinc -Itools/web/wasm/include -isystem build/web/include \
	-isystem /usr/include/wasm32-wasi -include libc_gaps.h
# The stack comes first, so that an overflow traps. libc_gaps.c and heap.c say why they wrap these.
WASM_LINK_FLAGS := -mexec-model=reactor -Wl,--stack-first,-z,stack-size=8388608,--strip-all \
	-Wl,--wrap=__wasilibc_find_relpath,--wrap=sbrk

wasm-objects := $(call objects,wasm,$(host-sources) $(portable-sources) $(wildcard tools/web/wasm/*.c))
web-scripts := $(shell find tools/web tools/viewer -name '*.js' -o -name '*.css' -o -name '*.html')

$(eval $(call flavour,wasm,$$(WASM_CC) $$(WASM_FLAGS)))

$(wasm-objects): | build/web/include/error_rows.h

# Of the host's headers, only these may be seen. They are the same for every architecture.
build/web/include/error_rows.h: tools/web/list_errors.c
	@mkdir -p $(@D)
	@ln -sfn -t $(@D) /usr/include/linux /usr/include/asm-generic /usr/include/xxhash.h \
		/usr/include/json-c/json_c_version.h
	@ln -sfn /usr/include/asm-generic $(@D)/asm
	@$(CC) $(HOST_FLAGS) -Werror -o build/web/list_errors $<
	$(call show,GEN)build/web/list_errors >$@

build/web/v4memctl.wasm: $(wasm-objects)
	$(call show,LD)$(WASM_CC) $(WASM_LINK_FLAGS) -o $@ $^

tools/node_modules/.package-lock.json: tools/package-lock.json
	$(call show,NPM)cd tools && npm ci --no-audit --no-fund --loglevel=error >/dev/null

build/v4memctl.mjs build/v4mem.html: build/web/v4memctl.wasm tools/node_modules/.package-lock.json \
		$(web-scripts) $(wildcard examples/*)
	$(call show,GEN)node tools/web/build.js $@ $(VERSION)
