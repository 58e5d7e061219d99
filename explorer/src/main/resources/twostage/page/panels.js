// What the four charts show.
import { byId, make } from "./dom.js";
import { FONT, GREY, INK, Plot } from "./plot.js";

/** @typedef {import("./runs.js").Run} Run */
/** @typedef {import("./plot.js").Pen} Pen */
/** @typedef {{run: Run, colour: string}} Curve */

const errors = new Plot(byId("errors"), "Rendition");
const means = new Plot(byId("window"), "Rendition");
const output = new Plot(byId("output"), "Time (ms)");
const activity = new Plot(byId("activity"), "Time (ms)");

/**
 * @param {number} count
 * @param {number} step
 */
const ramp = (count, step) => Array.from({ length: count }, (_, k) => k * step);

/**
 * @param {Pen} pen
 * @param {string} colour
 * @param {number[][]} segments Each is x and y in pixels, twice.
 */
function strokes({ context, ratio }, colour, segments) {
  Object.assign(context, { strokeStyle: colour, lineWidth: ratio });
  context.beginPath();
  for (const [x1, y1, x2, y2] of segments) {
    context.moveTo(x1, y1);
    context.lineTo(x2, y2);
  }
  context.stroke();
}

/**
 * @param {Pen} pen
 * @param {string} colour
 * @param {number} x
 * @param {number} y
 */
function dot(pen, colour, x, y) {
  pen.context.fillStyle = colour;
  pen.context.beginPath();
  pen.context.arc(pen.x(x), pen.y(y), 3 * pen.ratio, 0, 2 * Math.PI);
  pen.context.fill();
}

/**
 * Names the phases, and crosses the end of each run that diverged.
 * @param {Pen} pen
 * @param {Curve[]} curves
 */
function annotate(pen, curves) {
  const { phases } = curves[0].run;
  Object.assign(pen.context, { fillStyle: GREY, font: `${12 * pen.ratio}px ${FONT}`, textAlign: "center", textBaseline: "top" });
  for (const { name, first, end } of phases.length > 1 ? phases : []) {
    if (first > 0) strokes(pen, GREY, [[pen.x(first), pen.top, pen.x(first), 1e4]]);
    if (pen.x(end) - pen.x(first) > 14) pen.context.fillText(name, pen.x((first + end) / 2), pen.top, pen.x(end) - pen.x(first) - 4);
  }
  for (const { run, colour } of curves.filter((curve) => curve.run.diverged)) {
    const [x, y, r] = [pen.x(run.errors.length - 1), pen.top, 4 * pen.ratio];
    strokes(pen, colour, [[x - r, y - r, x + r, y + r], [x - r, y + r, x + r, y - r]]);
  }
}

/**
 * @param {Curve[]} curves The current run, then those that are pinned.
 * @param {number[][]} points A dropped table's columns.
 * @param {boolean} log
 * @param {string[]} colours
 */
export function drawCurves(curves, points, log, colours) {
  const [xs = [], ys = [], bars = []] = points;
  const x = ramp(Math.min(200001, Math.ceil(Math.max(...curves.map(({ run }) => run.renditions), ...xs)) + 1), 1);
  /** @param {"errors"|"means"} part */
  const lines = (part) => curves.map(({ run, colour }, k) => ({ values: run[part], colour: k ? `${colour}80` : colour, width: k || x.length > 1001 ? 1.3 : 2.2 })).reverse();
  errors.draw({
    x, lines: lines("errors"), yLabel: "Error", fromZero: true, also: ys.map((y, k) => y + (bars[k] ?? 0)),
    log,
    marks: (pen) => {
      annotate(pen, curves);
      strokes(pen, INK, bars.map((bar, k) => [pen.x(xs[k]), pen.y(ys[k] - bar), pen.x(xs[k]), pen.y(ys[k] + bar)]));
      xs.forEach((at, k) => dot(pen, INK, at, ys[k]));
    },
  });
  const { run } = curves[0];
  byId("window").hidden = run.means.length === 0;
  byId("map").hidden = run.means.length > 0 || !run.values.model;
  if (run.means.length === 0) return;
  const names = [...new Set(run.probes.map((probe) => probe.name))];
  /** @param {string} name */
  const colourOf = (name) => colours[(curves.length + names.indexOf(name)) % colours.length];
  byId("probes").replaceChildren(...names.map((name) => legendEntry(colourOf(name), `probe: ${name}`)));
  means.draw({
    x, lines: lines("means"), yLabel: "Window mean", also: run.probes.map((probe) => probe.mean),
    marks: (pen) => {
      annotate(pen, curves);
      run.probes.forEach((probe) => dot(pen, colourOf(probe.name), probe.rendition, probe.mean));
    },
  });
}

/**
 * @param {string} colour
 * @param {...(Node|string)} parts
 */
export function legendEntry(colour, ...parts) {
  const key = make("i");
  key.style.background = colour;
  return make("li", {}, key, ...parts);
}

/**
 * @param {Run} run
 * @param {import("./runs.js").Frame} frame
 * @param {number} channel
 * @param {string[]} colours
 */
export function drawFrame(run, frame, channel, [blue, vermilion, , purple]) {
  const x = ramp(frame.output[0].length + 1, frame.step);
  const windows = run.windows.filter((one) => one.channel === channel && one.first <= frame.rendition && frame.rendition < one.end);
  byId("outputLegend").replaceChildren(
    legendEntry(vermilion, "output"),
    legendEntry(`repeating-linear-gradient(90deg, ${INK} 0 4px, transparent 4px 6px)`, "target"),
    ...(windows.length ? [legendEntry(`${blue}50`, windows.map((one) => one.name).join(", "))] : []),
  );
  output.draw({
    x, yLabel: "Output", fromZero: true,
    lines: [{ values: frame.output[channel], colour: vermilion }, { values: frame.target[channel], colour: INK, width: 1.2, dashed: true }],
    marks: (pen) => {
      pen.context.fillStyle = `${blue}28`;
      for (const { from, to } of windows) pen.context.fillRect(pen.x(from), pen.top, pen.x(to) - pen.x(from), pen.bottom - pen.top);
    },
  });
  byId("activity").hidden = !frame.tutor && !frame.spikes;
  if (byId("activity").hidden) return;
  byId("activityTitle").textContent = frame.tutor ? `Tutor’s rate in rendition ${frame.rendition}` : `Spikes of some students in rendition ${frame.rendition}`;
  if (frame.tutor) {
    activity.draw({ x, yLabel: "Rate (Hz)", lines: [{ values: frame.tutor[channel], colour: purple }] });
    return;
  }
  const [students, times] = frame.spikes ?? [[], []];
  const height = Math.max(0.4, run.students / 50);
  activity.draw({
    x, yLabel: "Student", also: [-height, run.students * 0.92], lines: [{ values: [], colour: blue }],
    marks: (pen) => strokes(pen, blue, times.flatMap((time, k) => (time < run.duration ? [[pen.x(time), pen.y(students[k] - height), pen.x(time), pen.y(students[k] + height)]] : []))),
  });
}
