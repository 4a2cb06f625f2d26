// Making elements. All text reaches the page through text nodes: nothing parses markup.

// How long typing must rest before the service is asked.
export const TYPING_PAUSE_MS = 250;

// The space between a figure and its unit, at which no line may break.
const UNIT_SPACE = /(?<=\d) (?=[mkM]?(?:bar|Pa)|psi|°|%|[NSA]?[mL][3³/]|gpm|[SA]CF|kg|lb|ft|c[SP]|(?:mm|in|inH2O|inch|g|V|Hz|m?A|K|W)\b)|(?<=\b[KC]v) (?=\d)/g;

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== undefined && value !== false) node.setAttribute(name, value);
  }
  node.append(...present(children).map((child) => (typeof child === "string" ? child.replace(UNIT_SPACE, "\u00a0") : child)));
  return node;
}

/** Children may be nested lists; what is false, empty or missing is left out. */
export const present = (children) => children.flat(Infinity).filter(Boolean);

/** `h("p.muted", {id: "x"}, "text")`. The attributes may be left out. */
export function h(selector, ...rest) {
  const [name, ...classes] = selector.split(".");
  const attributes = rest[0]?.constructor === Object ? rest.shift() : {};
  return fill(document.createElement(name), { class: classes.join(" ") || undefined, ...attributes }, rest);
}

export const svg = (name, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", name), attributes, children);

/** `key` lets the focus find the button again after a redraw. */
export const button = (classes, key, onclick, text, attributes = {}) =>
  h(`button${classes}`, { type: "button", "data-key": key, onclick, ...attributes }, text);

export const notice = (tone, title, ...text) => h(`p.notice.${tone}`, title && h("b", `${title} `), text);

/** A word on how a value came about, such as "default". */
export const tag = (text) => h("small.tag", { "data-tag": text }, text);

/** Only a data: URL is shown, so that a picture calls nobody. The label beside it says what it shows. */
export const picture = (source) => source?.startsWith("data:image/") && h("img", { src: source, alt: "" });
