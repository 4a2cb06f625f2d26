// The answer: its headline, its results, and what would match if nothing does.

import { Cards } from "./cards.js";
import { button, h, notice, present } from "./dom.js";
import { counted, rounded, sentenceCase, VERDICTS, wholeNumber, words } from "./format.js";
import { layoutOf } from "./result-choices.js";
import { figures, reasons } from "./result-parts.js";

// A count of 34 digits may break after any of its commas.
const breakable = (text) => text.split(/(?<=\d,)/).map((piece, i) => [i > 0 && h("wbr"), piece]);

export class ResultsPanel {
  element = h("div.stack.results");
  // For screen readers.
  status = h("p.status", { role: "status" });
  #host;
  #state;
  #cards;

  constructor(host) {
    this.#host = host;
    this.#state = host.state;
    this.#cards = new Cards(host, () => this.#draw());
    // Beside a long list of options the results stay in view. If they outgrow the window, their end does.
    new ResizeObserver(() => this.element.style.setProperty("--height", `${this.element.offsetHeight}px`)).observe(this.element);
  }

  /** Draw a new answer. */
  show() {
    this.#cards.reset();
    this.#draw();
  }

  #draw() {
    const answer = this.#state.answer;
    if (!answer) return;
    const { assumptions = [], warnings = [], values = [] } = answer.duty ?? {};
    const needs = [...new Set(answer.unchecked?.flatMap((rule) => rule.needs ?? []))];
    const labelOf = (name) => (this.#state.knownFields.get(name)?.label ?? words(name)).toLowerCase();
    const [headline, content] = answer.isCheck ? this.#checkResult(answer) : this.#solveResult(answer);
    const [fault] = this.#state.options?.faults.values() ?? [];
    this.status.textContent = present([headline.querySelector("h2").textContent, fault?.conflict && this.#host.names().conflict(fault.conflict)]).join(". ");
    this.#host.screen.redraw(this.element,
      h("div.stack.tight",
        headline,
        warnings.map(({ message }) => notice("confirm", "Warning:", message)),
        needs.length > 0 && h("p.muted", `Not checked, since you have not given: ${needs.map(labelOf).join(", ")}.`),
        values.length > 0 && this.#host.screen.fold(".why", "reading", `How we read your duty${assumptions.length ? ` (${counted(assumptions.length, "assumption")})` : ""}`,
          h("dl", values.map(({ name, understood }) => h("div", h("dt.muted", sentenceCase(name)), h("dd", understood)))),
          h("ul", assumptions.map((text) => h("li", text))))),
      content);
    for (const figure of this.element.querySelectorAll("figure")) this.#cards.drawChart(figure);
  }

  #solveResult(answer) {
    const { total, validTotal, requiredKv, configurations, conflict, nearMisses = [], suggestions = [] } = answer;
    const doubtful = BigInt(total) - BigInt(validTotal);
    const facts = present([
      doubtful > 0 && `${wholeNumber(validTotal)} valid, ${wholeNumber(doubtful)} to confirm`,
      requiredKv && `Required Kv ${rounded(requiredKv)}`,
    ]);
    const headline = h("div.row.spread", h("h2", configurations ? breakable(counted(total, "configuration")) : "No configuration matches"), h("p", breakable(facts.join(" · "))));
    if (configurations) return [headline, this.#cards.list(configurations, answer.nextPageToken)];
    return [headline, [
      conflict && notice("rejected", "", this.#host.names().conflict(conflict)),
      suggestions.length > 0 && h("div.panel.stack", h("h3", h("b", "What would match")), suggestions.map((each) => this.#suggestion(each))),
      nearMisses.length > 0 && h("h2", "Nearest misses"),
      nearMisses.map(({ configuration, unmetChoices = [] }) => h("article.card.rejected",
        h("h3.head", h("span.part", configuration.partNumber), h("span.badge", "✕ No match"), h("span.muted", configuration.kind), figures(configuration, this.#state.us)),
        h("div.body.stack.tight",
          layoutOf(configuration, this.#host.names(configuration.family)),
          unmetChoices.map((name) => notice("rejected", "Differs:", `It has ${this.#instead(configuration, name)}.`)),
          reasons(configuration.reasons)))),
    ]];
  }

  /** What a near miss has in place of a choice. */
  #instead({ family, choices }, chosen) {
    const names = this.#host.names(family);
    const name = names.option(chosen)?.variable.name ?? chosen;
    if (Object.hasOwn(choices, name)) return names.phrase(name, choices[name]);
    return `${names.variables.some((each) => each.name === name) ? "no" : "another"} ${names.subject(name)}`;
  }

  #suggestion({ field, value, message }) {
    const [, kind, name] = /^(\w+)\.(.*)$/s.exec(field);
    const apply = () => {
      if (kind !== "duty") return this.#host.choices().set(name, value);
      this.#state.duty[value ? "set" : "delete"](name, value);
      this.#state.isExample = false;
      this.#host.drawForm();
      return this.#host.changed();
    };
    const names = this.#host.names();
    const [asCodes, asLabels] = value ? [`${name} ${value}`, names.phrase(name, value)] : [name, names.subject(name)];
    const text = kind === "duty" ? message.replace(name, words(name)) : message.replace(` ${asCodes},`, () => ` ${asLabels},`);
    return h("div.row.spread", h("span", breakable(text)), button("", `apply ${field}`, apply, "Apply", { "aria-label": `Apply: ${text}` }));
  }

  #checkResult(answer) {
    const { partNumber, verdict, configurations, alternatives, total, matchingTotal } = answer;
    const { name, answer: phrase } = VERDICTS[verdict];
    if (!this.#state.duty.size && !this.#state.description.dutyFields && configurations) {
      const standing = { valid: "can be ordered", confirm: "must be confirmed with the maker", rejected: "cannot be made" }[name];
      return [h(`div.notice.answer.${name}`, h("h2", `${partNumber} ${standing}`)), this.#cards.card(configurations, "checked", true)];
    }
    // With no duty nothing has been checked, and "fits" would mislead.
    if (!this.#state.duty.size && configurations) {
      return [h("div.notice.plain", h("h2", `Does ${partNumber} fit your duty?`), h("p", "Describe the duty to find out.")), null];
    }
    const isPartly = matchingTotal !== "0" && matchingTotal !== total;
    return [
      h(`div.notice.answer.${name}`, h("h2", `${partNumber} ${phrase}`), isPartly && h("p", breakable(`Only in ${wholeNumber(matchingTotal)} of its ${wholeNumber(total)} configurations.`))),
      [
        configurations ? this.#cards.card(configurations, "checked", true) : reasons(answer.reasons),
        name !== "valid" && h("h2", alternatives ? "Alternatives" : "No alternative matches this duty."),
        alternatives && this.#cards.list(alternatives),
      ],
    ];
  }
}
