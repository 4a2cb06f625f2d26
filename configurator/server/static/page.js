// The page's stand-in for a shop's cart: it sums what the add-to-cart event hands over.

const order = document.getElementById("order");
const lines = new Map();

document.addEventListener("add-to-cart", ({ detail }) => {
  for (const { item, description, quantity } of detail.billOfMaterials) {
    const doubt = detail.verdict === "confirm" ? " (to be confirmed)" : "";
    const text = `${item}: ${description}${doubt}`;
    lines.set(text, (lines.get(text) ?? 0) + quantity);
  }
  order.querySelector("ul").replaceChildren(...[...lines].map(([text, quantity]) =>
    Object.assign(document.createElement("li"), { textContent: `${quantity} × ${text}` })));
  order.hidden = false;
});

order.querySelector("button").addEventListener("click", () => {
  lines.clear();
  order.hidden = true;
});
