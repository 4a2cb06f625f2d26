// The service's sentences, with their figures in the shopper's units. A figure that may be something
// else than it seems stays as it is. Only the scale changes: gauge stays gauge, and absolute absolute.

import { prettyUnit } from "./format.js";
import { converted, inSystem, typedUnit, UNITS } from "./units.js";

// The service shows this many, and more where two figures would read alike.
const USUAL_DIGITS = 4;
const MOST_DIGITS = 10;
const NUMBER = String.raw`-?\d+(?:\.\d+)?(?:e-\d+)?`;
const UNIT = [...UNITS.keys()].sort((a, b) => b.length - a.length).join("|");
// A figure or a range of two, unless it ends a name, a fraction, a tolerance or a list.
const QUANTITY = new RegExp(String.raw`(?<![\w.,/±+–-]|± |\d(?:,| or| and| to| [–-])? )(?:(${NUMBER})(?: (${UNIT}))?( to |[–-]|(?<=between \S+) and ))?(${NUMBER}) (?=\2)(${UNIT})(g|a| abs)?(?![\w/-])`, "g");
// Quoted and repeated entries, the point within the duty's ranges, and the reference state of a gas.
const VERBATIM = /(?<!\w)'.*?'(?!\w)|".*?"|“.*?”|Nothing checks .*? until|At [a-z][^:.]*\d[^:]*:|0 °C and 1.01325 bar|(?:\/h|SCFH|ANR) \(\d+ °.\)/g;
const TEMPERATURE_STEP = /(?:by|within|rise of|difference of) \S+ °|°[CF] (?:above|below|over|under|more|less|apart|rise|of|\w+er than)\b/;

/** `round` is Math.round, floor or ceil. The last digits of a double are noise. */
function toDigits(value, digits, round = Math.round) {
  if (Math.abs(value) < 1e-11) return 0;
  const scale = 10 ** Math.max(0, digits - 1 - Math.floor(Math.log10(Math.abs(value))));
  return Number((round((value * scale).toPrecision(11)) / scale).toPrecision(12));
}

/** "limit" or "actual", if a number in a finding's message is that figure of it. Of both, the nearer. */
function roleOf(finding, number, unit) {
  const distance = (role) => Math.abs(finding[role] - number);
  const isShown = (role) => unit === finding.unit && [4, 6, 8, 10].some((digits) => toDigits(finding[role], digits) === Number(number));
  return ["actual", "limit"].filter(isShown).sort((a, b) => distance(a) - distance(b))[0];
}

/** One number of a finding's message, in another unit. */
function figureIn(number, from, to, digits, finding, round) {
  const role = roleOf(finding, number, from.name);
  // A limit is rounded to the side that passes, so that typing it in works.
  if (role === "limit" && finding.outcome === "OUTCOME_FAILS") round = finding.actual > finding.limit ? Math.floor : Math.ceil;
  const value = converted(role ? finding[role] : Number(number), from, to);
  // One digit less, if that gives the service's figure back: 147 psi, not the 147.1 that 10.14 bar is.
  const short = toDigits(value, digits - 1, round);
  return toDigits(converted(short, to, from), digits) === Number(number) ? short : toDigits(value, digits, round);
}

/** The duty fields whose unit suits a sentence, the best first. */
function fieldsFor(text, reference) {
  const isDifference = !reference && /drop|across|loses|differ|open|against/.test(text);
  return [
    isDifference && !/against|closed valve/.test(text) && "pressure_drop", isDifference && "opening_differential",
    /ambient|surroundings/.test(text) && "ambient_temperature", "inlet_pressure", "temperature",
  ];
}

export class Messages {
  #state;
  #names;

  /** `names` maps each family that has been described to its Names. */
  constructor(state, names) {
    this.#state = state;
    this.#names = names;
  }

