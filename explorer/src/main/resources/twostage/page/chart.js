// One of a benchmark's charts. They are small and many, so they are plain SVG.
import { brief, INK } from "./plot.js";

/** @typedef {{id: string, condition: string, x: number|null, birds: number[]}} Point Its birds' value and error, if it has any. */
/** @typedef {{title: string, label: string, isCurve: boolean, points: Point[]}} Chart */

const BLUE = "#0072b2";
const [LEFT, RIGHT, TOP, BOTTOM] = [44, 8, 16, 30];

/**
 * Round values between two others.
 * @param {number} low
 * @param {number} high
 */
function ticks(low, high) {
  const power = 10 ** Math.floor(Math.log10((high - low) / 4));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= (high - low) / 4) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, k) => (first + k) * step);
}

/**
 * @param {SVGSVGElement} svg
 * @param {Chart[]} charts All of the benchmark. Those of one kind share their scale.
 * @param {number} index
 * @param {string} xLabel
 * @param {Record<string, number|null>} values The model's, by the points' ids.
 */
export function drawChart(svg, charts, index, xLabel, values) {
  const { title, label, isCurve, points } = charts[index];
  const { width, height } = svg.getBoundingClientRect();
  const ys = charts.filter((chart) => chart.label === label).flatMap((chart) => chart.points)
    .flatMap(({ id, birds: [value = 0, se = 0] }) => [0, value - se, value + se, values[id] ?? 0]);
  const [low, high] = [Math.min(...ys), Math.max(...ys) + 1e-9];
  const xs = points.map((point, k) => (isCurve ? Number(point.x) : k));
  const room = isCurve ? 0.06 * (Math.max(...xs) - Math.min(...xs)) || 1 : 0.5;
  const [from, to] = [Math.min(...xs) - room, Math.max(...xs) + room];
  /** @param {number} value */
  const x = (value) => LEFT + (width - LEFT - RIGHT) * (value - from) / (to - from);
  /** @param {number} value */
  const y = (value) => height - BOTTOM - 4 - (height - TOP - BOTTOM - 4) * (value - low) / (high - low);
  /**
   * @param {string} tag
   * @param {Record<string, string|number>} attributes
   */
  const add = (tag, attributes) => {
    const element = svg.appendChild(document.createElementNS("http://www.w3.org/2000/svg", tag));
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
    return element;
  };
  /**
   * @param {string} words
   * @param {Record<string, string|number>} attributes
   * @param {number} most The room for it, in pixels.
   */
  const text = (words, attributes, most = Infinity) => {
    add("text", { "text-anchor": "middle", "font-size": Math.min(11, 1.9 * most / (words.length || 1)), ...attributes }).textContent = words;
  };

  svg.replaceChildren();
  add("path", { d: `M${LEFT} ${TOP}V${height - BOTTOM}H${width - RIGHT}`, fill: "none", stroke: INK });
  for (const tick of ticks(low, high)) text(brief(tick), { x: LEFT - 3, y: y(tick) + 4, "text-anchor": "end" });
  if (isCurve) ticks(from, to).forEach((tick) => text(brief(tick), { x: x(tick), y: height - BOTTOM + 12 }));
  else points.forEach((point, k) => text(point.condition, { x: x(k), y: height - BOTTOM + 12 }, (width - LEFT) / points.length));
  text(isCurve ? xLabel : "", { x: x((from + to) / 2), y: height - 4 }, width - LEFT);
  text(title, { x: x((from + to) / 2), y: 12 }, width - LEFT);
  text(label, { transform: `translate(10 ${height / 2}) rotate(-90)` }, height);

  const aside = isCurve ? 0 : 5;
  const model = points.flatMap(({ id }, k) => (typeof values[id] === "number" ? [[x(xs[k]) + aside, y(values[id])]] : [])).sort((a, b) => a[0] - b[0]);
  if (isCurve) add("polyline", { class: "model", points: model.join(" "), fill: "none", stroke: BLUE, "stroke-width": 2 });
  else model.forEach(([cx, cy]) => add("circle", { class: "model", cx, cy, r: 3.5, fill: BLUE }));
  points.forEach(({ birds: [value, se] }, k) => {
    if (se === undefined) return;
    add("path", { d: `M${x(xs[k]) - aside} ${y(value - se)}V${y(value + se)}`, stroke: INK });
    add("circle", { cx: x(xs[k]) - aside, cy: y(value), r: 2.7, fill: INK });
  });
}
