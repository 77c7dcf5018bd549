#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# v4memctl faults: its traces, its options and its reports.
# shellcheck source=selftests/lib/tool.sh
. "$(dirname "$0")/../lib/tool.sh"
traces=$data/traces
belady=1,2,3,4,1,2,5,1,2,3,4,5

# row [OPTION...] TRACE: the one row for LRU with 3 frames.
row() {
	ctl faults --csv --only lru --frames 3 "$@" | sed 1d
}

# reads_as FILE SED-SCRIPT...: the trace gives the same row after each of these changes.
reads_as() {
	local wanted

	wanted=$(row "$traces/$1")
	for change in "${@:2}"; do
		echo "$change"
		sed -E "$change" "$traces/$1" >changed
		test "$(row changed)" = "$wanted"
	done
	test "$(iconv -t UTF-16 "$traces/$1" | row -)" = "$wanted"
}

each_form_is_read_as_people_save_it() {
	reads_as pages.txt 's/$/\r/' 's/^/0/' 's/$/,/' '1i # pages' 's/$/ # a page/' '150s/^/\n\n/' \
		':a; N; s/\n/, /; ba' 's/.*/"&"/; /"..+"/s/"//g'
	reads_as course.trace 's/$/\r/' 's/^/0x/' 's/(.*) (.)/\2 \1/' 's/ /\t/' 's/ /,/' 's/.*/\L&/' \
		'1i # address, R or W' 's/(.*) (.)/"\1";"\2"/'
	reads_as program.lackey 's/$/\r/' '/^==/d' '1i I am the program' '200s/^/no newline/' 's/^ //' \
		'300i L is for output, 12'
}

a_line_that_cannot_be_read_is_named() {
	sed '170s/.*/7x/' "$traces/pages.txt" >bad
	gives 2 "^bad:170: '7x' is not a page" row_or_error bad
	sed '9i page 1' "$traces/pages.txt" >bad
	gives 2 '^bad:9: this line has a word, but other pages are numbers' row_or_error bad
	sed '9i address type' "$traces/course.trace" >bad
	gives 2 "^bad:9: 'address type' is not of the form addresses" row_or_error bad
	sed '500s/ .//' "$traces/course.trace" >bad
	gives 2 '^bad:500: ' row_or_error bad
	sed '900s/,.*//' "$traces/program.lackey" >bad
	gives 2 '^bad:900: .* is not a whole access' row_or_error bad
	refuses '0172327103' '^bad:1: .*could be one page or many' faults
	refuses '1\n2\n...' 'no page after them' faults
	refuses '0..0xffffffffff' 'at most 2\^32' faults
	refuses '"11 12"' '^bad:1: in quotes each character is a page' faults
	refuses '1,#N/A,2' "'#N/A' is not a page" faults
	refuses '# nothing' 'has no references' faults
	refuses '==5== Lackey' 'trace-mem=yes' faults
	gzip -c "$traces/pages.txt" >bad
	gives 2 'gunzip' row_or_error bad
}

row_or_error() {
	ctl faults --only lru --frames 3 "$@"
}

a_string_is_told_from_a_file() {
	test "$(row 1 2 3 1w 4 5 6)" = lru,3,7,6,1
	test "$(row 1..4)" = lru,3,4,4,0
	test "$(row '"ABAC"')" = lru,3,4,3,0
	test "$(row --page 100 '10 11 104 170' 2>notes)" = lru,3,4,2,0
	grep -q 'read as addresses' notes
	gives 2 'cannot read gcc.trace: No such file' row_or_error gcc.trace
	gives 2 'cannot read trace: No such file' row_or_error trace
	gives 2 'a shell keeps quotes only inside others' row_or_error 0172327103
	gives 2 'takes one file' row_or_error "$traces/pages.txt" "$traces/pages.txt"
	printf '3a R\n4 W\n' >small
	gives 0 'these all lie in one page' row_or_error small
}

