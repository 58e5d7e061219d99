// Runs as they arrive from the server.
import { stream } from "./server.js";

/** @typedef {import("./server.js").Choice} Choice */
/** @typedef {(number|null)[]} Values */
/** @typedef {{rendition: number, step: number, output: Values[], target: Values[], tutor?: Values[], spikes?: number[][]}} Frame */
/** @typedef {{name: string, first: number, end: number}} Stretch */
/** @typedef {Stretch & {values: Record<string, string>, matchedTau: number|null}} Phase With the settings in which it differs from the first. Its τ* is null if it has no finite one. */
/**
 * @typedef {object} Run
 * @property {Choice} choice
 * @property {Record<string, string>} values Its complete settings.
 * @property {number} renditions
 * @property {import("./controls.js").Control[]} parameters Those of its learner.
 * @property {number|null} tutorTau
 * @property {number} duration
 * @property {number} students
 * @property {Phase[]} phases
 * @property {(Stretch & {channel: number, from: number, to: number})[]} windows In ms, each with its phase's renditions.
 * @property {Values} errors
 * @property {Values} means
 * @property {{name: string, rendition: number, mean: number}[]} probes
 * @property {Frame[]} frames
 * @property {boolean} over
 * @property {boolean} diverged
 * @property {string} verdict
 */

/** A run that is this young is let finish, or a moving hand would see nothing. */
const GRACE_MS = 70;

/**
 * @param {"run"|"pin"} kind
 * @param {Choice} choice
 * @param {boolean} frames Whether earlier renditions are wanted too.
 * @param {AbortSignal} signal
 * @param {(run: Run) => void} onNews
 */
export function perform(kind, choice, frames, signal, onNews) {
  /** @type {Run} */
  let run;
  return stream(kind, { choice, frames }, signal, (event) => {
    if (event.type === "start") {
      run = { ...event, choice, errors: [], means: [], probes: [], frames: [], over: false, diverged: false, verdict: "" };
    } else if (event.type === "progress") {
      for (const part of /** @type {const} */ (["errors", "means", "probes", "frames"])) run[part] = [...run[part], ...event[part]];
      onNews(Object.assign(run, { over: event.over, diverged: event.diverged }));
    } else if (event.type === "verdict") {
      onNews(Object.assign(run, { verdict: event.text }));
    }
  });
}

/** Keeps one run under way, and that the newest. */
export class Newest {
  #current = new AbortController();
  #youngUntil = 0;
  #timer = 0;
  /** @type {(() => void)|null} */
  #waiting = null;

  /**
   * @param {(run: Run, isNewest: boolean) => void} onNews
   * @param {(error: Error) => void} onFailure
   */
  constructor(onNews, onFailure) {
    this.onNews = onNews;
    this.onFailure = onFailure;
  }

  /**
   * @param {Choice} choice
   * @param {boolean} frames
   */
  want(choice, frames) {
    this.#waiting = () => {
      this.#current.abort();
      const { signal } = (this.#current = new AbortController());
      this.#youngUntil = performance.now() + GRACE_MS;
      perform("run", choice, frames, signal, (run) => {
        this.onNews(run, !this.#waiting);
        this.#youngUntil = 0;
        this.#next();
      }).catch((error) => signal.aborted || this.#waiting || this.onFailure(error));
    };
    this.#next();
  }

  #next() {
    clearTimeout(this.#timer);
    const [start, wait] = [this.#waiting, this.#youngUntil - performance.now()];
    if (start && wait > 0) {
      this.#timer = setTimeout(() => this.#next(), wait);
    } else if (start) {
      this.#waiting = null;
      start();
    }
  }
}
