#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# make test ONLY=NAME, in a small project of its own, so that our logs stay as they are.
# shellcheck source=selftests/lib/tool.sh
. "$(dirname "$0")/../lib/tool.sh"

a_build_that_fails_runs_no_old_test() {
	mkdir -p selftests/tool
	cp -r "$examples/../scripts" .
	printf '#!/bin/sh\necho ok 1 it has run\n' >selftests/tool/old.sh
	chmod +x selftests/tool/old.sh
	printf 'build/%%:\n\t@true\n' >Makefile
	gives 0 '^1 passed, 0 failed$' scripts/test-one old
	printf 'build/%%:\n\t@false\n' >Makefile
	gives 1 '^0 passed, 1 failed$' scripts/test-one old
}

check 'a build that fails runs no old test' a_build_that_fails_runs_no_old_test
