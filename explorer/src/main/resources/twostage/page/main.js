// Holds what is chosen, and ties the controls to the server and the charts.
import * as address from "./address.js";
import { Controls } from "./controls.js";
import { byId, download, field, make, notice, report } from "./dom.js";
import { AXES, PairMap } from "./map.js";
import { drawCurves, drawFrame, legendEntry } from "./panels.js";
import { label, MOST_PINS, Pins } from "./pins.js";
import { INK } from "./plot.js";
import { Newest } from "./runs.js";
import { ask, open, Refusal, stream } from "./server.js";

/** @typedef {import("./runs.js").Run} Run */
/** @typedef {{title: string, model: string, own: string[]}} Start */

/** These mean the same in both models. */
const PORTABLE = [...AXES, "tutor.gain", "feedback.delay", "renditions", "seed", "program.target"];

const setup = await open("setup");
/** @type {Start[]} */
let starts = setup.starts;
let state = address.read();
/** @type {Run|undefined} The last that could be drawn. */
let run;
/** @type {{name: string, columns: number[][]}|undefined} */
let overlay;
let lastChanged = "";
let playing = 0;

const pins = new Pins();
const runner = new Newest(arrived, failed);
const controls = new Controls((key, text, how) => change({ [key]: text }, how), showControls);
const map = new PairMap(setup.timescales, setup.scale, (student, tutor) => change({ "plasticity.matchedTau": `${student} ms`, "tutor.tau": `${tutor} ms` }, "done"));

const start = () => starts.find(({ title }) => title === state.choice.start);
const share = () => field("frame").valueAsNumber / 1000;
const frame = () => run?.frames[Math.round(share() * (run.frames.length - 1))];

/**
 * @param {Record<string, string>} changes
 * @param {import("./controls.js").How} how
 */
function change(changes, how) {
  const set = { ...state.choice.set };
  for (const [key, text] of Object.entries(changes)) {
    // α and τ* are two ways to give one rule.
    if (key === "plasticity.matchedTau") AXES.slice(0, 2).forEach((other) => delete set[other]);
    if (AXES.slice(0, 2).includes(key)) delete set["plasticity.matchedTau"];
    // Another learner has other parameters.
    if (key === "learner") Object.keys(set).filter((other) => /(^|\.)learner\./.test(other)).forEach((other) => delete set[other]);
    set[(lastChanged = key)] = text;
  }
  const isNew = JSON.stringify(set) !== JSON.stringify(state.choice.set) || document.body.classList.contains("gone");
  state.choice = { start: state.choice.start, set };
  if (isNew) rerun();
  if (how !== "moving") address.write(state, how === "stepped" ? lastChanged : "");
}

/** @param {import("./server.js").Choice} choice */
function choose(choice) {
  if (choice.start !== state.choice.start) controls.forget();
  [state.choice, lastChanged] = [choice, ""];
  address.write(state);
  rerun();
}

function rerun() {
  document.body.classList.add("outdated");
  report("Computing", run ? "The faded plots are of earlier settings." : "");
  map.pause();
  runner.want(state.choice, share() < 1 || playing > 0);
  showControls();
}

/** @type {Map<string, import("./controls.js").Control[]>} The same list keeps its controls, and so the hand's hold on one. */
const lists = new Map();

function showControls() {
  const { model = run?.values.model ?? "rate", own = [] } = start() ?? {};
  const current = run?.choice.start === state.choice.start ? run : undefined;
  const parameters = current?.choice.set.learner === state.choice.set.learner ? (current?.parameters ?? []) : [];
  const name = JSON.stringify([model, parameters]);
  if (!lists.has(name)) lists.set(name, [...setup.controls[model], ...parameters]);
  controls.show(lists.get(name) ?? [], own, state.choice.set, current);
  field("start").value = state.choice.start;
  for (const name of ["rate", "spiking"]) byId(name).ariaPressed = `${name === model}`;
}

/** @param {boolean} refused Nothing can be kept of a run that does not exist. */
function showRefused(refused) {
  document.body.classList.toggle("refused", refused);
  for (const id of ["pin", "script", "figure"]) field(id).disabled = refused;
}

/**
 * @param {Run} news
 * @param {boolean} isNewest
 */
