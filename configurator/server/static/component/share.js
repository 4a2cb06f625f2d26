// Keeping what the shopper has said in the page's URL. The family is kept only `withFamily`.

/** Returns whether the URL had anything under `prefix`. */
export function readUrl(state, prefix, withFamily) {
  const all = [...new URLSearchParams(location.search)];
  const under = (start) => new Map(all.filter(([key]) => key.startsWith(start)).map(([key, value]) => [key.slice(start.length), value]));
  const own = under(prefix);
  if (!own.size) return false;
  if (withFamily && own.has("family")) state.family = own.get("family");
  state.us = own.get("units") === "us";
  state.duty = under(`${prefix}duty.`);
  state.choices = under(`${prefix}choice.`);
  return true;
}

export function writeUrl(state, prefix, withFamily) {
  const url = new URL(location.href);
  for (const key of [...url.searchParams.keys()]) if (key.startsWith(prefix)) url.searchParams.delete(key);
  if (withFamily) url.searchParams.set(`${prefix}family`, state.family);
  url.searchParams.set(`${prefix}units`, state.us ? "us" : "metric");
  for (const [name, value] of state.duty) url.searchParams.set(`${prefix}duty.${name}`, value);
  for (const [name, value] of state.choices) url.searchParams.set(`${prefix}choice.${name}`, value);
  history.replaceState(history.state, "", url);
}
