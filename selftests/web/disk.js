// SPDX-License-Identifier: GPL-2.0
/* A disk for the tests that have none of V4's. */
import assert from "node:assert/strict";
import fs from "node:fs";
import { native, work } from "./browser.js";

const SOURCES = {
	setup: "sys mknod; bin; 40777; 0\nsys link; old; new\nsys exit\nbin: </bin\\0>\nold: </tmp/shell\\0>\nnew: </bin/sh\\0>\n",
	/* It leaves a child that sleeps, so that V4 never just waits for a key. */
	nap: "sys fork\nbr 1f\nsys exit\n1: mov $1000.,r0\nsys sleep\nbr 1b\n",
	/* It reads a line before it says anything, as an editor would. */
	hold: "clr r0\nsys read; line; 20.\nmov $1,r0\nsys write; got; 24.\nsys exit\ngot: <got >\nline: .=.+20.\n",
	...Object.fromEntries(["red", "blue"].map(name => [name, `incb name\nsys creat; name; 666\nsys exit\nname: <0${name}\\0>\n`])),
};

function makeDisk() {
	for (const [name, source] of Object.entries(SOURCES)) assert.equal(native(["as", "-o", `${work}/${name}`, "-"], source).status, 0);
	for (const name of ["shell", "hello"]) assert.equal(native(["as", "-o", `${work}/${name}`, `examples/${name}.s`]).status, 0);
	native(["unix", "--keep", `${work}/disk.rk`, ...["shell", ...Object.keys(SOURCES)].map(name => `--add=${work}/${name}`), "setup"]);
	return fs.readFileSync(`${work}/disk.rk`);
}

/* Its /bin/sh is examples/shell.s. The programs red and blue each make a file, whose name is nowhere on it before. */
export const DISK = makeDisk(), HELLO = fs.readFileSync(`${work}/hello`);

export const coloursOn = path => ["red", "blue"].filter(name => fs.readFileSync(path).includes(`1${name}`)).join();
