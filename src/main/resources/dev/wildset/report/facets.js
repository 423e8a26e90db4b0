// The facets, and how they changed since the last run.

import { counted, percent, whole } from "./format.js";
import { itemsColumn, numberColumn, sortableTable } from "./lists.js";
import { element, leftOut, report, showSection } from "./page.js";

const CHANGE_NAMES = { appeared: "appeared", vanished: "vanished", count_changed: "new count" };

export function showFacets() {
  const { transactions, facets } = report;
  /** @type {Column<Facet>[]} */
  const columns = [
    itemsColumn("Items", (facet) => facet.items),
    numberColumn("Size", (facet) => facet.items.length),
  ];
  if (transactions !== null) {
    columns.push(
      numberColumn("Count", (facet) => facet.count),
      numberColumn("Support", (facet) => (facet.count ?? 0) / transactions, percent),
    );
  }
  const chosen = transactions === null ? "the largest" : "the largest and the most frequent";
  showSection(
    "facets",
    sortableTable({
      noun: "facet",
      excerpt: facets,
      itemsOf: (facet) => facet.items,
      columns,
      sortedBy: "Size",
    }),
    leftOut(facets, "facets", chosen),
  );
}

/** @param {Excerpt<Change>} changes */
export function showChanges(changes) {
  if (changes.total === 0) {
    showSection("changes", element("p", { class: "muted" }, "No facet has changed."));
    return;
  }
  const { appeared = 0, vanished = 0, count_changed: recounted = 0 } = report.changeCounts;
  /** @type {Column<Change>[]} */
  const columns = [
    itemsColumn("Facet", ({ items }) => items),
    {
      title: "Change",
      cell: ({ change }) => element("span", { class: change }, CHANGE_NAMES[change]),
      order: ({ change }) => CHANGE_NAMES[change],
    },
    numberColumn("Before", ({ previous }) => previous),
    numberColumn("Now", ({ count }) => count),
  ];
  showSection(
    "changes",
    element(
      "p",
      { class: "muted" },
      `${counted(appeared, "facet")} appeared, ${whole(vanished)} vanished, and `,
      `${whole(recounted)} changed in count. A facet also vanishes when it becomes part of a larger one.`,
    ),
    sortableTable({
      noun: "change",
      excerpt: changes,
      itemsOf: ({ items }) => items,
      columns,
      sortedBy: "Now",
    }),
    leftOut(changes, "facet_changes", "those whose count moved most"),
  );
}
