# SPDX-License-Identifier: GPL-2.0
include $(src)/module/sources.mk

# The tests and the benchmark link the code that they exercise, so it need export nothing.
V4MEM_MODULE ?= v4mem
obj-m := $(V4MEM_MODULE).o

# Say so here, where the compiler or modpost would name only a function.
v4mem-needs := CONFIG_MODULES CONFIG_MMU CONFIG_XXHASH
ifeq ($(V4MEM_MODULE),v4mem)
v4mem-needs += CONFIG_BLOCK CONFIG_PROC_FS
endif
v4mem-lacks := $(strip $(foreach option,$(v4mem-needs),$(if $($(option)),,$(option))))
# Kbuild's clean reads no configuration.
ifneq ($(CONFIG_CC_VERSION_TEXT),)
$(if $(v4mem-lacks),$(error v4mem needs a kernel with $(v4mem-lacks); see docs/machines.rst))
endif

v4mem-y := $(addprefix module/, $(v4mem-portable) $(v4mem-kernel))
v4mem_kunit-y := $(addprefix module/, $(v4mem-portable) $(v4mem-kunit))
v4mem_bench-y := $(addprefix module/, $(v4mem-map) kernel/cgroup.o kernel/region.o kernel/spare.o) \
	bench/module.o bench/allocators.o

ccflags-y := -I$(src)/module -I$(src)/module/include $(v4mem-policy-flags)
