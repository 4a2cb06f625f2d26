// <valve-configurator>: a product configurator drawn from the service's description of a family.
// docs/web.md lists its attributes, its event and its CSS variables.
// All text reaches the page through text nodes. Nothing here parses markup.

const SERVICE = "configurator.v1.ConfiguratorService";
const TYPING_PAUSE_MS = 250;
const TIMEOUT_MS = 20000;
const LONGEST_GET = 4000;
const PAGE_SIZE = 100;
const CARDS_A_STEP = 5;
// Beyond this many values, a reason is fetched when it is asked for.
const MOST_VALUES_EXPLAINED = 100;

const VERDICTS = {
  VERDICT_VALID: { name: "valid", badge: "✓ Valid", answer: "fits your duty" },
  VERDICT_CONFIRM: { name: "confirm", badge: "? Confirm", answer: "may fit: confirm with the maker" },
  VERDICT_REJECTED: { name: "rejected", badge: "✕ Rejected", answer: "does not fit your duty" },
};

// For showing results only: the service converts what is typed. Unit, factor and offset.
const US_UNITS = new Map([
  ["bar", ["psi", 14.503774, 0]],
  ["°C", ["°F", 1.8, 32]],
  ["m3/h", ["gpm", 4.4028675, 0]],
  ["Nm3/h", ["SCFM", 0.6220968, 0]],
  ["kg/h", ["lb/h", 2.2046226, 0]],
  ["mm", ["in", 1 / 25.4, 0]],
  ["kg", ["lb", 2.2046226, 0]],
  ["g", ["lb", 0.0022046226, 0]],
]);

const STYLE = `
:host {
  --accent: var(--vc-accent, #0b5cad); --text: var(--vc-text, #16212e);
  --muted: var(--vc-muted, #4d5b6b); --surface: var(--vc-surface, #fff);
  --border: var(--vc-border, #d5dce5); --radius: var(--vc-radius, 8px);
  --valid: var(--vc-valid, #146c3a); --confirm: var(--vc-confirm, #8a5200);
  --rejected: var(--vc-rejected, #b3261e);
  display: block; container-type: inline-size; color: var(--text);
  font-family: var(--vc-font, inherit); font-size: var(--vc-font-size, 14px); line-height: 1.45;
  overflow-wrap: anywhere;
}
:host([hidden]), [hidden] { display: none !important; }
* { box-sizing: border-box; }
h2, h3, h4, p, ul, dl, dd, figure, fieldset { margin: 0; padding: 0; }
h2 { font-size: 1.15em; font-weight: 650; }
h4, legend, label { font-size: .93em; font-weight: 600; }
ul { list-style: none; }
fieldset { border: 0; min-width: 0; }
legend { padding: 0; margin-bottom: 5px; }
button, input, select { font: inherit; color: inherit; }
button, summary { cursor: pointer; }
summary, .link { color: var(--accent); font-weight: 550; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
input, select, button {
  min-height: 36px; min-width: 0; padding: 5px 10px; background: var(--surface);
  border: 1px solid color-mix(in srgb, var(--muted) 55%, var(--surface));
  border-radius: calc(var(--radius) * .75);
}
select { max-width: 100%; padding-inline: 6px; }
button:hover { border-color: var(--accent); }
.primary, [aria-pressed=true] { background: var(--accent); border-color: var(--accent); color: var(--surface); font-weight: 600; }
.link { border: 0; background: none; padding: 0; min-height: 24px; }
.muted { color: var(--muted); font-size: .93em; }
.stack { display: grid; grid-template-columns: minmax(0, 1fr); gap: 12px; align-content: start; }
.tight { gap: 5px; }
.stack:empty { display: none; }
.row { display: flex; flex-wrap: wrap; gap: 6px; align-items: center; }
.spread { justify-content: space-between; gap: 6px 16px; }
.layout { gap: 16px; }
.picker { margin-bottom: 4px; }
figcaption { margin-top: 4px; }
.panel, .card { background: var(--surface); border: 1px solid var(--border); border-radius: var(--radius); padding: 16px; }
.picker button { border-radius: 99px; padding-inline: 14px; }
.units button { min-height: 28px; padding: 2px 10px; font-size: .9em; }
.fields { display: grid; grid-template-columns: repeat(auto-fill, minmax(150px, 1fr)); gap: 10px 12px; }
details[open] > summary { margin-bottom: 8px; }
.field label { display: block; margin-bottom: 3px; }
.entry { display: flex; }
.entry > :first-child { flex: 1; width: 0; }
.entry input:not(:last-child) { border-radius: calc(var(--radius) * .75) 0 0 calc(var(--radius) * .75); }
.entry input + select { width: 88px; margin-left: -1px; border-top-left-radius: 0; border-bottom-left-radius: 0; font-size: .93em; }
[aria-invalid=true] { border-color: var(--rejected); box-shadow: inset 0 0 0 1px var(--rejected); }
.error { color: var(--rejected); font-size: .9em; }
.chip { min-height: 32px; min-width: 40px; padding: 3px 9px; }
.chip.conflicting, .chip.excluded { border-style: dashed; color: var(--muted); }
.chip.excluded { text-decoration: line-through; background: color-mix(in srgb, var(--muted) 8%, var(--surface)); }
.chip.forced { border-color: var(--accent); box-shadow: inset 0 0 0 1px var(--accent); }
.chip i { font-style: normal; font-weight: 700; color: var(--confirm); }
.chip[aria-pressed=true] i { color: inherit; }
.why { font-size: .9em; }
.why summary { color: var(--muted); font-weight: 400; padding-block: 3px; }
.valid { --tone: var(--valid); } .confirm { --tone: var(--confirm); }
.rejected { --tone: var(--rejected); } .plain { --tone: var(--accent); }
.notice { padding: 9px 12px; border-radius: calc(var(--radius) * .75); background: color-mix(in srgb, var(--tone) 9%, var(--surface)); }
.notice b, .answer h2 { color: var(--tone); }
.card { padding: 0; border-left: 4px solid var(--tone); }
.card.confirm { border: 1px dashed var(--tone); border-left: 4px solid var(--tone); }
.head { display: flex; flex-wrap: wrap; gap: 6px 12px; align-items: center; width: 100%; padding: 12px 16px; border: 0; background: none; text-align: left; }
button.head { position: relative; padding-right: 42px; }
button.head::after {
  content: ""; position: absolute; top: 19px; right: 18px; width: 8px; height: 8px;
  border: solid var(--muted); border-width: 0 2px 2px 0; transform: rotate(45deg);
}
button.head[aria-expanded=true]::after { top: 23px; transform: rotate(-135deg); }
h3 { font: inherit; }
.part { font-size: 1.2em; font-weight: 700; }
.badge { padding: 1px 9px; border: 1px solid var(--tone); border-radius: 99px; font-size: .88em; font-weight: 650; white-space: nowrap; background: var(--tone); color: var(--surface); }
.confirm .badge { border-style: dashed; color: var(--tone); background: color-mix(in srgb, #ffb300 18%, var(--surface)); }
.figures { display: flex; flex-wrap: wrap; gap: 2px 16px; margin-left: auto; color: var(--muted); font-size: .93em; }
.figures b { color: var(--text); font-weight: 600; }
.body { padding: 0 16px 14px; }
.columns { gap: 16px 28px; }
table { width: 100%; border-collapse: collapse; font-size: .93em; font-variant-numeric: tabular-nums; }
th, td { padding: 5px 0 5px 10px; border-bottom: 1px solid var(--border); text-align: right; font-weight: 400; white-space: nowrap; }
th:first-child { padding-left: 0; text-align: left; white-space: normal; overflow-wrap: normal; }
thead th { color: var(--muted); }
td.rejected { color: var(--rejected); font-weight: 650; }
.items li { display: flex; gap: 8px; padding: 5px 0; border-bottom: 1px solid var(--border); }
.items li > :first-child { white-space: nowrap; }
dl { display: grid; grid-template-columns: repeat(auto-fill, minmax(130px, 1fr)); gap: 6px 12px; margin-bottom: 8px; }
svg { display: block; width: 100%; font-size: 11px; }
svg text { fill: var(--muted); }
svg .grid { stroke: var(--border); }
svg .curve { fill: none; stroke: var(--accent); stroke-width: 2.5; }
svg .allowed { stroke: var(--muted); stroke-dasharray: 4 3; }
svg .minimum { fill: var(--confirm); opacity: .2; }
svg .choked { fill: var(--muted); opacity: .13; }
svg .duty { fill: var(--text); stroke: var(--surface); stroke-width: 2; }
svg .label { fill: var(--text); font-weight: 600; paint-order: stroke; stroke: var(--surface); stroke-width: 3; }
[aria-busy=true] { opacity: .55; transition: opacity .15s .25s; }
.status { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }
@container (max-width: 520px) {
  .picker { flex-wrap: nowrap; overflow-x: auto; padding: 4px; white-space: nowrap; }
  .picker button { flex: none; }
  td { white-space: normal; overflow-wrap: normal; }
  .figures { margin-left: 0; }
}
@container (min-width: 820px) { .layout { grid-template-columns: 372px minmax(0, 1fr); gap: 20px; } }
@container (min-width: 1080px) { .columns { grid-template-columns: minmax(0, 1fr) minmax(0, 1fr); } }
@media (pointer: coarse) { input, select { font-size: 16px; } .chip { min-height: 40px; } }
`;

