// The head of the page, with the main findings as sentences, and the head of the complete result.

import { bundleSentence, remarkOnChance } from "./bundles.js";
import { commonPairs } from "./commonest.js";
import { big, counted, log10, percent, whole } from "./format.js";
import { byId, chips, data, element, fill, leftOut, listed, report, showSection } from "./page.js";
import { pairSentence } from "./pairs.js";
import { clearest, contrastSentence } from "./trends.js";

const LEADING_BUNDLES = 2;

/** Below this lift, a link may be real but hardly matters. */
const SLIGHT_LIFT = 1.2;

/** @type {(subject: string, verb: string, sentences: Content[], tiles: Content) => void} */
export function showHead(subject, verb, sentences, tiles) {
  const when = new Date(data.finishedAt).toLocaleDateString("en-GB", { dateStyle: "long" });
  const exactly = new Date(data.finishedAt).toLocaleString("en-GB", {
    dateStyle: "long",
    timeStyle: "long",
  });
  fill(byId("subject"), `${subject}: `);
  fill(byId("when"), when);
  fill(
    byId("origin"),
    `${verb} on ${exactly}${data.source === null ? "" : ` from ${data.source}`}`,
  );
  fill(
    byId("findings"),
    sentences.map((sentence) => element("li", {}, sentence)),
  );
  byId("findings").hidden = sentences.length === 0;
  fill(byId("figures"), tiles);
}

/** @param {import("./commonest.js").Commonest} commonest */
export function showSummary(commonest) {
  const { transactions, minCount, bundles, pairs, items, findingsNote } = report;
  if (transactions === null || minCount === null) {
    showHead(
      "The itemsets in the given facets",
      "Compressed",
      [resultSentence()],
      [
        figure("Items", items.total, "in the given facets"),
        figure("Facets", report.facets.total, "were given"),
      ],
    );
  } else {
    showHead("What goes together", "Mined", mainFindings(commonest), [
      figure("Transactions", transactions, `with ${counted(items.total, "item")}`),
      figure("Minimum count", minCount, supportOf(minCount, transactions)),
      figure("Frequent items", report.frequentItems, "reach that count"),
      pairs.total > 0 ? figure("Pairs", report.clearPairs, "are beyond chance") : [],
      bundles.total > 0 ? figure("Bundles", bundles.total, "stand out") : [],
    ]);
  }
  const missing =
    findingsNote && transactions !== null ? `Not all findings are here. ${findingsNote}` : null;
  const remarks = [remarkOnChance(bundles.entries), remarkOnResult(), missing].filter(
    (remark) => remark !== null,
  );
  fill(
    byId("remark"),
    remarks.map((remark) => element("p", { class: "note" }, remark)),
  );
}

export function showResultHead() {
  const { facets, itemsets } = report;
  const exact = log10(itemsets) >= 24 ? ` The exact number is ${itemsets}.` : "";
  showSection(
    "result",
    element("p", { id: "headline" }, resultSentence()),
    element(
      "p",
      { class: "muted" },
      `They all lie inside ${counted(facets.total, "facet")}.${exact} The rest of this page is for analysts.`,
    ),
  );
}

function resultSentence() {
  const { itemsets, rows, transactions } = report;
  return [
    element("strong", {}, big(itemsets)),
    ` ${transactions === null ? "" : "frequent "}itemset${itemsets === "1" ? "" : "s"} in `,
    element("strong", {}, whole(rows.total)),
    ` wildcard row${rows.total === 1 ? "" : "s"}`,
  ];
}

/**
 * The best of each kind of finding. Without any, the commonest items say what they can.
 * @param {import("./commonest.js").Commonest} commonest
 */
function mainFindings(commonest) {
  const { bundles, pairs, clearPairs, trends, minCount } = report;
  const { total, items } = commonest;
  const leading = bundles.entries.slice(0, LEADING_BUNDLES);
  const named = leading.flatMap((bundle) => bundle.items);
  const pair = pairs.entries.find((strong) => !strong.items.every((item) => named.includes(item)));
  const sentences = leading.map((bundle) => bundleSentence(bundle, total));
  if (pair && clearPairs > 0) {
    sentences.push(pairSentence(pair));
  }
  const links = [...bundles.entries, ...pairs.entries];
  if (sentences.length > 0 && links.every(({ lift }) => lift < SLIGHT_LIFT)) {
    sentences.push("These links are real but slight: chance alone explains most of each count.");
  }
  const common = commonPairs(commonest).find((at) => at.count >= (minCount ?? 1) && at.lift > 1);
  if (pairs.total === 0 && common) {
    sentences.push([
      bundleSentence(common, total),
      " No frequent pair of the commonest items is stronger.",
    ]);
  } else if (sentences.length === 0 && pairs.total > 0) {
    sentences.push("No items go together more often than chance can explain.");
  }
  if (trends !== null && typeof trends !== "string" && trends.clear) {
    for (const rising of [true, false]) {
      const [trend] = clearest(trends.entries, rising);
      if (trend) {
        sentences.push([
          rising ? "Rising: " : "Falling: ",
          contrastSentence(trend, "in the previous run"),
        ]);
      }
    }
  }
  if (sentences.length < 3 && items.length > 0) {
    sentences.push([
      element("strong", {}, percent(items[0].count / total)),
      " of the transactions hold the commonest item, ",
      listed([items[0].item], "."),
    ]);
  }
  return sentences;
}

/** @type {(minCount: number, transactions: number) => string} */
function supportOf(minCount, transactions) {
  return transactions === 0 ? "" : `${percent(minCount / transactions)} of the transactions`;
}

/** @type {(title: string, value: number, detail: string) => Content} */
export function figure(title, value, detail) {
  return element(
    "div",
    {},
    element("dt", {}, title),
    element("dd", { class: "value" }, whole(value)),
    element("dd", {}, detail),
  );
}

/** @returns {Content | null} what a reader might otherwise misunderstand */
function remarkOnResult() {
  const { containing, minCount, transactions } = report;
  if (containing.total > 0) {
    const rest = leftOut(containing, "jobs", "the first by name");
    return [
      "Only the itemsets that hold all of these were mined: ",
      chips(containing.entries),
      rest,
    ];
  }
  if (minCount !== null && transactions !== null && minCount > transactions) {
    return "The minimum count exceeds the number of transactions, so nothing is frequent.";
  }
  if (minCount !== null && report.frequentItems === 0) {
    return "No item reaches the minimum count, so only the empty set is frequent.";
  }
  return null;
}
