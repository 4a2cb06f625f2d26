// The offer to give up earlier choices for a value that they block.

import { button, h } from "./dom.js";

export class RepairOffer {
  #host;
  #choices;
  #redraw;
  #offer = null;

  constructor(host, choices, redraw) {
    this.#host = host;
    this.#choices = choices;
    this.#redraw = redraw;
  }

  /** An offer is for one question only. */
  forget() {
    this.#offer = null;
  }

  /** `key` is that of the control which gets the focus back. */
  open(variable, value, key) {
    const offer = (this.#offer = { variable, value, key });
    const { strict, choices, ...rest } = this.#host.request();
    // Numbers at fault take no part, and stay in their fields.
    const { faults } = this.#host.state.options;
    const those = (areAtFault) => Object.fromEntries(Object.entries(choices).filter(([name]) => faults.has(name) === areAtFault));
    const request = { ...rest, choices: those(false), variable, value };
    this.#host.attempt(async () => {
      const [repair, { conflict }] = await Promise.all([this.#host.call("Repair", { ...request, strict }), this.#host.call("Explain", request)]);
      if (this.#offer !== offer) return;
      Object.assign(offer, { repair, conflict, setAside: those(true) });
      this.#redraw();
      this.#host.screen.focus(repair.possible ? "repair" : "dismiss")?.scrollIntoView({ block: "nearest" });
    });
  }

  /** The offer, if there is one for this variable. */
  drawFor(name) {
    const { variable, value, key, repair, conflict, setAside } = this.#offer ?? {};
    if (!repair) return null;
    const names = this.#host.names();
    const option = names.option(variable);
    if (name !== (option?.variable.name ?? variable)) return null;
    const close = () => {
      this.#host.screen.focus(key);
      this.#offer = null;
      this.#redraw();
    };
    const accept = () => {
      close();
      this.#choices.replace({ ...setAside, ...repair.choices });
    };
    const wanted = option ? names.phrase(variable, value) : names.value(variable, value);
    const refusal = option ? `${names.value(name, option.value)} cannot be left out.` : `${wanted} is not available.`;
    const onkeydown = (event) => event.key === "Escape" && close();
    return h("div.notice.plain.stack.tight", { role: "alertdialog", "aria-labelledby": "prompt-title", "aria-describedby": "prompt-why", onkeydown },
      h("b", { id: "prompt-title" }, repair.possible ? `To take ${wanted}, give up ${names.phrases(repair.givenUp ?? {}) || "nothing"}.` : refusal),
      h("p", { id: "prompt-why" }, conflict && this.#host.conflict(conflict)),
      h("div.row",
        repair.possible && button(".primary", "repair", accept, `Switch to ${wanted}`),
        button("", "dismiss", close, repair.possible ? "Keep my choices" : "Close")));
  }
}
