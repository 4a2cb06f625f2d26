// <valve-configurator>: a product configurator drawn from the service's description of a family.
// docs/web.md lists its attributes, its event and its CSS variables.
// This module keeps the state and asks the questions. The panels draw.

import { askOptions } from "./ask-options.js";
import { Choices } from "./choices.js";
import { button, h, notice } from "./dom.js";
import { DutyForm } from "./duty-form.js";
import { Messages } from "./messages.js";
import { Names } from "./names.js";
import { OptionsPanel } from "./options-panel.js";
import { Picker } from "./picker.js";
import { ProductData } from "./product-data.js";
import { ResultsPanel } from "./results-panel.js";
import { Screen } from "./screen.js";
import { call, Refusal } from "./service.js";
import { readUrl, writeUrl } from "./share.js";
import { STYLE } from "./style.js";

const PAGE_SIZE = 100;

class ValveConfigurator extends HTMLElement {
  static observedAttributes = ["family", "part-number", "service", "units", "duty", "choices", "strict", "prices", "api-key", "structured-data"];

  #root = this.attachShadow({ mode: "open" });
  #state = {
    // What the shop and the shopper have said.
    family: "", partNumber: "", duty: new Map(), choices: new Map(), pickedUnits: new Map(), us: false, isExample: false,
    // What the service has said: of the catalogue, and of the latest question.
    families: [], description: null, knownFields: new Map(), options: null, answer: null, isBusy: false,
  };
  #isFromUrl = false;
  #isPicked = false;
  // The labels of each family that has been described.
  #names = new Map();
  // The duty waits here while the shopper looks at a product line that takes none.
  #dutyAside = null;
  #screen = new Screen(this.#root);
  #productData = new ProductData();

  // All that a panel may use.
  #host = {
    element: this,
    state: this.#state,
    screen: this.#screen,
    names: (family = this.#state.description?.family?.name ?? "") => this.#names.get(family) ?? new Names(),
    messages: new Messages(this.#state, this.#names),
    conflict: (conflict) => this.#host.messages.conflict(conflict, this.#host.names()),
    choices: () => this.#choices,
    request: () => this.#request,
    call: (method, request) => this.#call(method, request),
    solvePage: (pageToken) => this.#solvePage(this.#question.signal, pageToken),
    attempt: (work) => this.#attempt(work),
    changed: (pause) => this.#changed(pause),
    drawForm: () => this.#form.draw(),
  };
  #choices = new Choices(this.#host);
  #picker = new Picker(this.#host, (name) => this.#pickFamily(name));
  #form = new DutyForm(this.#host);
  #optionsPanel = new OptionsPanel(this.#host, this.#choices);
  #results = new ResultsPanel(this.#host);

  // Each new question aborts the last, so that a late reply cannot overwrite a newer one.
  #question = new AbortController();
  #timer = 0;

  constructor() {
    super();
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLE);
    this.#root.adoptedStyleSheets = [sheet];
    const layout = h("div.stack.layout", h("div.stack", this.#form.element, this.#optionsPanel.element), this.#results.element);
    this.#root.append(h("div.stack.whole", this.#picker.element, layout), this.#results.bar.element, this.#results.comparison.element, this.#results.status);
  }

  connectedCallback() {
    if (this.hasAttribute("share") && !this.#state.description && this.#share(readUrl)) this.#isFromUrl = true;
    this.#ask();
  }

  disconnectedCallback() {
    this.#begin();
    this.#setBusy(true);
  }

  attributeChangedCallback(name, _, value) {
    if (name === "family") this.#state.family = value ?? "";
    if (name === "part-number") this.#state.partNumber = value?.trim() ?? "";
    if (name === "units") this.#state.us = value === "us";
    if (name === "units" || name === "duty") this.#state.pickedUnits.clear();
    // As in a query string: duty="fluid=water&flow=2 m3/h".
    if (name === "duty") this.#state.duty = new Map(new URLSearchParams(value ?? ""));
    if (name === "duty") [this.#dutyAside, this.#isPicked, this.#state.isExample] = [null, false, false];
    if (name === "choices") this.#state.choices = new Map(new URLSearchParams(value ?? ""));
    if (this.#state.description && ["family", "part-number"].includes(name)) this.#state.choices.clear();
    this.#state.description = null;
    if (this.isConnected) this.#ask();
  }

  get #request() {
    return {
      family: this.#state.family,
      duty: Object.fromEntries(this.#state.duty),
      choices: Object.fromEntries(this.#state.choices),
      strict: this.hasAttribute("strict"),
    };
  }

  #share(transfer) {
    return transfer(this.#state, `${this.getAttribute("share") || "vc"}.`, this.hasAttribute("picker"));
  }

  #pickFamily(name) {
    Object.assign(this.#state, { family: name, description: null, options: null });
    this.#state.choices.clear();
    this.#state.duty = this.#dutyAside ?? this.#state.duty;
    this.#dutyAside = null;
    this.#isPicked = true;
    this.#optionsPanel.element.replaceChildren();
    this.#picker.draw();
    this.#changed();
  }

  #setBusy(isBusy) {
    this.#state.isBusy = isBusy;
    this.#results.setBusy(isBusy);
    this.#productData.withdraw();
  }

  #call(method, request, signal = this.#question.signal) {
    const base = this.getAttribute("service") ?? new URL(".", import.meta.url).href;
    return call(base, method, request, this.getAttribute("api-key"), signal);
  }

  #begin() {
    clearTimeout(this.#timer);
    this.#question.abort();
    this.#question = new AbortController();
    return this.#question.signal;
  }

  /** The shopper changed something. */
  #changed(pause = 0) {
    if (this.hasAttribute("share")) this.#share(writeUrl);
    this.#ask(pause);
  }

  #ask(pause = 0) {
    const signal = this.#begin();
    this.#optionsPanel.forgetOffer();
    this.#setBusy(true);
    this.#timer = setTimeout(() => this.#attempt(async () => {
      if (!this.#state.description) await this.#describe(signal);
      const asked = this.#request;
      const answer = await (this.#state.partNumber ? this.#check(signal) : this.#solve(signal));
      signal.throwIfAborted();
      this.#state.answer = { ...answer, asked };
      this.#form.markField();
      this.#setBusy(false);
      this.#optionsPanel.draw();
      this.#results.show();
      if (this.hasAttribute("structured-data")) this.#productData.publish(this.#host);
    }), pause);
  }

  /** Run `work` for the current question, and say so if it fails. */
  async #attempt(work) {
    const { signal } = this.#question;
    try {
      await work();
    } catch (error) {
      if (!signal.aborted) this.#fail(error);
    }
  }

  async #describe(signal) {
    const describe = (family) => this.#call("DescribeFamily", { family }, signal);
    const isFirst = !this.#state.knownFields.size && !this.#isFromUrl;
    let family = this.#state.family;
    if (this.#state.partNumber) {
      family = (await this.#call("Check", { partNumber: this.#state.partNumber, family }, signal)).family;
    } else if (this.hasAttribute("picker")) {
      this.#state.families = (await this.#call("ListFamilies", {}, signal)).families;
      this.#picker.draw();
      if (isFirst && !this.hasAttribute("family") && this.hasAttribute("example")) {
        // The family with the most rules shows the most.
        const some = await Promise.all(this.#state.families.slice(0, 10).map(({ name }) => describe(name)));
        family = this.#state.family = some.sort((a, b) => (b.rules?.length ?? 0) - (a.rules?.length ?? 0))[0].family.name;
      }
    }
    const description = (this.#state.description = await describe(family));
    this.#names.set(description.family?.name ?? "", new Names(description));
    if (this.#isPicked && !description.dutyFields && this.#state.duty.size) [this.#dutyAside, this.#state.duty] = [this.#state.duty, new Map()];
    for (const field of description.dutyFields ?? []) this.#state.knownFields.set(field.name, field);
    if (description.example && this.hasAttribute("example") && (this.#state.isExample || (isFirst && !this.#state.duty.size))) {
      this.#state.duty = new Map(Object.entries(description.example));
      this.#state.isExample = true;
    }
    if (this.#isPicked && this.hasAttribute("share")) this.#share(writeUrl);
    this.#state.options = null;
    this.#picker.draw();
    this.#form.draw();
  }

  /** The options are kept even if Solve is refused, since they say which number is at fault. */
  async #solve(signal) {
    const ask = (method, request) => this.#call(method, request, signal);
    const page = this.#solvePage(signal);
    const options = this.#state.description.variables && askOptions(ask, this.#request, this.#host.names());
    await Promise.allSettled([options, page]);
    signal.throwIfAborted();
    this.#state.options = await options;
    return page;
  }

  async #solvePage(signal, pageToken) {
    const page = await this.#call("Solve", { ...this.#request, pageSize: PAGE_SIZE, pageToken, withPrices: this.hasAttribute("prices") }, signal);
    await this.#learnNames(page.configurations ?? page.nearMisses?.map((miss) => miss.configuration), signal);
    return page;
  }

  /** Results may be of other families than the one that is drawn. */
  async #learnNames(configurations = [], signal) {
    const unknown = new Set(configurations.map(({ family }) => family).filter((family) => !this.#names.has(family)));
    await Promise.all([...unknown].map(async (family) => this.#names.set(family, new Names(await this.#call("DescribeFamily", { family }, signal)))));
  }

  async #check(signal) {
    const request = { ...this.#request, partNumber: this.#state.partNumber };
    const check = await this.#call("Check", request, signal);
    const others = check.verdict !== "VERDICT_VALID" && this.#state.duty.size
      && (await this.#call("Alternatives", { ...request, choices: {} }, signal));
    await this.#learnNames(others.configurations, signal);
    if (this.hasAttribute("prices") && check.total === "1" && check.matchingTotal === "1") await this.#addPrice(check, signal);
    return { ...check, isCheck: true, alternatives: others.configurations };
  }

  /** Check gives no prices, so Solve is asked for the same configuration. The verdict stands without one. */
  async #addPrice({ family, configurations: [checked], dataHash }, signal) {
    const request = { ...this.#request, family, choices: checked.choices, withPrices: true };
    const priced = await this.#call("Solve", request, signal).catch(() => ({}));
    if (priced.total !== "1" || priced.dataHash !== dataHash) return;
    const [{ price, billOfMaterials }] = priced.configurations;
    Object.assign(checked, { price, billOfMaterials });
  }

  /** Old results go: they answer another question. What was typed stays. */
  #fail(error) {
    this.#state.answer = null;
    const isRefusal = error instanceof Refusal;
    const number = [...this.#state.options?.faults.keys() ?? []].find((name) => error.field === `choices.${name}`);
    const label = this.#form.markField(isRefusal ? error : undefined) ?? (number && this.#host.names().label(number));
    if (isRefusal) this.#optionsPanel.draw();
    let message = "The configurator cannot be reached just now. Your entries are kept.";
    if (isRefusal) message = label ? `Correct the ${label.toLowerCase()} to see results.` : error.message;
    this.#setBusy(false);
    this.#results.status.textContent = label ? `${label}: ${this.#host.messages.say(error, error.field.slice("duty.".length))}` : message;
    this.#screen.redraw(this.#results.element, h("div.panel.stack",
      notice(isRefusal ? "rejected" : "plain", "", message),
      !label && h("div.row",
        button("", "retry", () => this.#ask(), "Try again"),
        isRefusal && this.#state.choices.size > 0 && button("", "reset", () => this.#choices.replace({}), "Clear my choices"))));
    this.#results.bar.show(isRefusal ? "rejected" : "plain", isRefusal ? "No results" : "No answer just now", label ? `Correct the ${label.toLowerCase()}` : "See why");
  }
}

if (!customElements.get("valve-configurator")) customElements.define("valve-configurator", ValveConfigurator);
