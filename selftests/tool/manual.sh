#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The manual: its commands do what it says, its links lead somewhere, and it leaves no verb out.
# shellcheck source=selftests/lib/tool.sh
. "$(dirname "$0")/../lib/tool.sh"

top=$(dirname "$examples")
pages=("$top/README.rst" "$top"/docs/*.rst)
verbs=$("$program" help commands | sed -n 's/^  \([a-z0-9]\+\)\( .*\|$\)/\1/p' | sort -u)
# What a host cannot run: the VM, V4's disk, the reader's own files, and the forms of commands.
elsewhere='scripts/|sudo |^make |v4memctl linux|--boot core=1323|\.rk|\./program|ann\.v4|handed-in|heap\.html|^node |\[.*\.\.\.\]|^cc '

# Each literal block becomes a file, without its indentation.
mkdir blocks
awk 'FNR == 1 { inside = 0; page = FILENAME; sub(/.*\//, "", page) }
	{ match($0, /^ */) }
	inside && NF && RLENGTH <= outer { inside = 0; close(file) }
	inside && NF { if (!indent) indent = RLENGTH; print substr($0, indent + 1) >file }
	!inside && /::$/ { inside = 1; indent = 0; outer = RLENGTH; file = sprintf("blocks/%s-%03d", page, FNR) }' "${pages[@]}"

is_scenario() {
	head -n 1 "$1" | sed 's/^[a-z]* = //; s/ .*//' | grep -qxF "$verbs" && ! grep -q v4memctl "$1"
}

# shows OUTPUT: it has each line of the standard input.
shows() {
	if grep -vxFf "$1"; then cat "$1" && return 1; fi
}

the_scenarios_give_their_answers() {
	local count=0

	for block in blocks/*; do
		is_scenario "$block" || continue
		grep -v '^#' "$block" | (cd "$examples" && ctl run -) >output
		grep '^#' "$block" | shows output
		count=$((count + 1))
	done
	test $count -ge 9
}

# shellcheck disable=SC2016 # these are the manual's own quotes
each_scheme_can_be_tried() {
	awk -v RS= '/^  Try ``/ { gsub(/\n */, " "); print }' "$top/docs/schemes.rst" >trials
	test "$(wc -l <trials)" -ge 12
	while read -r trial; do
		grep -o '``[^`]*``' <<<"$trial" | tr -d '`' | ctl run - >output
		if grep -E '=> E(INVAL|NXIO|OPNOTSUPP|SRCH)' output; then return 1; fi
	done <trials
}

# A block with prompts also shows what is printed. A status of 1 is an exercise that is not answered.
run_block() {
	if grep -q '^\$ ' "$1"; then
		awk '/^\$ / { print substr($0, 3); here = /<<END$/; next } here { print; here = $0 != "END"; next }
			$0 != "..." { print >"shown" }' "$1" >commands
	else
		cp "$1" commands
	fi
	bash -c 'trap "[ \$? = 1 ] && [[ \$BASH_COMMAND = *exercise.v4* ]] || exit 2" ERR; . ./commands; exit 0' \
		>output 2>&1 </dev/null || { cat commands output && return 1; }
	# Speeds vary.
	if [ -s shown ] && ! grep -q ' grade ' commands; then shows output <shown; fi
	rm -f shown
}

the_commands_print_what_is_shown() {
	local count=0

	mkdir tools
	ln -s "$program" tools/v4memctl
	ln -s "$top/examples" "$top/labs" .
	cp "$(grep -l 'V4MEM_POLICY(ever)' blocks/*)" ever.c
	tools/v4memctl as -o hello examples/hello.s
	for name in shell fragments thrash; do ctl as -o $name examples/$name.s; done
	for block in blocks/*; do
		grep -Ev "$elsewhere" "$block" >runnable || continue
		# A block that goes into the VM, or shows what one of these prints, is left whole.
		if grep -Eq '^(\$ |# )' "$block"; then cmp -s runnable "$block" || continue; fi
		if grep -Eq 'v4memctl linux|\.rk|1323' "$block" || ! grep -Eq '^(\$ )?(tools/)?v4memctl ' runnable; then continue; fi
		PATH=$PWD/tools:$PATH run_block runnable
		count=$((count + 1))
	done
	test $count -ge 13
}

every_link_leads_somewhere() {
	for page in "${pages[@]}"; do
		grep -o '<[a-z/]*\(\.rst\)\?\(#[a-z0-9-]*\)\?>`' "$page" | tr -d '<>`' | while IFS='#' read -r file section; do
			target=${file:+$(dirname "$page")/$file}
			test -f "${target:=$page}"
			[ -z "$section" ] || tr 'A-Z ' 'a-z-' <"$target" | grep -qxF -- "$section" ||
				{ echo "$page: no $file#$section" && false; }
		done
	done
	for page in "$top"/docs/*.rst; do grep -qF "<docs/${page##*/}>" "$top/README.rst"; done
}

every_verb_and_option_is_described() {
	for verb in $verbs; do grep -Eq "\`\`${verb}[ \`]" "$top/docs/scenarios.rst" || { echo "no $verb" && false; }; done
	for option in $("$program" --help | sed -n 's/^  --\([a-z]*\).*/\1/p' | grep -Evx 'help|version'); do
		grep -qF -- "\\-\\-$option" "$top/tools/v4memctl.1" || { echo "the man page lacks --$option" && false; }
	done
}

check "the manual's scenarios give their answers" the_scenarios_give_their_answers
check 'each scheme can be tried' each_scheme_can_be_tried
check "the manual's commands print what it shows" the_commands_print_what_is_shown
check 'every link leads somewhere' every_link_leads_somewhere
check 'every verb and option is described' every_verb_and_option_is_described
