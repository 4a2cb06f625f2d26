// Results as cards, a part number to each; of an assembly, a layout to each.

import { chart } from "./chart.js";
import { identityOf } from "./comparison.js";
import { datasheetButton } from "./datasheet.js";
import { button, h, present } from "./dom.js";
import { groupBy, VERDICTS } from "./format.js";
import { layoutOf, layoutText, valuesOf } from "./result-choices.js";
import { badge, definitions, factsOf, figures, margins, materials, remarks } from "./result-parts.js";

const CARDS_A_STEP = 5;

export class Cards {
  #host;
  #state;
  #redraw;
  #comparison;
  #curves = new Map();
  #variants = new Map();
  #openCard = null;
  #cardsShown = CARDS_A_STEP;

  constructor(host, comparison, redraw) {
    this.#host = host;
    this.#state = host.state;
    this.#comparison = comparison;
    this.#redraw = redraw;
  }

  /** For a new answer. The open card stays open and a picked configuration picked, if they are still there. */
  reset() {
    this.#curves = new Map();
    this.#cardsShown = CARDS_A_STEP;
  }

  list(configurations, nextPageToken) {
    const groups = groupBy(configurations, (each) => `${each.family} ${each.partNumber} ${layoutText(each, this.#host.names(each.family))}`);
    const keys = [...groups.keys()];
    const open = this.#openCard === "" || groups.has(this.#openCard) ? this.#openCard : keys[0];
    const more = () => this.#host.attempt(async () => {
      const answer = this.#state.answer;
      if (this.#state.isBusy) return;
      this.#cardsShown += CARDS_A_STEP;
      if (nextPageToken && this.#cardsShown >= keys.length) {
        const page = await this.#host.solvePage(nextPageToken);
        if (answer.nextPageToken !== nextPageToken) return;
        answer.configurations.push(...page.configurations);
        answer.unchecked = [...(answer.unchecked ?? []), ...(page.unchecked ?? [])];
        answer.nextPageToken = page.nextPageToken;
      }
      this.#redraw();
    });
    return [
      keys.slice(0, this.#cardsShown).map((key) => this.card(groups.get(key), key, key === open)),
      (keys.length > this.#cardsShown || nextPageToken) && h("div", button("", "more", more, "Show more")),
    ];
  }

  card(variants, key, isOpen) {
    const configuration = variants.find((each) => identityOf(each) === this.#variants.get(key)) ?? variants[0];
    const { partNumber, kind, family, orderable, verdict } = configuration;
    const names = this.#host.names(family);
    const maker = family !== this.#state.description.family.name && (names.maker ?? family);
    const toggle = () => {
      this.#openCard = isOpen ? "" : key;
      this.#redraw();
    };
    const head = [
      h("span.part", partNumber), " ", badge(configuration), " ",
      h("span.muted", present([maker, kind, !orderable && "lead, not a part"]).join(" · ")), " ",
      figures(configuration, this.#state.us),
    ];
    const notices = remarks(configuration, this.#host.messages);
    const layout = layoutOf(configuration, names);
    const { configurations, alternatives, isCheck } = this.#state.answer;
    return h(`article.card.${VERDICTS[verdict].name}`,
      key === "checked" ? h("h3.head", head) : h("h3", button(".head", `card ${key}`, toggle, head, { "aria-expanded": String(isOpen) })),
      ((isCheck && alternatives) || configurations?.length > 1) && this.#comparison.controls(configuration, key),
      isOpen
        ? h("div.body.stack", variants.length > 1 && this.#variantMenu(variants, configuration, key), layout, h("div.stack.tight", notices), this.#cardBody(configuration, key))
        : h("div.body.stack.tight", layout, notices[0], notices.length > 1 && h("p.muted", `and ${notices.length - 1} more`)));
  }

  #variantMenu(variants, shown, key) {
    const names = this.#host.names(variants[0].family);
    const differing = ({ choices }) => Object.entries(choices)
      .filter(([name, value]) => variants.some((other) => other.choices[name] !== value)).map((choice) => names.phrase(...choice)).join(", ");
    const onchange = ({ target }) => {
      this.#variants.set(key, identityOf(variants[target.selectedIndex]));
      this.#redraw();
    };
    return h("label.row", `${variants.length} configurations`,
      h("select", { "data-key": `variant ${key}`, onchange }, variants.map((each) =>
        h("option", { selected: each === shown }, `${layoutText(each, names) || differing(each)} (${VERDICTS[each.verdict].name})`))));
  }

  #cardBody(configuration, key) {
    const { family, choices, assumptions = [], notes = [], orderable, verdict } = configuration;
    const { messages } = this.#host;
    const { us, answer: { asked, isCheck } } = this.#state;
    const text = this.#host.element.getAttribute("action-label") ?? "Add to cart";
    const added = h("span.muted", { role: "status" });
    const add = () => {
      if (this.#state.isBusy) return;
      this.#announce(configuration);
      added.textContent = `Added ${configuration.partNumber}.`;
    };
    const action = verdict === "VERDICT_VALID" ? button(".primary", `add ${key}`, add, text) : button("", `add ${key}`, add, `${text}, subject to confirmation`);
    const names = this.#host.names(family);
    const values = valuesOf(configuration, names, (name) => this.#host.choices().isChosen(name));
    // A shopper should see without asking what was settled by default.
    const hasDefaults = names.variables.some(({ defaultValue }) => defaultValue);
    const folded = present([!hasDefaults && values, definitions(factsOf(configuration, names, us)), notes.length > 0 && h("ul.stack.tight", notes.map((note) => h("li", messages.say({ message: note }))))]);
    return [
      hasDefaults && values,
      h("div.stack.columns",
        h("div.stack", materials(configuration), margins(configuration, us, messages)),
        configuration.kv && h("figure", { "data-request": JSON.stringify({ family, duty: this.#typedDuty, choices }) })),
      h("ul.stack.tight.muted", assumptions.map((each) => h("li", `Assumed: ${messages.say(each)}`))),
      folded.length > 0 && this.#host.screen.fold("", "details", "Details and notes", folded),
      h("div.row",
        orderable && verdict !== "VERDICT_REJECTED" && action,
        // The choices are for the checked part, and its alternatives are found without them.
        datasheetButton(this.#host, configuration, key, isCheck && key !== "checked" ? { ...asked, choices: {} } : asked),
        added),
    ];
  }

  /** The duty that the answer on screen is for. */
  get #typedDuty() {
    const values = this.#state.answer.duty?.values ?? [];
    return Object.fromEntries(values.filter(({ typed }) => typed).map(({ name, typed }) => [name, typed]));
  }

  async drawChart(figure) {
    const { request } = figure.dataset;
    // A duty that says too little has no curve, and the result stands without one.
    if (!this.#curves.has(request)) this.#curves.set(request, this.#host.call("Curve", JSON.parse(request)).catch(() => ({})));
    const curve = await this.#curves.get(request);
    if (curve.points?.at(-1).flow > 0) figure.replaceChildren(...chart(curve, this.#state.us, Math.max(figure.clientWidth, 260)));
    else figure.remove();
  }

  #announce({ family, partNumber, choices, verdict, billOfMaterials = [], reasons: doubts = [] }) {
    const detail = {
      family,
      partNumber,
      choices: { ...choices },
      verdict: VERDICTS[verdict].name,
      reasons: doubts.map(({ message }) => message),
      billOfMaterials: billOfMaterials.map(({ item, description = "", quantity, isOrderCode = false }) =>
        ({ item, description, quantity: Number(quantity), isOrderCode })),
      duty: this.#typedDuty,
      dataHash: this.#state.answer.dataHash,
    };
    this.#host.element.dispatchEvent(new CustomEvent("add-to-cart", { detail, bubbles: true, composed: true }));
  }
}
