# SPDX-License-Identifier: GPL-2.0
KDIR ?= /lib/modules/$(shell uname -r)/build
show = $(if $(V),,@echo '  $(1)      $@';)

.PHONY: all module
all: module tool

include tools/tool.mk
