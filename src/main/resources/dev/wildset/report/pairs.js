// The strongest pairs of the whole result, and the partners of an item that the reader picks.

import { bar } from "./charts.js";
import { counted, liftText, percent, timesAsOften, whole } from "./format.js";
import { itemsColumn, numberColumn, picker, plainTable, sortableTable } from "./lists.js";
import { fullName } from "./names.js";
import { chips, element, leftOut, report, showSection } from "./page.js";

/** @param {Pair} pair */
export function pairSentence({ items, count, lift, confidence }) {
  return [
    element("strong", {}, percent(confidence)),
    " of the transactions with ",
    chips([items[0]]),
    "also hold ",
    chips([items[1]]),
    `(${whole(count)} of ${whole(Math.round(count / confidence))}). That is `,
    element("strong", { class: "more" }, timesAsOften(lift)),
    " chance would give.",
  ];
}

/** @type {Column<Pair>[]} */
export const PAIR_COLUMNS = [
  itemsColumn("Item", ({ items }) => [items[0]]),
  itemsColumn("Partner", ({ items }) => [items[1]]),
  numberColumn("Together", ({ count }) => count),
  numberColumn("With partner", ({ confidence }) => confidence, percent),
  numberColumn("Extra", ({ count, lift }) => Math.round(count - count / lift)),
  numberColumn("Lift", ({ lift }) => lift, liftText),
];

export function showPairs() {
  const { pairs, clearPairs } = report;
  const all = counted(pairs.total, "frequent pair");
  showSection(
    "pairs",
    element(
      "p",
      { class: clearPairs > 0 ? "" : "note" },
      clearPairs > 0
        ? `${whole(clearPairs)} of ${all} go together more often than chance explains.`
        : `Of ${all}, none is beyond what chance can explain, so treat these as hints.`,
    ),
    sortableTable({
      noun: "pair",
      excerpt: pairs,
      itemsOf: ({ items }) => items,
      columns: PAIR_COLUMNS,
      sortedBy: "Lift",
    }),
    leftOut(pairs, "pairs", "those with the highest lift or the most extra transactions"),
  );
}

export function showPartners() {
  // Items whose partners may all be chance come last.
  const items = d3.sort(
    report.partners.entries,
    (/** @type {Partners} */ at) => !at.partners[0].clear,
  );
  showSection(
    "partners",
    picker("item", items, (/** @type {Partners} */ { item }) => fullName(item), partnersOf),
    leftOut(report.partners, "pairs", "the commonest items that have a partner"),
  );
}

/** @param {Partners} chosen */
function partnersOf({ item, count, partners }) {
  const most = Math.max(...partners.map((partner) => partner.count));
  /** @type {Column<Partners["partners"][number]>[]} */
  const columns = [
    {
      title: "Partner",
      cell: (partner) => [
        chips([partner.item]),
        partner.clear ? [] : element("small", { class: "muted" }, "may be chance"),
      ],
    },
    {
      title: "Share of those transactions",
      cell: (partner) => [bar(partner.count / most), percent(partner.count / count)],
      numeric: true,
    },
    numberColumn("Together", (partner) => partner.count),
    numberColumn("Lift", (partner) => partner.lift, liftText),
  ];
  const holders = element("strong", {}, counted(count, "transaction"));
  return [
    element("p", {}, holders, " hold ", chips([item]), "and these come with it most:"),
    plainTable(columns, partners),
  ];
}
