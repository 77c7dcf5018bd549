#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The pages, in headless Chromium. A script is added to each that uses it, and reports.
cd "$(dirname "$0")/../.." || exit
# shellcheck source=selftests/lib/tap.sh
. selftests/lib/tap.sh
ctl=(tools/v4memctl --local)

browser=("${CHROMIUM:-chromium}" --headless --disable-gpu --disable-quic --no-first-run
	--disable-background-networking --disable-component-update --disable-sync
	--user-data-dir="$work/profile")
[ "$(id -u)" != 0 ] || browser+=(--no-sandbox)

# holds SCRIPT: SCRIPT runs in $work/page.html without a failed expect().
holds() {
	test "$(grep -Ec '(src|href)=|url\(|@import' <(grep -v '^[[{]' "$work/page.html"))" = 0
	cat >>"$work/page.html" <<-END
	<script>
	const text = id => document.getElementById(id).textContent;
	const press = key => dispatchEvent(new KeyboardEvent("keydown", { key }));
	const slide = value => {
		Object.assign(document.getElementById("slider"), { value }).dispatchEvent(new Event("input"));
	};
	const expect = (actual, wanted) => {
		if (actual !== wanted) throw new Error(actual + " is not " + wanted);
	};
	const colourAt = (canvas, x, y) => String(canvas.getContext("2d")
		.getImageData(x * canvas.width, y * canvas.height, 1, 1).data);
	const bandAt = (bar, x) => [...bar.querySelectorAll("rect[style]")].findLast(band =>
		band.x.baseVal.value <= x * bar.clientWidth &&
		x * bar.clientWidth < band.x.baseVal.value + band.width.baseVal.value).style.fill;
	const alarms = () => [...document.querySelectorAll(".on-alarm")].map(label => label.textContent).join();
	const bars = document.querySelectorAll(".bar"), plots = document.querySelectorAll(".plot canvas");
	const labels = id => [...document.querySelectorAll("#" + id + " text")].map(label => label.textContent);
	const steps = viewer?.steps, stateAt = step => viewer.stage.memory.stateAt(step);
	const ownSteps = steps?.flatMap((step, index) => step.isInner ? [] : index);
	let verdict = "fine";
	try { $1 } catch (error) { verdict = error; }
	document.documentElement.textContent = "verdict: " + verdict;
	</script>
	END
	gives 0 '>verdict: fine<' timeout 120 "${browser[@]}" --window-size="${window:-1200,900}" \
		--dump-dom "file://$work/page.html"
}

units() {
	printf '%s\n' 'arena dynamic 100 KB, 500 KB' 'job A 212 KB => 0' 'units hex' >"$work/units.v4"
	gives 1 . "${ctl[@]}" run --html "$work/page.html" "$work/units.v4"
	holds '
	slide(1);
	expect(text("maps").includes("100KB@0 288KB@312KB"), true);
	expect(text("pictures").includes("external 100KB"), true);
	expect(text("expected"), "you wrote 0");
	press("End");
	expect(text("maps").includes("0x19000@0x0"), true);'
}

stepping() {
	"${ctl[@]}" run --html "$work/page.html" examples/experiment-shell.v4
	holds '
	press("ArrowLeft"); press("ArrowRight");
	expect(text("command"), "program sh 0410 4864 692 48 => ok");
	slide(ownSteps[4]);
	expect(text("why").includes("swapped out"), true);
	expect(text("registers").includes("PAR 0001170"), true);
	press("End");
	expect(text("command"), "coremap => 16@708 340@772");
	for (const canvas of document.querySelectorAll("canvas"))
		expect(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height)
			.data.some(Boolean), true);'
}

# The page replays the events itself, so this checks them too.
maps_agree_with_the_module() {
	"${ctl[@]}" run --html "$work/page.html" selftests/vectors/v4-{thrash,coremap}.v4 \
		examples/{experiment-fragments,dynamic,relocatable}.v4
	holds '
	let compared = 0;
	steps.forEach(({ command, result }, index) => {
		const line = ["coremap", "swapmap", "holes"].indexOf(command);
		if (line < 0) return;
		slide(index);
		expect(text("maps").split("\n")[line].split(": ")[1], result);
		compared++;
	});
	expect(compared > 300, true);'
}

