// Calling the service, over Connect.

const SERVICE = "configurator.v1.ConfiguratorService";
const TIMEOUT_MS = 20000;
const LONGEST_GET = 4000;

/** The service understood the request and refused it. `field` is the one at fault, if any. */
export class Refusal extends Error {
  constructor({ code, message }) {
    const [, field, problem] = (code === "invalid_argument" && /^(\S+): (.*)$/s.exec(message)) || [];
    super(problem ?? message);
    this.field = field ?? "";
  }
}

export async function call(base, method, request, apiKey, signal) {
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
