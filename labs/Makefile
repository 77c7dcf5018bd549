# SPDX-License-Identifier: GPL-2.0
# A replacement policy as a kernel module. Such code can crash its kernel, so load it only in a VM.
#
#   make vm [POLICY=FILE.c]   in a clone: build it, and start a VM with it loaded
#   make [POLICY=FILE.c]      build v4mem_FILE.ko for the running kernel (or KDIR=), against
#                             the v4mem of this clone or of the installed packages

POLICY ?= policy.c

ifdef KERNELRELEASE
# Kbuild reads this part.
obj-m := v4mem_$(POLICY:.c=.o)
v4mem_$(POLICY:.c=)-y := $(POLICY:.c=.o)
ccflags-y := -I$(V4MEM_INCLUDE)
else

KDIR ?= /lib/modules/$(shell uname -r)/build
release = $(shell sed -n 's/.*UTS_RELEASE "\(.*\)"/\1/p' "$(KDIR)/include/generated/utsrelease.h")
installed-headers = $(sort $(wildcard /usr/src/v4mem-*/module/include /usr/local/src/v4mem-*/module/include))

V4MEM_INCLUDE ?= $(firstword $(wildcard ../module/include) $(lastword $(installed-headers)))
# What v4mem.ko exports: from make, from DKMS, or from make install-module.
V4MEM_SYMBOLS ?= $(firstword $(wildcard ../Module.symvers \
	/var/lib/dkms/v4mem/kernel-$(release)-*/module/Module.symvers /lib/modules/$(release)/extra/v4mem.symvers))

.PHONY: module vm clean

module:
	$(if $(wildcard $(KDIR)),,$(error there are no kernel headers in $(KDIR); install them, give KDIR=, or use 'make vm'))
	$(if $(and $(V4MEM_INCLUDE),$(V4MEM_SYMBOLS)),,$(error v4mem is not built or installed for Linux $(release)))
	$(MAKE) -C "$(KDIR)" M="$(CURDIR)" POLICY="$(POLICY)" V4MEM_INCLUDE="$(abspath $(V4MEM_INCLUDE))" \
		KBUILD_EXTRA_SYMBOLS="$(abspath $(V4MEM_SYMBOLS))" modules

vm:
	../scripts/vm --policy "$(POLICY)" --add "$$(command -v sort)"

clean:
	rm -f *.o *.ko *.mod *.mod.c .*.cmd .*.o Module.symvers modules.order
endif