// ---- Elements and words ----

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== undefined && value !== false) node.setAttribute(name, value);
  }
  node.append(...present(children));
  return node;
}

/** Children may be nested lists; what is false, empty or missing is left out. */
const present = (children) => children.flat(Infinity).filter(Boolean);

/** `h("p.muted", {id: "x"}, "text")`. The attributes may be left out. */
function h(selector, ...rest) {
  const [tag, ...classes] = selector.split(".");
  const attributes = rest[0]?.constructor === Object ? rest.shift() : {};
  return fill(document.createElement(tag), { class: classes.join(" ") || undefined, ...attributes }, rest);
}

const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** `key` lets the focus find the button again after a redraw. */
const button = (classes, key, onclick, text, attributes = {}) =>
  h(`button${classes}`, { type: "button", "data-key": key, onclick, ...attributes }, text);

const notice = (tone, title, ...text) => h(`p.notice.${tone}`, title && h("b", `${title} `), text);
const words = (name) => name.replace(/[-_]/g, " ");
const sentenceCase = (name) => words(name).replace(/^./, (first) => first.toUpperCase());
const pairs = (choices) => Object.entries(choices).map(([name, value]) => `${words(name)} ${value}`).join(", ");
const counted = (n, noun) => `${BigInt(n).toLocaleString("en")} ${noun}${String(n) === "1" ? "" : "s"}`;
const rounded = (value) => value.toLocaleString("en", { maximumSignificantDigits: Math.abs(value) < 100 ? 3 : 4, useGrouping: false });
const prettyUnit = (unit) => unit.replace(/m3/, "m³").replace(/ft3/, "ft³");
const conversion = (unit, us) => (us && US_UNITS.get(unit)) || [unit, 1, 0];

/** JSON leaves out a value of zero, hence the defaults. */
function amount(us, value = 0, unit = "", isDifference = false) {
  const [name, factor, offset] = conversion(unit, us);
  const number = rounded(value * factor + (isDifference ? 0 : offset));
  return /^[KC]v$/.test(name) ? `${name} ${number}` : `${number} ${prettyUnit(name)}`.trim();
}

