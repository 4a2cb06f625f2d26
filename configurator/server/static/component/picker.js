// The row of product lines.

import { button, h } from "./dom.js";

export class Picker {
  element = h("div.row.picker", { role: "group", "aria-label": "Product line" });
  #host;
  #onPick;

  constructor(host, onPick) {
    this.#host = host;
    this.#onPick = onPick;
  }

  draw() {
    const { families, family, partNumber } = this.#host.state;
    const lines = families.length && !partNumber ? [{ name: "", title: "All product lines" }, ...families] : [];
    this.element.hidden = !lines.length;
    this.#host.screen.redraw(this.element, lines.map(({ name, title }) =>
      button("", `family ${name}`, () => this.#onPick(name), title, { "aria-pressed": String(name === family) })));
    const current = this.element.querySelector("[aria-pressed=true]");
    if (current) this.element.scrollLeft = current.offsetLeft - this.element.offsetLeft - 40;
  }
}
