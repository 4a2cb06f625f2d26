// Where the results lie below the form: their count and the best one, at the foot of the window.

import { button, h } from "./dom.js";

export class SummaryBar {
  #button = button("", "summary", () => this.#lead(), []);
  element = h("div.summary.needless", this.#button);
  #host;
  #results;
  // The margin makes all that is above the window count as seen.
  #watcher = new IntersectionObserver((entries) => this.element.classList.toggle("needless", entries.at(-1).intersectionRatio >= 0.9),
    { root: document, rootMargin: "1000000px 9999px 0px", threshold: 0.9 });

  constructor(host, results) {
    this.#host = host;
    this.#results = results;
    host.element.shadowRoot.addEventListener("focusin", ({ target }) => this.#uncover(target));
  }

  /** `tone` is a verdict's name or "plain". */
  show(tone, headline, ...best) {
    this.#button.className = tone;
    this.#button.replaceChildren(h("span", h("span.muted", headline), " ", h("span.row", best)));
    this.#watcher.disconnect();
    this.#watcher.observe(this.#results.querySelector(".answer, .head") ?? this.#results);
  }

  /** What it said is outdated. */
  wait() {
    if (this.#button.firstChild) this.show("plain", "Results", "Updating…");
  }

  #lead() {
    const root = this.#host.element.shadowRoot;
    const fault = !this.#host.state.answer && root.querySelector("[aria-invalid=true]");
    const target = fault || this.#results;
    target.focus({ preventScroll: true });
    target.scrollIntoView({ block: fault ? "center" : "start" });
  }

  /** A button under the pointer is left where it is, or its click would be lost. */
  #uncover(control) {
    const [own, bar] = [control, this.#button].map((each) => each.getBoundingClientRect());
    const isCovered = own.bottom > bar.top && own.top < bar.bottom && !this.element.matches(".needless");
    if (isCovered && control.matches(":focus-visible:not(.results, .summary *, dialog *)")) control.scrollIntoView({ block: "center" });
  }
}
