// The address holds all that is chosen, so that reloading and the back button work.

/** @typedef {import("./server.js").Choice} Choice */
/** @typedef {{choice: Choice, pins: Choice[], overlay: string}} State */

const OURS = ["start", "pin", "overlay"];

/** @param {Choice} choice */
export const encode = (choice) => new URLSearchParams({ start: choice.start, ...choice.set });

/**
 * @param {URLSearchParams} given
 * @returns {Choice}
 */
function decode(given) {
  return { start: given.get("start") ?? "", set: Object.fromEntries([...given].filter(([key]) => !OURS.includes(key))) };
}

/** @returns {State} */
export function read() {
  const given = new URLSearchParams(location.hash.slice(1));
  return { choice: decode(given), pins: given.getAll("pin").map((pin) => decode(new URLSearchParams(pin))), overlay: given.get("overlay") ?? "" };
}

/** @param {State} state Becomes a step of the browser's history. */
export function write(state) {
  const all = encode(state.choice);
  state.pins.forEach((pin) => all.append("pin", encode(pin).toString()));
  if (state.overlay) all.set("overlay", state.overlay);
  if (location.hash !== `#${all}`) history.pushState(null, "", `#${all}`);
}
