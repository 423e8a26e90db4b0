// Three charts of the whole result: sizes, items and thresholds.

import { axis, chart, colour, figures, grid, itemAxis, tooltip } from "./charts.js";
import { big, counted, log10, percent, power, whole } from "./format.js";
import { itemsColumn, numberColumn, plainTable } from "./lists.js";
import { element, leftOut, report, showSection } from "./page.js";
import { commonest } from "./pairs.js";

const BARS = 15;

/** @type {Column<{itemsets: Big}>} */
const ITEMSETS_COLUMN = { title: "Itemsets", numeric: true, cell: (at) => big(at.itemsets) };

export function showSizes() {
  const { entries } = report.sizes;
  const logs = entries.map(({ itemsets }) => log10(itemsets));

  // Heights are in units of 10^shift, which keeps them within the range of a double.
  const shift = Math.max(0, Math.floor(Math.max(...logs)) - 12);
  const options = () => ({
    grid: grid({}),
    xAxis: axis(
      { type: "category", name: "items in the set", data: entries.map(({ size }) => String(size)) },
      whole,
    ),
    yAxis: axis({ minInterval: 1 }, (height) => (height ? power(Math.log10(height) + shift) : "0")),
    tooltip: tooltip(
      (at) => [`Size ${entries[at].size}`, `Itemsets: ${big(entries[at].itemsets)}`],
      "axis",
    ),
    series: {
      type: "bar",
      data: logs.map((log) => 10 ** (log - shift)),
      barMaxWidth: 56,
      barMinHeight: 1,
      barCategoryGap: "20%",
      itemStyle: { color: colour("blue"), borderRadius: [3, 3, 0, 0] },
    },
  });
  showSection(
    "sizes",
    chart("Bar chart of the number of itemsets of each size", options),
    figures(() => plainTable([numberColumn("Size", (at) => at.size), ITEMSETS_COLUMN], entries)),
    leftOut(report.sizes, "size_counts", "the smallest sizes"),
  );
}

export function showItems() {
  const { unit, total } = commonest;
  const shown = commonest.items.slice(0, BARS);
  const isRare = (/** @type {number} */ count) => count < (report.minCount ?? 0);
  const options = (/** @type {number} */ width) => ({
    grid: grid({ right: 48, top: 4, bottom: 4 }),
    xAxis: { show: false, max: "dataMax", axisLabel: { show: false } },
    yAxis: itemAxis(
      shown.map(({ item }) => item),
      width / 20,
      { inverse: true },
    ),
    tooltip: tooltip((at) => [report.names[shown[at].item], counted(shown[at].count, unit)]),
    series: {
      type: "bar",
      data: shown.map(({ count }) => ({
        value: count,
        itemStyle: { color: colour(isRare(count) ? "grey" : "blue"), borderRadius: [0, 3, 3, 0] },
      })),
      barMaxWidth: 28,
      label: {
        show: true,
        position: "right",
        color: colour("muted"),
        formatter: (/** @type {{value: number}} */ bar) => percent(bar.value / total),
      },
    },
  });
  /** @type {Column<{item: Item, count: number}>[]} */
  const columns = [
    itemsColumn("Item", ({ item }) => [item]),
    numberColumn("Count", ({ count }) => count),
    numberColumn("Share", ({ count }) => count / total, percent),
  ];
  showSection(
    "items",
    element(
      "p",
      { class: "muted" },
      `The share of ${unit}s that hold each, for ${whole(shown.length)} of `,
      `${counted(report.items.total, "item")}.`,
      shown.some(({ count }) => isRare(count)) ? " Grey ones are not frequent." : "",
    ),
    chart("Bar chart of the commonest items", options),
    figures(() => plainTable(columns, commonest.items)),
  );
}

export function showThresholds() {
  const { entries } = report.thresholds;
  /** @type {(name: string, hue: string, type: string, logs: number[]) => object} */
  const line = (name, hue, type, logs) => ({
    name,
    type: "line",
    data: logs.map((log, at) => [entries[at].minCount, Number.isFinite(log) ? log : null]),
    symbol: "circle",
    symbolSize: 7,
    color: colour(hue),
    lineStyle: { type },
  });
  const itemsets = entries.map((at) => log10(at.itemsets));
  const rows = entries.map((at) => Math.log10(at.rows));
  const facets = entries.map((at) => Math.log10(at.facets));
  const options = () => ({
    grid: grid({ top: 40, right: 24 }),
    legend: { textStyle: { color: colour("ink") }, inactiveColor: colour("grey") },
    xAxis: axis({ name: "minimum count", scale: true, minInterval: 1 }, whole),
    yAxis: axis({ minInterval: 1, scale: true }, power),
    tooltip: tooltip(
      (at) => [
        `Minimum count ${whole(entries[at].minCount)}`,
        `Itemsets: ${big(entries[at].itemsets)}`,
        `Rows: ${whole(entries[at].rows)}`,
        `Facets: ${whole(entries[at].facets)}`,
      ],
      "axis",
    ),
    series: [
      line("Itemsets", "blue", "solid", itemsets),
      line("Rows", "orange", "solid", rows),
      line("Facets", "green", "dashed", facets),
    ],
  });
  /** @type {Column<(typeof entries)[number]>[]} */
  const columns = [
    numberColumn("Minimum count", (at) => at.minCount),
    numberColumn("Facets", (at) => at.facets),
    numberColumn("Rows", (at) => at.rows),
    ITEMSETS_COLUMN,
  ];
  showSection(
    "thresholds",
    chart("Line chart of itemsets, rows and facets against the minimum count", options),
    figures(() => plainTable(columns, entries)),
    leftOut(report.thresholds, "thresholds", "the lowest thresholds"),
  );
}
