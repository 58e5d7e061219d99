// One chart in the style of the figures.
import uPlot from "./uplot.js";

/** @typedef {{values: (number|null)[], colour: string, width?: number, dashed?: boolean}} Line */
/** @typedef {{context: CanvasRenderingContext2D, x: (value: number) => number, y: (value: number) => number, top: number, bottom: number, ratio: number}} Pen */
/** @typedef {{x: number[], lines: Line[], yLabel: string, log?: boolean, fromZero?: boolean, also?: number[], marks?: (pen: Pen) => void}} Drawing */

export const INK = "#1a1a1a";
export const GREY = "#8c8c8c";
export const FONT = '"Liberation Sans", Arial, Helvetica, sans-serif';

/** @param {number} value */
export const brief = (value) => (Math.abs(value) >= 1e6 || (value !== 0 && Math.abs(value) < 1e-3) ? value.toExponential(0).replace("+", "") : `${Number(value.toPrecision(6))}`).replace("-", "−");

/**
 * @param {string} label
 * @param {uPlot.Axis.Size} size
 * @returns {uPlot.Axis}
 */
function axis(label, size) {
  const line = { show: true, stroke: INK, width: 1 };
  return {
    label, size, labelSize: 18, gap: 2, stroke: INK, font: `12px ${FONT}`, labelFont: `13px ${FONT}`, grid: { show: false }, border: line, ticks: { ...line, size: 4 },
    values: (_, ticks) => ticks.map((tick) => (tick === null ? "" : brief(tick))),
  };
}

export class Plot {
  /** @type {uPlot|undefined} */
  #chart;
  /** @type {Drawing} */
  #drawing = { x: [], lines: [], yLabel: "" };
  #kind = "";

  /**
   * @param {Element} section
   * @param {string} xLabel
   */
  constructor(section, xLabel) {
    this.place = /** @type {HTMLElement} */ (section.querySelector(".plot"));
    this.xLabel = xLabel;
    new ResizeObserver(() => this.#chart?.setSize(this.#size())).observe(this.place);
  }

  #size() {
    return { width: Math.max(120, this.place.clientWidth), height: Math.max(120, this.place.clientHeight) };
  }

  /** @returns {uPlot.Range.MinMax} */
  #range() {
    const { lines, log, fromZero, also = [] } = this.#drawing;
    let [low, high] = fromZero && !log ? [0, 0] : [Infinity, -Infinity];
    for (const values of [also, ...lines.map((line) => line.values)]) {
      for (const value of values) {
        if (value !== null && Math.abs(value) < 1e30 && (value > 0 || !log)) [low, high] = [Math.min(low, value), Math.max(high, value)];
      }
    }
    if (!(low <= high)) return [log ? 1 : 0, 10];
    const room = high > low ? high - low : 1;
    return log ? [10 ** Math.floor(Math.log10(low)), high * (high / low) ** 0.1 * 1.2] : [low === 0 ? 0 : low - 0.04 * room, high + 0.1 * room];
  }

  /** @param {uPlot} chart */
  #mark(chart) {
    const context = chart.ctx;
    context.save();
    context.beginPath();
    context.rect(chart.bbox.left, chart.bbox.top - 8, chart.bbox.width + 8, chart.bbox.height + 8);
    context.clip();
    context.setLineDash([]);
    this.#drawing.marks?.({ context, x: (v) => chart.valToPos(v, "x", true), y: (v) => chart.valToPos(v, "y", true), top: chart.bbox.top, bottom: chart.bbox.top + chart.bbox.height, ratio: devicePixelRatio });
    context.restore();
  }

  /** @param {Drawing} drawing */
  draw(drawing) {
    this.#drawing = drawing;
    const { x, lines, log, yLabel } = drawing;
    /** @param {number|null|undefined} value */
    const shown = (value) => (typeof value === "number" && Math.abs(value) < 1e30 && (value > 0 || !log) ? value : null);
    const data = /** @type {uPlot.AlignedData} */ ([x, ...lines.map((line) => x.map((_, k) => shown(line.values[k])))]);
    const kind = JSON.stringify([log, yLabel, lines.map((line) => [line.colour, line.width, line.dashed])]);
    if (this.#chart && kind === this.#kind) {
      this.#chart.setData(data);
      return;
    }
    this.#kind = kind;
    this.#chart?.destroy();
    this.#chart = new uPlot({
      ...this.#size(), padding: [8, 18, 0, 0], legend: { show: false }, cursor: { show: false },
      scales: { x: { time: false }, y: { distr: log ? 3 : 1, range: () => this.#range() } },
      axes: [axis(this.xLabel, 22), axis(yLabel, (_, labels) => 14 + 7 * Math.max(3, ...(labels ?? []).map((text) => text.length)))],
      series: [{}, ...lines.map((line) => ({ stroke: line.colour, width: line.width ?? 2, dash: line.dashed ? [5, 4] : [], points: { show: false } }))],
      hooks: { draw: [(chart) => this.#mark(chart)] },
    }, data, this.place);
  }
}
