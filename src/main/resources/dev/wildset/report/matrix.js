// The wildcard rows as a matrix: a line for each row, and a column for each item on the page.

import { big, whole } from "./format.js";
import { searchable } from "./lists.js";
import { columnHeads, plainName } from "./names.js";
import { chips, element, fill, leftOut, report, showSection } from "./page.js";

/** @typedef {{style: string, mark: string, meaning: string}} Role */

const MOST_COLUMNS = 80;
const GROUP_COLOURS = 2;

export function showRows() {
  const { total, entries } = report.rows;
  const matrix = element("div", { class: "scroll" });
  const words = element("div", { class: "words", "aria-live": "polite" });
  const onlyGroups = element("input", { type: "checkbox" });
  const grouped = entries.filter((row) => row.groups.length > 0);
  const list = searchable({
    noun: "row",
    total,
    entries: () => (onlyGroups.checked ? grouped : entries),
    itemsOf: itemsOfRow,
    draw: (rows, isWanted) => drawMatrix(rows, isWanted, matrix, words),
    body: [matrix, words],
    controls: grouped.length > 0 ? element("label", {}, onlyGroups, " Only rows with letters") : [],
  });
  onlyGroups.addEventListener("change", list.restart);
  const rest = leftOut(report.rows, "compressed_rows", "the rows with the most itemsets");
  showSection("rows", list.content, rest);
}

/** @param {Row} row */
function itemsOfRow(row) {
  return [...row.required, ...row.groups.flat(), ...row.optional];
}

/**
 * @param {Row[]} rows
 * @param {(item: Item) => boolean} isWanted
 * @param {HTMLElement} matrix
 * @param {HTMLElement} words where the chosen row is spelt out
 */
function drawMatrix(rows, isWanted, matrix, words) {
  if (rows.length === 0) {
    fill(matrix);
    fill(words);
    return;
  }
  const items = columnOrder(rows, isWanted);
  const columns = items.slice(0, MOST_COLUMNS);
  const buttons = rows.map((row) => element("button", { type: "button" }, `Row ${whole(row.id)}`));

  /** @param {number} chosen */
  function choose(chosen) {
    buttons.forEach((button, index) => {
      button.ariaPressed = String(index === chosen);
    });
    fill(words, inWords(rows[chosen], isWanted));
  }

  const lines = rows.map((row, index) => {
    const roles = rolesIn(row);
    const line = element(
      "tr",
      {},
      element("th", { scope: "row" }, buttons[index]),
      element("td", {}, big(row.itemsets)),
      columns.map((item) => matrixCell(item, roles.get(item))),
    );
    line.addEventListener("click", () => choose(index));
    return line;
  });
  const head = element(
    "tr",
    {},
    element("td"),
    element("th", { scope: "col" }, "Itemsets"),
    columnHeads(columns.map(plainName)),
  );
  const hidden = `The matrix shows ${MOST_COLUMNS} of these rows' ${whole(items.length)} items. Choose a row to read all of it.`;
  fill(
    matrix,
    element("table", { class: "matrix" }, element("thead", {}, head), element("tbody", {}, lines)),
    items.length > columns.length ? element("p", { class: "note" }, hidden) : [],
  );
  choose(0);
}

/**
 * The items searched for come first, then those that most of the rows use.
 * @type {(rows: Row[], isWanted: (item: Item) => boolean) => Item[]}
 */
function columnOrder(rows, isWanted) {
  /** @type {Map<Item, number>} */
  const weights = new Map();
  for (const item of rows.flatMap(itemsOfRow)) {
    weights.set(item, (weights.get(item) ?? (isWanted(item) ? rows.length : 0)) + 1);
  }
  return [...weights].sort((a, b) => b[1] - a[1]).map(([item]) => item);
}

/** @param {Row} row */
function rolesIn(row) {
  /** @type {Map<Item, Role>} */
  const roles = new Map();
  for (const item of row.required) {
    roles.set(item, { style: "required", mark: "●", meaning: "always included" });
  }
  for (const item of row.optional) {
    roles.set(item, { style: "optional", mark: "○", meaning: "take it or leave it" });
  }
  row.groups.forEach((group, index) => {
    const round = Math.floor(index / 26);
    const mark = String.fromCharCode(65 + (index % 26)) + (round || "");
    const style = `group-${index % GROUP_COLOURS}`;
    for (const item of group) {
      roles.set(item, { style, mark, meaning: `pick at least one ${mark}` });
    }
  });
  return roles;
}

/** @type {(item: Item, role: Role | undefined) => Content} */
function matrixCell(item, role) {
  if (role === undefined) {
    return element("td", { class: "cell" });
  }
  return element(
    "td",
    { class: `cell ${role.style}`, title: `${plainName(item)}: ${role.meaning}` },
    element("span", { "aria-hidden": "true" }, role.mark),
    element("span", { class: "spoken" }, role.meaning),
  );
}

/** @type {(row: Row, isWanted: (item: Item) => boolean) => Content} */
function inWords(row, isWanted) {
  /** @type {[string, Item[]][]} */
  const clauses = [["always", row.required]];
  for (const group of row.groups) {
    clauses.push(["at least one of", group]);
  }
  clauses.push(["any, all or none of", row.optional]);
  const spoken = clauses
    .filter(([, items]) => items.length > 0)
    .map(([lead, items], index) => [index > 0 ? "plus " : "", `${lead} `, chips(items, isWanted)]);
  return [
    element("strong", {}, `Row ${whole(row.id)}`),
    ` stands for ${big(row.itemsets)} itemset${row.itemsets === "1" ? "" : "s"}: `,
    spoken.length > 0 ? spoken : chips([]),
  ];
}