function arrived(news, isNewest) {
  if (news !== run && isNewest) {
    controls.refuse([], "");
    showRefused(false);
    if (!byId("notice").dataset.stays) notice("");
  }
  run = news;
  if (!run.verdict) draw();
  if (!isNewest) return;
  showControls();
  if (run.values.model) map.show(run);
  document.body.classList.remove("outdated");
  report(run.verdict ? "Final" : "Computing", run.verdict || `Rendition ${run.errors.length} of ${run.renditions}.`);
  Object.assign(byId("errors").dataset, { drawn: address.encode(run.choice).toString(), over: run.over, finalError: run.errors.at(-1) });
}

/** @param {Error} error */
function failed(error) {
  const message = error instanceof Refusal ? error.message : `These settings could not be drawn: ${error.message}`;
  showRefused(true);
  report("Refused", message);
  // A refusal of settings that do not fit together starts with one of them.
  if (!(error instanceof Refusal && controls.refuse([error.key, error.message.split(" ")[0], lastChanged], message))) tell(new Error(message));
}

/** @param {Error} error Of something other than the run, so that the next run does not hide it at once. */
function tell(error) {
  if (document.body.classList.contains("gone")) return;
  notice(error.message);
  byId("notice").dataset.stays = "yes";
  setTimeout(() => delete byId("notice").dataset.stays, 3000);
}

/**
 * @param {string} what
 * @param {() => void} remove
 */
function remover(what, remove) {
  const onclick = () => {
    remove();
    address.write(state);
    draw();
  };
  return make("button", { ariaLabel: `Remove ${what}`, onclick }, "×");
}

let legendShown = "";

/** @returns {{run: Run, colour: string, choice: import("./server.js").Choice}[]} The pinned runs that have arrived. */
const pinned = () => state.pins.flatMap((choice, k) => [pins.get(choice) ?? []].flat().map((one) => ({ run: one, colour: setup.colours[k + 1], choice })));

/** A run that explodes would leave nothing else to be seen. */
const isLog = () => field("log").checked || [run, ...pinned().map((pin) => pin.run)].some((one) => one && (one.diverged || Number(one.errors.at(-1)) > 30 * Number(one.errors[0])));

function draw() {
  const current = run;
  if (!current) return;
  const kept = pinned();
  drawCurves([{ run: current, colour: setup.colours[0] }, ...kept], overlay?.columns ?? [], isLog(), setup.colours);
  const legend = JSON.stringify([kept.map((pin) => [label(pin.run, current), pin.colour, pin.choice]), overlay?.name]);
  if (legend !== legendShown) {
    legendShown = legend;
    byId("legend").replaceChildren(
      legendEntry(setup.colours[0], "this run"),
      ...kept.map((pin, k) => legendEntry(`${pin.colour}80`, label(pin.run, current), remover("this pin", () => state.pins.splice(k, 1)))),
      ...(overlay ? [legendEntry(INK, overlay.name, remover("the table", () => ([overlay, state.overlay] = [undefined, ""])))] : []),
    );
  }
  drawChosenFrame();
}

function drawChosenFrame() {
  const shown = frame();
  if (!run || !shown) return;
  if (byId("channel").childElementCount !== shown.output.length) byId("channel").replaceChildren(...shown.output.map((_, k) => make("option", { value: `${k}` }, `channel ${k}`)));
  byId("shown").textContent = `rendition ${shown.rendition}`;
  drawFrame(run, shown, Number(field("channel").value), setup.colours);
}

function scrub() {
  if (run?.over && run.frames.length === 1 && run.errors.length > 1 && !document.body.classList.contains("refused")) runner.want(state.choice, true);
  drawChosenFrame();
}

function play() {
  const stop = () => {
    clearInterval(playing);
    playing = 0;
    byId("play").textContent = "▶";
  };
  if (playing) return stop();
  if (share() === 1) field("frame").value = "0";
  byId("play").textContent = "❚❚";
  playing = setInterval(() => {
    field("frame").valueAsNumber += 8;
    drawChosenFrame();
    if (share() === 1) stop();
  }, 40);
  return scrub();
}

/**
 * @param {File|undefined} file
 * @param {"target"|"overlay"} as
 */
async function take(file, as) {
  if (!file) return;
  if (file.size > setup.mostBytes) throw new Error(`${file.name} is larger than the ${setup.mostBytes >> 20} MB that the explorer takes; use a script.`);
  const read = await (await ask(`upload?${new URLSearchParams({ name: file.name, as })}`, file)).json();
  notice("");
  if (as === "overlay") {
    [overlay, state.overlay] = [read, read.id];
    address.write(state);
    draw();
  } else if (read.song) {
    choose({ start: "Rate model", set: read.set });
  } else {
    change(read.set, "done");
  }
}