function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return groups;
}

// ---- The service ----

/** The service understood the request and refused it. `field` is the one at fault, if any. */
class Refusal extends Error {
  constructor({ code, message }) {
    const [, field, problem] = (code === "invalid_argument" && /^(\S+): (.*)$/s.exec(message)) || [];
    super(problem ?? message);
    this.field = field ?? "";
  }
}

async function call(base, method, request, apiKey, signal) {
  const message = JSON.stringify(request);
  const url = `${base.replace(/\/$/, "")}/${SERVICE}/${method}`;
  const query = `?connect=v1&encoding=json&message=${encodeURIComponent(message)}`;
  const headers = apiKey ? { authorization: `Bearer ${apiKey}` } : {};
  const either = AbortSignal.any([signal, AbortSignal.timeout(TIMEOUT_MS)]);
  const response = await (query.length <= LONGEST_GET
    ? fetch(url + query, { headers, signal: either })
    : fetch(url, { method: "POST", body: message, headers: { ...headers, "content-type": "application/json" }, signal: either }));
  const body = await response.json();
  signal.throwIfAborted();
  if (response.ok) return body;
  throw response.status < 500 && response.status !== 429 && body.message ? new Refusal(body) : new Error(body.message);
}

// ---- The chart ----

function ticks(largest) {
  const power = 10 ** Math.floor(Math.log10(largest / 5));
  const step = power * [1, 2, 5, 10].find((each) => largest / (each * power) <= 6);
  return Array.from({ length: Math.floor(largest / step) + 1 }, (_, n) => n * step);
}

function chart(curve, us, width) {
  const [dropUnit, perBar] = conversion("bar", us);
  const [flowUnit, perFlow] = conversion(curve.flowUnit, us);
  const { drop: lastDrop, flow: lastFlow } = curve.points.at(-1);
  const mostFlow = 1.12 * Math.max(lastFlow, curve.dutyFlow ?? 0);
  const [height, left, right, top, bottom] = [230, 54, width - 12, 18, 192];
  const x = (drop = 0) => left + ((right - left) * Math.min(drop, lastDrop)) / lastDrop;
  const y = (flow = 0) => bottom - ((bottom - top) * flow) / mostFlow;
  const text = (at, up, anchor, content, more) => svg("text", { x: at, y: up, "text-anchor": anchor, ...more }, content);
  const band = (name, from, to) => svg("rect", { class: name, x: x(from), width: x(to) - x(from), y: top, height: bottom - top });
  const label = (at, up, content) => {
    const flipped = at > (left + right) / 2;
    return text(at + (flipped ? -8 : 8), up, flipped ? "end" : "start", content, { class: "label" });
  };
  const { minimumDrop, chokingDrop, allowedDrop, dutyPoint, dutyFlow } = curve;
  const bar = (drop) => amount(us, drop, "bar");
  const duty = dutyPoint && `${amount(us, dutyPoint.flow, curve.flowUnit)} at ${bar(dutyPoint.drop)}`;
  const caption = present([
    duty && `Duty: ${duty}.`,
    !duty && dutyFlow && "The valve cannot pass the duty's flow.",
    minimumDrop && `It needs ${bar(minimumDrop)} to stay open.`,
    chokingDrop && `Flow chokes from ${bar(chokingDrop)}.`,
  ]).join(" ");
  const picture = svg("svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": `Flow against pressure drop. ${caption}` },
    minimumDrop && [band("minimum", 0, minimumDrop), text(left, top - 6, "start", "▾ below minimum differential")],
    chokingDrop < lastDrop && [band("choked", chokingDrop, lastDrop), text(right - 5, bottom - 7, "end", "choked")],
    ticks(mostFlow * perFlow).map((tick) => [
      svg("line", { class: "grid", x1: left, x2: right, y1: y(tick / perFlow), y2: y(tick / perFlow) }),
      text(left - 6, y(tick / perFlow) + 4, "end", rounded(tick)),
    ]),
    ticks(lastDrop * perBar).map((tick) => text(x(tick / perBar), bottom + 15, "middle", rounded(tick))),
    text((left + right) / 2, height - 5, "middle", `Pressure drop (${dropUnit})`),
    text(-(top + bottom) / 2, 10, "middle", `Flow (${prettyUnit(flowUnit)})`, { transform: "rotate(-90)" }),
    allowedDrop && [
      svg("line", { class: "allowed", x1: x(allowedDrop), x2: x(allowedDrop), y1: top, y2: bottom }),
      label(x(allowedDrop), top + 13, "allowed drop"),
    ],
    svg("polyline", { class: "curve", points: curve.points.map((p) => `${x(p.drop)},${y(p.flow)}`).join(" ") }),
    dutyPoint && [
      svg("circle", { class: "duty", cx: x(dutyPoint.drop), cy: y(dutyPoint.flow), r: 6 }),
      label(x(dutyPoint.drop), Math.min(y(dutyPoint.flow) + 16, bottom - 6), "duty"),
    ]);
  return [h("h4", "Flow against pressure drop"), picture, h("figcaption.muted", caption)];
}

// ---- Parts of a result ----

const reasons = (findings = []) => findings.map(({ effect, outcome, message }) =>
  effect === "EFFECT_REJECT" && outcome === "OUTCOME_FAILS"
    ? notice("rejected", "Fails:", message)
    : notice("confirm", "Confirm:", message));

function whyNot([message, options]) {
  const values = options.map((option) => option.value).join(", ");
  return h("li", h("b", values), message.startsWith(`${values} `) ? message.slice(values.length) : `: ${message}`);
}

const priceText = (price) => price && (price.amount ? `${price.amount} ${price.currency}` : "price missing");

