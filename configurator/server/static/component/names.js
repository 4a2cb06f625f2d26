// A family's variables and values in the words of its labels. What has no label keeps its code.

import { prettyUnit, sentenceCase, words } from "./format.js";

const MOST_NAMED = 5;

const midSentence = (label) => label.replace(/^\p{Lu}(?!\p{Lu})/u, (first) => first.toLowerCase());

/** The options in an exact list, such as "B,K" or "none". */
export const listedOptions = (text = "") => text.split(",").map((each) => each.trim()).filter((each) => each && each !== "none");

export function withUnit(number, unit) {
  return unit && /^[-+]?[\d.]+$/.test(number) ? `${number} ${prettyUnit(unit)}` : number;
}

export class Names {
  #variables;

  constructor({ family = {}, variables = [], traits = [], rules = [] } = {}) {
    this.maker = family.maker;
    this.description = family.description;
    this.rules = rules;
    // The values and labels that have a figure in them, as "16 mm tube" has.
    this.labels = [...new Set(variables.flatMap(({ values = [], about = [] }) => [...values, ...about.map(({ label }) => label)]))].filter((text) => text.match(/\d \D/));
    this.variables = variables;
    this.#variables = new Map([...traits, ...variables].map((variable) => [variable.name, variable]));
  }

  variable(name) {
    return this.#variables.get(name);
  }

  /** For a name such as "options.B": the variable of several options, and the one meant. */
  option(name) {
    const variable = this.variables.find((each) => each.several && name.startsWith(`${each.name}.`));
    return variable && { variable, value: name.slice(variable.name.length + 1) };
  }

  /** Whether this is the variable that says what a place holds. */
  isPlace(name) {
    return this.variable(name)?.place === name;
  }

  /** The names of a configuration's choices that belong to no place, in the variables' order. */
  outsidePlaces(choices = {}) {
    return [...new Set([...this.variables.map(({ name }) => name), ...Object.keys(choices)])].filter((name) => Object.hasOwn(choices, name) && !this.variable(name)?.place);
  }

  /** With its place, if it has one: "Station 3 action". */
  label(name) {
    const variable = this.variable(name) ?? this.option(name)?.variable;
    if (!variable) return sentenceCase(name);
    const { place, label } = variable;
    return place && place !== name ? `${this.label(place)} ${midSentence(label)}` : label;
  }

  subject(name) {
    return this.variable(name) || this.option(name) ? midSentence(this.label(name)) : words(name);
  }

  /** One value's label, description and picture, and its code if that tells more than the label. */
  about(name, value) {
    const { values = [], about = [], unit } = this.variable(name) ?? {};
    const { label = value, code = "", ...rest } = about[values.indexOf(value)] ?? {};
    const shown = withUnit(label, unit);
    const isTelling = !this.isPlace(name) && ![label, shown].includes(withUnit(code, unit)) && label !== `${code} ${unit}`;
    return { ...rest, label: shown, code: isTelling ? code : "" };
  }

  value(name, value) {
    if (!this.variable(name)?.several) return this.about(name, value).label;
    return listedOptions(value).map((each) => this.about(name, each).label).join(", ") || "None";
  }

  /** One choice within a sentence: bore 20 mm, action “Double solenoid”, no “Bracket”. */
  phrase(name, value) {
    const option = this.option(name);
    if (option) {
      const { name: owner, place } = option.variable;
      return `${value === "no" ? "no " : ""}“${this.value(owner, option.value)}”${place ? ` at ${this.subject(place)}` : ""}`;
    }
    const label = this.value(name, value);
    return `${this.subject(name)} ${label === withUnit(value, this.variable(name)?.unit) ? label : `“${label}”`}`;
  }

  /** In the order of the variables. Of many, the first few. */
  phrases(choices) {
    const rank = (name) => this.variables.indexOf(this.variable(name) ?? this.option(name)?.variable);
    const all = Object.keys(choices).sort((a, b) => rank(a) - rank(b)).map((name) => this.phrase(name, choices[name]));
    if (all.length > MOST_NAMED) all.splice(MOST_NAMED - 1, Infinity, `${all.length - MOST_NAMED + 1} more choices`);
    return new Intl.ListFormat("en-GB").format(all);
  }
}
