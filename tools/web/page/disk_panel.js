// SPDX-License-Identifier: GPL-2.0
/* V4's disk, as this browser tab has it: its buttons, and what it says when another tab has been at it. */
import { add, addButton, download } from "../../viewer/dom.js";
import { addMenu, fillMenu, timeOf } from "./menus.js";
import { notify, setStanding } from "./notices.js";
import { addOpenButton } from "./opening.js";
import { DISKS } from "./shelves.js";
import { Kept, onOtherTabsSave } from "./store.js";
/** @import { Bytes } from "../worker/messages.js" */

export const newDisk = () => new Kept(DISKS, "kept");

export class DiskPanel {
	/**
	 * @param {HTMLElement} parent
	 * @param {{ open: (image: File) => unknown, change: (key?: string) => unknown, remove: () => unknown }} owner
	 */
	constructor(parent, owner) {
		const tools = add(parent, "div", { className: "tools" });

		this.owner = owner;
		this.kept = newDisk();
		addOpenButton(tools, "Open a disk or tape", ([image]) => owner.open(image));
		this.buttons = [addButton(tools, "Download it", () => this.download(), { id: "download", disabled: true }),
			addButton(tools, "Remove it", () => owner.remove(), { id: "remove", disabled: true })];
		this.menu = addMenu(tools, { id: "disks", ariaLabel: "The disks that are kept", hidden: true }, key => owner.change(key));
		onOtherTabsSave(() => this.update());
	}

	/** @returns {Promise<DiskPanel["kept"] | undefined>} this tab's disk with all that any tab has done to it; or else any that is kept */
	async newest() {
		if (this.kept.version && !await this.kept.isOld()) return this.kept;
		return await this.kept.open(this.kept.id) ?? this.kept.open();
	}

	/** @param {DiskPanel["kept"]} kept */
	use(kept) {
		this.kept = kept;
		return this.update();
	}

	/** @param {Bytes} bytes */
	async save(bytes) {
		const isFirst = !this.kept.version, hasParted = await this.kept.save({ stamp: Math.random(), bytes });

		if (isFirst || hasParted || !this.menu.hidden) await this.update();
		if (hasParted) notify(this.menu.hidden ? "The disk that another tab had removed is kept again, with what you did here." :
			"Another tab had changed the disk too, so two are kept now. The menu beside 'Remove it' has both.");
	}

	async update() {
		const { kept } = this, isOld = await kept.isOld(), versions = await kept.versions();
		const change = (/** @type {string} */ name) => ({ name, act: () => this.owner.change() });

		if (kept !== this.kept) return;
		for (const button of this.buttons) button.disabled = !kept.value;
		fillMenu(this.menu, [{ label: "", options: versions.map(version => [version.key, `disk of ${timeOf(version)}`]) }], kept.version?.key ?? "");
		this.menu.hidden = versions.length < 2;
		if (isOld && versions.some(({ id }) => id === kept.id))
			setStanding("disk", "Another tab has changed the kept disk, and V4 still has the older one here. If you work on, both are kept.", change("Use the newer"));
		else if (isOld)
			setStanding("disk", "Another tab has removed the kept disk, but V4 still has it here. If you work on, it is kept again.", change("Let it go"));
		else
			setStanding("disk", !kept.value && versions.length ? "Another tab has kept a disk, but V4 runs without one here." : "", change("Use it"));
	}

	async download() {
		const isOld = await this.kept.isOld(), newer = isOld ? await this.kept.open(this.kept.id) : undefined, disk = (newer ?? this.kept).value;

		if (isOld) notify(newer ? "This download is the newer disk, with what the other tab has done." : "This download is the disk that another tab has removed.");
		if (disk) download("v4.rk", disk.bytes);
	}
}
