// Small helpers for the page. Text only ever goes in as text.

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Partial<HTMLElementTagNameMap[K]>} [properties]
 * @param {...(Node|string)} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} id An input or a select. */
export const field = (id) => /** @type {HTMLInputElement} */ (byId(id));

/** @param {string} message Shown above the plots; "" hides it. */
export function notice(message) {
  byId("notice").textContent = message;
  byId("notice").hidden = !message;
}

/**
 * Says in the last line what the answer on the screen is worth.
 * @param {"Computing"|"Quick"|"Final"|"Refused"} status
 * @param {string} text
 */
export function report(status, text) {
  byId("status").textContent = status === "Computing" ? "Computing…" : status === "Refused" ? "Refused:" : `${status} answer:`;
  byId("verdict").textContent = text;
  document.body.dataset.status = status;
}

/**
 * @param {Blob} blob
 * @param {string} name
 */
export function download(blob, name) {
  const href = URL.createObjectURL(blob);
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}
