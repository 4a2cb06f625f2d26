// The service's sentences, with their figures in the shopper's units. A figure that may be something
// else than it seems stays as it is. Only the scale changes: gauge stays gauge, and absolute absolute.

import { prettyUnit } from "./format.js";
import { converted, inSystem, typedUnit, UNITS } from "./units.js";

// The service shows this many, and more where two figures would read alike.
const USUAL_DIGITS = 4;
const NUMBER = String.raw`-?\d+(?:\.\d+)?(?:e-\d+)?`;
const UNIT = [...UNITS.keys()].sort((a, b) => b.length - a.length).join("|");
// A figure or a range of two, unless it ends a name, a fraction, a tolerance or a list.
const QUANTITY = new RegExp(String.raw`(?<![\w.,/±+–-]|± |\d(?:,| or| and| to| [–-])? )(?:(${NUMBER})(?: (${UNIT}))?( to |[–-]|(?<=between \S+) and ))?(${NUMBER}) (?=\2)(${UNIT})(g|a| abs)?(?![\w/-])`, "g");
// Quoted and repeated entries, the point within the duty's ranges, and the reference state of a gas.
const VERBATIM = /(?<!\w)'.*?'(?!\w)|".*?"|“.*?”|Nothing checks .*? until|At [a-z][^:.]*\d[^:]*:|0 °C and 1.01325 bar|(?:\/h|SCFH|ANR) \(\d+ °.\)/g;
const TEMPERATURE_STEP = /(?:by|within|rise of|difference of) \S+ °|°[CF] (?:above|below|over|under|more|less|apart|rise|of|\w+er than)\b/;
// Where the service leaves a unit unsaid.
const UNSAID_UNIT = /(bar abs|kg\/m3)(?:, and the outlet has| is far from the) [\d.e-]*\d/g;

/** `round` is Math.round, floor or ceil. The last digits of a double are noise. */
function toDigits(value, digits, round = Math.round) {
  if (Math.abs(value) < 1e-11) return 0;
  const scale = 10 ** Math.max(0, digits - 1 - Math.floor(Math.log10(Math.abs(value))));
  return Number((round((value * scale).toPrecision(11)) / scale).toPrecision(12));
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
    const text = finding.message.replace(UNSAID_UNIT, "$& $1");
    const { answer } = this.#state;
    const own = [
      ...[...this.#names.values()].flatMap((names) => names.labels),
      ...[...answer?.configurations ?? [], ...answer?.nearMisses?.map((miss) => miss.configuration) ?? []].map(({ partNumber }) => partNumber),
    ];
    const kept = [...text.matchAll(VERBATIM)].map(([passage]) => passage).concat(own.filter((name) => text.includes(name)));
    const covering = (at, end) => kept.filter((passage) => {
      const start = text.lastIndexOf(passage, at);
      return start >= 0 && start + passage.length >= end;
    });
    let digits = USUAL_DIGITS;
    let readAlike;
    let said;
    do {
      const sources = new Map();
      readAlike = false;
      said = text.replace(QUANTITY, (whole, low, _, between, high, name, reference = "", at) => {
        const from = UNITS.get(name);
        const is = (key, number) => name === finding.unit && key in finding && [4, 6, 8, 10].some((n) => toDigits(finding[key], n) === Number(number));
        const isCompared = is("limit", high) || is("actual", high);
        // A length or a weight is mostly a name or a nominal size.
        const isSize = /length|mass$/.test(from.kind);
        const to = this.#unitOf(from.kind, [field, ...fieldsFor(text, reference)]) ?? (isSize ? from : inSystem(from, this.#state.us));
        if (to === from || !this.isPlain(finding, from.kind) || ((isSize || name === "K") && !isCompared) || (reference && from.kind !== "pressure")
          || (from.kind === "temperature" && TEMPERATURE_STEP.test(text))
          || covering(at, at + whole.length).some((passage) => passage !== whole || !isCompared)) return whole;

        const figure = (number, inwards) => {
          const isLimit = is("limit", number) && !is("actual", number);
          const value = converted(isLimit ? finding.limit : Number(number), from, to);
          // A limit is rounded to the side that passes, so that typing it in works.
          const round = isLimit && finding.outcome === "OUTCOME_FAILS" ? Math[finding.actual > finding.limit ? "floor" : "ceil"] : inwards;
          // One digit less, if that gives the service's figure back: 147 psi, not the 147.1 that 10.14 bar is.
          const short = toDigits(value, digits - 1, round);
          const shown = toDigits(converted(short, to, from), digits) === Number(number) ? short : toDigits(value, digits, round);
          const key = shown + to.name;
          readAlike ||= sources.has(key) && sources.get(key)[0] === name && sources.get(key)[1] !== number;
          sources.set(key, [name, number]);
          return shown;
        };
        const figures = low ? `${figure(low, Math.ceil)}${/\w/.test(between) ? between : " to "}${figure(high, Math.floor)}` : figure(high);
        const suffix = reference && (/^(bar|psi)$/.test(to.name) ? reference.trim()[0] : { g: " gauge" }[reference] ?? " abs");
        const isOfDatasheet = finding.source && !is("actual", high) && text[at - 1] !== "(";
        return `${figures} ${to.name}${suffix}${isOfDatasheet ? ` (${whole})` : ""}`;
      });
    } while (readAlike && ++digits < 11);
    return said.replace(/(?<=\d )(?:[NSA]?m3\/h|kg\/m3|lb\/ft3)/g, prettyUnit);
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
