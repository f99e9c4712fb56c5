// Calls to the server.

/** A request that the server has refused, or that did not reach it. */
export class Refusal extends Error {
  /** @param {import("./types.js").Fault} fault @param {number} status */
  constructor(fault, status) {
    super(fault.cause);
    this.fault = fault;
    this.status = status;
  }
}

export const unreachable = { field: "", cause: "Satomata is no longer running. Start it again and reload this page; your work is kept." };

/** @param {string} name @param {object} request @param {AbortSignal} [signal] */
async function post(name, request, signal) {
  const headers = { "Content-Type": "application/json" };
  const response = await fetch(`api/${name}`, { method: "POST", headers, body: JSON.stringify(request), signal }).catch(() => {
    throw new Refusal(unreachable, 0);
  });
  if (!response.ok) throw new Refusal(await response.json(), response.status);
  return response;
}

/** Go writes an empty list as null. These are the keys whose null means that there is nothing. */
const optional = ["file", "document", "fault", "grid"];

/** @param {string} json */
const parse = (json) => JSON.parse(json, (key, value) => (value === null && !optional.includes(key) ? [] : value));

/** @param {string} name @param {object} request @returns {Promise<any>} */
export const call = async (name, request = {}) => parse(await (await post(name, request)).text());

/** Yields the lines of an answer, as many at a time as have come. @param {string} name @param {object} request @param {AbortSignal} signal */
export async function* stream(name, request, signal) {
  const body = /** @type {ReadableStream} */ ((await post(name, request, signal)).body);
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = (unfinished + chunk.value).split("\n");
    unfinished = lines.pop() ?? "";
    yield lines.map(parse);
  }
}
