// The head of the page: what was mined, when, and how much came of it.

import { big, counted, log10, percent, whole } from "./format.js";
import { byId, chips, element, fill, leftOut, report } from "./page.js";

export function showSummary() {
  const { transactions, minCount, rows } = report;
  const when = new Date(report.finishedAt).toLocaleString("en-GB", {
    dateStyle: "long",
    timeStyle: "long",
  });
  const from = report.source === null ? "" : ` from ${report.source}`;
  fill(byId("origin"), `${transactions === null ? "Compressed" : "Mined"} on ${when}${from}`);

  const isOne = report.itemsets === "1";
  const kind = `${transactions === null ? "" : "frequent "}itemset${isOne ? "" : "s"}`;
  fill(
    byId("headline"),
    element("strong", {}, big(report.itemsets)),
    ` ${kind} in `,
    element("strong", {}, whole(rows.total)),
    ` wildcard row${rows.total === 1 ? "" : "s"}`,
  );

  const remark = remarkOnResult();
  fill(byId("remark"), remark ?? []);
  byId("remark").hidden = remark === null;

  const largest = report.facets.entries.reduce(
    (most, { items }) => Math.max(most, items.length),
    0,
  );
  fill(
    byId("figures"),
    transactions === null || minCount === null
      ? figure("Items", report.items.total, "in the given facets")
      : [
          figure("Transactions", transactions, `with ${counted(report.items.total, "item")}`),
          figure("Minimum count", minCount, supportOf(minCount, transactions)),
          figure("Frequent items", report.frequentItems, "reach that count"),
        ],
    figure("Facets", report.facets.total, `of up to ${counted(largest, "item")}`),
    report.rules.total > 0 ? figure("Rules", report.rules.total, "meet the thresholds") : [],
  );
}

/** @type {(minCount: number, transactions: number) => string} */
function supportOf(minCount, transactions) {
  return transactions === 0 ? "" : `a support of ${percent(minCount / transactions)}`;
}

/** @type {(title: string, value: number, detail: string) => Content} */
function figure(title, value, detail) {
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
  if (log10(report.itemsets) >= 24) {
    return `The exact number is ${report.itemsets}.`;
  }
  return null;
}
