// The answer: its headline, its results, and what would match if nothing does.

import { Cards } from "./cards.js";
import { button, h, notice, present } from "./dom.js";
import { counted, rounded, sentenceCase, VERDICTS, words } from "./format.js";
import { figures, reasons } from "./result-parts.js";

export class ResultsPanel {
  element = h("div.stack");
  // For screen readers.
  status = h("p.status", { role: "status" });
  #host;
  #state;
  #cards;

  constructor(host) {
    this.#host = host;
    this.#state = host.state;
    this.#cards = new Cards(host, () => this.#draw());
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
    this.status.textContent = headline.querySelector("h2").textContent;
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
    const { total, validTotal, requiredKv, configurations, nearMisses = [], suggestions = [] } = answer;
    const doubtful = BigInt(total) - BigInt(validTotal);
    const facts = present([
      doubtful > 0 && `${BigInt(validTotal).toLocaleString("en")} valid, ${doubtful.toLocaleString("en")} to confirm`,
      requiredKv && `Required Kv ${rounded(requiredKv)}`,
    ]);
    const headline = h("div.row.spread", h("h2", configurations ? counted(total, "configuration") : "No configuration matches"), h("p", facts.join(" · ")));
    if (configurations) return [headline, this.#cards.list(configurations, answer.nextPageToken)];
    return [headline, [
      suggestions.length > 0 && h("div.panel.stack", h("h3", h("b", "What would match")), suggestions.map((each) => this.#suggestion(each))),
      nearMisses.length > 0 && h("h2", "Nearest misses"),
      nearMisses.map(({ configuration, unmetChoices = [] }) => h("article.card.rejected",
        h("h3.head", h("span.part", configuration.partNumber), h("span.badge", "✕ No match"), h("span.muted", configuration.kind), figures(configuration, this.#state.us)),
        h("div.body.stack.tight",
          unmetChoices.map((name) => notice("rejected", "Differs:", `It has ${words(name)} ${configuration.choices[name]}.`)),
          reasons(configuration.reasons)))),
    ]];
  }

  #suggestion({ field, value, message }) {
    const [, kind, name] = /^(\w+)\.(.*)$/s.exec(field);
    const apply = () => {
      (kind === "duty" ? this.#state.duty : this.#state.choices)[value ? "set" : "delete"](name, value);
      this.#state.isExample = false;
      this.#host.drawForm();
      this.#host.changed();
    };
    const text = message.replace(name, words(name));
    return h("div.row.spread", h("span", text), button("", `apply ${field}`, apply, "Apply", { "aria-label": `Apply: ${text}` }));
  }

  #checkResult(answer) {
    const { partNumber, verdict, configurations, alternatives, total, matchingTotal } = answer;
    const { name, answer: phrase } = VERDICTS[verdict];
    // With no duty nothing has been checked, and "fits" would mislead.
    if (!this.#state.duty.size && configurations) {
      return [h("div.notice.plain", h("h2", `Does ${partNumber} fit your duty?`), h("p", "Describe the duty to find out.")), null];
    }
    const isPartly = matchingTotal !== "0" && matchingTotal !== total;
    return [
      h(`div.notice.answer.${name}`, h("h2", `${partNumber} ${phrase}`), isPartly && h("p", `Only in ${matchingTotal} of its ${total} configurations.`)),
      [
        configurations ? this.#cards.card(configurations, "checked", true) : reasons(answer.reasons),
        name !== "valid" && h("h2", alternatives ? "Alternatives" : "No alternative matches this duty."),
        alternatives && this.#cards.list(alternatives),
      ],
    ];
  }
}
