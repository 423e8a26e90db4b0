// Long lists that can be searched by item, sorted, and read a page at a time.

import { counted, whole } from "./format.js";
import { chips, data, element, fill, namesOf } from "./page.js";

const PAGE_LENGTH = 12;
const FOLDED_NAMES = data.names.map((name, item) =>
  [name, data.labels[item]].map((text) => text.toLowerCase()),
);

/**
 * For each term of a search, the items it stands for: those with exactly that name or label, or
 * else all that contain it. Commas separate the terms, unless the whole text is a name.
 * @param {string} typed
 */
function searchTerms(typed) {
  const text = typed.trim().toLowerCase();
  const isName = (/** @type {string} */ term) => FOLDED_NAMES.some((both) => both.includes(term));
  const terms = isName(text) ? [text] : text.split(",").map((term) => term.trim());
  return terms.filter(Boolean).map((term) => {
    const exact = isName(term);
    return FOLDED_NAMES.map((both) =>
      both.some((name) => (exact ? name === term : name.includes(term))),
    );
  });
}

/**
 * A menu of entries that a search box narrows, above whatever `draw` makes of the chosen one.
 * @type {<E>(noun: string, entries: E[], nameOf: (entry: E) => string, draw: (entry: E) => Content) => Content}
 */
export function picker(noun, entries, nameOf, draw) {
  const hint = `Narrow the list of ${noun}s`;
  const search = element("input", { type: "search", "aria-label": hint, placeholder: hint });
  const menu = element("select", { "aria-label": `The ${noun} to show` });
  const body = element("div", { "aria-live": "polite" });
  const options = entries.map((entry, at) => element("option", { value: `${at}` }, nameOf(entry)));
  const choose = () =>
    fill(body, menu.value === "" ? `No ${noun} matches.` : draw(entries[Number(menu.value)]));
  function narrow() {
    const text = search.value.trim().toLowerCase();
    fill(
      menu,
      options.filter((option) => option.text.toLowerCase().includes(text)),
    );
    menu.selectedIndex = 0;
    choose();
  }
  search.addEventListener("input", narrow);
  menu.addEventListener("change", choose);
  narrow();
  return [element("div", { class: "controls" }, search, menu), body];
}

/**
 * A search box and page buttons around whatever `draw` makes of a page of entries.
 * @template Entry
 * @param {object} list
 * @param {string} list.noun
 * @param {number} list.total how many there are, in the page or not
 * @param {() => Entry[]} list.entries
 * @param {(entry: Entry) => Item[]} list.itemsOf
 * @param {(page: Entry[], isWanted: (item: Item) => boolean) => void} list.draw
 * @param {Content} list.body what `draw` draws into
 * @param {Content} [list.controls]
 * @param {number} [list.pageLength]
 */
export function searchable({
  noun,
  total,
  entries,
  itemsOf,
  draw,
  body,
  controls = [],
  pageLength = PAGE_LENGTH,
}) {
  const search = element("input", {
    type: "search",
    "aria-label": `Search the ${noun}s by item`,
    placeholder: "Search: item, another item",
  });
  const status = element("span", { role: "status" });
  const previous = element("button", { type: "button" }, "Previous");
  const next = element("button", { type: "button" }, "Next");
  const scope = entries().length < total ? " in this page" : "";
  let start = 0;

  /** @param {number} from */
  function show(from) {
    const terms = searchTerms(search.value);
    const found = entries().filter((entry) =>
      terms.every((term) => itemsOf(entry).some((item) => term[item])),
    );
    if (from < 0 || (from > 0 && from >= found.length)) {
      return;
    }
    start = from;
    const end = Math.min(start + pageLength, found.length);
    draw(found.slice(start, end), (item) => terms.some((term) => term[item]));
    status.textContent =
      found.length === 0
        ? `No ${noun}${scope} matches.`
        : `${whole(start + 1)}–${whole(end)} of ${counted(found.length, noun)}${scope}`;

    // A disabled button would drop the keyboard's focus.
    previous.ariaDisabled = String(start === 0);
    next.ariaDisabled = String(end === found.length);
  }

  search.addEventListener("input", () => show(0));
  previous.addEventListener("click", () => show(start - pageLength));
  next.addEventListener("click", () => show(start + pageLength));
  show(0);
  return {
    restart: () => show(0),
    content: [
      element("div", { class: "controls" }, search, controls),
      body,
      element("div", { class: "controls" }, status, previous, next),
    ],
  };
}

