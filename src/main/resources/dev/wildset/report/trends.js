// What rose and fell since the previous result.

import { bar } from "./charts.js";
import { percent, whole } from "./format.js";
import { itemsColumn, numberColumn, sortableTable } from "./lists.js";
import { element, listed, showSection } from "./page.js";

const SHOWN = 5;

/** @type {(contrast: Contrast, otherwise: string) => Content} */
export function contrastSentence({ items, share, otherShare }, otherwise) {
  return [
    element("strong", { class: share > otherShare ? "more" : "less" }, percent(share)),
    " of the transactions hold ",
    listed(items, ","),
    `against ${percent(otherShare)} ${otherwise}.`,
  ];
}

/**
 * Sentences, each over a bar for either share.
 * @type {(contrasts: Contrast[], otherwise: string, longest: number) => HTMLElement}
 */
export function contrastList(contrasts, otherwise, longest) {
  return element(
    "ul",
    { class: "contrasts" },
    contrasts.map((contrast) =>
      element(
        "li",
        {},
        element("p", {}, contrastSentence(contrast, otherwise)),
        bar(contrast.share / longest, contrast.share > contrast.otherShare ? "more" : "less"),
        bar(contrast.otherShare / longest),
      ),
    ),
  );
}

/**
 * The clearest rises or falls. An item is named once, or its pairs would crowd out all else.
 * @type {(trends: Contrast[], rising: boolean) => Contrast[]}
 */
export function clearest(trends, rising) {
  /** @type {Contrast[]} */
  const chosen = [];
  for (const trend of trends.filter(({ share, otherShare }) => share > otherShare === rising)) {
    const named = chosen.flatMap(({ items }) => items);
    if (chosen.length < SHOWN && !trend.items.some((item) => named.includes(item))) {
      chosen.push(trend);
    }
  }
  return chosen;
}

/** @param {Trends | string} trends or else why there are none */
export function showTrends(trends) {
  if (typeof trends === "string" || trends.total === 0) {
    const why = typeof trends === "string" ? trends : "Every share is the same as before.";
    showSection("trends", element("p", { class: "note" }, why));
    return;
  }
  const [rose, fell] = [clearest(trends.entries, true), clearest(trends.entries, false)];
  const longest = Math.max(...[...rose, ...fell].flatMap((at) => [at.share, at.otherShare]));
  /** @type {(title: string, contrasts: Contrast[]) => Content} */
  const side = (title, contrasts) =>
    element(
      "div",
      {},
      element("h3", {}, title),
      contrasts.length > 0 ? contrastList(contrasts, "before", longest) : "Nothing.",
    );
  /** @type {Column<Contrast>[]} */
  const columns = [
    itemsColumn("Items", ({ items }) => items),
    numberColumn("Count before", (trend) => trend.otherCount),
    numberColumn("Count now", (trend) => trend.count),
    numberColumn("Share before", (trend) => trend.otherShare, percent),
    numberColumn("Share now", (trend) => trend.share, percent),
  ];
  const part =
    trends.entries.length < trends.total ? `the clearest ${whole(trends.entries.length)} of ` : "";
  showSection(
    "trends",
    trends.clear
      ? []
      : element(
          "p",
          { class: "note" },
          "Chance can explain every change, so treat these as hints.",
        ),
    element("div", { class: "beside" }, side("Rose", rose), side("Fell", fell)),
    element(
      "details",
      {},
      element("summary", {}, `Show ${part}${whole(trends.total)} changes`),
      sortableTable({
        noun: "change",
        excerpt: trends,
        itemsOf: ({ items }) => items,
        columns,
        sortedBy: "Share now",
      }),
    ),
  );
}
