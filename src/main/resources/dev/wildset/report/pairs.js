// The heat map of pairs among the commonest items.

import { chart, colour, figures, grid, itemAxis, tooltip } from "./charts.js";
import { counted, whole } from "./format.js";
import { itemsColumn, numberColumn, plainTable } from "./lists.js";
import { element, report, showSection } from "./page.js";

/** @typedef {{at: [number, number], items: Item[], count: number, lift: number}} Pair */

const GIVEN_ITEMS = 24;
const STRONGEST = 12;
const LEAST_CELL_WIDTH = 19;

/** Lifts beyond this factor, either way, all get the deepest colour. */
const DEEPEST_LIFT = 4;

/** The commonest items with their counts, alone and in pairs. */
export const commonest =
  report.transactions === null
    ? countInFacets()
    : {
        unit: "transaction",
        total: report.transactions,
        items: report.items.entries.map(({ item, count }) => ({ item, count: count ?? 0 })),
        together: report.together.slice(0, report.items.entries.length),
      };

/** Where facets were given there are no transactions, so the facets stand in for them. */
function countInFacets() {
  const facets = report.facets.entries.map(({ items }) => new Set(items));
  const counts = report.names.map((_, item) => ({ item, count: 0 }));
  for (const item of report.facets.entries.flatMap(({ items }) => items)) {
    counts[item].count++;
  }
  const items = counts
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count)
    .slice(0, GIVEN_ITEMS);
  const together = items.map((a, i) =>
    items.slice(0, i).map((b) => facets.filter((f) => f.has(a.item) && f.has(b.item)).length),
  );
  const unit = facets.length < report.facets.total ? "listed facet" : "facet";
  return { unit, total: facets.length, items, together };
}

export function showPairs() {
  const { unit, total, items, together } = commonest;
  /** @type {Pair[]} */
  const pairs = together.flatMap((counts, i) =>
    counts.map((count, j) => ({
      at: [i, j],
      items: [items[j].item, items[i].item],
      count,
      lift: (count * total) / (items[i].count * items[j].count),
    })),
  );
  pairs.sort((a, b) => b.lift - a.lift);
  const frequent = pairs.filter(({ count }) => count >= (report.minCount ?? 1));
  /** @type {Column<Pair>[]} */
  const columns = [
    itemsColumn("Pair", (pair) => pair.items),
    numberColumn("Count", (pair) => pair.count),
    numberColumn("Lift", (pair) => pair.lift, liftText),
  ];
  showSection(
    "pairs",
    element(
      "p",
      { class: "muted" },
      `Pairs among the ${whole(items.length)} commonest items. A lift of 2 means that the two `,
      `share twice as many ${unit}s as chance would give them.`,
    ),
    element(
      "div",
      { class: "beside" },
      chart("Heat map of the lift of each pair of common items", (width) => heatMap(pairs, width)),
      frequent.length === 0
        ? []
        : element(
            "div",
            {},
            element("h3", {}, "The strongest frequent pairs"),
            plainTable(columns, frequent.slice(0, STRONGEST)),
          ),
    ),
    figures(() => plainTable(columns, pairs)),
  );
}

/** @param {number} lift */
export function liftText(lift) {
  return lift.toFixed(2);
}

/** @type {(pairs: Pair[], width: number) => object} */
function heatMap(pairs, width) {
  const nameLength = Math.min(22, width / 28);
  const fitting = Math.floor((0.75 * width) / LEAST_CELL_WIDTH);
  const items = commonest.items.slice(0, fitting).map(({ item }) => item);
  const shown = pairs.filter(({ at }) => at[0] < items.length);

  // On a logarithmic scale, twice as often and half as often are equally far from chance.
  const logs = shown.map(({ lift }) => Math.log(Math.max(lift, 1 / DEEPEST_LIFT)));
  const reach = Math.min(Math.log(DEEPEST_LIFT), Math.max(0.01, ...logs.map(Math.abs)));
  const cells = shown.flatMap(({ at: [i, j] }, index) => [
    [i, j, logs[index]],
    [j, i, logs[index]],
  ]);
  return {
    grid: grid({ top: 4, right: 4, left: 4, bottom: 44 }),
    xAxis: itemAxis(items, nameLength, { position: "top" }, -90),
    yAxis: itemAxis(items, nameLength, { inverse: true }),
    visualMap: {
      min: -reach,
      max: reach,
      orient: "horizontal",
      left: "center",
      bottom: 0,
      itemWidth: 12,
      itemHeight: Math.min(200, width / 4),
      hoverLink: false,
      text: [`${liftText(Math.exp(reach))} together`, `apart ${liftText(Math.exp(-reach))}`],
      textStyle: { color: colour("muted") },
      inRange: { color: [colour("orange"), colour("wash"), colour("blue")] },
    },
    tooltip: tooltip((cell) => {
      const { items, count, lift } = shown[Math.floor(cell / 2)];
      const heading = items.map((item) => report.names[item]).join(" + ");
      return [heading, counted(count, commonest.unit), `Lift: ${liftText(lift)}`];
    }),
    series: {
      type: "heatmap",
      data: cells,
      progressive: 0,
      itemStyle: { borderColor: colour("card"), borderWidth: 2, borderRadius: 3 },
    },
  };
}
