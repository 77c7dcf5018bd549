#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# v4memctl linux: real programs, with their heaps on a mapped pager.
# shellcheck disable=SC2016 # some commands are for the shell under test
cd "$(dirname "$0")/.." || exit
# shellcheck source=selftests/lib/tap.sh
. lib/tap.sh
# shellcheck source=selftests/lib/machine.sh
. lib/machine.sh
need_module_file
# A RAM disk is many times faster. One that was there before may be somebody's.
if [ ! -e /sys/block/ram0 ] && modprobe -q brd rd_nr=1 rd_size=65536; then
	at_exit 'detach; rmmod brd'
	disk=/dev/ram0
else
	disk=$(new_loop swap 64M) || exit
fi
attach "$disk" >/dev/null || exit
user=$PWD/malloc_user matrix=$PWD/matrix examples=$PWD/../examples
cd "$work" || exit
awk -v lines=$((900 + 7000 / ${SLOWDOWN:-10})) \
	'BEGIN { for (i = 0; i < lines; i++) print i * 7919 % 10007, "word" i * 31 % 257, i }' >input

# paged OPTION... PROGRAM...: what it says is left in errors.
paged() {
	v4memctl linux "$@" 2>errors
}

# count NAME: of the last run.
count() {
	tail -n 1 errors | tr ' ' '\n' | sed -n "s/^$1=//p"
}

# as_usual POLICY ARENA PROGRAM...: by its path, as BusyBox's shell prefers its own.
as_usual() {
	policy=$1 arena=$2 program=/usr/bin/$3
	shift 3
	[ -x "$program" ] || skip "there is no $program"
	"$program" "$@" <input >usual
	paged --frames 16 --policy "$policy" --arena "$arena" "$program" "$@" <input >output || cat errors
	cmp usual output
	test "$(count writebacks)" -gt 0
	test "$(wc -l <errors)" = 1
}

tally='{ seen[$2]++; line[NR] = $0 } END { for (i = NR; i > 0; i -= 50) print line[i], seen["word" i % 257] }'
script='f() { local -a lines; mapfile -t lines; echo "${#lines[@]} ${lines[17]}"; }
	for i in 1 2; do x=$(/usr/bin/mawk "NR < 40" input | /usr/bin/sort -n | f); echo "$i $x"; done; (f)'

each_kind_keeps_the_promises_of_malloc() {
	for arena in kr magic blocks list buddy slab bitmap map; do
		gives 0 '^whole' v4memctl linux --frames 32 --arena $arena "$user" threads
	done
}

each_policy_serves() {
	for policy in fifo lifo lru mru lfu mfu clock clock-dirty nru aging random arc sieve; do
		gives 0 '^whole' v4memctl linux --frames 12 --policy $policy "$user"
	done
}

odd_programs_are_served_or_told() {
	gives 0 '^whole' v4memctl linux "$user" close
	gives 134 'free.*no live block' v4memctl linux --arena list "$user" twice
	gives 0 'the heap was full for 5 requests' v4memctl linux --arena buddy "$user" huge
	test "$(tail -n 1 "$work/.output" | sed 's/.*writebacks=//; s/ .*//')" = 0
}

its_status_streams_and_signals_are_its_own() {
	gives 42 '^faults=[0-9]+ evictions=0 writebacks=0 .*heap_peak=[1-9][0-9]* heap_waste=[0-9]+$' \
		v4memctl linux bash -c 'exit 42'
	gives 139 '^faults=' v4memctl linux bash -c 'kill -SEGV $$'
	test "$(echo in | paged bash -c 'read -r word; echo "$word $*"' - --frames 3)" = 'in --frames 3'
	signals='while read -r line; do [[ $line != Sig[BI]* ]] || echo "$line"; done </proc/$$/status'
	test "$(trap '' HUP; paged bash -c "$signals")" = "$(trap '' HUP; /usr/bin/bash -c "$signals")"

	mkfifo never
	for ending in TERM:7 KILL:137; do
		rm -f pid
		v4memctl linux bash -c 'trap "exit 7" TERM; echo $$ >pid; while :; do read -rt 0.2 <>never; done' &
		timeout 100 sh -c 'until [ -s pid ]; do sleep 0.1; done'
		kill -"${ending%:*}" $!
		wait $! || test $? = "${ending#*:}"
		timeout 100 sh -c 'while [ "$(wc -l </proc/v4mem/pagers)" != 1 ]; do sleep 0.1; done'
	done
}

it_shows_in_proc_and_on_the_map() {
	scenario 'boot core=2000@0' spawn
	paged --frames 16 bash -c 'cat /proc/v4mem/core /proc/v4mem/coremap /proc/v4mem/pagers; v4memctl map' >seen
	for line in '^64 1024 pager [0-9]+$' '^1088 912$' ' clock 4096 16 ' '^\[U.*PPPP.*\.\.\.\]'; do
		grep -E "$line" seen
	done
	gives 2 'core cannot spare 32 frames: its largest hole has room for 31.*boot with all of core' v4memctl linux --frames 32 "$user"
	scenario 'coremap => 1984@16' boot
}

