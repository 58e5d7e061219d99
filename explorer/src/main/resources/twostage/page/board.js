// The scoreboard's page: a learner's parameters, and its scores as they come.
import * as address from "./address.js";
import { drawChart } from "./chart.js";
import { byId, download, field, make, notice } from "./dom.js";
import { ask, Refusal, stream, watch } from "./server.js";

/** @typedef {{name: string, value: number, unit: string, meaning: string, low: number, high: number}} Parameter */
/** @typedef {{name: string, title: string, procedure: string, provisional: boolean, xLabel: string, charts: import("./chart.js").Chart[]}} Benchmark */
/** @typedef {{verdict: string, z: number|null, shown: string, fitted: boolean, reason: string, values: Record<string, number|null>}} Score */
/** @typedef {{birds: number, whole: boolean, tally: string, scores: Score[]}} Scores */

const STOPS = 400;

/** @type {{learners: {name: string, parameters: Parameter[]}[], benchmarks: Benchmark[]}} */
const setup = await ask("learners").then((response) => response.json(), (error) => {
  notice(error.message);
  throw error;
});
let { choice } = address.read();
/** @type {Scores|undefined} */
let shown;
let current = new AbortController();
/** A scoring that has no first answer yet is let give it, or a moving hand would see nothing. */
let isYoung = false;
let isWaiting = false;

/** @param {Parameter} parameter */
function control({ name, value, unit, meaning, low, high }) {
  const byFactors = low * high > 0;
  /** @param {number} number */
  const stopOf = (number) => STOPS * (byFactors ? Math.log(number / low) / Math.log(high / low) : (number - low) / (high - low)) || 0;
  const box = make("input", { type: "text", id: `set-${name}`, value: choice.set[name] ?? `${value}` });
  const slider = make("input", { type: "range", max: `${STOPS}`, ariaLabel: name, value: `${stopOf(parseFloat(box.value))}` });
  const row = make("div", { className: "control" }, make("label", { htmlFor: box.id }, unit ? `${name} (${unit})` : name), slider, box, make("small", {}, meaning), make("p", { hidden: true }));
  row.classList.toggle("changed", name in choice.set);
  const change = () => {
    row.classList.add("changed");
    choice = { start: choice.start, set: { ...choice.set, [name]: box.value } };
    rescore();
  };
  slider.oninput = () => {
    const share = slider.valueAsNumber / STOPS;
    box.value = `${Number((byFactors ? low * (high / low) ** share : low + (high - low) * share).toPrecision(3))}`;
    change();
  };
  slider.onchange = remember;
  box.onchange = () => {
    slider.value = `${stopOf(parseFloat(box.value))}`;
    change();
    remember();
  };
  return row;
}

function remember() {
  address.write({ choice, pins: [], overlay: "" });
}

function rescore() {
  document.body.classList.add("stale");
  byId("board").dataset.whole = "false";
  isWaiting = isYoung;
  if (isYoung) return;
  current.abort();
  const { signal } = (current = new AbortController());
  const asked = choice;
  const grown = () => {
    isYoung = false;
    if (isWaiting) rescore();
  };
  isYoung = true;
  stream("score", { choice: asked }, signal, (event) => {
    if (event.type !== "scores") return;
    if (asked.start === choice.start) arrived(event, asked);
    grown();
  }).catch((error) => {
    if (signal.aborted) return;
    if (!isWaiting) refuse(error);
    grown();
  });
}

/** @param {Error} [error] Without one, the last refusal is taken away. */
function refuse(error) {
  const beside = error instanceof Refusal ? document.getElementById(`set-${error.key}`)?.parentElement?.querySelector("p") : null;
  for (const line of byId("controls").querySelectorAll("p")) Object.assign(line, { hidden: line !== beside, textContent: line === beside ? error?.message : "" });
  notice(error && !beside ? error.message : "");
  document.body.classList.toggle("refused", Boolean(error));
  field("save").disabled = Boolean(error);
}

/**
 * @param {Scores} news
 * @param {import("./server.js").Choice} asked
 */
function arrived(news, asked) {
  shown = news;
  refuse();
  draw();
  const isFinal = news.whole && asked === choice;
  document.body.classList.toggle("stale", !isFinal);
  byId("verdict").textContent = `${asked.start} agrees on ${news.tally} benchmarks, from ${news.birds} model birds${isFinal ? "" : " so far"}. `
    + "Black points are real birds ± se, and the blue line is the model. A score is how many standard errors it is off; “agrees” means only that these data do not contradict it.";
  Object.assign(byId("board").dataset, { drawn: address.encode(asked).toString(), whole: isFinal });
}

function draw() {
  setup.benchmarks.forEach((benchmark, k) => {
    const [card, score] = [byId("board").children[k], shown?.scores[k]];
    const badge = /** @type {HTMLElement} */ (card.querySelector(".verdict"));
    badge.textContent = score ? `${score.verdict} ${score.shown}${score.fitted ? " (fitted)" : ""}` : "…";
    Object.assign(badge.dataset, { verdict: score?.verdict ?? "", z: score?.z ?? "" });
    /** @type {HTMLElement} */ (card.querySelector("p")).textContent = score?.reason || benchmark.title;
    card.querySelectorAll("svg").forEach((svg, c) => drawChart(svg, benchmark.charts, c, benchmark.xLabel, score?.values ?? {}));
  });
}

/** @param {import("./server.js").Choice} next */
function choose(next) {
  choice = { start: next.start || setup.learners[0].name, set: next.set };
  shown = undefined;
  field("learner").value = choice.start;
  const parameters = setup.learners.find(({ name }) => name === choice.start)?.parameters ?? [];
  byId("controls").replaceChildren(...(parameters.length ? parameters.map(control) : ["This learner has no parameters."]));
  draw();
  rescore();
}

byId("learner").append(...setup.learners.map(({ name }) => make("option", { value: name }, name)));
byId("board").append(...setup.benchmarks.map(({ name, procedure, provisional, charts }) => make(
  "section", { id: `benchmark-${name}`, className: charts.length > 2 ? "wide" : "" },
  make("h2", { title: procedure }, name, provisional ? make("small", {}, "provisional") : "", make("span", { className: "verdict" })),
  make("p"),
  make("div", { className: "charts" }, ...charts.map(() => document.createElementNS("http://www.w3.org/2000/svg", "svg"))),
)));
field("learner").onchange = byId("reset").onclick = () => {
  choose({ start: field("learner").value, set: {} });
  remember();
};
byId("save").onclick = () => ask("settings", JSON.stringify(choice)).then((response) => response.blob()).then((text) => download(text, `${choice.start}.properties`), refuse);
window.onpopstate = () => choose(address.read().choice);
window.onresize = draw;
choose(choice);
watch();
