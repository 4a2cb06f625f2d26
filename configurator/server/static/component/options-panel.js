// The part number so far, and the variables in their order, under the headings of their groups.

import { isTyped } from "./ask-options.js";
import { button, h } from "./dom.js";
import { runsOf } from "./format.js";
import { numberField } from "./number-field.js";
import { RepairOffer } from "./repair-offer.js";
import { Stations } from "./stations.js";
import { ValueLists } from "./value-lists.js";

const OPEN_PLACE = "□";

// "station" for each variable of "station.3".
const partOf = ({ place }) => place?.replace(/\.\d+$/, "");

export class OptionsPanel {
  element = h("div.panel.stack");
  #host;
  #state;
  #choices;
  #offer;
  #lists;
  #stations;

  constructor(host, choices) {
    this.#host = host;
    this.#state = host.state;
    this.#choices = choices;
    this.#offer = new RepairOffer(host, choices, () => this.draw());
    this.#lists = new ValueLists(host, choices, this.#offer);
    this.#stations = new Stations(host, choices, () => this.draw());
  }

  forgetOffer() {
    this.#offer.forget();
  }

  draw() {
    const { description, options, choices, partNumber } = this.#state;
    if (!description) return;
    const { variables = [], traits = [] } = description;
    const menus = traits.filter(({ name }) => !variables.length || choices.has(name)).map((trait, i) => this.#traitMenu(trait, `trait-${i}`));
    const drawn = options ? variables.filter(({ name }) => this.#choices.isDrawn(name)) : [];
    const isDoubtful = drawn.some(({ name }) => this.#choices.optionsOf(name).values?.some((option) => option.confirmOnly));
    this.#host.screen.redraw(this.element, !partNumber && drawn.length + menus.length > 0 && [
      h("div.row.spread", h("h2", "Options"), choices.size > 0 && button(".link", "clear", () => this.#choices.replace({}), "Clear choices")),
      this.#partNumber(),
      runsOf(drawn, (each) => (each.place ? `part ${partOf(each)}` : `group ${each.group}`)).map((run) => (run[0].place ? this.#part(run) : this.#group(run, "h3"))),
      menus.length > 0 && h("div.fields", menus),
      isDoubtful && h("p.muted", "? leads only to results that the maker must confirm."),
    ]);
  }

  /** A lead has none. */
  #partNumber() {
    const { options, answer } = this.#state;
    if (!options?.partNumber || answer?.configurations?.every(({ orderable }) => !orderable)) return null;
    return h("p.so-far", h("span.muted", "Part number "), h("b", [...options.partNumber].map((sign) =>
      (sign === OPEN_PLACE ? h("span.gap", { role: "img", "aria-label": "open" }, sign) : sign))));
  }

  #group(variables, heading) {
    const { group } = variables[0];
    return h("div.stack.group", group && h(`${heading}.heading`, group), variables.map((each) =>
      (isTyped(each) ? numberField(this.#host, this.#choices, this.#offer, each) : this.#lists.draw(each))));
  }

  #part(variables) {
    const drawPlace = (place, within) => [this.#lists.draw(place), runsOf(within, (each) => each.group).map((run) => this.#group(run, "h4"))];
    return h("div.stack.group", h("h3.heading", variables[0].group ?? variables[0].label), this.#stations.draw(partOf(variables[0]), variables, drawPlace));
  }

  #traitMenu({ name, label, values = [] }, id) {
    const chosen = this.#state.choices.get(name);
    return h("div.field",
      h("label", { for: id }, label),
      h("div.entry", h("select", { id, "data-key": `trait ${name}`, onchange: ({ target }) => this.#choices.set(name, target.value) },
        [...new Set(["", ...values, chosen ?? ""])].map((value) => h("option", { value, selected: value === chosen }, value || "Any")))));
  }
}