the_references_give_the_same_counts_again() {
	for policy in fifo clock lru; do
		paged --frames 8 --policy $policy --references trace --html page "$user"
		gives 0 "^$policy,8,$(count references),$(count faults),$(count writebacks)\$" \
			v4memctl --local faults --csv --only $policy --frames 8 trace
	done
	grep -q '"heap":{"kind":"kr","live":[1-9].*"percents":\[[0-9]' page
	gives 2 'would destroy the input' v4memctl linux --references input sort input
	gives 2 'input holds something other' v4memctl linux --html input "$user"
}

# The first store of aligned_alloc() is to its header, which lies in a page of its own.
the_lab_has_its_figures() {
	for trial in rows:16:33 columns:16:4097 columns:31:4097 columns:32:33; do
		frames=${trial#*:}
		paged --frames "${frames%:*}" "$matrix" "${trial%%:*}"
		test "$(count faults)" = "${trial##*:}"
	done
}

v4_swaps_for_want_of_the_core_that_was_lent() {
	v4memctl as -o thrash "$examples/thrash.s"
	run='v4memctl unix --boot core=1323@0 --add thrash --record record thrash'
	$run
	grep '^traffic => out=0 in=0 ' record
	scenario boot
	gives 0 "pager has 1024 of this core's 1323 clicks" v4memctl linux --frames 16 bash -c "$run; :"
	grep '^traffic => out=6 in=5 ' record
	scenario boot
	paged --frames 16 bash -c 'v4memctl quiz swapping; :' >quiz
	v4memctl --local quiz swapping | cmp - quiz
}

# It starts a thread only for 131,072 lines or more.
sort_has_threads() {
	seq 132000 >many
	paged --frames 16 sort --parallel=2 -rn many >output || cat errors
	seq 132000 -1 1 | cmp - output
}

nothing_runs_on_the_ordinary_heap_in_silence() {
	cp "$user" privileged
	chmod u+s privileged
	printf '#!/bin/busybox sh\ntouch ran\n' >script
	chmod +x script
	gives 2 'linked statically' v4memctl linux /bin/busybox touch ran
	gives 2 'interpreter is static' v4memctl linux ./script
	gives 2 'set-uid' v4memctl linux ./privileged
	test ! -e ran
	gives 127 'no program nothing.*--add' v4memctl linux nothing
	gives 126 'cannot run ./input: Permission' v4memctl linux ./input
	gives 0 '1 of the programs .* ordinary heap; /bin/busybox is linked' v4memctl linux bash -c '/bin/busybox true; :'
	gives 0 'started without LD_PRELOAD' v4memctl linux bash -c "unset LD_PRELOAD; $user"
	gives 0 'ordinary heap; /bin/sh' v4memctl linux mawk 'BEGIN { system("true") }'
}

a_shortage_says_what_to_do() {
	gives 2 'must know the future' v4memctl linux --policy opt "$user"
	gives 2 'at least 4, as one instruction' v4memctl linux --frames 3 "$user"
	gives 2 "'dynamic' is not one of the kinds that can serve malloc: map, " v4memctl linux --arena dynamic "$user"
	gives 2 'only the loaded module' v4memctl --local linux "$user"
	gives 1 'the heap was full .* larger --size' v4memctl linux --size 256K xz -c input
	gives 135 'swap were full; give a larger --swap' v4memctl linux --frames 4 --swap 8K "$user"
	gives 2 'swap has too little room' v4memctl linux --swap 1G "$user"
	detach
	gives 2 'no swap device.*mkswap' v4memctl linux "$user"
	unload
	gives 2 'not loaded.*cannot do without' v4memctl linux "$user"
}

check 'sort, under clock and kr' as_usual clock kr sort
check 'threads and a fork share a heap' gives 0 '^whole' v4memctl linux --frames 48 "$user" threads
check 'odd programs are served, or told' odd_programs_are_served_or_told
check 'the references give the same counts again' the_references_give_the_same_counts_again
# The rest goes the same ways through the module, so the slow debug kernel is spared it.
[ "${SLOWDOWN:-10}" -le 10 ] || exit 0
check 'sort, under lifo and buddy' as_usual lifo buddy sort -k 2
check 'sort, with threads' sort_has_threads
check 'mawk, under lru and slab' as_usual lru slab mawk "$tally"
check 'mawk, under fifo and list' as_usual fifo list mawk "$tally"
check 'xz, under aging and list' as_usual aging list xz -0 -T 2 --block-size=8K
check 'bash, under clock and kr' as_usual clock kr bash -c "$script"
check 'bash, under clock-dirty and buddy' as_usual clock-dirty buddy bash -c "$script"
check 'each kind keeps the promises of malloc' each_kind_keeps_the_promises_of_malloc
check 'each policy serves' each_policy_serves
check 'its status, streams and signals are its own' its_status_streams_and_signals_are_its_own
check 'it shows in /proc, and on the map' it_shows_in_proc_and_on_the_map
check 'the lab has its figures' the_lab_has_its_figures
check 'V4 swaps, for want of the core that was lent' v4_swaps_for_want_of_the_core_that_was_lent
check 'nothing runs on the ordinary heap in silence' nothing_runs_on_the_ordinary_heap_in_silence
check 'a shortage says what to do' a_shortage_says_what_to_do
