// The parts of one result.

import { h, notice, present } from "./dom.js";
import { amount, prettyUnit, rounded, sentenceCase, VERDICTS } from "./format.js";
import { conversion } from "./units.js";

export const badge = ({ verdict }) => h(`span.badge.${VERDICTS[verdict].name}`, VERDICTS[verdict].badge);

/** Its reasons, then its warnings. */
export const remarks = ({ reasons = [], warnings = [] }, messages) => [
  ...reasons.map((each) => (each.effect === "EFFECT_REJECT" && each.outcome === "OUTCOME_FAILS"
    ? notice("rejected", "Fails:", messages.say(each))
    : notice("confirm", "Confirm:", messages.say(each)))),
  ...warnings.map((each) => notice("plain", "Warning:", messages.say(each))),
];

const priceText = (price) => price && (price.amount ? `${price.amount}\u00a0${price.currency}` : "price missing");

/** Labels and texts. A text is missing where the figure is. */
export const figuresOf = ({ kv, capacity, pressureDrop, price }, us, priceLabel = "Set") => [
  ["Kv", kv && rounded(kv)],
  ["Capacity", capacity && amount(us, capacity.value, capacity.unit)],
  ["Drop", pressureDrop && amount(us, pressureDrop.value, pressureDrop.unit)],
  [priceLabel, priceText(price)],
];

export const figures = (configuration, us) =>
  h("span.figures", figuresOf(configuration, us).map(([label, text]) => text && h("span", `${label} `, h("b", text))));

function charges({ charges: all = [] }) {
  const priced = all.filter((charge) => charge.amount);
  const quantityOf = ({ quantity, unit }) => (unit ? `${quantity} ${unit} ` : `${quantity} × `.replace(/^1 × /, ""));
  return priced.length > 1 && h("small.about.muted", `Each: ${priced.map((each) => `${quantityOf(each)}${each.item} (${each.amount})`).join(" + ")}`);
}

export const materials = ({ billOfMaterials }) => billOfMaterials && h("div",
  h("h4", "Bill of materials"),
  h("ul.items", billOfMaterials.map((line) => h("li",
    h("span", `${line.quantity} ×`),
    h("span", h("b", line.item), " ", h("span.muted", present([line.description, priceText(line.price)]).join(", ")), charges(line))))));

function marginRow({ rule, unit, actual = 0, limit = 0, margin = 0, point }, us) {
  const isUpper = limit > actual === margin > 0;
  // A limit is rounded to the side that passes, so that typing it in works.
  const side = margin ? (isUpper ? "floor" : "ceil") : undefined;
  let more = 0;
  const shown = (value, mode) => amount(us, value, unit, false, more, mode);
  const read = (...figure) => Number(/-?[\d.]+/.exec(shown(...figure))[0]);
  // The two must read in the order that they are in.
  while (margin && more < 8 && Math.sign(read(limit, side) - read(actual)) !== Math.sign(limit - actual)) more++;
  return h("tr",
    h("th", { scope: "row" }, sentenceCase(rule), point && h("div.muted", `at ${prettyUnit(point)}`)),
    h("td", shown(actual)),
    h("td", shown(limit, side)),
    h(margin < 0 ? "td.rejected" : "td", amount(us, margin, unit, true)));
}

export const margins = (configuration, us, messages) => configuration.margins && h("div",
  h("h4", "Margins"),
  h("table.margins",
    h("thead", h("tr", ["Rule", "Actual", "Limit", "Margin"].map((title) => h("th", { scope: "col" }, title)))),
    h("tbody", configuration.margins.map((each) => marginRow(each, us && messages.isPlain(each))))));

/** The labels and texts of its details, but for the places of an assembly, which its layout shows. */
export const factsOf = ({ details = [] }, names, us) => details.filter(({ name }) => !names.isPlace(name))
  .map(({ label, text, value, unit }) => [label, value === undefined || conversion(unit, us)[0] === unit ? text : amount(us, value, unit)]);

export const definitions = (facts) => facts.length > 0 && h("dl", facts.map(([label, text]) => h("div", h("dt.muted", label), h("dd", text))));
