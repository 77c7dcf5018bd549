#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# v4memctl faults reads a file of each form rightly, or refuses it, and says how it has read it.
# shellcheck source=selftests/lib/tool.sh
. "$(dirname "$0")/../lib/tool.sh"
samples=$data/regressions/1.2.0/traces

# counts [OPTION...] FILE: its references, faults and write-backs with 2 frames. The rest is in notes.
counts() {
	ctl faults --csv --only lru --frames 2 "$@" 2>notes | sed -n 's/^lru,2,//p'
}

# reads TEXT COUNTS PATTERN [OPTION...]: with a note that matches.
reads() {
	printf '%b\n' "$1" >trace
	echo "$1: $(counts "${@:4}" trace), not $2; $(<notes)"
	test "$(counts "${@:4}" trace)" = "$2"
	grep -Eq -- "$3" notes
}

# is_refused TEXT PATTERN [OPTION...]
is_refused() {
	printf '%b\n' "$1" >trace
	gives 2 "$2" ctl faults "${@:3}" trace
}

changes=(
	's/$/\r/' '1s/^/\xef\xbb\xbf/' '1i Trace of week 6, 2026' '1i Lab 3\n\nsome heading' '2s/^/\n,,\n;;\n/'
	's/,/;/g; s/ +/;/g' 's/[, ]+/\t/g' 's/[^ ,#*]+/"&"/g' 's/[, ]+/,/g; s/$/,/' '1i # made by hand'
)

saving_changes_nothing() {
	local file options wanted

	while IFS='|' read -r file options _; do
		read -ra options <<<"$options"
		wanted=$(counts "${options[@]}" "$samples/$file")
		for change in "${changes[@]}"; do
			sed -E "$change" "$samples/$file" >changed
			echo "$file, $change: $(counts "${options[@]}" changed), not $wanted; $(<notes)"
			test "$(counts "${options[@]}" changed)" = "$wanted"
		done
	done < <(sed 1d "$samples/right.tsv" | tr '\t' '|')
}

a_guess_names_the_option_that_settles_it() {
	while IFS='|' read -r file options _; do
		[ "$options" ] || continue
		ctl faults --frames 2 "$samples/$file" 2>notes >/dev/null || true
		grep -e "${options/ [2k]*/}" notes
	done < <(sed 1d "$samples/right.tsv" | tr '\t' '|')
	reads '1 2 3\n4 1 2\n5 1 2\n3 4 5' 12,12,0 'each of a line.s 3 words .* --column'
	reads '1 2 3\n4 1 2\n5 1 2\n3 4 5' 12,12,0 'form pages' --format pages
	test "$(wc -l <notes)" = 1
	reads '1000 R\n2000 W\n1004 R' 3,2,0 'give --column or --format pages'
	reads '1000 R\n2000 W\n1004 R' 3,3,0 'form pages' --format pages
	reads 'R1 W1 R2' 3,3,0 'write 5 R and 5 W'
	reads 'A R, B W, C R, A R' 4,4,1 'R and W are taken for read and write'
	is_refused 'P1 5\nP2 6\nP1 7\nP2 5' 'table of 2 columns'
	is_refused '1 R 50\n2 W 40\n3 R 50\n4 R 70' 'table of 3 columns'
}