the_options_are_checked_and_heeded() {
	for list in 0 3w 4KB 1..x 2^23 1..5000 ''; do
		gives 2 '^v4memctl: --frames: ' ctl faults --frames "$list" $belady
	done
	gives 2 "'lur' is not one of the policies: fifo, " ctl faults --only lru,lur $belady
	gives 2 "onload is set or clear, not 'no'" ctl faults --onload no $belady
	# These stood for --force and --core before there were --format and --column.
	ctl faults --fo --for $belady >/dev/null
	ctl run --co 1M /dev/null
	gives 2 'page is at least 1' ctl faults --page 0 $belady
	test "$(ctl faults --csv --only MIN,opt --frames 4,1..2,2 $belady | cut -d, -f1,2 | xargs)" = \
		'policy,frames opt,1 opt,2 opt,4'
	# The same rules as a scenario's.
	for policy in clock lfu aging random; do
		faults=$(ctl faults --csv --frames 4 --only $policy --onload clear --ties newest \
			--interval 7 --seed 3 "$traces/pages.txt" | sed 1d | cut -d, -f4)
		scenario "pager frames=4 policy=$policy onload=clear ties=newest interval=7 seed=3" \
			"refer $(xargs <"$traces/pages.txt") => $faults"
	done
	gives 0 '^no tick comes .* nru and aging .* --interval' ctl faults $belady
	if ctl faults --interval 4 $belady | grep 'no tick'; then return 1; fi
	gives 0 '"page_size": 64,' ctl faults --json --page 64 "$traces/program.lackey"
}

the_report_has_the_anomaly_and_its_pictures() {
	gives 0 "^Belady's anomaly: fifo has 9 faults with 3 frames, but 10 with 4$" ctl faults $belady
	grep -Eq '^fifo +12 +12 +9 +!10 +5$' "$work/.output"
	if grep -E 'anomaly: (lru|opt|random)' "$work/.output"; then return 1; fi
	gives 0 '^frame 3  \.  \.  \.  4  4  4  4  4  4  3  3  3$' ctl faults --only fifo --frames 3,4 $belady
	gives 0 '^ +10 \| .*\.A\.' ctl faults --only fifo $belady
	test "$(ctl faults --json $belady | grep -c '"anomaly": true')" = 6
	COLUMNS=50 ctl faults "$traces/program.lackey" >report
	test "$(grep -v ^Belady report | wc -L)" -le 50
	grep -Eq '^ +0x401 \|\.{38}$' report
	grep -Eq '^ +program +program$' report
}

# Longer than a block of the temporary file, on one line and on many, with pages of 64 bits.
a_long_trace_is_kept_whole() {
	seq 300000 | awk '{ print $1 % 5 ? $1 % 4 : "1844674407370955161" $1 % 3 }' >long
	gives 0 '^opt,7,300000,7,0$' ctl faults --csv --only opt --frames 7 long
	wanted=$(row long)
	test "$(paste -sd' ' long | row -)" = "$wanted"
	test "$(sed 's/$/\r/' long | row -)" = "$wanted"
	test "$({ seq 1000 && echo 1002 && echo '... 1010'; } | row -)" = lru,3,1005,1005,0
	{ cat long && echo x1y.z; } >bad
	gives 2 '^bad:300001: ' row_or_error bad
	gives 2 'cannot keep the trace in /nowhere.*TMPDIR' env TMPDIR=/nowhere "$program" faults long
}

a_run_can_be_stopped_and_shows_progress() {
	gives 130 'interrupted, so not every run was made' \
		timeout --foreground --preserve-status -s INT 3 "$program" --local faults --frames 1..4000 1..200000
	grep -Eq '^fifo +200000 ' "$work/.output"
	gives 0 'fifo with [0-9]+ frames?: [0-9]+% \(run [0-9]+ of 40\)' \
		on_terminal "$program" --local faults --csv --only fifo --frames 1..40 1..300000
}

# Its one request has begun when the tool's memory has grown past the string's 128 MB.
a_run_that_foresees_can_be_stopped() {
	env --default-signal=INT "$program" --local faults --only opt --frames 100000 1..8000000 >report &
	timeout 300 sh -c "until [ \$(cut -d' ' -f2 /proc/$!/statm) -gt 100000 ]; do sleep 0.1; done"
	kill -INT $!
	wait $! || test $? = 130
	grep -Ex 'opt +-' report
}

a_page_overwrites_no_trace() {
	cp "$traces/pages.txt" mine
	gives 2 'would destroy the input' ctl faults --html mine mine
	cmp mine "$traces/pages.txt"
}

check 'each form is read as people save it' each_form_is_read_as_people_save_it
check 'a line that cannot be read is named' a_line_that_cannot_be_read_is_named
check 'a string is told from a file' a_string_is_told_from_a_file
check 'the options are checked and heeded' the_options_are_checked_and_heeded
check 'the report has the anomaly and its pictures' the_report_has_the_anomaly_and_its_pictures
check 'a long trace is kept whole' a_long_trace_is_kept_whole
check 'a run can be stopped, and shows its progress' a_run_can_be_stopped_and_shows_progress
check 'so can one that foresees' a_run_that_foresees_can_be_stopped
check 'a page overwrites no trace' a_page_overwrites_no_trace
