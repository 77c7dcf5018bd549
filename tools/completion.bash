# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Bash completion for v4memctl. The options come from its own --help.

_v4memctl() {
	local typed=${COMP_WORDS[COMP_CWORD]} subcommand='' words='' files='' word
	local subcommands='run shell map compare faults quiz mark grade unix linux as status mkswap swapon swapoff'

	for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		[[ $subcommand || " $subcommands " != *" $word "* ]] || subcommand=$word
	done
	case $typed:$subcommand in
	-*) words=$("$1" ${subcommand:+"$subcommand"} --help | sed -n 's/^  \(--[a-z]*\).*/\1/p') ;;
	*:) words=$subcommands ;;
	*:quiz) words=$("$1" quiz --help | sed -n '/KINDs/,$s/^  \([a-z-]*\) .*/\1/p') ;;
	*:compare) words='uniform two-sizes phases' files=yes ;;
	*:linux) words=$(compgen -c -- "$typed") files=yes ;;
	*:run | *:faults | *:mark | *:grade | *:unix | *:as | *:mkswap | *:swapon) files=yes ;;
	esac
	mapfile -t COMPREPLY < <(
		compgen -W "$words" -- "$typed"
		[ ! "$files" ] || compgen -f -- "$typed"
	)
}

complete -o filenames -F _v4memctl v4memctl
