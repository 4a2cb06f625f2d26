// schema.org Product data in the page's head, for the checked part or the best orderable result.

import { factsOf } from "./result-parts.js";

function productOf({ configurations = [] }, host) {
  const best = configurations.find(({ orderable }) => orderable);
  if (!best || best.verdict === "VERDICT_REJECTED") return null;
  const { family, partNumber, kind, billOfMaterials = [], price } = best;
  const names = host.names(family);
  const propertiesOf = (each) => [
    ...names.outsidePlaces(each.choices).map((name) => [names.label(name), names.value(name, each.choices[name])]),
    ["Kv", each.kv && `${each.kv} m³/h`],
    ...factsOf(each, names, false),
  ];
  // A part number may leave a choice open. Only what all its configurations share is said of it.
  const alike = configurations.filter((each) => each.family === family && each.partNumber === partNumber);
  const others = alike.map((each) => propertiesOf(each).map(String));
  const shared = propertiesOf(best).filter((property) => property[1] && property[1] !== "unknown" && others.every((each) => each.includes(String(property))));
  const line = billOfMaterials.find(({ item }) => item === partNumber);
  // A set's price covers its other lines too, such as a coil or a manifold's valves.
  const isOwnPrice = line?.quantity === "1" && price?.amount && price.currency && best.verdict === "VERDICT_VALID"
    && alike.every((each) => each.billOfMaterials?.length === 1 && each.price?.amount === price.amount);
  return {
    "@context": "https://schema.org",
    "@type": "Product",
    name: [names.maker, partNumber, kind].filter(Boolean).join(" "),
    sku: partNumber.replace(/\s+/g, "-"),
    mpn: line?.isOrderCode && partNumber,
    brand: names.maker && { "@type": "Brand", name: names.maker },
    description: line?.description ?? names.description,
    additionalProperty: shared.map(([name, value]) => ({ "@type": "PropertyValue", name, value })),
    offers: isOwnPrice ? { "@type": "Offer", price: price.amount, priceCurrency: price.currency } : undefined,
  };
}

export class ProductData {
  #script;

  publish(host) {
    this.withdraw();
    const product = productOf(host.state.answer, host);
    if (!product) return;
    this.#script = Object.assign(document.createElement("script"), { type: "application/ld+json" });
    // A page that is saved or prerendered is parsed again, and then no text may end the element.
    this.#script.append(JSON.stringify(product).replaceAll("<", "\\u003c"));
    document.head.append(this.#script);
  }

  withdraw() {
    this.#script?.remove();
  }
}
