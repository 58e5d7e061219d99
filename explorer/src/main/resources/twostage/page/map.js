// The map of student against tutor. It is computed in the pauses between drags, and keeps its cells.
import { byId, make } from "./dom.js";
import { stream } from "./server.js";

/** @typedef {import("./runs.js").Run} Run */

export const AXES = ["plasticity.alpha", "plasticity.beta", "plasticity.matchedTau", "tutor.tau"];
const PAUSE_MS = 400;

export class PairMap {
  /** @type {Set<number>} */
  #known = new Set();
  #around = "";
  #timer = 0;
  #work = new AbortController();

  /**
   * @param {number[]} timescales
   * @param {string[]} scale
   * @param {(student: number, tutor: number) => void} onClick
   */
  constructor(timescales, scale, onClick) {
    this.timescales = timescales;
    const size = timescales.length;
    this.cells = timescales.flatMap((student) => timescales.map((tutor) => make("button", { value: `τ* = ${student} ms, tutor’s τ = ${tutor} ms`, onclick: () => onClick(student, tutor) })));
    this.cells.forEach((cell, k) => (cell.style.gridArea = `${size - Math.floor(k / size)} / ${(k % size) + 1}`));
    this.dot = make("span", { id: "dot", hidden: true });
    byId("cells").append(...this.cells, this.dot);
    for (const side of ["rows", "columns"]) byId(side).append(...timescales.map((tau) => make("span", {}, `${tau}`)));
    byId("bar").style.background = `linear-gradient(to top, ${scale.join()})`;
  }

  /** Leaves the processor to the run. */
  pause() {
    clearTimeout(this.#timer);
    this.#work.abort();
  }

  /** @param {Run} run Becomes the dot, and once it is over the rest of the map is filled in. */
  show(run) {
    const { timescales: taus } = this;
    const [up, across] = [run.phases[0].matchedTau, run.tutorTau].map((tau) => Math.max(0, Math.min(1, (Math.log2((tau ?? Infinity) / taus[0]) + 0.5) / taus.length)));
    Object.assign(this.dot.style, { bottom: `${100 * up}%`, left: `${100 * across}%` });
    this.dot.hidden = false;
    const around = JSON.stringify([run.choice.start, Object.entries(run.choice.set).filter(([key]) => !AXES.includes(key))]);
    if (around !== this.#around) {
      this.#around = around;
      this.#known.clear();
      this.cells.forEach((cell) => Object.assign(cell, { textContent: "", title: cell.value, ariaLabel: cell.value }).style.removeProperty("background"));
    }
    this.pause();
    if (run.over && this.#known.size < this.cells.length && run.means.length === 0) this.#timer = setTimeout(() => this.#fill(run), PAUSE_MS);
  }

  /** @param {Run} run */
  #fill(run) {
    this.#work = new AbortController();
    // A failure here is one of the run's too, which tells of it.
    stream("map", { choice: run.choice, known: [...this.#known] }, this.#work.signal, (event) => {
      if (event.type !== "cell") return;
      const cell = this.cells[event.cell];
      this.#known.add(event.cell);
      cell.style.background = event.colour;
      cell.textContent = event.text === "diverged" ? "×" : "";
      cell.title = cell.ariaLabel = `${cell.value}: ${event.text}`;
      byId("mapNote").textContent = `error after ${event.renditions} renditions; click to go there`;
    }).catch(() => {});
  }
}
