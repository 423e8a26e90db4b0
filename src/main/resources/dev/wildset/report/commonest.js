// The commonest items, alone and as a heat map of their pairs. Every result has these.

import { bar, figures } from "./charts.js";
import { counted, liftText, percent, whole } from "./format.js";
import { clustered, heatMap } from "./heatmap.js";
import { itemsColumn, numberColumn, plainTable } from "./lists.js";
import { plainName } from "./names.js";
import { chips, element, report, showSection } from "./page.js";

/** @typedef {ReturnType<typeof countInFacets>} Commonest */

const GIVEN_ITEMS = 24;
const BARS = 10;

/** @returns {Commonest} the commonest items with their counts, alone and in pairs */
export function commonestItems() {
  return report.transactions === null
    ? countInFacets()
    : {
        unit: "transaction",
        total: report.transactions,
        items: report.items.entries.map(({ item, count }) => ({ item, count: count ?? 0 })),
        together: report.together.slice(0, report.items.entries.length),
      };
}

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

/**
 * The pairs of the commonest items, the highest lift first.
 * @param {Commonest} commonest
 * @returns {Bundle[]}
 */
export function commonPairs({ total, items, together }) {
  const pairs = together.flatMap((counts, i) =>
    counts.map((count, j) => ({
      items: [items[j].item, items[i].item],
      count,
      lift: (count * total) / (items[i].count * items[j].count),
    })),
  );
  return pairs.sort((a, b) => b.lift - a.lift);
}

/** @param {Commonest} commonest */
export function showItems({ unit, total, items }) {
  const shown = items.slice(0, BARS);
  /** @type {Column<{item: Item, count: number}>[]} */
  const columns = [
    {
      title: "Item",
      cell: ({ item, count }) => [
        chips([item]),
        count < (report.minCount ?? 0) ? element("small", { class: "muted" }, "not frequent") : [],
      ],
    },
    numberColumn("Count", ({ count }) => count),
    {
      title: `Share of ${unit}s`,
      cell: ({ count }) => [bar(count / items[0].count), percent(count / total)],
      numeric: true,
    },
  ];
  const some = `The first ${whole(shown.length)} of ${counted(report.items.total, "item")}.`;
  showSection("items", element("p", { class: "muted" }, some), plainTable(columns, shown));
}

/** @param {Commonest} commonest */
export function showHeatMap(commonest) {
  const { unit, total, items, together } = commonest;
  const names = items.map(({ item }) => plainName(item));
  /** @type {(i: number, j: number) => number} */
  const both = (i, j) => together[Math.max(i, j)][Math.min(i, j)] ?? 0;
  /** @type {(i: number, j: number) => number} */
  const lift = (i, j) => (both(i, j) * total) / (items[i].count * items[j].count);
  const order = clustered(items.length, (i, j) => -Math.log(Math.max(lift(i, j), 0.01)));
  /** @type {Column<Bundle>[]} */
  const columns = [
    itemsColumn("Pair", (pair) => pair.items),
    numberColumn("Count", (pair) => pair.count),
    numberColumn("Lift", (pair) => pair.lift, liftText),
  ];
  showSection(
    "heat",
    element(
      "p",
      { class: "muted" },
      `Each square is a pair of the ${whole(items.length)} commonest items. Blue pairs share more `,
      `${unit}s than chance would give them, and orange pairs fewer. Items that go together `,
      "stand side by side, so they form blue blocks.",
    ),
    heatMap({
      lines: names,
      columns: names,
      lineOrder: order,
      columnOrder: order,
      cell: (i, j) =>
        i === j
          ? { ratio: null, text: "" }
          : {
              ratio: lift(i, j),
              text: `${names[i]} + ${names[j]}\n${counted(both(i, j), unit)}\nLift: ${liftText(lift(i, j))}`,
            },
      meaning: "as often as by chance",
    }),
    figures(() => plainTable(columns, commonPairs(commonest))),
  );
}
