// The button that downloads a result's datasheet.

import { identityOf } from "./comparison.js";
import { button, h } from "./dom.js";
import { Refusal } from "./service.js";

// A download must have begun before its data is let go.
const KEEP_FILE_MS = 60000;

/** The sheet of just this configuration, with this verdict. `asked` is the request that gave it. */
async function fetchSheet(host, configuration, asked) {
  const { family, partNumber, verdict, choices: own } = configuration;
  const { dataHash } = host.state.answer;
  // A requirement may have a variable's name, as "connection" has. It goes in place of that
  // variable's value, unless another configuration then comes first.
  for (const choices of [{ ...own, ...asked.choices }, { ...asked.choices, ...own }]) {
    const request = { ...asked, family, partNumber, choices };
    const [best = {}] = (await host.call("Check", request)).configurations ?? [];
    if (identityOf(best) === identityOf(configuration) && best.verdict === verdict) {
      const sheet = await host.call("Datasheet", request);
      if (sheet.verdict === verdict && sheet.dataHash === dataHash) return sheet;
    }
  }
  throw new Refusal({ message: "It would differ from this result. If the catalogue has changed, reload the page." });
}

/** The button, and the place for what becomes of a click. */
export function datasheetButton(host, configuration, key, asked = host.state.answer.asked) {
  const status = h("span.muted", { role: "status" });
  let isFetching = false;
  const download = async () => {
    if (host.state.isBusy || isFetching) return;
    isFetching = true;
    status.textContent = "Preparing the datasheet…";
    try {
      const { pdf, fileName } = await fetchSheet(host, configuration, asked);
      const href = URL.createObjectURL(new Blob([Uint8Array.from(atob(pdf), (sign) => sign.charCodeAt(0))], { type: "application/pdf" }));
      h("a", { href, download: fileName }).click();
      setTimeout(() => URL.revokeObjectURL(href), KEEP_FILE_MS);
      status.textContent = "";
    } catch (error) {
      const why = error instanceof Refusal ? error.message : "The configurator cannot be reached just now.";
      status.textContent = error.name === "AbortError" ? "" : `No datasheet. ${why}`;
    }
    isFetching = false;
  };
  return [button("", `datasheet ${key}`, download, "Datasheet"), status];
}
