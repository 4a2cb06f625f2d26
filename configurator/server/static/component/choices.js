// Reading and changing the shopper's choices, in the spellings of the API.

import { listedOptions } from "./names.js";

const isSelected = (option) => option.state === "OPTION_STATE_SELECTED";

export class Choices {
  #host;
  #state;

  constructor(host) {
    this.#host = host;
    this.#state = host.state;
  }

  /** The service's latest word on a variable. */
  optionsOf(name) {
    return this.#state.options.variables.find((each) => each.name === name);
  }

  isChosen(name) {
    return [...this.#state.choices.keys()].some((key) => key === name || key.startsWith(`${name}.`));
  }

  /** A variable is drawn once it surely exists or has been chosen, and never if it cannot exist. */
  isDrawn(name) {
    const { absent, mayBeAbsent } = this.#state.options.existence.find((each) => each.name === name);
    return !absent && (!mayBeAbsent || this.isChosen(name));
  }

  /** The value in effect, and whether it is "chosen", "forced" or "default". With none, it is "open". */
  standing(name) {
    const { forced = {}, defaults = {} } = this.#state.options;
    const chosen = this.optionsOf(name).values?.find(isSelected)?.value ?? this.#state.choices.get(name);
    const sources = { chosen, forced: forced[name], default: defaults[name] };
    const [source = "open", value] = Object.entries(sources).find(([, each]) => typeof each === "string") ?? [];
    return { source, value };
  }

  /** Why one of several options is ticked, in the words of `standing`; or "declined". */
  standingOfOption(name, option) {
    const { forced = {}, defaults = {} } = this.#state.options;
    const key = `${name}.${option.value}`;
    const isIn = (map) => map[key] === "yes" || listedOptions(map[name]).includes(option.value);
    if (isSelected(option)) return "chosen";
    if (this.#state.choices.get(key) === "no") return "declined";
    if (isIn(forced)) return "forced";
    return isIn(defaults) ? "default" : "open";
  }

  /** An empty value takes the choice back. The latest choice comes last. */
  set(name, value, pause = 0) {
    this.#spellOutPlace(name);
    this.#state.choices.delete(name);
    if (value) this.#state.choices.set(name, value);
    this.#dropNeedlessNoes();
    this.#host.changed(pause);
  }

  tick(name, value, isTicked) {
    this.#spellOutPlace(name);
    // An exact list becomes single ticks.
    if (this.#state.choices.delete(name)) {
      for (const option of this.optionsOf(name).values) this.#state.choices.set(`${name}.${option.value}`, isSelected(option) ? "yes" : "no");
    }
    this.set(`${name}.${value}`, isTicked ? "yes" : "no");
  }

  replace(choices) {
    this.#state.choices = new Map(Object.entries(choices));
    this.#dropNeedlessNoes();
    this.#host.changed();
  }

  /** An unticked option is left open, unless its default would tick it again. */
  #dropNeedlessNoes() {
    for (const [key, value] of this.#state.choices) {
      const option = value === "no" && this.#host.names().option(key);
      if (option && !listedOptions(option.variable.defaultValue).includes(option.value)) this.#state.choices.delete(key);
    }
  }

  /** A place may hold a part number. Before one of its values changes, it becomes the values that it stands for. */
  #spellOutPlace(name) {
    const names = this.#host.names();
    const place = names.variable(name)?.place;
    const held = this.#state.choices.get(place);
    if (!held || place === name || names.variable(place).values.includes(held)) return;
    for (const variable of names.variables.filter((each) => each.place === place)) {
      const { values = [], intervals } = this.optionsOf(variable.name);
      const selected = values.filter(isSelected).map((option) => option.value).join(",");
      if (selected) this.#state.choices.set(variable.name, selected);
      else if (intervals?.length === 1 && intervals[0].low === intervals[0].high) this.#state.choices.set(variable.name, intervals[0].low);
    }
  }
}