function figures(configuration, us) {
  const { kv, capacity, pressureDrop, price } = configuration;
  const figure = (name, value) => value && h("span", `${name} `, h("b", value));
  return h("span.figures",
    figure("Kv", kv && rounded(kv)),
    figure("Capacity", capacity && amount(us, capacity.value, capacity.unit)),
    figure("Drop", pressureDrop && amount(us, pressureDrop.value, pressureDrop.unit)),
    figure("Set", priceText(price)));
}

const materials = ({ billOfMaterials }) => billOfMaterials && h("div",
  h("h4", "Bill of materials"),
  h("ul.items", billOfMaterials.map((line) => h("li",
    h("span", `${line.quantity} ×`),
    h("span", h("b", line.item), " ", h("span.muted", present([line.description, priceText(line.price)]).join(", ")))))));

const margins = (configuration, us) => configuration.margins && h("div",
  h("h4", "Margins"),
  h("table",
    h("thead", h("tr", ["Rule", "Duty", "Limit", "Margin"].map((title) => h("th", { scope: "col" }, title)))),
    h("tbody", configuration.margins.map(({ rule, unit, actual, limit, margin }) => h("tr",
      h("th", { scope: "row" }, sentenceCase(rule)),
      h("td", amount(us, actual, unit)),
      h("td", amount(us, limit, unit)),
      h(margin < 0 ? "td.rejected" : "td", amount(us, margin, unit, true)))))));

const details = (configuration, us) => h("dl",
  Object.entries(configuration.choices).map(([name, value]) => h("div", h("dt.muted", sentenceCase(name)), h("dd", value))),
  configuration.details?.map(({ label, text, value, unit }) =>
    h("div", h("dt.muted", label), h("dd", us && US_UNITS.has(unit) ? amount(us, value, unit) : text))));

// ---- The element ----

class ValveConfigurator extends HTMLElement {
  static observedAttributes = ["family", "part-number", "service", "units", "duty", "choices", "strict", "prices", "api-key"];

  #root = this.attachShadow({ mode: "open" });
  #picker = h("div.row.picker", { role: "group", "aria-label": "Product line" });
  #form = h("form.panel.stack", { "aria-label": "Duty", hidden: "", onsubmit: (event) => event.preventDefault() });
  #optionsPanel = h("div.panel.stack");
  #resultsPanel = h("div.stack");
  #status = h("p.status", { role: "status" });

  // What the shopper has said.
  #family = "";
  #duty = new Map();
  #choices = new Map();
  #us = false;
  #isExample = false;
  #isFromUrl = false;

  // What the service has said: of the catalogue, and of the latest question.
  #families = [];
  #description = null;
  #knownFields = new Map();
  #options = null;
  #answer = null;
  #curves = new Map();

  // What is unfolded and picked on screen.
  #unfolded = new Set();
  #variants = new Map();
  #openCard = null;
  #cardsShown = CARDS_A_STEP;
  #prompt = null;

  // Each new question aborts the last, so that a late reply cannot overwrite a newer one.
  #question = new AbortController();
  #timer = 0;

