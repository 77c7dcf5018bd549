# SPDX-License-Identifier: GPL-2.0
include $(src)/module/sources.mk

# The tests and the benchmark link the code that they exercise, so it need export nothing.
V4MEM_MODULE ?= v4mem
obj-m := $(V4MEM_MODULE).o

v4mem-y := $(addprefix module/, $(v4mem-portable) $(v4mem-kernel))
v4mem_kunit-y := $(addprefix module/, $(v4mem-portable) $(v4mem-kunit))
v4mem_bench-y := $(addprefix module/, $(v4mem-map) region.o) bench/module.o bench/allocators.o

ccflags-y := -I$(src)
# Otherwise the assembler pads up to its aligned functions with a jump that objtool warns of.
CFLAGS_module/alloc/map.o := -ffunction-sections
