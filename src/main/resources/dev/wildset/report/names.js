// What items are called where there is only room for plain text.

import { data, element } from "./page.js";

const SHORT_LENGTH = 40;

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
 * Shortens texts to about `SHORT_LENGTH`. Each keeps its start, its end, and the places where it
 * differs from texts that start alike.
 * @param {string[]} texts
 */
export function shortened(texts) {
  const all = texts.map((text) => [...text]);
  return all.map((letters) => {
    if (letters.length <= SHORT_LENGTH) {
      return letters.join("");
    }
    const forks = all.map((other) => letters.findIndex((letter, at) => letter !== other[at]));
    const half = SHORT_LENGTH / 2;
    const isKept = (/** @type {number} */ at) =>
      at < half ||
      at >= letters.length - half ||
      forks.some((fork) => fork >= half && Math.abs(at - fork) <= 4);
    return letters.map((letter, at) => (isKept(at) ? letter : isKept(at - 1) ? "…" : "")).join("");
  });
}

/**
 * The heads of narrow columns, turned on their side unless all names are very short.
 * @param {string[]} names
 */
export function columnHeads(names) {
  const short = shortened(names);
  const style = short.some((name) => name.length > 2) ? "turned" : "";
  return names.map((title, at) =>
    element("th", { scope: "col", title }, element("span", { class: style }, short[at])),
  );
}
