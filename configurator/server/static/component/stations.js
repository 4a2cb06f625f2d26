// The places of an assembly: a tile for each, and below them the choices of the one that is picked.

import { button, h, picture } from "./dom.js";

export class Stations {
  #host;
  #choices;
  #redraw;
  // For each part of the assembly, the name of the place that is picked.
  #picked = new Map();

  constructor(host, choices, redraw) {
    this.#host = host;
    this.#choices = choices;
    this.#redraw = redraw;
  }

  /** `variables` are those of all the places of one part. `drawVariables` draws those of one place. */
  draw(part, variables, drawVariables) {
    const places = variables.filter(({ name, place }) => name === place);
    if (!places.length) return null;
    const current = places.find(({ name }) => name === this.#picked.get(part)) ?? places[0];
    const within = (place) => variables.filter((each) => each.place === place.name && each !== place);
    const id = `place-${this.#host.names().variables.indexOf(places[0])}`;
    const pick = ({ name }) => {
      this.#picked.set(part, name);
      this.#redraw();
      this.#host.screen.focus(`place ${name}`).scrollIntoView({ block: "nearest" });
    };
    const onkeydown = (event) => {
      const tiles = [...event.currentTarget.children];
      const across = tiles.filter((tile) => tile.offsetTop === tiles[0].offsetTop).length;
      const at = places.indexOf(current);
      const to = { ArrowLeft: at - 1, ArrowRight: at + 1, ArrowUp: at - across, ArrowDown: at + across, Home: 0, End: places.length - 1 }[event.key];
      if (to === undefined || event.altKey || event.metaKey) return;
      event.preventDefault();
      if (places[to]) pick(places[to]);
    };
    const tiles = places.map((place) => {
      const { source, text, image } = this.#holding(place, within(place));
      const number = /\.(\d+)$/.exec(place.name)?.[1] ?? place.label;
      return button(`.tile.${source}`, `place ${place.name}`, () => pick(place),
        [h("span.top", h("span.unseen", place.label.replace(number, "")), h("b", number), " ", h("small", source)), " ", picture(image), h("span", text)],
        { role: "tab", "aria-selected": String(place === current), "aria-controls": id, tabindex: place === current ? 0 : -1 });
    });
    return [
      h("div.tiles", { role: "tablist", "aria-label": places[0].group ?? part, onkeydown }, tiles),
      h("div.stack.station", { id, role: "tabpanel", "aria-label": current.label }, drawVariables(current, within(current))),
    ];
  }

  /** A product is named by its first variable, where that has a value. */
  #holding(place, variables) {
    const names = this.#host.names();
    const { source, value } = this.#choices.standing(place.name);
    if (!value) return { source, text: "To choose" };
    const first = value === place.values[0] && variables.find(({ several, range }) => !several && !range);
    const kind = first && this.#choices.standing(first.name).value;
    const about = kind ? names.about(first.name, kind) : names.about(place.name, value);
    return { source: this.#choices.isChosen(place.name) ? "chosen" : source, text: about.label, image: about.picture };
  }
}
