// Runs that are kept for comparison.
import { encode } from "./address.js";
import { perform } from "./runs.js";

/** @typedef {import("./runs.js").Run} Run */
/** @typedef {import("./server.js").Choice} Choice */

export const MOST_PINS = 6;

/** @param {Choice} choice */
const nameOf = (choice) => encode(choice).toString();

/**
 * The settings in which a run differs from the current one.
 * @param {Run} run
 * @param {Run} current
 */
export function label(run, current) {
  const keys = Object.keys({ ...run.values, ...current.values })
    .filter((key) => run.values[key] !== current.values[key])
    // Another learner's name stands for all its defaults.
    .filter((key) => run.values.learner === current.values.learner || !key.startsWith("learner.") || key in run.choice.set);
  if (run.choice.start !== current.choice.start && keys.length > 3) {
    return [run.choice.start, ...Object.keys(run.choice.set).map((key) => `${key} = ${run.values[key]}`)].join(", ");
  }
  return keys.map((key) => `${key} = ${run.values[key] ?? "absent"}`).join(", ") || "the same settings";
}

export class Pins {
  /** @type {Map<string, Run>} */
  #runs = new Map();
  #work = new AbortController();

  /** @param {Run} run */
  keep(run) {
    this.#runs.set(nameOf(run.choice), run);
  }

  /** @param {Choice} choice */
  get(choice) {
    return this.#runs.get(nameOf(choice));
  }

  /**
   * Forgets all others, and runs those that are not whole, as after a reload.
   * @param {Choice[]} choices
   * @param {() => void} onNews
   */
  async complete(choices, onNews) {
    this.#work.abort();
    const { signal } = (this.#work = new AbortController());
    this.#runs = new Map([...this.#runs].filter(([name]) => choices.map(nameOf).includes(name)));
    for (const choice of choices.filter((one) => !this.get(one)?.over)) {
      await perform("pin", choice, false, signal, (run) => {
        this.keep(run);
        onNews();
      }).catch((error) => signal.aborted || Promise.reject(error));
    }
  }
}
