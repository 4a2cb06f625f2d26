// What must outlast a redraw: the focus, and which parts are unfolded.

import { h, present } from "./dom.js";

export class Screen {
  #root;
  #unfolded = new Set();

  constructor(root) {
    this.#root = root;
  }

  /** Replace a panel's content, keeping the focus on the control with the same key. */
  redraw(panel, ...children) {
    const active = this.#root.activeElement;
    const hadFocus = panel.contains(active);
    panel.replaceChildren(...present(children));
    if (hadFocus && !this.focus(active.dataset.key)) panel.querySelector("button, summary")?.focus({ preventScroll: true });
  }

  focus(key) {
    const control = [...this.#root.querySelectorAll("[data-key]")].find((each) => each.dataset.key === key);
    control?.focus({ preventScroll: true });
    return control;
  }

  fold(classes, key, title, ...content) {
    const ontoggle = ({ target }) => this.#unfolded[target.open ? "add" : "delete"](key);
    return h(`details${classes}`, { open: this.#unfolded.has(key), ontoggle }, h("summary", { "data-key": key }, title), content);
  }
}
