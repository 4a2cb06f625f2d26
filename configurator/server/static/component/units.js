// The units that the page shows figures in. The service converts what is typed.

// For each kind, the size of each unit. The first is the metric system's, and the second the US one's.
const SIZES = {
  pressure: { bar: 1, psi: 0.0689475729317, mbar: 1e-3, Pa: 1e-5, kPa: 0.01, MPa: 10, inH2O: 0.0024908891, mH2O: 0.0980665, "kgf/cm2": 0.980665 },
  temperature: { "°C": 1, "°F": 1 / 1.8, K: 1 },
  volumeFlow: { "m3/h": 1, gpm: 0.22712470704, "L/min": 0.06, "L/h": 1e-3, "L/s": 3.6 },
  normalFlow: { "Nm3/h": 1, SCFM: 1.6074673, SCFH: 0.026791122, "Sm3/h": 0.9479438, "NL/min": 0.06, "L/min ANR": 0.055175454 },
  massFlow: { "kg/h": 1, "lb/h": 0.45359237, "kg/s": 3600, "t/h": 1000 },
  density: { "kg/m3": 1, "lb/ft3": 16.018463 },
  speed: { "m/s": 1, "ft/s": 0.3048 },
  length: { mm: 1, in: 25.4, inch: 25.4, cm: 10, m: 1000 },
  mass: { kg: 1, lb: 0.45359237, g: 1e-3 },
};
const ZEROS = { "°F": -32 / 1.8, K: -273.15 };

export const UNITS = new Map(Object.entries(SIZES).flatMap(([kind, sizes]) =>
  Object.entries(sizes).map(([name, size]) => [name, { name, kind, size, zero: ZEROS[name] ?? 0, isUs: /^(psi|in|°F|gpm|SCF|lb|ft)/.test(name) }])));

export const converted = (value, from, to) => (value * from.size + from.zero - to.zero) / to.size;

/** The unit itself if it is of that system, and else the system's usual one. */
export const inSystem = (unit, us) => (unit.isUs === us ? unit : UNITS.get(Object.keys(SIZES[unit.kind])[Number(us)]));

/** The name, factor and offset for a figure. One in K may be a difference, so it stays. */
export function conversion(name, us) {
  const from = us && name !== "K" && UNITS.get(name);
  if (!from) return [name, 1, 0];
  const to = inSystem(from, us);
  return [to.name, from.size / to.size, converted(0, from, to)];
}

const spelling = (text) => text.toLowerCase().replace("³", "3").replace(/[\s°º]|deg/g, "");

/** The unit after a typed number, if it is one of the above. */
export const typedUnit = (text) => [...UNITS.values()].find(({ name, kind }) =>
  new RegExp(`\\d${spelling(name)}${kind === "pressure" ? "(g|a|abs|gauge|absolute)?" : ""}(max|min|to)?(?![a-z/])`).test(spelling(text)));
