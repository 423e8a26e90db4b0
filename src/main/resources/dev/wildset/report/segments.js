// The page of a grouped job, which sets each segment against all the others.

import { bundleSentence, remarkOnChance } from "./bundles.js";
import { figures } from "./charts.js";
import { counted, percent, whole } from "./format.js";
import { clustered, heatMap } from "./heatmap.js";
import { numberColumn, picker, plainTable, sortableTable } from "./lists.js";
import { plainName } from "./names.js";
import { chips, element, leftOut, showSection } from "./page.js";
import { figure, showHead } from "./summary.js";
import { contrastList, contrastSentence } from "./trends.js";

const LEADING_SEGMENTS = 4;

/** Where fewer transactions are both seen and expected, a ratio says nothing. */
const LEAST_COUNT = 5;

/** A segment is in the heat map if at least this share of its squares has a ratio. */
const LEAST_FILLED = 0.25;

/** The colours span this share of the squares, so that a few extremes do not turn the rest pale. */
const BULK = 0.9;

/** @param {GroupedReport} job */
export function showSegments(job) {
  const { segments, transactions } = job;
  const [largest] = segments.entries;
  const apart = segments.entries.filter(({ favourites }) => favourites.length > 0);
  const sentences = apart
    .slice(0, LEADING_SEGMENTS)
    .map(({ name, favourites }) => [
      "In ",
      element("strong", {}, name),
      ", ",
      contrastSentence(favourites[0], "elsewhere"),
    ]);
  showHead(
    "How the segments differ",
    "Mined",
    [
      [
        element("strong", {}, percent(largest.transactions / transactions)),
        " of all transactions are in the largest segment, ",
        element("strong", {}, largest.name),
        ".",
      ],
      ...(apart.length > 0 ? sentences : ["No item sets a segment apart by more than chance."]),
    ],
    [
      figure("Segments", segments.total, "are compared"),
      figure("Transactions", transactions, `with ${counted(job.itemCount, "item")}`),
      figure("Stand out", apart.length, "by at least one item"),
    ],
  );
  showSegmentTable(job);
  showSection(
    "segment",
    picker(
      "segment",
      segments.entries,
      ({ name }) => name,
      (chosen) => profileOf(chosen, job),
    ),
  );
  if (segments.entries.length > 1 && job.spread.entries.length > 0) {
    showSpread(job);
  }
}

/** @param {GroupedReport} job */
function showSegmentTable({ segments, transactions }) {
  const none = (/** @type {string} */ noun) => element("span", { class: "muted" }, `no ${noun}`);
  /** @type {Column<Segment>[]} */
  const columns = [
    {
      title: "Segment",
      cell: ({ name }) => element("strong", {}, name),
      order: ({ name }) => name,
    },
    numberColumn("Transactions", (segment) => segment.transactions),
    numberColumn("Share", (segment) => segment.transactions / transactions, percent),
    {
      title: "Stands out by",
      cell: ({ favourites: [best] }, isWanted) =>
        best
          ? [
              chips(best.items, isWanted),
              element("small", {}, `${percent(best.share)} against ${percent(best.otherShare)}`),
            ]
          : none("item"),
      order: ({ favourites: [best] }) => (best ? best.otherShare - best.share : 0),
    },
    {
      title: "Best bundle",
      cell: ({ bundles: [best] }, isWanted) =>
        best ? chips(best.items, isWanted) : none("bundle"),
      order: ({ bundles: [best] }) => -(best?.count ?? 0),
    },
  ];
  showSection(
    "segments",
    sortableTable({
      noun: "segment",
      excerpt: segments,
      itemsOf: ({ favourites, bundles }) =>
        [favourites[0], bundles[0]].flatMap((best) => best?.items ?? []),
      columns,
      sortedBy: "Transactions",
    }),
    leftOut(segments, "jobs", "the largest"),
  );
}

/** @type {(segment: Segment, job: GroupedReport) => Content} */
function profileOf({ name, transactions, minCount, favourites, bundles, findingsNote }, { job }) {
  const longest = Math.max(...favourites.map(({ share }) => share));
  const remark = remarkOnChance(bundles);
  const noBundles = `None is in at least ${counted(minCount, "transaction")} and beyond chance.`;
  return [
    element(
      "div",
      { class: "beside" },
      element(
        "div",
        {},
        element("h3", {}, "What sets it apart"),
        favourites.length > 0
          ? contrastList(favourites, "elsewhere", longest)
          : `No item, as far as ${counted(transactions, "transaction")} can tell.`,
      ),
      element(
        "div",
        {},
        element("h3", {}, "Its best bundles"),
        bundles.length === 0 ? (findingsNote ?? noBundles) : [],
        element(
          "ul",
          { class: "contrasts" },
          bundles.map((bundle) => element("li", {}, bundleSentence(bundle, transactions))),
        ),
        remark ? element("p", { class: "note" }, remark) : [],
      ),
    ),
    element(
      "p",
      { class: "note" },
      "This segment has a full report of its own, as the job ",
      element("code", {}, `${job}/${name}`),
      ".",
    ),
  ];
}

/** @param {GroupedReport} job */
function showSpread({ segments, spread, transactions }) {
  const items = spread.entries;
  const all = segments.entries.slice(0, items[0].counts.length).map((segment, at) => ({
    name: segment.name,
    cells: items.map(({ item, total, counts }) => {
      const count = counts[at];
      const share = count / segment.transactions;
      const elsewhere = (total - count) / (transactions - segment.transactions);
      const isTelling = Math.max(count, elsewhere * segment.transactions) >= LEAST_COUNT;
      const text = `${plainName(item)} in ${segment.name}\n${whole(count)} of ${whole(segment.transactions)}: ${percent(share)}, against ${percent(elsewhere)} elsewhere`;
      return { ratio: isTelling ? share / elsewhere : null, text, item, share };
    }),
  }));
  const shown = all.filter(
    ({ cells }) =>
      cells.filter(({ ratio }) => ratio !== null).length >= LEAST_FILLED * cells.length,
  );
  if (shown.length === 0) {
    return;
  }
  const logs = shown.map(({ cells }) =>
    cells.map(({ ratio }) => Math.max(-5, Math.min(5, Math.log(ratio ?? 1)))),
  );
  /** @param {number[][]} profiles */
  const byProfile = (profiles) =>
    clustered(profiles.length, (a, b) =>
      Math.hypot(...profiles[a].map((log, at) => log - profiles[b][at])),
    );
  const some = `This shows ${whole(shown.length)} of ${counted(segments.total, "segment")}: the largest, at most 40, that have enough transactions to fill a quarter of their squares.`;
  showSection(
    "spread",
    heatMap({
      lines: items.map(({ item }) => plainName(item)),
      columns: shown.map(({ name }) => name),
      lineOrder: byProfile(d3.transpose(logs)),
      columnOrder: byProfile(logs),
      cell: (line, column) => shown[column].cells[line],
      meaning: "as common as in the other segments",
      bulk: BULK,
    }),
    shown.length < segments.total ? element("p", { class: "note" }, some) : [],
    figures(() =>
      plainTable(
        [
          { title: "Item", cell: (line) => chips([items[line].item]) },
          ...shown.map(({ name, cells }) =>
            numberColumn(name, (/** @type {number} */ line) => cells[line].share, percent),
          ),
        ],
        [...items.keys()],
      ),
    ),
  );
}
