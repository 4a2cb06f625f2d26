// The answer: its headline, its results, and what would match if nothing does.

import { Cards } from "./cards.js";
import { Comparison } from "./comparison.js";
import { datasheetButton } from "./datasheet.js";
import { button, h, notice, present } from "./dom.js";
import { counted, prettyUnit, rounded, sentenceCase, VERDICTS, wholeNumber, words } from "./format.js";
import { layoutOf } from "./result-choices.js";
import { badge, definitions, figures, remarks } from "./result-parts.js";
import { SummaryBar } from "./summary-bar.js";

// A count of 34 digits may break after any of its commas.
const breakable = (text) => text.split(/(?<=\d,)/).map((piece, i) => [i > 0 && h("wbr"), piece]);

export class ResultsPanel {
  element = h("div.stack.results", { tabindex: -1 });
  // For screen readers.
  status = h("p.status", { role: "status" });
  #host;
  #state;
  #cards;

  constructor(host) {
    this.#host = host;
    this.#state = host.state;
    this.bar = new SummaryBar(host, this.element);
    this.comparison = new Comparison(host, () => this.#draw());
    this.#cards = new Cards(host, this.comparison, () => this.#draw());
    // Beside a long list of options the results stay in view. If they outgrow the window, their end does.
    new ResizeObserver(() => this.element.style.setProperty("--height", `${this.element.offsetHeight}px`)).observe(this.element);
  }

  /** Draw a new answer. */
  show() {
    const { configurations = [], alternatives = [] } = this.#state.answer;
    this.comparison.renew([...configurations, ...alternatives]);
    this.#cards.reset();
    this.#draw();
  }

  /** While a question is open, what is on screen answers an earlier one. */
  setBusy(isBusy) {
    this.element.ariaBusy = isBusy ? "true" : null;
    if (!isBusy) return;
    this.bar.wait();
    this.comparison.element.close();
  }

  #draw() {
    const answer = this.#state.answer;
    if (!answer) return;
    const { messages } = this.#host;
    const { assumptions = [], warnings = [], values = [] } = answer.duty ?? {};
    const needs = [...new Set(answer.unchecked?.flatMap((rule) => rule.needs ?? []))];
    const labelOf = (name) => (this.#state.knownFields.get(name)?.label ?? words(name)).toLowerCase();
    const [headline, content, summary] = answer.isCheck ? this.#checkResult(answer) : this.#solveResult(answer);
    const [fault] = this.#state.options?.faults.values() ?? [];
    this.status.textContent = present([headline.querySelector("h2").textContent, fault?.conflict && this.#host.conflict(fault.conflict)]).join(". ");
    this.#host.screen.redraw(this.element,
      h("div.stack.tight",
        headline,
        warnings.map((each) => notice("confirm", "Warning:", messages.say(each))),
        needs.length > 0 && h("p.muted", `Not checked, since you have not given: ${needs.map(labelOf).join(", ")}.`),
        values.length > 0 && this.#host.screen.fold(".why", "reading", `How we read your duty${assumptions.length ? ` (${counted(assumptions.length, "assumption")})` : ""}`,
          definitions(values.map(({ name, understood }) => [sentenceCase(name), messages.say({ message: understood }, name)])),
          h("ul", assumptions.map((message) => h("li", messages.say({ message })))))),
      content);
    if (this.#state.isBusy) this.bar.wait();
    else this.bar.show(...summary);
    for (const figure of this.element.querySelectorAll("figure")) this.#cards.drawChart(figure);
  }

  /** The headline, the content, and what the summary bar says of them. */
  #solveResult(answer) {
    const { total, validTotal, requiredKv, configurations, conflict, nearMisses = [], suggestions = [] } = answer;
    const doubtful = BigInt(total) - BigInt(validTotal);
    const facts = present([
      doubtful > 0 && `${wholeNumber(validTotal)} valid, ${wholeNumber(doubtful)} to confirm`,
      requiredKv && `Required Kv ${rounded(requiredKv)}`,
    ]);
    const headline = h("div.row.spread", h("h2", configurations ? breakable(counted(total, "configuration")) : "No configuration matches"), h("p", breakable(facts.join(" · "))));
    if (configurations) {
      const [best] = configurations;
      const lead = best.orderable ? "Best" : "Best lead, not a part";
      return [headline, this.#cards.list(configurations, answer.nextPageToken), [VERDICTS[best.verdict].name, breakable(`${counted(total, "configuration")}. ${lead}:`), h("b", best.partNumber), " ", badge(best)]];
    }
    return [headline, [
      conflict && notice("rejected", "", this.#host.conflict(conflict)),
      suggestions.length > 0 && h("div.panel.stack", h("h3", h("b", "What would match")), suggestions.map((each) => this.#suggestion(each))),
      nearMisses.length > 0 && h("h2", "Nearest misses"),
      nearMisses.map(({ configuration, unmetChoices = [] }, i) => h("article.card.rejected",
        h("h3.head", h("span.part", configuration.partNumber), h("span.badge", "✕ No match"), h("span.muted", configuration.kind), figures(configuration, this.#state.us)),
        h("div.body.stack.tight",
          layoutOf(configuration, this.#host.names(configuration.family)),
          unmetChoices.map((name) => notice("rejected", "Differs:", `It has ${this.#instead(configuration, name)}.`)),
          remarks({ reasons: configuration.reasons }, this.#host.messages),
          // A sheet judges the duty, so it would not say that a choice is unmet.
          !unmetChoices.length && h("div.row", datasheetButton(this.#host, configuration, `miss ${i}`))))),
    ], ["rejected", suggestions.length ? "See what would match" : "See why", h("b", "No match")]];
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
    // The service suggests a figure in the unit that was typed, and has tried just that figure.
    const text = kind === "duty" ? prettyUnit(message.replace(name, words(name))) : message.replace(` ${asCodes},`, () => ` ${asLabels},`);
    return h("div.row.spread", h("span", breakable(text)), button("", `apply ${field}`, apply, "Apply", { "aria-label": `Apply: ${text}` }));
  }

  #checkResult(answer) {
    const { partNumber, verdict, configurations, alternatives, total, matchingTotal } = answer;
    const { name, answer: phrase } = VERDICTS[verdict];
    const hasDuty = Object.keys(answer.asked.duty).length > 0;
    const summary = (text) => [name, text, h("b", partNumber), " ", badge(answer)];
    if (!hasDuty && !this.#state.description.dutyFields && configurations) {
      const standing = { valid: "can be ordered", confirm: "must be confirmed with the maker", rejected: "cannot be made" }[name];
      return [h(`div.notice.answer.${name}`, h("h2", `${partNumber} ${standing}`)), this.#cards.card(configurations, "checked", true), summary(sentenceCase(standing))];
    }
    // With no duty nothing has been checked, and "fits" would mislead.
    if (!hasDuty && configurations) {
      return [h("div.notice.plain", h("h2", `Does ${partNumber} fit your duty?`), h("p", "Describe the duty to find out.")), null, ["plain", "Describe the duty to check it", h("b", partNumber)]];
    }
    const partly = matchingTotal !== "0" && matchingTotal !== total && `Only in ${wholeNumber(matchingTotal)} of its ${wholeNumber(total)} configurations`;
    return [
      h(`div.notice.answer.${name}`, h("h2", `${partNumber} ${phrase}`), partly && h("p", breakable(`${partly}.`))),
      [
        configurations ? this.#cards.card(configurations, "checked", true) : remarks(answer, this.#host.messages),
        name !== "valid" && h("h2", alternatives ? "Alternatives" : "No alternative matches this duty."),
        alternatives && this.#cards.list(alternatives),
      ],
      summary(partly || sentenceCase(phrase)),
    ];
  }
}
