// Talks to the Java engine, which computes every number.
import { notice } from "./dom.js";

/** @typedef {{start: string, set: Record<string, string>, label?: string}} Choice A starting point, and changes to it. */

const tab = Math.random().toString(36).slice(2);
const GONE = "The explorer’s server is gone. Start it again with ‘twostage explore’, and open the new address.";
let requests = 0;
/** @type {string|null} Rises when the user edits a file that the server has read. */
let version = null;

/** What the engine does not take, with the setting if it is known. */
export class Refusal extends Error {
  /** @param {{key: string, message: string}} said */
  constructor(said) {
    super(said.message);
    this.key = said.key;
  }
}

/** @param {boolean} gone */
function showGone(gone) {
  if (gone || document.body.classList.contains("gone")) notice(gone ? GONE : "");
  document.body.classList.toggle("gone", gone);
}

/**
 * @param {string} call
 * @param {BodyInit|null} [body]
 * @param {AbortSignal} [signal]
 */
export async function ask(call, body = null, signal = undefined) {
  const response = await fetch(new URL(call, import.meta.url), { method: "POST", body, signal }).catch((error) => {
    if (!signal?.aborted) showGone(true);
    throw error;
  });
  showGone(response.status === 403);
  const now = response.headers.get("Twostage-Version") ?? version;
  if ((version ??= now) !== now) {
    // Nothing on the screen belongs to the edited script, and the address brings all choices back.
    location.reload();
    await new Promise(() => {});
  }
  if (!response.ok) throw response.status === 403 ? new Error(GONE) : new Refusal(await response.json());
  return response;
}

/**
 * Hands each event over as it comes.
 * @param {"run"|"pin"|"map"|"score"|"figure"} kind The server stops this tab's last request of the same kind.
 * @param {object} request
 * @param {AbortSignal} signal
 * @param {(event: any) => void} onEvent
 */
export async function stream(kind, request, signal, onEvent) {
  const response = await ask(kind, JSON.stringify({ ...request, tab, number: ++requests }), signal);
  const reader = /** @type {ReadableStream} */ (response.body).pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = ""; ;) {
    const { value, done } = await reader.read().catch((error) => {
      if (!signal.aborted) showGone(true);
      throw error;
    });
    if (done || signal.aborted) return;
    const lines = (rest + value).split("\n");
    rest = lines.pop() ?? "";
    for (const event of lines.map((line) => JSON.parse(line))) {
      if (signal.aborted) return;
      if (event.type === "refused") throw new Refusal(event);
      onEvent(event);
    }
  }
}

/**
 * Asks for what a page is built from. From then on it notices a server that ends, or a script that is edited.
 * @param {string} call
 */
export function open(call) {
  setInterval(() => ask("alive").catch(() => {}), 1000);
  return ask(call).then((response) => response.json(), (error) => {
    notice(error.message);
    throw error;
  });
}
