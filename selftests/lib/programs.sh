# shellcheck shell=sh disable=SC2154,SC2086 # $V4MEMCTL may be a program and its option
# For the tests of "v4memctl unix", after tap.sh and while still in selftests/.

sources=$PWD
make_disk=${MAKE_DISK:-$PWD/make_disk}

# program NAME TEXT: assemble TEXT into $work/NAME.
program() {
	printf '%s\n' "$2" | ${V4MEMCTL:-v4memctl} as -o "$work/$1" -
}

# example NAME...
example() {
	for name; do
		${V4MEMCTL:-v4memctl} as -o "$work/$name" "$sources/../examples/$name.s"
	done
}

# test_program NAME
test_program() {
	program "$1" "$(cat "$sources/data/programs/check.s" "$sources/data/programs/$1.s")"
}

unix() {
	timeout 300 ${V4MEMCTL:-v4memctl} unix "$@"
}

# run NAME [OPTION...]: run $work/NAME.
run() {
	name=$1
	shift
	unix --add "$work/$name" "$@" "$name"
}

# make_image [tape]: print an image, whose shell is the example's.
make_image() {
	example shell hello
	test_program disk
	{ echo start && head -c 153594 /dev/zero && echo end; } >"$work/large"
	"$make_disk" "$@" <<-END
	/bin 40755 0 0 -
	/bin/sh 755 0 0 $work/shell
	/dev 40755 0 0 -
	/dev/tty8 20622 0 0 0
	/usr 40755 0 0 -
	/usr/large 644 3 0 $work/large
	/usr/bin 40755 0 0 -
	/usr/bin/disk 755 0 0 $work/disk
	/tmp 40777 0 0 -
	/tmp/hello 755 0 0 $work/hello
	END
}
