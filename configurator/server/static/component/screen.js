// What must outlast a redraw: the focus, and which parts are unfolded.

import { h } from "./dom.js";

/** The elements from just inside `top` down to `node`. */
const pathTo = (top, node) => (node === top ? [] : [...pathTo(top, node.parentNode), node]);

/**
 * Give `panel` the content of `draft`, but leave `field` and its ancestors in the page. A field that is
 * taken out while someone types loses its caret and its undo history, and closes a phone's keyboard.
 */
function redrawAround(field, panel, draft) {
  const twin = [...draft.querySelectorAll("[data-typed]")].find((each) => each.dataset.key === field.dataset.key);
  const [kept, drawn] = [pathTo(panel, field), twin ? pathTo(draft, twin) : []];
  if (kept.length !== drawn.length) return false;
  kept.forEach((node, depth) => {
    const model = drawn[depth];
    const siblings = [...model.parentNode.childNodes];
    for (const other of [...node.parentNode.childNodes]) if (other !== node) other.remove();
    node.before(...siblings.slice(0, siblings.indexOf(model)));
    node.after(...siblings.slice(siblings.indexOf(model) + 1));
    for (const name of node.getAttributeNames()) if (name !== "value" && !model.hasAttribute(name)) node.removeAttribute(name);
    for (const { name, value } of model.attributes) if (name !== "value") node.setAttribute(name, value);
  });
  if (field.value.trim() !== twin.value) field.value = twin.value;
  return true;
}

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
    const draft = h("div", children);
    if (hadFocus && active.matches("[data-typed]") && redrawAround(active, panel, draft)) return;
    panel.replaceChildren(...draft.childNodes);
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
