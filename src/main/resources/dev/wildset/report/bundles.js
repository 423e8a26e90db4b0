// The bundles, as sentences.

import { counted, percent, timesAsOften, whole } from "./format.js";
import { searchable } from "./lists.js";
import { element, fill, leftOut, listed, report, showSection } from "./page.js";

const BUNDLES_ON_A_PAGE = 6;

/** @type {(bundle: Bundle, transactions: number, isWanted?: (item: Item) => boolean) => Content} */
export function bundleSentence({ items, count, lift }, transactions, isWanted) {
  return [
    element("strong", {}, counted(count, "transaction")),
    ` (${percent(count / transactions)}) hold `,
    listed(items, ".", isWanted),
    "That is ",
    element("strong", { class: "more" }, timesAsOften(lift)),
    " chance would give.",
  ];
}

/**
 * What the sentences of these bundles mean by chance, unless all of them are pairs.
 * @param {Bundle[]} bundles
 */
export function remarkOnChance(bundles) {
  return bundles.some(({ items }) => items.length > 2)
    ? "For three or more items, “chance” means that two parts of the bundle meet by chance, not that every item does. Of all ways to split it in two, the one that predicts the most transactions is used."
    : null;
}

export function showBundles() {
  const { bundles, transactions } = report;
  const cards = element("ol", { class: "cards" });
  const list = searchable({
    noun: "bundle",
    total: bundles.total,
    entries: () => bundles.entries,
    itemsOf: (bundle) => bundle.items,
    pageLength: BUNDLES_ON_A_PAGE,
    body: cards,
    draw: (page, isWanted) =>
      fill(
        cards,
        page.map((bundle) =>
          element(
            "li",
            {},
            element("span", { class: "rank" }, whole(bundles.entries.indexOf(bundle) + 1)),
            element("p", {}, bundleSentence(bundle, transactions ?? 1, isWanted)),
          ),
        ),
      ),
  });
  showSection("bundles", list.content, leftOut(bundles, "bundles", "the best"));
}
