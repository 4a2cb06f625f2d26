// The form in which the shopper describes the duty.

import { button, h, present, TYPING_PAUSE_MS } from "./dom.js";
import { prettyUnit, sentenceCase } from "./format.js";

// A number or a range of numbers, with no unit.
const isBare = (text) => /\d$/.test(text) && !/\p{L}/u.test(text.replace(/\b(?:to|max|min)\b|(?<=\d)e/gi, ""));

const AS_TYPED = "as typed";

/** A number or a range, and the one unit after it. Any other text stays whole. */
function split(text) {
  const [, figure, spelling] = /^(.*?\d)\s*(?!to\b|e[-+]?\d)([\p{L}°%](?!.*(?:\s\d|\b(?:max|min)$(?<!\/min))).*)$/u.exec(text) ?? [];
  return figure && isBare(figure) ? [figure, spelling] : [text, ""];
}

/** Whether a typed unit says nothing against the menu's: "8 bar" beside "bara" is absolute. */
const leavesTo = (spelling, unit) => !spelling || ["", "a", "g", " abs"].some((end) => `${spelling}${end}`.toLowerCase() === unit.toLowerCase());

export class DutyForm {
  element = h("form.panel.stack", { "aria-label": "Duty", hidden: "", onsubmit: (event) => event.preventDefault() });
  #host;
  #state;

  constructor(host) {
    this.#host = host;
    this.#state = host.state;
  }

  draw() {
    const listed = this.#state.description.dutyFields ?? [];
    // A value is never sent unseen, even if this family has no use for its field.
    const carried = [...this.#state.duty.keys()].filter((name) => !listed.some((field) => field.name === name))
      .map((name) => this.#state.knownFields.get(name) ?? { name, label: sentenceCase(name) });
    const fields = [...listed, ...carried];
    const isShown = (field) => field.common || this.#state.duty.has(field.name);
    const grid = (some) => h("div.fields", some.map((field) => this.#field(field, `field-${fields.indexOf(field)}`)));
    const rare = fields.filter((field) => !isShown(field));
    const system = (us, text) => button("", text, () => {
      this.#state.us = us;
      this.#state.pickedUnits.clear();
      this.draw();
      this.#host.changed();
    }, text, { "aria-pressed": String(this.#state.us === us) });
    this.element.hidden = !fields.length;
    this.#host.screen.redraw(this.element,
      h("div.row.spread", h("h2", "Your duty"), h("div.row.units", { role: "group", "aria-label": "Units" }, system(false, "Metric"), system(true, "US"))),
      grid(fields.filter(isShown)),
      fields.some((field) => !field.values) && h("p.muted", "A figure may be a range, such as 2-6."),
      rare.length > 0 && this.#host.screen.fold("", "rare", "More conditions", grid(rare)));
  }

  #field(field, id) {
    const typed = this.#state.duty.get(field.name) ?? "";
    const option = (value, text, chosen) => h("option", { value, selected: value === chosen }, text);
    const set = (text, pause) => {
      this.#state.duty[text ? "set" : "delete"](field.name, text);
      this.#state.isExample = false;
      this.#host.changed(pause);
    };
    const common = { id, name: field.name, title: field.description, "aria-describedby": `${id}-error`, "data-key": `duty ${field.name}` };
    let entry;
    if (field.values) {
      const values = new Set([...field.values, ...present([typed])]);
      entry = h("select", { ...common, onchange: ({ target }) => set(target.value, 0) },
        option("", "Not given", typed), [...values].map((value) => option(value, sentenceCase(value), typed)));
    } else {
      entry = this.#quantity(field, typed, common, set);
    }
    return h("div.field", h("label", { for: id }, field.label), h("div.entry", entry), h("p.error", { id: `${id}-error` }));
  }

  /** A field and its menu of units, which never shows another unit than the one that is sent. */
  #quantity(field, typed, attributes, set) {
    const systems = [field.metricUnits ?? [], field.usUnits ?? []];
    const units = [...new Set((this.#state.us ? systems.reverse() : systems).flat())];
    // Switching systems leaves a filled field in its own unit, so that it means what it did.
    const own = units.filter((each) => typed.endsWith(` ${each}`) && isBare(typed.slice(0, -each.length - 1)))[0];
    let unit = own ?? this.#state.pickedUnits.get(field.name) ?? units[0];
    const show = (isAsTyped) => menu && menu.replaceChildren(...[...isAsTyped ? [AS_TYPED] : [], ...units]
      .map((each) => h("option", { value: each, selected: each === (isAsTyped ? AS_TYPED : unit) }, prettyUnit(each))));
    const read = (pause) => {
      const text = input.value.trim();
      const [figure, spelling] = split(text);
      const isMenus = menu && isBare(figure) && leavesTo(spelling, unit);
      show(text && !isMenus);
      set(isMenus ? `${figure} ${unit}` : text, pause);
    };
    const onchange = () => {
      this.#state.pickedUnits.set(field.name, unit = menu.value);
      [input.value] = split(input.value.trim());
      read(0);
    };
    const input = h("input", { ...attributes, autocomplete: "off", value: own ? typed.slice(0, -own.length - 1) : typed, oninput: () => read(TYPING_PAUSE_MS) });
    const menu = units.length > 0 && h("select", { "aria-label": `${field.label} unit`, "data-key": `unit ${field.name}`, onchange });
    show(typed && !own);
    return [input, menu];
  }

  /** Put a refusal beside its field and return that field's label; clear all other fields. */
  markField(refusal) {
    let label;
    for (const control of this.element.querySelectorAll("[name]")) {
      const isAtFault = refusal?.field === `duty.${control.name}`;
      control.setAttribute("aria-invalid", isAtFault);
      this.element.querySelector(`#${control.id}-error`).replaceChildren(isAtFault ? h("span", this.#host.messages.say(refusal, control.name)) : "");
      if (isAtFault) {
        label = control.labels[0].textContent;
        control.closest("details")?.setAttribute("open", "");
      }
    }
    return label;
  }
}
