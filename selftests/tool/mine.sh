#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# --mine: a policy of the user's own, compiled and run beside the others.
# shellcheck source=selftests/lib/tool.sh
. "$(dirname "$0")/../lib/tool.sh"
ln -s "$data/policies" "$examples/../labs" "$examples/../module" "$data/../vectors" .
string=7,0,1,2,0,3,0,4,2,3,0,3,2,1,2,0,1,7,0,1
export TMPDIR=$work/tmp
mkdir "$TMPDIR"

it_runs_beside_the_others() {
	gives 0 '^clean,2,4,4,0$' "$program" faults --mine labs/policy.c --only fifo --csv --frames 2 1w,2,3,4
	grep -q '^fifo,2,4,4,1$' ".output"
	gives 0 '^lru_again,3,20,12,0$' "$program" faults --mine labs/policy.c --mine policies/lru_again.c --csv \
		--html page $string
	grep -q '"policy":"clean"' page
	printf '%s\n' 'pager frames=2 policy=lru_again' 'refer 1 2 1 3' 'evicted => 2' >scenario
	gives 0 'the last use is 2 for page 2, 3 for page 1' "$program" run --explain --mine policies/lru_again.c \
		scenario
}

a_built_in_policy_needs_nothing_but_the_header() {
	for name in arc sieve; do
		sed "s/\"$name\"/\"copy\"/" module/paging/replace/$name.c >copy.c
		sed -n "/policy=$name/ { s//policy=copy/; p; n; p }" vectors/adaptive.v4 >scenario
		gives 0 '^refer' "$program" run --mine copy.c scenario
	done
}

a_mistake_is_told() {
	sed 's/if (!frame->modified)/if ((frame->modified = 0))/' labs/policy.c >writes.c
	gives 2 'writes.c:[0-9]+:[0-9]+: error: .*(read-only|const)' "$program" faults --mine writes.c 1,2
	echo 'int nothing;' >empty.c
	gives 2 'has no policy' "$program" faults --mine empty.c 1,2
	gives 2 'cannot read' "$program" faults --mine missing.c 1,2
	gives 2 'another policy has that name' "$program" faults --mine policies/taken.c 1,2
	sed 's/"clean"/"My Policy"/' labs/policy.c >name.c
	gives 2 'a name is a lower-case letter' "$program" faults --mine name.c 1,2
	sed '/\.choose = /d' labs/policy.c >idle.c
	gives 2 'needs choose or measure' "$program" faults --mine idle.c 1,2
	gives 2 'would destroy the policy' "$program" faults --mine idle.c --html idle.c --force 1,2
	CC=no-such-cc gives 2 'needs a C compiler' "$program" faults --mine labs/policy.c 1,2
}

a_failure_is_told_with_its_reference() {
	gives 2 'crash has crashed .* in its hook choose, at reference 5, with 3 frames' \
		"$program" faults --mine policies/crash.c --frames 3 1..9
	gives 2 'endless seems to loop for ever in its hook choose, at reference 4, with 3 frames' \
		"$program" faults --mine policies/endless.c --frames 3 1..9
	gives 1 'no_frame has chosen a victim that is no frame in use, at reference 6 with 3 frames' \
		"$program" faults --mine policies/no_frame.c --frames 3 1..9
	"$program" run --mine policies/no_frame.c policies/no_frame.v4
	gives 0 'the policy no_frame has chosen' "$program" run --explain --mine policies/no_frame.c policies/no_frame.v4
	test -z "$(ls "$TMPDIR")"
}

check 'it runs beside the others' it_runs_beside_the_others
check 'a built-in policy needs nothing but the header' a_built_in_policy_needs_nothing_but_the_header
check 'a mistake is told' a_mistake_is_told
check 'a failure is told with its reference' a_failure_is_told_with_its_reference
