// The embedded data, and the only ways in which it enters the page. Text always becomes a text
// node; nothing is ever parsed as markup.

import { whole } from "./format.js";

const READING_ORDER = new Intl.Collator("en", { numeric: true });

/** @type {Report | GroupedReport} */
export const data = JSON.parse(byId("data").textContent ?? "");

/** The same data, for the sections that only the page of one result has. */
export const report = /** @type {Report} */ (data);

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {Content[]} content
 */
export function element(tag, attributes = {}, ...content) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    made.setAttribute(name, value);
  }
  add(made, content);
  return made;
}

/** @type {(parent: HTMLElement, content: Content) => void} */
function add(parent, content) {
  if (Array.isArray(content)) {
    for (const part of content) {
      add(parent, part);
    }
  } else {
    parent.append(content);
  }
}

/** @type {(parent: HTMLElement, ...content: Content[]) => void} */
export function fill(parent, ...content) {
  parent.replaceChildren();
  add(parent, content);
}

/**
 * Reveals a section of the page, and lists it in the navigation.
 * @type {(id: string, ...content: Content[]) => void}
 */
export function showSection(id, ...content) {
  const section = byId(id);
  section.hidden = false;
  add(section, content);
  if (section.dataset.name) {
    document.querySelector("nav")?.append(element("a", { href: `#${id}` }, section.dataset.name));
  }
}

/** @param {Item} item */
function shownName(item) {
  return data.labels[item] || data.names[item];
}

/**
 * Sorts items by name, with 9 before 10.
 * @param {Item[]} items
 */
function inReadingOrder(items) {
  return [...items].sort((a, b) => READING_ORDER.compare(shownName(a), shownName(b)));
}

/** @param {Item[]} items */
export function namesOf(items) {
  return inReadingOrder(items).map(shownName).join(", ");
}

/** @type {(item: Item, isWanted: (item: Item) => boolean) => HTMLElement} */
function chip(item, isWanted) {
  const name = data.names[item];
  const code = shownName(item) === name ? [] : ["\u00a0", element("small", {}, name)];
  return element(isWanted(item) ? "mark" : "span", { class: "item" }, shownName(item), code);
}

/** @type {(items: Item[], isWanted?: (item: Item) => boolean) => Content} */
export function chips(items, isWanted = () => false) {
  if (items.length === 0) {
    return element("span", { class: "muted" }, "the empty set");
  }
  return inReadingOrder(items).map((item) => [chip(item, isWanted), " "]);
}

/**
 * Items as part of a sentence: a, b and c, followed by the punctuation mark `end`.
 * @type {(items: Item[], end: string, isWanted?: (item: Item) => boolean) => Content}
 */
export function listed(items, end, isWanted = () => false) {
  return inReadingOrder(items).map((item, at) => {
    const later = items.length - 1 - at;
    const mark = [end, ""][later] ?? ",";
    const after = later === 1 ? " and " : " ";
    return [element("span", { class: "unbroken" }, chip(item, isWanted), mark), after];
  });
}

/**
 * Says how many entries of a view the page leaves out, if any, and where to find them.
 * @type {(excerpt: Excerpt<unknown>, view: string, chosen: string) => Content}
 */
export function leftOut({ total, entries }, view, chosen) {
  if (entries.length === total) {
    return [];
  }
  return element(
    "p",
    { class: "note" },
    `This page holds ${whole(entries.length)} of ${whole(total)}: ${chosen}. `,
    `The ${whole(total - entries.length)} left out are in the view `,
    element("code", {}, `${data.schema}.${view}`),
    ".",
  );
}