each_reading_is_told() {
	reads '2 408ed4\n0 10019d94\n1 10019d88' 3,2,0 \
		'^read in the form dinero: 3 references, 1 write, addresses in hex, pages of 4096 bytes$'
	reads '2 408ed4\n0 10019d94\n1 10019d88' 2,1,0 'fetches of instructions are left out: 1' --data
	reads '==1== Lackey\nI  00401000,3\nhello\n S 00602000,8' 1,1,0 'own output: 1 line' --data
	reads '==1== Lackey\nI 401000\nS 60a000\nM 60b000\nL 60c000' 4,4,1 'form load-store'
	reads 'r 4a0000 4\nw 4b0000 8\ni 4c0000 4' 2,2,0 'form addresses' --data
	reads '0041f7a0\n0041f7b4\n13f5e2c0' 3,2,0 'form bare'
	reads '0x401100: R 0x602040; TID: 7\n0x401104: W 0x602048; TID: 7' 2,1,0 'form pin' --page 64
	reads '3 R\n4 W\n5 R\n6 R' 4,4,1 'pages and not addresses'
	reads 'page,op\n3000,W\n3001,R\n3002,R' 3,3,1 'line 1 is left out'
	reads '4095\n4096\n8191' 3,2,0 'addresses in decimal' --decimal
	reads 'Week 6\npage\nheap\nstack\nheap' 3,2,0 'lines 1 to 2 are left out'
	reads '"11"\n"3"\n"11"' 3,2,0 'form pages'
	reads '7 0 7' 3,2,0 'marks no fetches' --data
	gives 0 '"read in the form pages: 3 references' ctl faults --json trace
}

a_column_is_picked() {
	reads 'op;Block no;size\nW;7;1,5\nR;8;2,5\nR;9;1\nR;7;1' 4,4,1 '1 write by column 1' --column 'block no'
	reads '# time, key\n1, "a,b"\n2, c\n3, "a,b"' 3,2,0 'column 2' --column key
	reads 't address\n1 4096\n2 4100\n3 8192' 3,2,0 'taken for addresses' --column 2
	reads '1,7ffe0010\n2,7ffe0020\n3,00401000' 3,2,0 'addresses in hex' --column 2
	reads 'n/a,77,1\n2,78,1\n3,77,1' 3,2,0 'column 2: 3 references' --column 2
	is_refused 'key,when\n1,2' "no column is called 'kye'; the headings are 'key,when'" --column kye
	is_refused '1,2' "no heading 'key'" --column key
	is_refused '1,2\n3' '^trace:2: .* nothing in column 2' --column 2
	is_refused '1,2\n3,4\n5,6\n7,x' "^trace:4: 'x' is not a number in decimal" --column 2
	is_refused '1,2' 'counted from 1' --column 0
	is_refused '1,2' 'give --column' --format table
	is_refused '1,2' 'form pin has no columns' --format pin --column 1
	gives 2 "there is no file '1,2'" ctl faults --column 1 1,2
}

what_fits_no_form_is_refused() {
	is_refused '1' "'din' is not one of the forms: pages, lackey, " --format din
	is_refused '2 408ed4\n2 408ed8\n4 0' '^trace:3: .* not of the form dinero'
	is_refused 'R 0041f7a0' "'0041f7a0' is not a number in decimal" --decimal
	is_refused 'l 0x11112222333344445 1' 'of up to 64 bits'
	is_refused '7 2\n8' '^trace:2: .* not a first page and a count' --format runs
	is_refused '7 2' 'options for addresses do not go with it' --format runs --page 64
	is_refused 'string: 7 0 1\n2 0 3' "^trace:1: 'string:' is not a page"
	is_refused 'R 5, W 6, R' 'last R or W has no page'
	is_refused '1..5 W' 'dots do not go with R and W'
}

# The limit on files has room for the swap file, but not for such a trace.
too_many_pages_are_refused_at_once() {
	TMPDIR=. gives 2 'limit of 16777216 distinct pages' ctl faults 1..9000000 20000000..29000000
	ulimit -f $((65 << 10))
	TMPDIR=. gives 2 'limit of 16777216 distinct pages' ctl faults 1..200000000
	TMPDIR=. is_refused '5 200000000' 'limit of 16777216 distinct pages' --format runs
}

check 'titles, quotes and separators change nothing' saving_changes_nothing
check 'a guess names the option that settles it' a_guess_names_the_option_that_settles_it
check 'each reading is told' each_reading_is_told
check 'a column is picked' a_column_is_picked
check 'what fits no form is refused' what_fits_no_form_is_refused
check 'too many pages are refused at once' too_many_pages_are_refused_at_once
