// What items are called where there is only room for plain text.

import { data } from "./page.js";

/** @type {Map<string, number>} */
const LABEL_USES = new Map();
for (const label of data.labels) {
  LABEL_USES.set(label, (LABEL_USES.get(label) ?? 0) + 1);
}

/**
 * An item's name with its label, if it has one.
 * @param {Item} item
 */
export function fullName(item) {
  const [name, label] = [data.names[item], data.labels[item]];
  return label === "" || label === name ? name : `${label} (${name})`;
}

/**
 * The label alone, unless another item has the same.
 * @param {Item} item
 */
export function plainName(item) {
  const label = data.labels[item];
  return label !== "" && LABEL_USES.get(label) === 1 ? label : fullName(item);
}

/**
 * Shortens texts to about this length. Each keeps its start, and the place where it differs from
 * the text that is most like it.
 * @type {(texts: string[], length: number) => string[]}
 */
export function shortened(texts, length) {
  const all = texts.map((text) => [...text]);
  return all.map((letters) => {
    if (letters.length <= length) {
      return letters.join("");
    }
    const forks = all.map((other) => letters.findIndex((letter, at) => letter !== other[at]));
    const half = Math.floor(length / 2);
    const isKept = (/** @type {number} */ at) =>
      at < half ||
      at >= letters.length - half ||
      forks.some((fork) => fork >= half && Math.abs(at - fork) <= 4);
    return letters.map((letter, at) => (isKept(at) ? letter : isKept(at - 1) ? "…" : "")).join("");
  });
}
