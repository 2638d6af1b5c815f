// Elements whose content is always text or other elements, and never markup.

/** @param {string} selector */
export function find(selector) {
  return /** @type {HTMLElement} */ (document.querySelector(selector));
}

/**
 * @template {Element} Kind
 * @param {Kind} element
 * @param {Record<string, string | number>} attributes
 * @param {(string | Node)[]} content
 */
function furnished(element, attributes, content) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...content);
  return element;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(string | Node)} content
 */
export function html(tag, attributes, ...content) {
  return furnished(document.createElement(tag), attributes, content);
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(string | Node)} content
 */
export function svg(tag, attributes, ...content) {
  return furnished(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, content);
}

/**
 * Spreading a long list into replaceChildren() would overflow the stack.
 * @param {Element} parent
 * @param {Node[]} children
 */
export function fill(parent, children) {
  parent.replaceChildren();
  for (const child of children) parent.append(child);
}

/**
 * @param {Blob} content
 * @param {string} name
 */
export function download(content, name) {
  html("a", { href: URL.createObjectURL(content), download: name }).click();
}

/**
 * The largest of 1, 2 and 5 times a power of ten that is no more than the value.
 * @param {number} value
 */
export function roundStep(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([5, 2].find((factor) => factor * power <= value) ?? 1);
}

/**
 * For the ticks of an axis or a scale. Every figure of an answer comes as text.
 * @param {number} value
 */
export function tick(value) {
  return String(Number(value.toPrecision(6)));
}

/**
 * @param {string} text
 * @param {Record<string, string>} attributes
 * @param {() => void} act
 */
export function button(text, attributes, act) {
  const element = html("button", attributes, text);
  element.addEventListener("click", (event) => {
    event.stopPropagation();
    act();
  });
  return element;
}

/**
 * It keeps its place, and the focus.
 * @param {Element} element
 * @param {boolean} isEnabled
 */
export function enable(element, isEnabled) {
  element.setAttribute("aria-disabled", String(!isEnabled));
}

/** @param {(format: string) => void} save Called for each of those buttons while it is enabled. */
export function onSave(save) {
  for (const one of find("#saving").querySelectorAll("button")) {
    one.addEventListener("click", () => one.getAttribute("aria-disabled") !== "true" && (one.dataset.format ? save(one.dataset.format) : print()));
  }
}

/**
 * If the element with the focus is replaced, the one with its key gets that.
 * @param {() => void} change
 */
export function keepingFocus(change) {
  const key = document.activeElement?.getAttribute("data-key");
  change();
  const heir = key && [...document.querySelectorAll("[data-key]")].find((one) => one.getAttribute("data-key") === key);
  if (heir instanceof HTMLElement || heir instanceof SVGElement) heir.focus({ preventScroll: true });
}