  /** Of a Finding or a Margin: whether its figures of this kind are surely what their unit says. */
  isPlain({ rule, unit }, kind = UNITS.get(unit)?.kind) {
    // Of a gas, a rule may show normal or actual cubic metres as m3/h.
    if (kind === "volumeFlow") return !this.#state.answer?.duty?.values?.some(({ understood }) => /(Nm3|kg)\/h/.test(understood));
    if (kind !== "temperature") return true;
    // A rule may show a difference in °C or °F.
    const rules = [...this.#names.values()].flatMap((names) => names.rules).filter(({ id }) => id === rule);
    return rules.length ? rules.every(({ require }) => /duty\.\w*temperature\b/.test(require) && !/-\s*[a-z(]/.test(require)) : !unit;
  }

  /** A Finding's message. `field` is the duty field that it is about, if that is known. */
  say(finding, field) {
    const text = finding.message;
    const kept = [...text.match(VERBATIM) ?? [], ...this.#properNames().filter((name) => text.includes(name))];
    const convert = (digits, seen) => text.replace(QUANTITY, (whole, low, _, between, high, name, reference = "", at) => {
      const from = UNITS.get(name);
      const role = roleOf(finding, high, name);
      // A length or a weight is mostly a name or a nominal size.
      const isSize = from.kind === "length" || from.kind === "mass";
      const to = this.#unitOf(from.kind, [field, ...fieldsFor(text, reference)]) ?? (isSize ? from : inSystem(from, this.#state.us));
      const isKept = kept.some((passage) => {
        const start = text.lastIndexOf(passage, at);
        return start >= 0 && start + passage.length >= at + whole.length && !(role && passage === whole);
      });
      const isDoubtful = ((isSize || name === "K") && !role) || (reference && from.kind !== "pressure")
        || (from.kind === "temperature" && TEMPERATURE_STEP.test(text)) || !this.isPlain(finding, from.kind);
      if (to === from || isKept || isDoubtful) return whole;

      const figure = (number, round) => {
        // Vapour pressures come with three digits.
        const isRough = reference === " abs" && toDigits(Number(number), 3) === Number(number);
        const shown = figureIn(number, from, to, isRough ? digits - 1 : digits, finding, round);
        seen.push({ shown: `${name} ${shown}`, number: Number(number) });
        return shown;
      };
      const [up, down] = finding.source ? [Math.ceil, Math.floor] : [];
      const figures = low
        ? `${figure(low, up)}${/\w/.test(between) ? between : " to "}${figure(high, down)}`
        : figure(high, text.endsWith("Give more than ", at) ? Math.ceil : Math.round);
      const suffix = reference && (/^(bar|psi)$/.test(to.name) ? reference.trim()[0] : { g: " gauge" }[reference] ?? " abs");
      return `${figures} ${to.name}${suffix}${finding.source && role !== "actual" && text[at - 1] !== "(" ? ` (${whole})` : ""}`;
    });
    for (let digits = USUAL_DIGITS; ; digits++) {
      const seen = [];
      const said = convert(digits, seen);
      const readAlike = seen.some((one) => seen.some((other) => one.shown === other.shown && one.number !== other.number));
      // The first piece, and every other one after it, is outside quotes.
      if (!readAlike || digits === MOST_DIGITS) return said.split(/((?<!\w)'.*?')/).map((piece, i) => (i % 2 ? piece : prettyUnit(piece))).join("");
    }
  }

  #properNames() {
    const { configurations = [], nearMisses = [] } = this.#state.answer ?? {};
    return [
      ...[...this.#names.values()].flatMap((names) => names.labels),
      ...[...configurations, ...nearMisses.map((miss) => miss.configuration)].map(({ partNumber }) => partNumber),
    ];
  }

  /** A Conflict's message, with labels for the choices that it names. */
  conflict({ choices, rules, message }, names) {
    if (choices && rules) return [`Not with ${names.phrases(choices)}.`, ...rules.map((rule) => this.say(rule))].join(" ");
    return (rules ?? []).reduce((text, rule) => text.replace(rule.message, () => this.say(rule)), message);
  }

  /** That of the first of these fields, or of any other, in which one of this kind was typed or picked. */
  #unitOf(kind, fields) {
    const { duty, pickedUnits } = this.#state;
    return [...fields, ...duty.keys(), ...pickedUnits.keys()]
      .map((name) => typedUnit(duty.get(name) ?? `1 ${pickedUnits.get(name)}`)).find((unit) => unit?.kind === kind);
  }
}
