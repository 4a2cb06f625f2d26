// Names, counts and quantities in words.

export const VERDICTS = {
  VERDICT_VALID: { name: "valid", badge: "✓ Valid", answer: "fits your duty" },
  VERDICT_CONFIRM: { name: "confirm", badge: "? Confirm", answer: "may fit: confirm with the maker" },
  VERDICT_REJECTED: { name: "rejected", badge: "✕ Rejected", answer: "does not fit your duty" },
};

// For showing results only: the service converts what is typed. Unit, factor and offset.
export const US_UNITS = new Map([
  ["bar", ["psi", 14.503774, 0]],
  ["°C", ["°F", 1.8, 32]],
  ["m3/h", ["gpm", 4.4028675, 0]],
  ["Nm3/h", ["SCFM", 0.6220968, 0]],
  ["kg/h", ["lb/h", 2.2046226, 0]],
  ["mm", ["in", 1 / 25.4, 0]],
  ["kg", ["lb", 2.2046226, 0]],
  ["g", ["lb", 0.0022046226, 0]],
]);

export const words = (name) => name.replace(/[-_:]/g, " ");
export const sentenceCase = (name) => words(name).replace(/^./, (first) => first.toUpperCase());
/** Exact, however many digits it has. */
export const wholeNumber = (n) => BigInt(n).toLocaleString("en");
export const counted = (n, noun) => `${wholeNumber(n)} ${noun}${String(n) === "1" ? "" : "s"}`;
export const rounded = (value) => value.toLocaleString("en", { maximumSignificantDigits: Math.abs(value) < 100 ? 3 : 4, useGrouping: false });
export const prettyUnit = (unit) => unit.replace(/m3/, "m³").replace(/ft3/, "ft³");
export const conversion = (unit, us) => (us && US_UNITS.get(unit)) || [unit, 1, 0];

/** JSON leaves out a value of zero, hence the defaults. */
export function amount(us, value = 0, unit = "", isDifference = false) {
  const [name, factor, offset] = conversion(unit, us);
  const number = rounded(value * factor + (isDifference ? 0 : offset));
  return /^[KC]v$/.test(name) ? `${name} ${number}` : `${number} ${prettyUnit(name)}`.trim();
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
