// A number from a range: its field, the numbers that are still possible, and why one is not.

import { button, h, tag, TYPING_PAUSE_MS } from "./dom.js";
import { prettyUnit } from "./format.js";
import { withUnit } from "./names.js";

const MOST_INTERVALS = 6;

/** "50 to 900 mm", or "10, 20 to 60 mm in steps of 5". */
function intervalsText(intervals, unit) {
  if (!intervals.length) return "None is possible";
  const steps = new Set(intervals.filter(({ low, high }) => low !== high).map(({ step }) => step));
  const inSteps = (step) => (Number(step) === 1 ? "" : ` in steps of ${step}`);
  const parts = intervals.map(({ low, high, step }) => (low === high ? low : `${low} to ${high}${steps.size > 1 ? inSteps(step) : ""}`));
  if (parts.length > MOST_INTERVALS) parts.splice(MOST_INTERVALS - 2, parts.length - MOST_INTERVALS + 1, "…");
  return `${parts.join(", ")}${unit ? ` ${prettyUnit(unit)}` : ""}${steps.size === 1 ? inSteps(...steps) : ""}`;
}

export function numberField(host, choices, offer, { name, label, description, unit, range }) {
  const names = host.names();
  const id = `number-${names.variables.findIndex((each) => each.name === name)}`;
  const key = `number ${name}`;
  const { source, value } = choices.standing(name);
  const fault = host.state.options.faults.get(name);
  const isImplied = source === "default" || source === "forced";
  return h(`div.field.stack.tight.number.${source}`,
    h("label", { for: id }, label),
    description && h("p.muted", { id: `${id}-about` }, description),
    h("div.row",
      h("div.entry",
        h("input", {
          id, "data-key": key, "data-typed": "", autocomplete: "off",
          // A phone's number pad has no minus.
          inputmode: Number(range.low) >= 0 && "decimal",
          value: host.state.choices.get(name), placeholder: isImplied && value,
          "aria-invalid": String(Boolean(fault)), "aria-describedby": `${id}-error ${id}-possible${description ? ` ${id}-about` : ""}`,
          oninput: ({ target }) => choices.set(name, target.value.trim(), TYPING_PAUSE_MS),
        }),
        unit && h("span.unit", prettyUnit(unit))),
      h("span.muted", { id: `${id}-possible` },
        isImplied && [tag(source === "default" ? "default" : "required"), " "],
        h("span", intervalsText(choices.optionsOf(name).intervals ?? [], unit)))),
    h("p.error", { id: `${id}-error` }, fault && (fault.message ?? host.conflict(fault.conflict))),
    fault?.conflict?.choices && h("div", button(".link", `keep ${name}`, () => offer.open(name, value, key), `Keep ${withUnit(value, unit)} and change another choice`)),
    offer.drawFor(name));
}
