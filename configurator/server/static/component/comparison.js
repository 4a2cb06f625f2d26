// Two or three results side by side. The table is in a modal dialog, which any new question closes.

import { button, h, present } from "./dom.js";
import { layoutText } from "./result-choices.js";
import { badge, factsOf, figuresOf, remarks } from "./result-parts.js";

const MOST_COMPARED = 3;

export const identityOf = ({ family, choices = {} }) => JSON.stringify([family, Object.entries(choices).sort()]);

export class Comparison {
  element = h("dialog", { "aria-label": "Comparison", onclose: () => this.element.open || this.element.replaceChildren() });
  #host;
  #redraw;
  // By identity, and always of the answer on screen.
  #picked = new Map();

  constructor(host, redraw) {
    this.#host = host;
    this.#redraw = redraw;
  }

  /** For a new answer. What is still among its results stays ticked. */
  renew(configurations) {
    this.#picked = new Map(configurations.map((each) => [identityOf(each), each]).filter(([key]) => this.#picked.has(key)));
  }

  /** A card's tick box, and once it is ticked, the way on. */
  controls(configuration, key) {
    const identity = identityOf(configuration);
    const { size } = this.#picked;
    const checked = this.#picked.has(identity);
    const onchange = ({ target }) => {
      const { top } = target.getBoundingClientRect();
      if (!this.#picked.delete(identity)) this.#picked.set(identity, configuration);
      this.#redraw();
      // The cards above change their height, and the box must stay under the finger.
      requestAnimationFrame(() => scrollBy(0, (this.#host.screen.focus(`compare ${key}`)?.getBoundingClientRect().top ?? top) - top));
    };
    const isFull = !checked && size >= MOST_COMPARED;
    return [
      h("label.tick.compare", h("input", { type: "checkbox", checked, disabled: isFull, onchange, "data-key": `compare ${key}`, "aria-label": `Compare ${configuration.partNumber}` }), "Compare"),
      checked && h("div.next", size > 1 ? button("", `open ${key}`, () => this.#open(), `Compare these ${size}`) : h("span.muted", "Tick one or two more.")),
    ];
  }

  #open() {
    if (this.#host.state.isBusy) return;
    const all = [...this.#picked.values()];
    const columns = all.map((each) => this.#cells(each));
    const rows = (section) => [...new Set(columns.flatMap((column) => [...column[section].keys()]))].map((label) => {
      const cells = columns.map((column) => h("td", column[section].get(label) || "–"));
      const differs = cells.some((cell) => cell.textContent !== cells[0].textContent);
      return columns.some((column) => column[section].get(label))
        && h(differs ? "tr.differs" : "tr", h("th", { scope: "row" }, label, differs && h("span.unseen", " (differs)")), cells);
    });
    const close = () => this.element.close();
    const clear = () => {
      close();
      this.#picked.clear();
      this.#redraw();
    };
    this.element.replaceChildren(
      h("div.row.spread", h("h2", "Comparison"), h("div.row", button("", "untick", clear, "Clear"), button(".primary", "close", close, "Close", { autofocus: "" }))),
      h("p.muted", "Rows that differ are tinted."),
      h("table",
        h("thead", h("tr", h("th", { scope: "col" }, h("span.unseen", "Result")), all.map((each) => h("th", { scope: "col" }, h("b", each.partNumber), " ", badge(each))))),
        columns[0].map((_, section) => h("tbody", rows(section)))));
    this.element.showModal();
  }

  /** Label to content, for each section of the table. */
  #cells(configuration) {
    const { family, kind, orderable, choices = {}, billOfMaterials = [], assumptions = [] } = configuration;
    const { state: { us }, messages } = this.#host;
    const names = this.#host.names(family);
    const lines = (items) => items.length > 0 && h("div.stack.tight", items);
    return [
      [["Reasons", lines(remarks(configuration, messages))], ["Product", present([names.maker, kind, !orderable && "lead, not a part"]).join(" · ")]],
      figuresOf(configuration, us, "Price of the set"),
      [["Layout", layoutText(configuration, names)], ...names.outsidePlaces(choices).map((name) => [names.label(name), present([names.value(name, choices[name]), names.about(name, choices[name]).code]).join(" · ")])],
      factsOf(configuration, names, us),
      [
        ["Bill of materials", lines(billOfMaterials.map(({ quantity, item }) => h("p", `${quantity} × ${item}`)))],
        ["Assumed", lines(assumptions.map((each) => h("p", messages.say(each))))],
      ],
    ].map((section) => new Map(section));
  }
}
