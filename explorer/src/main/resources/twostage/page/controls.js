// The sliders and boxes, made from the settings' declaration.
import { byId, field, make } from "./dom.js";

/** @typedef {{name: string, meaning: string, takes: string, unit: string, words: string[], min: number, max: number, log: boolean, whole: boolean, zero: boolean}} Control */
/** @typedef {(key: string, text: string, how: How) => void} OnChange */
/** @typedef {"moving"|"stepped"|"done"} How Whether the hand still holds a slider, pressed an arrow key, or has let go. */
/** @typedef {{element: HTMLElement, show: (text: string, asNumber: number) => void, message: HTMLElement}} Row */

const STOPS = 1000;
const SCOPE = /^(phase|probe)\.([^.]+)\./;
const USUAL = ["learner", "plasticity.alpha", "plasticity.rate", "tutor.tau", "tutor.gain", "feedback.delay", "renditions", "seed"];
const GROUPS = new Map([["plasticity", "Student’s rule"], ["", "Run"]]);
const SYMBOLS = new Map([["plasticity.alpha", "α"], ["plasticity.rate", "η"], ["tutor.tau", "τ"], ["plasticity.matchedTau", "τ*"]]);

/**
 * @param {Control} control
 * @param {number} stop
 */
function textAt(control, stop) {
  const { min, max } = control;
  const exact = control.log ? min * (max / min) ** (stop / STOPS) : min + ((max - min) * stop) / STOPS;
  const grain = 10 ** Math.floor(Math.log10((max - min) / 200));
  const rounded = Number((control.log ? exact : Math.round(exact / grain) * grain).toPrecision(3));
  const value = control.zero && stop === 0 ? 0 : control.whole ? Math.round(rounded) : rounded;
  return `${value} ${control.unit}`.trim();
}

/**
 * @param {Control} control
 * @param {number} value
 */
function stopOf({ min, max, log, zero }, value) {
  // The first stop may stand for 0 alone.
  return Math.max(zero && value > 0 ? 1 : 0, STOPS * (log ? Math.log(Math.max(value, min) / min) / Math.log(max / min) : (value - min) / (max - min)));
}

/**
 * @param {string} key
 * @param {Control} control
 * @param {OnChange} onChange
 * @returns {Row}
 */
export function row(key, control, onChange) {
  const name = SYMBOLS.get(control.name) ?? (SCOPE.test(key) ? control.name : control.name.replace(/.*\./, ""));
  const message = make("p", { hidden: true, role: "alert" });
  const element = make("div", { className: "control", title: `${key}: takes ${control.takes}` }, make("label", { htmlFor: `set-${key}` }, name), make("small", {}, control.meaning.replace(`${name}, t`, "T")));
  element.dataset.key = key;
  if (control.min === control.max) {
    const select = make("select", { id: `set-${key}`, onchange: () => onChange(key, select.value, "done") });
    element.append(select, message);
    /** @param {string} text */
    const show = (text) => {
      const words = [...new Set([...control.words, text])];
      select.replaceChildren(...words.map((word) => make("option", { selected: word === text, disabled: !control.words.includes(word) }, word)));
    };
    return { element, message, show };
  }
  const slider = make("input", { type: "range", min: "0", max: `${STOPS}`, ariaLabel: key });
  const box = make("input", { type: "text", id: `set-${key}`, spellcheck: false, placeholder: "absent" });
  const [word] = control.words;
  const check = make("input", { type: "checkbox" });
  let typing = false;
  let held = false;
  slider.oninput = () => onChange(key, textAt(control, slider.valueAsNumber), "moving");
  slider.onchange = () => onChange(key, textAt(control, slider.valueAsNumber), "done");
  slider.onpointerdown = () => (held = true);
  slider.onpointerup = slider.onpointercancel = () => (held = false);
  slider.onkeydown = (event) => {
    // An arrow key must reach the next value, which may be many stops away.
    const by = { ArrowRight: 10, ArrowUp: 10, ArrowLeft: -10, ArrowDown: -10 }[event.key];
    if (!by) return;
    event.preventDefault();
    const before = textAt(control, slider.valueAsNumber);
    do slider.valueAsNumber += by;
    while (textAt(control, slider.valueAsNumber) === before && slider.valueAsNumber % STOPS !== 0);
    onChange(key, textAt(control, slider.valueAsNumber), "stepped");
  };
  box.oninput = () => (typing = true);
  box.onchange = () => {
    typing = false;
    // A bare number is in the unit that the box showed.
    onChange(key, /^[-+.\de]+$/i.test(box.value.trim()) ? `${box.value.trim()} ${control.unit}`.trim() : box.value, "done");
  };
  check.onchange = () => onChange(key, check.checked ? word : textAt(control, slider.valueAsNumber), "done");
  element.append(slider, box, ...(word ? [make("label", {}, check, ` ${word}`)] : []), message);
  /** @type {Row["show"]} */
  const show = (text, asNumber) => {
    check.checked = text === word;
    if (!typing) box.value = text === word && Number.isFinite(asNumber) ? `${Number(asNumber.toPrecision(5))} ${control.unit}` : text;
    if (!held && Number.isFinite(asNumber) && textAt(control, slider.valueAsNumber) !== text) slider.valueAsNumber = stopOf(control, asNumber);
  };
  return { element, message, show };
}

/**
 * Shows a refusal beside one control and at no other, brings that into view, and returns whether there is that control.
 * @param {Map<string, Row>} rows
 * @param {string} key
 * @param {string} message
 */
export function refuse(rows, key, message) {
  for (const [own, { message: place }] of rows) {
    place.textContent = own === key ? message : "";
    place.hidden = own !== key;
  }
  rows.get(key)?.element.scrollIntoView({ block: "nearest" });
  return rows.has(key);
}

