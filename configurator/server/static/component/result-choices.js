// What one result is made of: its values, and for an assembly what stands in each place.

import { h, tag } from "./dom.js";
import { runsOf } from "./format.js";

/** Its values outside any place, each marked if it is a default or was chosen. */
export function valuesOf({ choices, defaulted = [] }, names, isChosen) {
  return h("dl.values", names.outsidePlaces(choices).map((name) => {
    const mark = isChosen(name) ? "chosen" : defaulted.includes(name) && "default";
    const { code } = names.about(name, choices[name]);
    return h("div", h("dt.muted", names.label(name)), h("dd", names.value(name, choices[name]), code && [" ", h("small.code", code)], mark && [" ", tag(mark)]));
  }));
}

/** Neighbours that hold the same are one entry: places "1–12", their text, and whether by default. */
function layoutRuns({ details = [], defaulted = [] }, names) {
  const places = details.filter(({ name }) => names.isPlace(name)).map(({ name, label, text }) => {
    const [, part = name, number = label] = /^(.*)\.(\d+)$/.exec(name) ?? [];
    return { part, number, label, text, isDefault: defaulted.includes(name) };
  });
  return runsOf(places, ({ part, text, isDefault }) => `${part} ${isDefault} ${text}`).map((run, i, runs) => {
    const first = runs[i - 1]?.[0].part === run[0].part ? run[0].number : run[0].label;
    return { ...run[0], places: run.length > 1 ? `${first}–${run.at(-1).number}` : first };
  });
}

/** Empty unless it is an assembly. */
export const layoutText = (configuration, names) => layoutRuns(configuration, names).map(({ places, text }) => `${places}: ${text}`).join(", ");

export function layoutOf(configuration, names) {
  const runs = layoutRuns(configuration, names);
  return runs.length > 0 && h("ul.row.places", { "aria-label": "Layout" }, runs.map(({ places, text, isDefault }) =>
    h("li", h("b", places), " ", text, isDefault && [" ", tag("default")])));
}
