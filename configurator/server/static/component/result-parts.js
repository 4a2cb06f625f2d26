// The parts of one result.

import { h, notice, present } from "./dom.js";
import { amount, rounded, sentenceCase, US_UNITS } from "./format.js";

export const reasons = (findings = []) => findings.map(({ effect, outcome, message }) =>
  effect === "EFFECT_REJECT" && outcome === "OUTCOME_FAILS"
    ? notice("rejected", "Fails:", message)
    : notice("confirm", "Confirm:", message));

const priceText = (price) => price && (price.amount ? `${price.amount} ${price.currency}` : "price missing");

export function figures(configuration, us) {
  const { kv, capacity, pressureDrop, price } = configuration;
  const figure = (name, value) => value && h("span", `${name} `, h("b", value));
  return h("span.figures",
    figure("Kv", kv && rounded(kv)),
    figure("Capacity", capacity && amount(us, capacity.value, capacity.unit)),
    figure("Drop", pressureDrop && amount(us, pressureDrop.value, pressureDrop.unit)),
    figure("Set", priceText(price)));
}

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

export const margins = (configuration, us) => configuration.margins && h("div",
  h("h4", "Margins"),
  h("table",
    h("thead", h("tr", ["Rule", "Actual", "Limit", "Margin"].map((title) => h("th", { scope: "col" }, title)))),
    h("tbody", configuration.margins.map(({ rule, unit, actual, limit, margin, point }) => h("tr",
      h("th", { scope: "row" }, sentenceCase(rule), point && h("div.muted", `at ${point}`)),
      h("td", amount(us, actual, unit)),
      h("td", amount(us, limit, unit)),
      h(margin < 0 ? "td.rejected" : "td", amount(us, margin, unit, true)))))));

/** All but the places of an assembly, which its layout shows. */
export function details(configuration, names, us) {
  const facts = configuration.details?.filter(({ name }) => !names.isPlace(name)) ?? [];
  return facts.length > 0 && h("dl", facts.map(({ label, text, value, unit }) =>
    h("div", h("dt.muted", label), h("dd", us && US_UNITS.has(unit) ? amount(us, value, unit) : text))));
}