/** The column of controls, and the search for more. */
export class Controls {
  /** @type {Map<string, Row>} */
  #rows = new Map();
  /** @type {Set<string>} */
  #found = new Set();
  /** @type {Control[]} */
  #all = [];
  /** @type {import("./runs.js").Phase[]} */
  #phases = [];
  #layout = "";

  /**
   * @param {OnChange} onChange
   * @param {() => void} onFound
   */
  constructor(onChange, onFound) {
    this.onChange = onChange;
    field("search").oninput = () => this.#search(onFound);
    field("search").addEventListener("keydown", (event) => event.key === "Enter" && byId("found").querySelector("button")?.click());
  }

  /** @param {string} key */
  #control(key) {
    return this.#all.find((control) => control.name === key.replace(SCOPE, ""));
  }

  /** @param {string} key */
  #group(key) {
    const [, kind, scope] = SCOPE.exec(key) ?? [];
    const group = key.includes(".") ? key.replace(/\..*/, "") : "";
    if (!kind) return GROUPS.get(group) ?? group;
    return kind === "probe" ? `Probe: ${scope}` : `From phase ${scope} on: ${this.#phases[Number(scope) - 1]?.name ?? ""}`;
  }

  /** @param {() => void} onFound */
  #search(onFound) {
    const words = field("search").value.toLowerCase().split(/\s+/).filter(Boolean);
    /** @param {string} text */
    const fits = (text) => words.length > 0 && words.every((word) => text.toLowerCase().includes(word));
    const matches = [...new Set([...this.#all.filter((c) => fits(c.name)), ...this.#all.filter((c) => fits(`${c.name} ${c.meaning}`))])];
    const scopes = ["", ...this.#phases.slice(1, 5).map((_, k) => `phase.${k + 2}.`)];
    const buttons = matches.slice(0, 8).flatMap((control) => scopes.map((scope) => {
      const key = scope + control.name;
      const onclick = () => {
        this.#found.add(key);
        field("search").value = "";
        byId("found").replaceChildren();
        onFound();
        byId(`set-${key}`).focus();
      };
      return make("button", { onclick }, control.name, make("small", {}, scope ? this.#group(key) : control.meaning));
    }));
    byId("found").replaceChildren(...(buttons.length || !words.length ? buttons : [make("small", {}, "No setting has those words.")]));
  }

  /**
   * @param {Control[]} all Those of the model.
   * @param {string[]} own The settings that the starting point changes.
   * @param {Record<string, string>} set Those that the user changed.
   * @param {import("./runs.js").Run|undefined} run The last good one of this starting point.
   */
  show(all, own, set, run) {
    if (all !== this.#all) [this.#layout, this.#rows] = ["", new Map()];
    this.#all = all;
    this.#phases = run?.phases ?? [];
    const scoped = own.filter((key) => SCOPE.test(key));
    const keys = [...new Set([...scoped, ...USUAL, ...own, ...all.map(({ name }) => name).filter((name) => name.startsWith("learner.")), ...this.#found, ...Object.keys(set), ...this.#rows.keys()])]
      .filter((key) => this.#control(key) && (!SCOPE.test(key) || scoped.includes(key) || key in set || this.#phases.length > 1));
    const layout = JSON.stringify([keys.toSorted(), keys.toSorted().map((key) => this.#group(key)), all.length]);
    if (layout !== this.#layout) this.#arrange(keys);
    this.#layout = layout;
    for (const key of keys) {
      // A phase inherits from the one before it, and not from the first.
      const [, kind, scope] = SCOPE.exec(key) ?? [];
      const phase = this.#phases[kind === "phase" ? Number(scope) - 1 : 0];
      const used = run?.values[key] ?? phase?.values[key.replace(SCOPE, "")] ?? run?.values[key.replace(SCOPE, "")];
      const known = (run?.choice.set[key] === set[key] || /^upload:/.test(set[key]) ? used : undefined) ?? set[key] ?? used ?? "";
      this.#rows.get(key)?.show(known, known === "matched" ? (phase?.matchedTau ?? NaN) : parseFloat(known));
      this.#rows.get(key)?.element.classList.toggle("changed", key in set);
    }
    const alpha = this.#rows.get("plasticity.alpha")?.element.querySelector("small");
    if (alpha && run?.phases[0]) alpha.textContent = `How much the rule depends on timing; its τ* is ${run.phases[0].matchedTau === null ? "too large to compute" : `${Number(run.phases[0].matchedTau.toPrecision(5))} ms`}`;
  }

  /** @param {string[]} keys */
  #arrange(keys) {
    const focused = document.activeElement;
    const rows = keys.map((key) => /** @type {const} */ ([key, this.#rows.get(key) ?? row(key, /** @type {Control} */ (this.#control(key)), this.onChange)]));
    this.#rows = new Map(rows);
    const groups = [...new Set(keys.map((key) => this.#group(key)))];
    byId("controls").replaceChildren(...groups.flatMap((group) => [make("h3", {}, group), ...rows.filter(([key]) => this.#group(key) === group).map(([, own]) => own.element)]));
    if (focused instanceof HTMLElement) focused.focus();
  }

  /** Drops the controls of the last starting point. */
  forget() {
    this.#rows.clear();
    this.#found.clear();
    this.#layout = "";
  }

  /**
   * Shows a refusal beside the first of some settings that has a control, and returns whether one has.
   * @param {string[]} keys
   * @param {string} message
   */
  refuse(keys, message) {
    return refuse(this.#rows, keys.find((key) => this.#rows.has(key)) ?? "", message);
  }
}
