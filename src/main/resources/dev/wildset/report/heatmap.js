// A table of coloured ratios, with similar lines and similar columns side by side.

import { ratioKey, ratioScale } from "./charts.js";
import { columnHeads, shortened } from "./names.js";
import { element } from "./page.js";

/** @typedef {{ratio: number | null, text: string}} HeatCell */

/**
 * Orders things by average-linkage clustering: the two closest groups are joined until one is
 * left, each turned so that the ends that meet are the closest.
 * @type {(count: number, distance: (a: number, b: number) => number) => number[]}
 */
export function clustered(count, distance) {
  const all = Array.from({ length: count }, (_, at) => at);
  const between = all.map((a) => all.map((b) => distance(a, b)));
  let groups = all.map((at) => [at]);
  while (groups.length > 1) {
    /** @type {number[][][]} */
    const twos = groups.flatMap((a, at) => groups.slice(at + 1).map((b) => [a, b]));
    const [first, second] = d3.least(twos, (/** @type {number[][]} */ [a, b]) =>
      d3.mean(a.flatMap((i) => b.map((j) => between[i][j]))),
    );
    const ways = d3.cross([first, d3.reverse(first)], [second, d3.reverse(second)]);
    const joined = d3
      .least(ways, (/** @type {number[][]} */ [a, b]) => between[a[a.length - 1]][b[0]])
      .flat();
    groups = groups.filter((group) => group !== second).map((g) => (g === first ? joined : g));
  }
  return groups.flat();
}

/**
 * @param {object} map
 * @param {string[]} map.lines
 * @param {string[]} map.columns
 * @param {number[]} map.lineOrder
 * @param {number[]} map.columnOrder
 * @param {(line: number, column: number) => HeatCell} map.cell without a ratio, it stays empty
 * @param {string} map.meaning what follows a ratio in the key
 * @param {number} [map.bulk] the share of the ratios that the colours span
 */
export function heatMap({ lines, columns, lineOrder, columnOrder, cell, meaning, bulk }) {
  const cells = lineOrder.map((line) => columnOrder.map((column) => cell(line, column)));
  const ratios = cells.flat().flatMap(({ ratio }) => (ratio === null ? [] : [ratio]));
  const scale = ratioScale(ratios, bulk);
  const lineNames = shortened(lines);
  const heads = columnHeads(columnOrder.map((at) => columns[at]));
  const body = lineOrder.map((line, at) =>
    element(
      "tr",
      {},
      element("th", { scope: "row", title: lines[line] }, lineNames[line]),
      cells[at].map(({ ratio, text }) =>
        element("td", {
          title: text,
          style: ratio === null ? "" : `background: ${scale.colour(ratio)}`,
        }),
      ),
    ),
  );
  const head = element("thead", {}, element("tr", {}, element("td"), heads));
  const table = element("table", { class: "heat" }, head, element("tbody", {}, body));
  return [ratioKey(scale, meaning), element("div", { class: "scroll", tabindex: "0" }, table)];
}
