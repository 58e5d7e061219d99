// The scoreboard's page: a learner's parameters, and its scores as they come.
import * as address from "./address.js";
import { drawChart } from "./chart.js";
import { refuse, row } from "./controls.js";
import { byId, download, field, make, report } from "./dom.js";
import { ask, open, Refusal, stream } from "./server.js";

/** @typedef {{name: string, parameters: import("./controls.js").Control[], values: Record<string, string>}} Learner */
/** @typedef {{name: string, group: string, title: string, procedure: string, provisional: boolean, xLabel: string, charts: import("./chart.js").Chart[]}} Benchmark */
/** @typedef {{verdict: string, z: number|null, shown: string, fitted: boolean, close: boolean, reason: string, values: Record<string, number|null>}} Score */
/** @typedef {{birds: number, whole: boolean, tally: string, scores: Record<string, Score>}} Scores */

/** @type {{learners: Learner[], benchmarks: Benchmark[]}} */
const setup = await open("learners");
let { choice } = address.read();
/** @type {Scores|undefined} Always those of the present choice. */
let shown;
let current = new AbortController();
/** @type {Map<string, import("./controls.js").Row>} */
let rows = new Map();

const learner = () => setup.learners.find(({ name }) => name === choice.start);

/** @type {import("./controls.js").OnChange} */
function change(name, text, how) {
  if (text !== choice.set[name]) {
    choice = { start: choice.start, set: { ...choice.set, [name]: text } };
    rescore();
  }
  if (how !== "moving") address.write({ choice, pins: [], overlay: "" }, how === "stepped" ? name : "");
}

function rescore() {
  current.abort();
  const { signal } = (current = new AbortController());
  for (const [name, own] of rows) {
    const text = Object.hasOwn(choice.set, name) ? choice.set[name] : (learner()?.values[name] ?? "");
    own.show(text, parseFloat(text));
    own.element.classList.toggle("changed", Object.hasOwn(choice.set, name));
  }
  show(undefined);
  stream("score", { choice }, signal, (event) => event.type === "scores" && show(event)).catch((error) => signal.aborted || refused(error));
}

/** @param {Error} error */
function refused(error) {
  show(undefined);
  refuse(rows, error instanceof Refusal ? error.key : "", error.message);
  report("Refused", error.message);
  field("save").disabled = true;
}

/** @param {Scores|undefined} scores */
function show(scores) {
  shown = scores;
  refuse(rows, "", "");
  field("save").disabled = false;
  report(!scores ? "Computing" : scores.whole ? "Final" : "Quick", !scores ? "" : `${choice.start} agrees on ${scores.tally} benchmarks, from ${scores.birds} model birds${scores.whole ? "" : " so far"}. `
    + "Black points are real birds ± se, and the blue line is the model. A score is how many standard errors it is off; “agrees” means only that these data do not contradict it.");
  Object.assign(byId("board").dataset, { drawn: address.encode(choice).toString(), whole: Boolean(scores?.whole) });
  draw();
}

function draw() {
  for (const benchmark of setup.benchmarks) {
    const [card, score] = [byId(`benchmark-${benchmark.name}`), shown?.scores[benchmark.name]];
    const badge = /** @type {HTMLElement} */ (card.querySelector(".verdict"));
    badge.textContent = score ? `${score.verdict} ${score.shown}${score.fitted ? " (fitted)" : ""}${score.close ? ", close" : ""}` : "…";
    Object.assign(badge.dataset, { verdict: score?.verdict ?? "", z: score?.z ?? "" });
    /** @type {HTMLElement} */ (card.querySelector("p")).textContent = score?.reason || benchmark.title;
    card.querySelectorAll("svg").forEach((svg, c) => drawChart(svg, benchmark.charts, c, benchmark.xLabel, score?.values ?? {}));
  }
}

/** @param {import("./server.js").Choice} next */
function choose(next) {
  choice = { start: next.start || setup.learners[0].name, set: next.set };
  field("learner").value = choice.start;
  rows = new Map((learner()?.parameters ?? []).map((control) => control.name.replace("learner.", "")).map((name, k) => [name, row(name, /** @type {Learner} */ (learner()).parameters[k], change)]));
  byId("controls").replaceChildren(...(rows.size ? [...rows.values()].map(({ element }) => element) : ["This learner has no parameters."]));
  rescore();
}

/** @param {Benchmark} benchmark */
function card({ name, procedure, provisional, charts }) {
  return make(
    "section", { id: `benchmark-${name}`, className: charts.length > 2 ? "wide" : "" },
    make("h2", {}, name, provisional ? make("small", {}, "provisional") : "", make("span", { className: "verdict" })),
    make("p"),
    make("div", { className: "charts" }, ...charts.map(() => document.createElementNS("http://www.w3.org/2000/svg", "svg"))),
    make("details", {}, make("summary", {}, "Method, limit and source"), make("p", {}, procedure)),
  );
}

byId("learner").append(...setup.learners.map(({ name }) => make("option", { value: name }, name)));
for (const group of new Set(setup.benchmarks.map((one) => one.group))) {
  byId("board").append(make("h3", {}, group), ...setup.benchmarks.filter((one) => one.group === group).map(card));
}
field("learner").onchange = byId("reset").onclick = () => {
  choose({ start: field("learner").value || setup.learners[0].name, set: {} });
  address.write({ choice, pins: [], overlay: "" });
};
byId("save").onclick = () => ask("settings", JSON.stringify(choice)).then((response) => response.blob()).then((text) => download(text, `${choice.start}.properties`), refused);
window.onpopstate = () => choose(address.read().choice);
window.onresize = draw;
choose(choice);