/**
 * A searchable table. The entries start in descending order of the column titled `sortedBy`.
 * @template Entry
 * @param {object} list
 * @param {string} list.noun
 * @param {Excerpt<Entry>} list.excerpt
 * @param {(entry: Entry) => Item[]} list.itemsOf
 * @param {Column<Entry>[]} list.columns
 * @param {string} list.sortedBy
 */
export function sortableTable({ noun, excerpt, itemsOf, columns, sortedBy }) {
  const { table, headers, body } = emptyTable(columns);
  let sorted = excerpt.entries;

  /** @type {(index: number, descending: boolean) => void} */
  function sort(index, descending) {
    const keyed = sorted.map((entry) => ({ entry, key: columns[index].order?.(entry) ?? 0 }));
    keyed.sort((a, b) => (descending ? -1 : 1) * (Number(a.key > b.key) - Number(a.key < b.key)));
    sorted = keyed.map(({ entry }) => entry);
    for (const header of headers) {
      header.ariaSort = null;
    }
    headers[index].ariaSort = descending ? "descending" : "ascending";
  }

  sort(
    columns.findIndex((column) => column.title === sortedBy),
    true,
  );
  const list = searchable({
    noun,
    total: excerpt.total,
    entries: () => sorted,
    itemsOf,
    draw: (page, isWanted) => fill(body, tableRows(columns, page, isWanted)),
    body: table,
  });
  columns.forEach((column, index) => {
    const button = element("button", { type: "button" }, column.title);
    button.addEventListener("click", () => {
      const now = headers[index].ariaSort;
      sort(index, now ? now === "ascending" : Boolean(column.numeric));
      list.restart();
    });
    fill(headers[index], button);
  });
  return list.content;
}

/** @type {<Entry>(columns: Column<Entry>[], entries: Entry[]) => HTMLElement} */
export function plainTable(columns, entries) {
  const { table, body } = emptyTable(columns);
  fill(
    body,
    tableRows(columns, entries, () => false),
  );
  return table;
}

/** @type {<Entry>(title: string, itemsOf: (entry: Entry) => Item[]) => Column<Entry>} */
export function itemsColumn(title, itemsOf) {
  return {
    title,
    cell: (entry, isWanted) => chips(itemsOf(entry), isWanted),
    order: (entry) => namesOf(itemsOf(entry)).toLowerCase(),
  };
}

/**
 * @template Entry
 * @param {string} title
 * @param {(entry: Entry) => number | null} numberOf
 * @param {(number: number) => string} format
 * @returns {Column<Entry>}
 */
export function numberColumn(title, numberOf, format = whole) {
  return {
    title,
    numeric: true,
    cell: (entry) => (numberOf(entry) === null ? "–" : format(numberOf(entry) ?? 0)),
    order: (entry) => numberOf(entry) ?? -1,
  };
}

/** @param {{title: string, numeric?: boolean}[]} columns */
function emptyTable(columns) {
  const headers = columns.map(({ title, numeric }) =>
    element("th", { scope: "col", class: numeric ? "number" : "" }, title),
  );
  const body = element("tbody");
  const head = element("thead", {}, element("tr", {}, headers));
  const table = element("table", { class: "list" }, head, body);
  return { table: element("div", { class: "scroll" }, table), headers, body };
}

/** @type {<E>(columns: Column<E>[], entries: E[], isWanted: (item: Item) => boolean) => Content} */
function tableRows(columns, entries, isWanted) {
  return entries.map((entry) =>
    element(
      "tr",
      {},
      columns.map(({ cell, numeric }) =>
        element("td", { class: numeric ? "number" : "" }, cell(entry, isWanted)),
      ),
    ),
  );
}