  constructor() {
    super();
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLE);
    this.#root.adoptedStyleSheets = [sheet];
    const layout = h("div.stack.layout", h("div.stack", this.#form, this.#optionsPanel), this.#resultsPanel);
    this.#root.append(h("div.stack", this.#picker, layout), this.#status);
  }

  connectedCallback() {
    if (this.hasAttribute("share") && !this.#description) this.#readUrl();
    this.#ask();
  }

  disconnectedCallback() {
    this.#begin();
  }

  attributeChangedCallback(name, _, value) {
    if (name === "family") this.#family = value ?? "";
    if (name === "units") this.#us = value === "us";
    // As in a query string: duty="fluid=water&flow=2 m3/h".
    if (name === "duty") this.#duty = new Map(new URLSearchParams(value ?? ""));
    if (name === "choices") this.#choices = new Map(new URLSearchParams(value ?? ""));
    if (this.#description && ["family", "part-number"].includes(name)) this.#choices.clear();
    this.#description = null;
    if (this.isConnected) this.#ask();
  }

  get #partNumber() {
    return this.getAttribute("part-number")?.trim() ?? "";
  }

  get #request() {
    return {
      family: this.#family,
      duty: Object.fromEntries(this.#duty),
      choices: Object.fromEntries(this.#choices),
      strict: this.hasAttribute("strict"),
    };
  }

  get #isBusy() {
    return this.#resultsPanel.getAttribute("aria-busy") === "true";
  }

  // -- The URL --

  get #urlPrefix() {
    return `${this.getAttribute("share") || "vc"}.`;
  }

  #readUrl() {
    const all = [...new URLSearchParams(location.search)];
    const under = (prefix) => new Map(all.filter(([key]) => key.startsWith(prefix)).map(([key, value]) => [key.slice(prefix.length), value]));
    const own = under(this.#urlPrefix);
    if (!own.size) return;
    if (this.hasAttribute("picker") && own.has("family")) this.#family = own.get("family");
    this.#us = own.get("units") === "us";
    this.#duty = under(`${this.#urlPrefix}duty.`);
    this.#choices = under(`${this.#urlPrefix}choice.`);
    this.#isFromUrl = true;
  }

  #writeUrl() {
    const url = new URL(location.href);
    const prefix = this.#urlPrefix;
    for (const key of [...url.searchParams.keys()]) if (key.startsWith(prefix)) url.searchParams.delete(key);
    if (this.hasAttribute("picker")) url.searchParams.set(`${prefix}family`, this.#family);
    url.searchParams.set(`${prefix}units`, this.#us ? "us" : "metric");
    for (const [name, value] of this.#duty) url.searchParams.set(`${prefix}duty.${name}`, value);
    for (const [name, value] of this.#choices) url.searchParams.set(`${prefix}choice.${name}`, value);
    history.replaceState(history.state, "", url);
  }

  // -- Asking --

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
    if (this.hasAttribute("share")) this.#writeUrl();
    this.#ask(pause);
  }

  #ask(pause = 0) {
    const signal = this.#begin();
    this.#prompt = null;
    this.#resultsPanel.setAttribute("aria-busy", "true");
    this.#timer = setTimeout(() => this.#attempt(async () => {
      if (!this.#description) await this.#describe(signal);
      [this.#options, this.#answer] = await (this.#partNumber ? this.#check(signal) : this.#solve(signal));
      this.#curves = new Map();
      this.#variants.clear();
      this.#cardsShown = CARDS_A_STEP;
      this.#markField();
      this.#resultsPanel.removeAttribute("aria-busy");
      this.#draw();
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
    const isFirst = !this.#knownFields.size && !this.#isFromUrl;
    let family = this.#family;
    if (this.#partNumber) {
      family = (await this.#call("Check", { partNumber: this.#partNumber, family }, signal)).family;
    } else if (this.hasAttribute("picker")) {
      this.#families = (await this.#call("ListFamilies", {}, signal)).families;
      this.#drawPicker();
      if (isFirst && !this.hasAttribute("family") && this.hasAttribute("example")) {
        // The family with the most rules shows the most.
        const some = await Promise.all(this.#families.slice(0, 10).map(({ name }) => describe(name)));
        family = this.#family = some.sort((a, b) => (b.rules?.length ?? 0) - (a.rules?.length ?? 0))[0].family.name;
      }
    }
    const description = (this.#description = await describe(family));
    for (const field of description.dutyFields ?? []) this.#knownFields.set(field.name, field);
    if (description.example && this.hasAttribute("example") && (this.#isExample || (isFirst && !this.#duty.size))) {
      this.#duty = new Map(Object.entries(description.example));
      this.#isExample = true;
    }
    this.#options = null;
    this.#drawPicker();
    this.#drawForm();
  }

  #solve(signal) {
    const request = this.#request;
    const values = this.#description.variables?.flatMap((variable) => variable.values);
    return Promise.all([
      values && this.#call("Options", { ...request, explain: values.length <= MOST_VALUES_EXPLAINED }, signal),
      this.#solvePage(signal),
    ]);
  }

  #solvePage(signal, pageToken) {
    return this.#call("Solve", { ...this.#request, pageSize: PAGE_SIZE, pageToken, withPrices: this.hasAttribute("prices") }, signal);
  }

  async #check(signal) {
    const request = { ...this.#request, partNumber: this.#partNumber };
    const check = await this.#call("Check", request, signal);
    const others = check.verdict !== "VERDICT_VALID" && this.#duty.size
      && (await this.#call("Alternatives", { ...request, choices: {} }, signal));
    return [null, { ...check, isCheck: true, alternatives: others.configurations }];
  }

  /** Old results go: they answer another question. What was typed stays. */
  #fail(error) {
    this.#answer = null;
    const isRefusal = error instanceof Refusal;
    const label = this.#markField(isRefusal ? error : undefined);
    let message = "The configurator cannot be reached just now. Your entries are kept.";
    if (isRefusal) message = label ? `Correct the ${label.toLowerCase()} to see results.` : error.message;
    this.#resultsPanel.removeAttribute("aria-busy");
    this.#status.textContent = label ? `${label}: ${error.message}` : message;
    this.#redraw(this.#resultsPanel, h("div.panel.stack",
      notice(isRefusal ? "rejected" : "plain", "", message),
      !label && h("div.row",
        button("", "retry", () => this.#ask(), "Try again"),
        isRefusal && this.#choices.size > 0 && button("", "reset", () => this.#clearChoices(), "Clear my choices"))));
  }

  // -- Drawing --

  /** Replace a panel's content, keeping the focus on the control with the same key. */
  #redraw(panel, ...children) {
    const active = this.#root.activeElement;
    const hadFocus = panel.contains(active);
    panel.replaceChildren(...present(children));
    if (hadFocus && !this.#focus(active.dataset.key)) panel.querySelector("button, summary")?.focus({ preventScroll: true });
  }

  #focus(key) {
    const control = [...this.#root.querySelectorAll("[data-key]")].find((each) => each.dataset.key === key);
    control?.focus({ preventScroll: true });
    return control;
  }

  #fold(classes, key, title, ...content) {
    const ontoggle = ({ target }) => this.#unfolded[target.open ? "add" : "delete"](key);
    return h(`details${classes}`, { open: this.#unfolded.has(key), ontoggle }, h("summary", { "data-key": key }, title), content);
  }

  #draw() {
    this.#drawOptions();
    this.#drawResults();
  }

  #drawPicker() {
    const pick = (name) => () => {
      this.#family = name;
      this.#choices.clear();
      this.#description = this.#options = null;
      this.#optionsPanel.replaceChildren();
      this.#drawPicker();
      this.#changed();
    };
    const lines = this.#families.length && !this.#partNumber ? [{ name: "", title: "All product lines" }, ...this.#families] : [];
    this.#picker.hidden = !lines.length;
    this.#redraw(this.#picker, lines.map(({ name, title }) =>
      button("", `family ${name}`, pick(name), title, { "aria-pressed": String(name === this.#family) })));
    const current = this.#picker.querySelector("[aria-pressed=true]");
    if (current) this.#picker.scrollLeft = current.offsetLeft - this.#picker.offsetLeft - 40;
  }

  // -- The duty form --

  #drawForm() {
    const listed = this.#description.dutyFields ?? [];
    // A value is never sent unseen, even if this family has no use for its field.
    const carried = [...this.#duty.keys()].filter((name) => !listed.some((field) => field.name === name))
      .map((name) => this.#knownFields.get(name) ?? { name, label: sentenceCase(name) });
    const fields = [...listed, ...carried];
    const isShown = (field) => field.common || this.#duty.has(field.name);
    const grid = (some) => h("div.fields", some.map((field) => this.#field(field, `field-${fields.indexOf(field)}`)));
    const rare = fields.filter((field) => !isShown(field));
    const system = (us, text) => button("", text, () => {
      this.#us = us;
      this.#drawForm();
      this.#changed();
    }, text, { "aria-pressed": String(this.#us === us) });
    this.#form.hidden = !fields.length;
    this.#redraw(this.#form,
      h("div.row.spread", h("h2", "Your duty"), h("div.row.units", { role: "group", "aria-label": "Units" }, system(false, "Metric"), system(true, "US"))),
      grid(fields.filter(isShown)),
      rare.length > 0 && this.#fold("", "rare", "More conditions", grid(rare)));
  }

  #field(field, id) {
    const typed = this.#duty.get(field.name) ?? "";
    const option = (value, text, chosen) => h("option", { value, selected: value === chosen }, text);
    const set = (text, pause) => {
      this.#duty[text ? "set" : "delete"](field.name, text);
      this.#isExample = false;
      this.#changed(pause);
    };
    const common = { id, name: field.name, title: field.description, "aria-describedby": `${id}-error`, "data-key": `duty ${field.name}` };
    let entry;
    if (field.values) {
      const values = new Set([...field.values, ...present([typed])]);
      entry = h("select", { ...common, onchange: ({ target }) => set(target.value, 0) },
        option("", "Not given", typed), [...values].map((value) => option(value, sentenceCase(value), typed)));
    } else {
      const systems = [field.metricUnits ?? [], field.usUnits ?? []];
      const units = [...new Set((this.#us ? systems.reverse() : systems).flat())];
      // Switching systems leaves a filled field in its own unit, so that it means what it did.
      const unit = units.filter((each) => typed.endsWith(` ${each}`)).sort((a, b) => b.length - a.length)[0];
      const read = (pause) => () => {
        const text = input.value.trim();
        // A unit typed after the number wins over the menu.
        set(menu && /^[-+−]?[\d\s.,'/]+(e[-+]?\d+)?$/i.test(text) ? `${text} ${menu.value}` : text, pause);
      };
      const input = h("input", { ...common, autocomplete: "off", value: unit ? typed.slice(0, -unit.length - 1) : typed, oninput: read(TYPING_PAUSE_MS) });
      const menu = units.length > 0 && h("select", { "aria-label": `${field.label} unit`, "data-key": `unit ${field.name}`, onchange: read(0) },
        units.map((each) => option(each, prettyUnit(each), unit)));
      entry = [input, menu];
    }
    return h("div.field", h("label", { for: id }, field.label), h("div.entry", entry), h("p.error", { id: `${id}-error` }));
  }

  /** Put a refusal beside its field and return that field's label; clear all other fields. */
  #markField(refusal) {
    let label;
    for (const control of this.#form.querySelectorAll("[name]")) {
      const isAtFault = refusal?.field === `duty.${control.name}`;
      control.setAttribute("aria-invalid", isAtFault);
      this.#root.getElementById(`${control.id}-error`).textContent = isAtFault ? refusal.message : "";
      if (isAtFault) {
        label = control.labels[0].textContent;
        control.closest("details")?.setAttribute("open", "");
      }
    }
    return label;
  }

  // -- Options --

  #choose(name, value) {
    this.#choices[value ? "set" : "delete"](name, value);
    this.#changed();
  }

  #clearChoices() {
    this.#choices.clear();
    this.#changed();
  }

  #drawOptions() {
    const { variables = [], traits = [] } = this.#description;
    const wishes = traits.filter(({ name }) => !variables.length || this.#choices.has(name));
    const groups = this.#options?.variables.map((each, i) => this.#variable(each, variables[i].label)) ?? [];
    const menus = wishes.map(({ name, label, values = [] }, i) => h("div.field",
      h("label", { for: `trait-${i}` }, label),
      h("div.entry", h("select", { id: `trait-${i}`, "data-key": `trait ${name}`, onchange: ({ target }) => this.#choose(name, target.value) },
        [...new Set(["", ...values, this.#choices.get(name) ?? ""])].map((value) =>
          h("option", { value, selected: value === this.#choices.get(name) }, value || "Any"))))));
    const isDoubtful = this.#options?.variables.some(({ values }) => values.some((option) => option.confirmOnly));
    this.#redraw(this.#optionsPanel, !this.#partNumber && groups.length + menus.length > 0 && [
      h("div.row.spread", h("h2", "Options"), this.#choices.size > 0 && button(".link", "clear", () => this.#clearChoices(), "Clear choices")),
      groups,
      menus.length > 0 && h("div.fields", menus),
      isDoubtful && h("p.muted", "? leads only to results that the maker must confirm."),
    ]);
  }

  #variable({ name, values }, label) {
    const forced = this.#options.forced?.[name];
    const chips = values.map((option) => {
      const state = option.swappable ? "selectable" : option.state.replace("OPTION_STATE_", "").toLowerCase();
      const remark = { conflicting: "Conflicts with another choice.", excluded: "Unavailable." }[state];
      const title = present([remark, option.conflict?.message, option.confirmOnly && "To be confirmed with the maker."]).join(" ");
      const onclick = () => {
        if (remark) this.#attempt(() => this.#offerRepair(name, option.value));
        else this.#choose(name, state === "selected" ? "" : option.value);
      };
      return button(`.chip.${state}${option.value === forced ? ".forced" : ""}`, `option ${name} ${option.value}`, onclick,
        [option.value, option.confirmOnly && h("i", { "aria-hidden": "true" }, " ?")],
        { "aria-pressed": String(state === "selected"), title: title || undefined });
    });
    const blocked = values.filter((option) => option.conflict);
    return h("fieldset",
      h("legend", label, typeof forced === "string" && h("span.muted", ` · only ${forced} is possible`)),
      h("div.stack.tight",
        h("div.row", chips),
        this.#prompt?.variable === name && this.#repairPrompt(),
        blocked.length > 0 && this.#fold(".why", `why ${name}`, `Why not ${blocked.length > 2 ? `these ${blocked.length}` : blocked.map((option) => option.value).join(" or ")}?`,
          h("ul.stack.tight", [...groupBy(blocked, (option) => option.conflict.message)].map(whyNot)))));
  }

  async #offerRepair(variable, value) {
    const prompt = (this.#prompt = { variable, value });
    const { strict, ...request } = { ...this.#request, variable, value };
    const [repair, { conflict }] = await Promise.all([this.#call("Repair", { ...request, strict }), this.#call("Explain", request)]);
    if (this.#prompt !== prompt) return;
    Object.assign(prompt, { repair, why: conflict?.message });
    this.#drawOptions();
    this.#focus(repair.possible ? "repair" : "dismiss");
  }

  #repairPrompt() {
    const { variable, value, repair, why } = this.#prompt;
    if (!repair) return null;
    const close = () => {
      this.#focus(`option ${variable} ${value}`);
      this.#prompt = null;
      this.#drawOptions();
    };
    const accept = () => {
      close();
      this.#choices = new Map(Object.entries(repair.choices));
      this.#changed();
    };
    const onkeydown = ({ key }) => key === "Escape" && close();
    return h("div.notice.plain.stack.tight", { role: "alertdialog", "aria-labelledby": "prompt-title", "aria-describedby": "prompt-why", onkeydown },
      h("b", { id: "prompt-title" }, repair.possible ? `To take ${value}, give up ${pairs(repair.givenUp ?? {}) || "nothing"}.` : `${value} is not available.`),
      h("p", { id: "prompt-why" }, why),
      h("div.row",
        repair.possible && button(".primary", "repair", accept, `Switch to ${value}`),
        button("", "dismiss", close, repair.possible ? "Keep my choices" : "Close")));
  }

  // -- Results --

  #drawResults() {
    const answer = this.#answer;
    if (!answer) return;
    const { assumptions = [], warnings = [], values = [] } = answer.duty ?? {};
    const needs = [...new Set(answer.unchecked?.flatMap((rule) => rule.needs ?? []))];
    const labelOf = (name) => (this.#knownFields.get(name)?.label ?? words(name)).toLowerCase();
    const [headline, content] = answer.isCheck ? this.#checkResult(answer) : this.#solveResult(answer);
    this.#status.textContent = headline.querySelector("h2").textContent;
    this.#redraw(this.#resultsPanel,
      h("div.stack.tight",
        headline,
        warnings.map(({ message }) => notice("confirm", "Warning:", message)),
        needs.length > 0 && h("p.muted", `Not checked, since you have not given: ${needs.map(labelOf).join(", ")}.`),
        values.length > 0 && this.#fold(".why", "reading", `How we read your duty${assumptions.length ? ` (${counted(assumptions.length, "assumption")})` : ""}`,
          h("dl", values.map(({ name, understood }) => h("div", h("dt.muted", sentenceCase(name)), h("dd", understood)))),
          h("ul", assumptions.map((text) => h("li", text))))),
      content);
    for (const figure of this.#resultsPanel.querySelectorAll("figure")) this.#drawChart(figure);
  }

  #solveResult(answer) {
    const { total, validTotal, requiredKv, configurations, nearMisses = [], suggestions = [] } = answer;
    const doubtful = BigInt(total) - BigInt(validTotal);
    const facts = present([
      doubtful > 0 && `${BigInt(validTotal).toLocaleString("en")} valid, ${doubtful.toLocaleString("en")} to confirm`,
      requiredKv && `Required Kv ${rounded(requiredKv)}`,
    ]);
    const headline = h("div.row.spread", h("h2", configurations ? counted(total, "configuration") : "No configuration matches"), h("p", facts.join(" · ")));
    if (configurations) return [headline, this.#cards(configurations, answer.nextPageToken)];
    return [headline, [
      suggestions.length > 0 && h("div.panel.stack", h("h3", h("b", "What would match")), suggestions.map((each) => this.#suggestion(each))),
      nearMisses.length > 0 && h("h2", "Nearest misses"),
      nearMisses.map(({ configuration, unmetChoices = [] }) => h("article.card.rejected",
        h("h3.head", h("span.part", configuration.partNumber), h("span.badge", "✕ No match"), h("span.muted", configuration.kind), figures(configuration, this.#us)),
        h("div.body.stack.tight",
          unmetChoices.map((name) => notice("rejected", "Differs:", `It has ${words(name)} ${configuration.choices[name]}.`)),
          reasons(configuration.reasons)))),
    ]];
  }

  #suggestion({ field, value, message }) {
    const [, kind, name] = /^(\w+)\.(.*)$/s.exec(field);
    const apply = () => {
      (kind === "duty" ? this.#duty : this.#choices)[value ? "set" : "delete"](name, value);
      this.#isExample = false;
      this.#drawForm();
      this.#changed();
    };
    const text = message.replace(name, words(name));
    return h("div.row.spread", h("span", text), button("", `apply ${field}`, apply, "Apply", { "aria-label": `Apply: ${text}` }));
  }

  #checkResult(answer) {
    const { partNumber, verdict, configurations, alternatives, total, matchingTotal } = answer;
    const { name, answer: phrase } = VERDICTS[verdict];
    // With no duty nothing has been checked, and "fits" would mislead.
    if (!this.#duty.size && configurations) {
      return [h("div.notice.plain", h("h2", `Does ${partNumber} fit your duty?`), h("p", "Describe the duty to find out.")), null];
    }
    const isPartly = matchingTotal !== "0" && matchingTotal !== total;
    return [
      h(`div.notice.answer.${name}`, h("h2", `${partNumber} ${phrase}`), isPartly && h("p", `Only in ${matchingTotal} of its ${total} configurations.`)),
      [
        configurations ? this.#card(configurations, "checked", true) : reasons(answer.reasons),
        name !== "valid" && h("h2", alternatives ? "Alternatives" : "No alternative matches this duty."),
        alternatives && this.#cards(alternatives),
      ],
    ];
  }

  #cards(configurations, nextPageToken) {
    const groups = groupBy(configurations, ({ family, partNumber }) => `${family} ${partNumber}`);
    const keys = [...groups.keys()];
    const open = this.#openCard === "" || groups.has(this.#openCard) ? this.#openCard : keys[0];
    const more = () => this.#attempt(async () => {
      const answer = this.#answer;
      if (this.#isBusy) return;
      this.#cardsShown += CARDS_A_STEP;
      if (nextPageToken && this.#cardsShown >= keys.length) {
        const page = await this.#solvePage(this.#question.signal, nextPageToken);
        if (answer.nextPageToken !== nextPageToken) return;
        answer.configurations.push(...page.configurations);
        answer.unchecked = [...(answer.unchecked ?? []), ...(page.unchecked ?? [])];
        answer.nextPageToken = page.nextPageToken;
      }
      this.#drawResults();
    });
    return [
      keys.slice(0, this.#cardsShown).map((key) => this.#card(groups.get(key), key, key === open)),
      (keys.length > this.#cardsShown || nextPageToken) && h("div", button("", "more", more, "Show more")),
    ];
  }

  #card(variants, key, isOpen) {
    const configuration = variants[this.#variants.get(key) ?? 0];
    const { partNumber, kind, family, orderable, warnings = [] } = configuration;
    const verdict = VERDICTS[configuration.verdict];
    const maker = family !== this.#description.family.name && (this.#families.find(({ name }) => name === family)?.maker ?? family);
    const toggle = () => {
      this.#openCard = isOpen ? "" : key;
      this.#drawResults();
    };
    const head = [
      h("span.part", partNumber), " ", h("span.badge", verdict.badge), " ",
      h("span.muted", present([maker, kind, !orderable && "lead, not a part"]).join(" · ")), " ",
      figures(configuration, this.#us),
    ];
    const remarks = present([reasons(configuration.reasons), warnings.map(({ message }) => notice("plain", "Warning:", message))]);
    return h(`article.card.${verdict.name}`,
      key === "checked" ? h("h3.head", head) : h("h3", button(".head", `card ${key}`, toggle, head, { "aria-expanded": String(isOpen) })),
      isOpen
        ? h("div.body.stack", variants.length > 1 && this.#variantMenu(variants, key), h("div.stack.tight", remarks), this.#cardBody(configuration, key))
        : remarks.length > 0 && h("div.body.stack.tight", remarks[0], remarks.length > 1 && h("p.muted", `and ${remarks.length - 1} more`)));
  }

  #variantMenu(variants, key) {
    const differing = ({ choices }) => Object.fromEntries(Object.entries(choices).filter(([name, value]) => variants.some((other) => other.choices[name] !== value)));
    const onchange = ({ target }) => {
      this.#variants.set(key, target.selectedIndex);
      this.#drawResults();
    };
    return h("label.row", `${variants.length} configurations`,
      h("select", { "data-key": `variant ${key}`, onchange }, variants.map((each, i) =>
        h("option", { selected: i === this.#variants.get(key) }, `${pairs(differing(each))} (${VERDICTS[each.verdict].name})`))));
  }

  #cardBody(configuration, key) {
    const { family, choices, assumptions = [], notes = [], orderable, verdict } = configuration;
    const text = this.getAttribute("action-label") ?? "Add to cart";
    const added = h("span.muted", { role: "status" });
    const add = () => {
      if (this.#isBusy) return;
      this.#announce(configuration);
      added.textContent = `Added ${configuration.partNumber}.`;
    };
    const action = verdict === "VERDICT_VALID" ? button(".primary", `add ${key}`, add, text) : button("", `add ${key}`, add, `${text}, subject to confirmation`);
    return [
      h("div.stack.columns",
        h("div.stack", materials(configuration), margins(configuration, this.#us)),
        configuration.kv && h("figure", { "data-request": JSON.stringify({ family, duty: this.#typedDuty, choices }) })),
      h("ul.stack.tight.muted", assumptions.map(({ message }) => h("li", `Assumed: ${message}`))),
      this.#fold("", "details", "Details and notes", details(configuration, this.#us), h("ul.stack.tight", notes.map((note) => h("li", note)))),
      orderable && verdict !== "VERDICT_REJECTED" && h("div.row", action, added),
    ];
  }

  /** The duty that the answer on screen is for. */
  get #typedDuty() {
    const values = this.#answer.duty?.values ?? [];
    return Object.fromEntries(values.filter(({ typed }) => typed).map(({ name, typed }) => [name, typed]));
  }

  async #drawChart(figure) {
    const { request } = figure.dataset;
    // A duty that says too little has no curve, and the result stands without one.
    if (!this.#curves.has(request)) this.#curves.set(request, this.#call("Curve", JSON.parse(request)).catch(() => ({})));
    const curve = await this.#curves.get(request);
    if (curve.points?.at(-1).flow > 0) figure.replaceChildren(...chart(curve, this.#us, Math.max(figure.clientWidth, 260)));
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
      dataHash: this.#answer.dataHash,
    };
    this.dispatchEvent(new CustomEvent("add-to-cart", { detail, bubbles: true, composed: true }));
  }
}

if (!customElements.get("valve-configurator")) customElements.define("valve-configurator", ValveConfigurator);
