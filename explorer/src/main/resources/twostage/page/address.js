// The address holds all that is chosen, so that reloading and the back button work.

/** @typedef {import("./server.js").Choice} Choice */
/** @typedef {{choice: Choice, pins: Choice[], overlay: string}} State */

const OURS = ["start", "pin", "overlay"];

/** The control whose keys made the last step of the history. */
let stepping = "";
addEventListener("popstate", () => (stepping = ""));

/** @param {Choice} choice A setting that has one of our own names gets a mark, with which no setting starts. */
export const encode = (choice) => new URLSearchParams([["start", choice.start], ...Object.entries(choice.set).map(([key, text]) => [OURS.includes(key) ? `_${key}` : key, text])]);

/**
 * @param {URLSearchParams} given
 * @returns {Choice}
 */
function decode(given) {
  return { start: given.get("start") ?? "", set: Object.fromEntries([...given].filter(([key]) => !OURS.includes(key)).map(([key, text]) => [key.replace(/^_/, ""), text])) };
}

/** @returns {State} */
export function read() {
  const given = new URLSearchParams(location.hash.slice(1));
  return { choice: decode(given), pins: given.getAll("pin").map((pin) => decode(new URLSearchParams(pin))), overlay: given.get("overlay") ?? "" };
}

/**
 * @param {State} state Becomes a step of the browser's history.
 * @param {string} [stepped] The control whose arrow keys led here. Their presses in a row are one step.
 */
export function write(state, stepped = "") {
  const all = encode(state.choice);
  state.pins.forEach((pin) => all.append("pin", encode(pin).toString()));
  if (state.overlay) all.set("overlay", state.overlay);
  if (location.hash === `#${all}`) return;
  history[stepped && stepped === stepping ? "replaceState" : "pushState"](null, "", `#${all}`);
  stepping = stepped;
}