/** @param {File[]} files A table of renditions goes over the curve, and any other file is a target. */
async function takeSeveral(files) {
  const kinds = await Promise.all(files.map(async (file) => (/rendition/i.test(await file.slice(0, 4096).text()) ? "overlay" : "target")));
  if (new Set(kinds).size < files.length) throw new Error(`None of ${files.map(({ name }) => name).join(", ")} was taken: the explorer shows one target and one table over the curve at a time.`);
  for (const [k, file] of files.entries()) await take(file, kinds[k]);
}

/** All that is on the screen. */
function scene() {
  const current = /** @type {Run} */ (run);
  const runs = [{ ...state.choice, label: "this run" }, ...state.pins.map((pin) => ({ ...pin, label: label(pins.get(pin) ?? current, current) }))];
  return { runs, overlay: state.overlay, channel: Number(field("channel").value), rendition: share() < 1 ? frame()?.rendition : -1, log: isLog() };
}

async function saveScript() {
  if (run) download(await (await ask("script", JSON.stringify(scene()))).blob(), "explored.exp.kts");
}

let drawing = new AbortController();

/** Its runs are made anew, which may take minutes. Another press starts over. */
async function saveFigure() {
  if (!run) return;
  drawing.abort();
  const { signal } = (drawing = new AbortController());
  const format = field("format").value;
  byId("figure").textContent = "Drawing… 0%";
  await stream("figure", { scene: scene(), format }, signal, (event) => {
    if (event.type === "progress") byId("figure").textContent = `Drawing… ${Math.round(100 * event.share)}%`;
    if (event.type === "file") download(new Blob([Uint8Array.from(atob(event.bytes), (letter) => letter.charCodeAt(0))]), `explored.${format}`);
  }).catch((error) => signal.aborted || tell(error));
  if (!signal.aborted) byId("figure").textContent = "Save figure";
}

/** Shows what the address holds. */
function restore() {
  const before = state.choice.start;
  state = address.read();
  state.choice.start ||= starts[0].title;
  state.pins = state.pins.slice(0, MOST_PINS);
  if (state.choice.start !== before) controls.forget();
  [overlay, lastChanged] = [undefined, ""];
  rerun();
  pins.complete(state.pins, draw).catch(tell);
  if (!state.overlay) return;
  ask(`dropped?${new URLSearchParams({ id: state.overlay })}`).then((response) => response.json()).then((read) => {
    overlay = read;
    draw();
  }, tell);
}

function listStarts() {
  byId("start").replaceChildren(...starts.map(({ title }) => make("option", { value: title }, title)));
  showControls();
}

field("start").onchange = () => choose({ start: field("start").value, set: {} });
for (const [id, title] of [["rate", "Rate model"], ["spiking", "Spiking model"]]) {
  byId(id).onclick = () => start()?.model === id || choose({ start: title, set: Object.fromEntries(Object.entries(state.choice.set).filter(([key]) => PORTABLE.includes(key))) });
}
byId("pin").onclick = () => {
  if (state.pins.length === MOST_PINS) return tell(new Error(`${MOST_PINS} runs are pinned; remove one first.`));
  if (run) pins.keep(run);
  state.pins.push(state.choice);
  address.write(state);
  pins.complete(state.pins, draw).catch(tell);
  return draw();
};
byId("script").onclick = () => saveScript().catch(tell);
byId("figure").onclick = saveFigure;
byId("play").onclick = play;
field("frame").oninput = scrub;
field("channel").onchange = drawChosenFrame;
field("log").onchange = draw;
for (const as of /** @type {const} */ (["target", "overlay"])) {
  field(as).onchange = () => take(field(as).files?.[0], as).catch(tell).finally(() => (field(as).value = ""));
}
document.ondragover = (event) => event.preventDefault();
document.ondrop = (event) => {
  event.preventDefault();
  const files = [...(event.dataTransfer?.files ?? [])];
  const onCurve = event.target instanceof Node && byId("errors").contains(event.target) && !/\.wav$/i.test(files[0]?.name ?? "");
  (files.length > 1 ? takeSeveral(files) : take(files[0], onCurve ? "overlay" : "target")).catch(tell);
};
window.onpopstate = restore;

restore();
listStarts();
ask("starts").then((response) => response.json()).then((all) => {
  starts = all;
  listStarts();
}, tell);
