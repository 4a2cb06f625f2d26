// Names, counts and quantities in words.

import { conversion } from "./units.js";

export const VERDICTS = {
  VERDICT_VALID: { name: "valid", badge: "✓ Valid", answer: "fits your duty" },
  VERDICT_CONFIRM: { name: "confirm", badge: "? Confirm", answer: "may fit: confirm with the maker" },
  VERDICT_REJECTED: { name: "rejected", badge: "✕ Rejected", answer: "does not fit your duty" },
};

export const words = (name) => name.replace(/[-_:]/g, " ");
export const sentenceCase = (name) => words(name).replace(/^./, (first) => first.toUpperCase());
/** Exact, however many digits it has. */
export const wholeNumber = (n) => BigInt(n).toLocaleString("en");
export const counted = (n, noun) => `${wholeNumber(n)} ${noun}${String(n) === "1" ? "" : "s"}`;
export const rounded = (value, moreDigits = 0, roundingMode = undefined) => value.toLocaleString("en", { roundingMode, maximumSignificantDigits: (Math.abs(value) < 100 ? 3 : 4) + moreDigits, useGrouping: false });
export const prettyUnit = (unit) => unit.replace(/(?<=\b[NSAd]?m|\bft)3\b/g, "³");

/** JSON leaves out a value of zero, hence the defaults. */
export function amount(us, value = 0, unit = "", isDifference = false, moreDigits = 0, roundingMode = undefined) {
  const [name, factor, offset] = conversion(unit, us);
  const number = rounded(Number(Number((value * factor + (isDifference ? 0 : offset)).toFixed(12)).toPrecision(11)), moreDigits, roundingMode);
  return /^[KC]v$/.test(name) ? `${name}\u00a0${number}` : `${number}\u00a0${prettyUnit(name)}`.trim();
}

export function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return groups;
}

/** Splits a list wherever the key changes. */
export function runsOf(items, keyOf) {
  const runs = [];
  items.forEach((item, i) => (i && keyOf(item) === keyOf(items[i - 1]) ? runs.at(-1).push(item) : runs.push([item])));
  return runs;
}
