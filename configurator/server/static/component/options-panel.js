// The values to choose from, why some cannot be chosen, and the offer to give up a choice for one.

import { button, h, present } from "./dom.js";
import { groupBy, pairs } from "./format.js";

function whyNot([message, options]) {
  const values = options.map((option) => option.value).join(", ");
  return h("li", h("b", values), message.startsWith(`${values} `) ? message.slice(values.length) : `: ${message}`);
}

export class OptionsPanel {
  element = h("div.panel.stack");
  #host;
  #state;
  #prompt = null;

  constructor(host) {
    this.#host = host;
    this.#state = host.state;
  }

  /** An offer is for one question only. */
  forgetOffer() {
    this.#prompt = null;
  }

  #choose(name, value) {
    this.#state.choices[value ? "set" : "delete"](name, value);
    this.#host.changed();
  }

  clearChoices() {
    this.#state.choices.clear();
    this.#host.changed();
  }

  draw() {
    const { variables = [], traits = [] } = this.#state.description;
    const wishes = traits.filter(({ name }) => !variables.length || this.#state.choices.has(name));
    const groups = this.#state.options?.variables.map((each, i) => this.#variable(each, variables[i].label)) ?? [];
    const menus = wishes.map(({ name, label, values = [] }, i) => h("div.field",
      h("label", { for: `trait-${i}` }, label),
      h("div.entry", h("select", { id: `trait-${i}`, "data-key": `trait ${name}`, onchange: ({ target }) => this.#choose(name, target.value) },
        [...new Set(["", ...values, this.#state.choices.get(name) ?? ""])].map((value) =>
          h("option", { value, selected: value === this.#state.choices.get(name) }, value || "Any"))))));
    const isDoubtful = this.#state.options?.variables.some(({ values }) => values.some((option) => option.confirmOnly));
    this.#host.screen.redraw(this.element, !this.#state.partNumber && groups.length + menus.length > 0 && [
      h("div.row.spread", h("h2", "Options"), this.#state.choices.size > 0 && button(".link", "clear", () => this.clearChoices(), "Clear choices")),
      groups,
      menus.length > 0 && h("div.fields", menus),
      isDoubtful && h("p.muted", "? leads only to results that the maker must confirm."),
    ]);
  }

  #variable({ name, values }, label) {
    const forced = this.#state.options.forced?.[name];
    const chips = values.map((option) => {
      const state = option.swappable ? "selectable" : option.state.replace("OPTION_STATE_", "").toLowerCase();
      const remark = { conflicting: "Conflicts with another choice.", excluded: "Unavailable." }[state];
      const title = present([remark, option.conflict?.message, option.confirmOnly && "To be confirmed with the maker."]).join(" ");
      const onclick = () => {
        if (remark) this.#host.attempt(() => this.#offerRepair(name, option.value));
        else this.#choose(name, state === "selected" ? "" : option.value);
      };
      return button(`.chip.${state}${option.value === forced ? ".forced" : ""}`, `option ${name} ${option.value}`, onclick,
        [option.value, option.confirmOnly && h("i", { "aria-hidden": "true" }, " ?")],
        { "aria-pressed": String(state === "selected"), title: title || undefined });
    });
    const blocked = values.filter((option) => option.conflict);
    return h("fieldset",
      h("legend", label, typeof forced === "string" && h("span.muted", ` · only ${forced} is possible`)),
      h("div.stack.tight",
        h("div.row", chips),
        this.#prompt?.variable === name && this.#repairPrompt(),
        blocked.length > 0 && this.#host.screen.fold(".why", `why ${name}`, `Why not ${blocked.length > 2 ? `these ${blocked.length}` : blocked.map((option) => option.value).join(" or ")}?`,
          h("ul.stack.tight", [...groupBy(blocked, (option) => option.conflict.message)].map(whyNot)))));
  }

  async #offerRepair(variable, value) {
    const prompt = (this.#prompt = { variable, value });
    const { strict, ...request } = { ...this.#host.request(), variable, value };
    const [repair, { conflict }] = await Promise.all([this.#host.call("Repair", { ...request, strict }), this.#host.call("Explain", request)]);
    if (this.#prompt !== prompt) return;
    Object.assign(prompt, { repair, why: conflict?.message });
    this.draw();
    this.#host.screen.focus(repair.possible ? "repair" : "dismiss");
  }

  #repairPrompt() {
    const { variable, value, repair, why } = this.#prompt;
    if (!repair) return null;
    const close = () => {
      this.#host.screen.focus(`option ${variable} ${value}`);
      this.#prompt = null;
      this.draw();
    };
    const accept = () => {
      close();
      this.#state.choices = new Map(Object.entries(repair.choices));
      this.#host.changed();
    };
    const onkeydown = ({ key }) => key === "Escape" && close();
    return h("div.notice.plain.stack.tight", { role: "alertdialog", "aria-labelledby": "prompt-title", "aria-describedby": "prompt-why", onkeydown },
      h("b", { id: "prompt-title" }, repair.possible ? `To take ${value}, give up ${pairs(repair.givenUp ?? {}) || "nothing"}.` : `${value} is not available.`),
      h("p", { id: "prompt-why" }, why),
      h("div.row",
        repair.possible && button(".primary", "repair", accept, `Switch to ${value}`),
        button("", "dismiss", close, repair.possible ? "Keep my choices" : "Close")));
  }
}
