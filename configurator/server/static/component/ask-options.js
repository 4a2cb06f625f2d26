// Asking for the state of every value. A typed number that is unreadable or impossible is set aside
// with its reason, so that the other variables can still be drawn and chosen.

import { Refusal } from "./service.js";

// Beyond this many values, a reason is fetched when it is asked for.
const MOST_VALUES_EXPLAINED = 100;

/** Whether a variable's value is typed, and not picked. */
export const isTyped = (variable) => Boolean(variable?.range && !variable.values);

/**
 * An OptionsResponse, with two more fields. `faults` maps each number that was set aside to its
 * refusal's `message` or its `conflict`. `existence` says which variables are or may be absent.
 */
export async function askOptions(ask, request, names) {
  const explain = names.variables.flatMap((variable) => variable.values ?? []).length <= MOST_VALUES_EXPLAINED;
  const faults = new Map();
  const choices = { ...request.choices };
  const typed = () => Object.keys(choices).filter((name) => isTyped(names.variable(name)));
  let options;
  while (!options) {
    try {
      options = await ask("Options", { ...request, choices, explain });
    } catch (error) {
      const name = error instanceof Refusal && typed().find((each) => error.field === `choices.${each}`);
      if (!name) throw error;
      faults.set(name, { message: error.message });
      delete choices[name];
    }
  }
  const isPossible = async (changes) => (await ask("Options", { ...request, ...changes })).total !== "0";
  const kept = Object.fromEntries(Object.entries(choices).filter(([name]) => !typed().includes(name)));
  if (options.total === "0" && typed().length && await isPossible({ choices: kept })) {
    // Of two numbers that do not go together, the later one is at fault.
    for (const variable of typed()) {
      const value = choices[variable];
      const { conflict } = await ask("Explain", { family: request.family, duty: request.duty, choices: kept, variable, value });
      if (conflict) faults.set(variable, { conflict });
      else kept[variable] = value;
    }
    options = await ask("Options", { ...request, choices: kept, explain });
  }
  // Where nothing matches, nothing is known to exist. Then go by the choices alone, or else by the catalogue.
  let known = options;
  if (known.total === "0") known = await ask("Options", { family: request.family, choices });
  if (known.total === "0") known = await ask("Options", { family: request.family });
  return { ...options, faults, existence: known.variables };
}
