// A variable's values: as buttons where one is chosen, and as tick boxes where several are.

import { button, h, picture, present, tag } from "./dom.js";
import { groupBy } from "./format.js";

const REMARKS = { conflicting: "Conflicts with another choice.", excluded: "Unavailable." };

const stateOf = (option) => (option.swappable ? "selectable" : option.state.replace("OPTION_STATE_", "").toLowerCase());

function boundsOf({ atLeast, atMost }) {
  if (atLeast && atLeast === atMost) return `choose ${atLeast}`;
  const bounds = present([atLeast && `at least ${atLeast}`, atMost !== undefined && `at most ${atMost}`]);
  return `choose ${bounds.join(" and ") || "any"}`;
}

export class ValueLists {
  #host;
  #choices;
  #offer;

  constructor(host, choices, offer) {
    this.#host = host;
    this.#choices = choices;
    this.#offer = offer;
  }

  draw(variable) {
    const { name, label, description, several, about = [] } = variable;
    const names = this.#host.names();
    const { values = [] } = this.#choices.optionsOf(name);
    const { source, value } = this.#choices.standing(name);
    const aside = several ? boundsOf(variable) : source === "forced" && `only ${names.value(name, value)} is possible`;
    const isRich = about.some((each) => each.description || each.picture);
    return h("fieldset",
      h("legend", label, aside && h("span.muted", ` · ${aside}`)),
      h("div.stack.tight",
        description && h("p.muted", description),
        several
          ? h("div.ticks", values.map((option) => this.#tickBox(name, option)))
          : h(isRich ? "div.row.rich" : "div.row", values.map((option) => this.#chip(name, option, option.value === value && source))),
        this.#offer.drawFor(name),
        this.#whyNot(name, values.filter((option) => option.conflict))));
  }

  #face(name, option, mark) {
    const { label, code, description, picture: source } = this.#host.names().about(name, option.value);
    return [
      picture(source),
      h("span.wording",
        h("span.name", label), code && [" ", h("small.code", code)],
        option.confirmOnly && h("i", { "aria-hidden": "true" }, "\u00a0?"),
        mark && [" ", tag(mark)],
        description && [" ", h("small.about", description)]),
    ];
  }

  #title(option) {
    return present([
      REMARKS[stateOf(option)],
      option.conflict && this.#host.conflict(option.conflict),
      option.confirmOnly && "To be confirmed with the maker.",
    ]).join(" ") || undefined;
  }

  #chip(name, option, source) {
    const state = stateOf(option);
    const key = `option ${name} ${option.value}`;
    const onclick = () => {
      if (REMARKS[state]) this.#offer.open(name, option.value, key);
      else this.#choices.set(name, state === "selected" ? "" : option.value);
    };
    return button(`.chip.${state}${source ? `.${source}` : ""}`, key, onclick, this.#face(name, option, source === "default" && source),
      { "aria-pressed": String(state === "selected"), title: this.#title(option) });
  }

  #tickBox(name, option) {
    const state = stateOf(option);
    const source = this.#choices.standingOfOption(name, option);
    const key = `option ${name} ${option.value}`;
    const onclick = (event) => {
      if (!REMARKS[state] && source !== "forced") return this.#choices.tick(name, option.value, event.target.checked);
      event.preventDefault();
      return source === "forced" ? this.#offer.open(`${name}.${option.value}`, "no", key) : this.#offer.open(name, option.value, key);
    };
    const mark = { default: "default", forced: "required", declined: "left out" }[source] ?? { conflicting: "conflicts", excluded: "unavailable" }[state];
    const title = this.#title(option);
    return h(`label.tick.${state}.${source}`, { title },
      h("input", { type: "checkbox", checked: ["chosen", "forced", "default"].includes(source), "data-key": key, title, onclick }),
      this.#face(name, option, mark));
  }

  #whyNot(name, blocked) {
    const names = this.#host.names();
    const labels = (options) => options.map((option) => names.value(name, option.value));
    const line = ([message, options]) => {
      const values = labels(options).join("; ");
      return h("li", h("b", values), message.startsWith(`${values} `) ? message.slice(values.length) : `: ${message}`);
    };
    return blocked.length > 0 && this.#host.screen.fold(".why", `why ${name}`,
      `Why not ${blocked.length > 2 ? `these ${blocked.length}` : labels(blocked).join(" or ")}?`,
      h("ul.stack.tight", [...groupBy(blocked, (option) => this.#host.conflict(option.conflict))].map(line)));
  }
}