# A list's own order is not the page's, which goes by address.
every_arena_agrees_with_the_module() {
	for file in $(grep -L '^\(pager\|multilevel\|geometry\)' examples/*.v4) \
		selftests/vectors/{buddy,notation,textbook,kr}.v4 selftests/data/scenarios/course.v4; do
		sed -E '/^[^#]/a holes' "$file" | sed 's/ => .*//'
	done | grep -Ev '^(units|heap|boot|spawn|fork|exec|program)|0x8000000' >"$work/all.v4"
	"${ctl[@]}" run --html "$work/page.html" "$work/all.v4" >/dev/null 2>&1
	holds '
	const byAddress = (a, b) => a.split("@")[1] - b.split("@")[1];
	let compared = 0;
	steps.forEach(({ command, result }, index) => {
		const space = stateAt(index)[ARENA];
		if (command !== "holes" || result[0] === "E" || space?.range.name === "paged") return;
		expect(index + ": " + (space && holesOf(space).join(" ") || "none"),
			index + ": " + result.split(" ").sort(byAddress).join(" "));
		compared++;
	});
	expect(compared > 1000, true);'
}

page_of() {
	printf '%s\n' "$@" | "${ctl[@]}" run --html "$work/page.html" -
}

owners_have_colours_of_their_own() {
	"${ctl[@]}" run --html "$work/page.html" examples/experiment-thrash.v4
	holds '
	const atClick50 = step => colourAt(plots[0], (ownSteps[step] + 0.5) / steps.length, 1 - 50 / 299);
	expect(new Set([6, 7, 8, 9, 10, 11].map(atClick50)).size, 3);
	slide(ownSteps[3]);
	expect(bandAt(bars[0], 18 / 299) === bandAt(bars[0], 50 / 299), false);'
	page_of 'arena relocatable 100' 'job A 50' 'job B 50' 'end A' compact
	holds '
	const low = step => (slide(step), bandAt(bars[0], 0.2));
	const [first, moved] = [low(2), low(4)];
	slide(2);
	expect(first === moved, false);
	expect(bandAt(bars[0], 0.7), moved);'
}

what_only_some_kinds_have_is_drawn() {
	page_of 'arena list 100 header=10 align=40' 'alloc 20' 'arena bitmap 16 chunk=2' 'alloc 3' \
		'arena magic 100' 'poke 0 1' 'poke 0 92' 'arena single 9' 'job A 5' 'job B 7' 'end A' \
		'arena paged 1M' 'sbrk 1' 'sbrk -1' 'pagetable page=16 1:3' 'translate 20'
	holds '
	const kinds = step => stateAt(step)[ARENA].pieces.map(piece => piece.kind).join();
	const arena = bars[2];
	expect(kinds(1), "header,used,waste,free");
	slide(1);
	expect(new Set([0.05, 0.15, 0.4, 0.9].map(x => bandAt(arena, x))).size, 4);
	slide(3); expect(text("bits"), "11000000");
	slide(5); expect(bandAt(arena, 0.04), "rgb(224, 18, 10)");
	slide(6); expect(text("maps").includes("damaged"), false);
	slide(9); expect(text("queue"), "B needs 7");
	slide(10); expect(text("queue"), "");
	slide(12); expect(text("maps").endsWith("frame 1: table 0\nframe 2: page 0"), true);
	slide(13); expect(text("maps").endsWith("frame 0: directory"), true);
	slide(15); expect(String(steps[15].pointers), "5,20,6,52");
	expect(text("registers"), "page 1: frame 3\n");'
}

on_a_phone_the_text_stays_with_the_slider() {
	"${ctl[@]}" run --html "$work/page.html" examples/experiment-thrash.v4
	window=500,600 holds '
	scrollTo(0, 500);
	const [slider, command] = ["slider", "command"].map(id => byId(id).getBoundingClientRect());
	expect(scrollY > 300 && slider.top >= 0 && command.top > slider.top && command.bottom < 200, true);
	expect(document.documentElement.scrollWidth <= innerWidth, true);'
}

a_long_thrash_makes_a_small_page() {
	{
		sed '/^read/,$d' examples/experiment-thrash.v4
		seq 100000 | awk '{ print "read", $1 % 3 + 1, 0 }'
	} | "${ctl[@]}" run --html "$work/page.html" - >/dev/null
	test "$(stat -c %s "$work/page.html")" -lt 20000000
	holds '
	press("End");
	expect(text("why").includes("process 2 is swapped in"), true);'
}

names_stay_text() {
	name='</script><!--<script><img/onerror=alert(1)>&amp;'
	printf '# %s\narena dynamic 9@0\njob %s 5\n' "$name" "$name" >"$work/<b>.v4"
	"${ctl[@]}" run --html "$work/page.html" "$work/<b>.v4"
	holds '
	press("End");
	expect(text("command").slice(0, 13), "job <" + "/script>");
	expect(text("why").endsWith("&amp; gets 5@0, split from its low end, which leaves 4@5"), true);
	expect(document.querySelectorAll("img, b").length, 0);'
}

a_hundred_thousand_steps() {
	{
		echo 'arena map 10M@0'
		seq 33333 | awk '{ print "a" $1 " = alloc 30"; print "alloc 7"; print "free a" $1 }'
	} | "${ctl[@]}" run --html "$work/page.html" - >/dev/null
	holds '
	for (let step = 99999; step > 0; step -= 1000) slide(step);
	press("End");
	expect(text("position"), "step 100000 of 100000");'
}

comparison() {
	"${ctl[@]}" compare --html "$work/page.html" --ops 500 phases
	holds '
	const peaks = () => [...document.querySelectorAll("tbody tr")].map(row => Number(row.cells[2].textContent));
	document.querySelectorAll("th button")[2].click();
	expect(document.querySelectorAll("#snapshots g").length, 26);
	expect(peaks().length, 26);
	expect(String(peaks()), String(peaks().sort((a, b) => a - b)));'
}

# Best fit fills the hole of 300 with A, and first fit puts that into the hole of 500.
compare_draws_each_schemes_memory() {
	printf '%s\n' 'arena dynamic 500 300' 'job A 300' >"$work/two.v4"
	"${ctl[@]}" compare --html "$work/page.html" --only map,dynamic "$work/two.v4"
	holds '
	const all = selector => [...document.querySelectorAll("#snapshots " + selector)];
	const pieces = row => [...all(".memory")[row].querySelectorAll("text")].map(label => label.textContent).join();
	expect(all(".name").slice(4, 6).map(name => name.textContent).join("; "), "dynamic, worst fit; map, first fit");
	expect([1, 3, 5, 7].map(pieces).join("; "), "A 300,200 free,300 free; A 300,500 free; A 300,200 free,300 free; A 300,500 free");'
}

an_exec_and_a_growth_have_steps_inside() {
	page_of 'boot core=100@0 swap=50@8' 'program cat 0407 640 0 0' spawn 'exec 1 cat' 'brk 1 2048' 'read 1 040000'
	holds '
	const core = step => stateAt(step)[CORE].pieces.map(piece => piece.kind + (piece.end - piece.start)).join(" ");
	expect(core(3), "user16 image46 free38");
	expect(core(4), "free16 image46 free38");
	slide(3);
	expect(text("command"), "exec 1 cat => (part 1 of 2)");
	expect(text("why").includes("gets 46@16") && !text("why").includes("frees"), true);
	expect(text("legend").startsWith("cat (process 1)"), true);
	slide(6);
	expect(alarms(), "no room for 68");
	slide(7);
	expect(alarms() + text("why").includes("is swapped out"), "true");
	press("End");
	expect(alarms(), "abort NR page=2");
	expect(document.querySelectorAll("#failures i").length, 2);'
}

refusals_and_trees_are_drawn() {
	page_of 'arena buddy 64' 'a = alloc 9' 'alloc 33' 'arena single 99' 'job J 20' 'overlay J x 30' \
		'overlay J y 40' 'call J y' 'end J' 'pagetable page=16 1:3' 'translate 5'
	holds '
	slide(2);
	expect(labels("tree").join(), "16,a,16,free,32,32,free,64");
	expect(alarms() + byId("command").className, "no room for 64failed");
	slide(7);
	expect(labels("overlays").join(), "x 30,on the drum,y 40,in memory,J 20@0");
	slide(8);
	expect(byId("overlays").parentNode.hidden, true);
	press("End");
	expect(alarms(), "EFAULT");'
}

# Each pair is the start and the width of the red box, in hundredths of the bar.
an_arenas_refusal_is_drawn_where_it_happens() {
	page_of 'arena relocatable 100' 'job A 20@30' 'logical A 20' 'load A 0' 'job B 40@10' 'end C' \
		'arena map 100' 'alloc 80' 'free 20@70' \
		'arena magic 100' 'a = alloc 42' 'b = alloc 30' 'free b' 'free b' 'peek 90 5000' 'realloc a 99'
	holds '
	const boxes = step => (slide(step), [...document.querySelectorAll(".trouble")].map(box => [box.x, box.width]
		.map(length => Math.round(100 * length.baseVal.value / bars[0].clientWidth))).join(" ") + " " + alarms());
	expect([2, 3, 4, 5, 8, 13, 14].map(boxes).join("; "),
		"30,20 EFAULT; 30,20 EFAULT; 10,40 EBUSY;  ; 70,20 EINVAL; 58,1 EINVAL; 90,10 EFAULT");
	slide(15);
	expect(alarms().replace(/\d+/, "N"), "no room for N");'
}

a_string_has_a_step_for_each_reference() {
	page_of 'pager frames=3 policy=clock' 'preload X' 'refer A B* C A D' 'entry A'
	holds '
	const marked = () => document.querySelectorAll("#string rect.fault").length;
	const hand = () => document.querySelector("#frames svg").ariaLabel;
	expect(steps.length, 9);
	slide(4);
	expect(text("command"), "refer A B* C A D => (reference 3 of 5: a fault)");
	expect(text("why").includes("the hand clears the R of X, A, B, goes round again"), true);
	expect(marked(), 3);
	expect(hand(), "A clock, with its hand at page A");
	expect(labels("frames").join(), "frame 1,A,R=0 M=0,frame 2,B,R=0 M=1,frame 0,C,R=1 M=0");
	slide(7);
	expect(text("command"), "refer A B* C A D => 4");
	expect(marked(), 4);
	expect(labels("string").slice(-6).join(), "D,C,A,D,F,B");
	slide(0);
	expect(byId("string").parentNode.hidden, true);'
	page_of 'pager frames=40 policy=lru' 'refer 1..50 1..5000'
	holds '
	press("End");
	expect(steps.length, 2);
	expect(text("pictures").includes("200 faults in the first 200 of 5,050 references"), true);'
}

spaces_and_walks_are_drawn() {
	"${ctl[@]}" run --html "$work/page.html" examples/{copy-on-write,two-levels}.v4
	holds '
	const at = command => slide(steps.findLastIndex(step => step.command === command));
	const lines = style => document.querySelectorAll("#spaces path." + style).length;
	at("switch 2");
	expect([lines("shared"), lines("line")].join(), "6,0");
	at("poke 512 21");
	expect([lines("shared"), lines("line")].join(), "2,2");
	expect(labels("spaces").filter(label => label === "swap").length, 2);
	at("fetch 0xab");
	expect(labels("walk").filter(label => /^(0x|frame)/.test(label)).join(),
		"0x84,frame 1,0x89,frame 4,0x13,frame 9");
	at("translate 0xa3");
	expect(labels("walk").includes("not valid"), true);'
}

a_processors_walk_has_its_names() {
	page_of 'multilevel x86-64 root=1' 'entries 1 0:0x2007' 'entries 2 0:0x40000085 1:0x40002081' \
		'translate 5' 'translate 1G' 'pagetable page=4 tlb=1' 'units hex' 'freeframes 7' 'translate 9' >/dev/null
	holds '
	const at = command => slide(steps.findLastIndex(step => step.command === command));
	const lacking = (...wanted) => wanted.filter(label => !labels("walk").includes(label)).join();
	at("translate 5");
	expect(lacking("PML4", "PDPT", "a page of 1 GB", "P R/W U/S", "P U/S PS", "allows rxu", "frame 0x40000"), "");
	expect(lacking("PD"), "PD");
	at("translate 1G");
	expect(lacking("PD", "PT", "P PS", "misaligned"), "");
	at("translate 9");
	expect(/page 2: frame 7[^]*free frames: none/.test(document.body.textContent), true);
	expect(Boolean(stateAt(steps.length - 1)[CORE]), false);'
}

the_page_of_faults() {
	"${ctl[@]}" faults --html "$work/page.html" --only fifo,lru 1,2,3,4,1,2,5,1,2,3,4,5
	holds '
	const count = selector => document.querySelectorAll(selector).length;
	expect([count("#curves polyline"), count("#curves .anomaly"), count("#string rect.fault")].join(), "2,1,10");
	document.querySelector(".choices input").click();
	expect([count("#curves polyline"), count("#curves .anomaly")].join(), "1,0");
	Object.assign(document.querySelector("select"), { selectedIndex: 2 }).onchange();
	expect(count("#string rect.fault"), 9);'
	sed 's|Command: .*|Command: <img/src/onerror=alert(1)>|' selftests/data/traces/program.lackey >"$work/trace"
	"${ctl[@]}" faults --html "$work/page.html" "$work/trace"
	window=500,600 holds '
	expect(labels("usage").includes("onerror=alert(1)>") && labels("usage").includes("0x401"), true);
	expect(document.querySelector("#usage .written").getAttribute("d").length > 100, true);
	expect(document.documentElement.scrollWidth <= innerWidth, true);'
}

the_page_of_grade() {
	echo 'no C' >"$work/<b>.c"
	gives 1 . "${ctl[@]}" grade --bits 64 --html "$work/page.html" --trace +64,+64,-0,+128 labs/mm.c "$work/<b>.c"
	holds '
	expect(document.querySelector("#utilisations td").textContent, "68.6%");
	expect(document.querySelector("#heap .read:last-of-type").getAttribute("d").length > 100, true);
	Object.assign(document.getElementById("file"), { selectedIndex: 1 }).onchange();
	expect(text("heap").includes("<b>.c:1:1: error") && !document.querySelector("#heap svg, b"), true);'
}

check "a page is in the exercise's units" units
check 'the slider and the keys step through a run' stepping
check "the page's maps agree with the module's" maps_agree_with_the_module
check "every arena's holes agree with the module's" every_arena_agrees_with_the_module
check 'owners have colours of their own' owners_have_colours_of_their_own
check 'what only some kinds have is drawn' what_only_some_kinds_have_is_drawn
check 'on a phone the text stays with the slider' on_a_phone_the_text_stays_with_the_slider
check 'a long thrash makes a small page' a_long_thrash_makes_a_small_page
check "users' names stay text" names_stay_text
check 'a hundred thousand steps' a_hundred_thousand_steps
check 'the page of grade' the_page_of_grade
check 'the comparison sorts' comparison
check "compare draws each scheme's memory" compare_draws_each_schemes_memory
check 'an exec and a growth have steps inside' an_exec_and_a_growth_have_steps_inside
check 'refusals and trees are drawn' refusals_and_trees_are_drawn
check "an arena's refusal is drawn where it happens" an_arenas_refusal_is_drawn_where_it_happens
check 'a string has a step for each reference' a_string_has_a_step_for_each_reference
check 'spaces and walks are drawn' spaces_and_walks_are_drawn
check "a processor's walk has its names" a_processors_walk_has_its_names
check 'the page of faults' the_page_of_faults
