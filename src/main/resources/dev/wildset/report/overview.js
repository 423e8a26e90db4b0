// Two charts of the complete result: its itemsets by size, and its size at other thresholds.

import { figures, plot } from "./charts.js";
import { big, log10, power, whole } from "./format.js";
import { numberColumn, plainTable } from "./lists.js";
import { leftOut, report, showSection } from "./page.js";

/** @typedef {Report["thresholds"]["entries"][number]} Threshold */

/** @type {Column<{itemsets: Big}>} */
const ITEMSETS_COLUMN = { title: "Itemsets", numeric: true, cell: (at) => big(at.itemsets) };

export function showSizes() {
  const { entries } = report.sizes;
  const sizes = entries.map(({ size }) => size);
  const logs = entries.map(({ itemsets }) => log10(itemsets));

  // Heights are in units of 10^shift, which keeps them within the range of a double.
  const shift = Math.max(0, Math.floor(Math.max(...logs)) - 12);
  const heights = logs.map((log) => 10 ** (log - shift));
  const x = d3.scaleBand().domain(sizes).padding(0.2);
  const y = d3
    .scaleLinear()
    .domain([0, Math.max(5, ...heights)])
    .nice(6);
  const chart = plot(
    "Bar chart of the number of itemsets of each size",
    { scale: x, title: "items in the set", format: whole, ticks: sizes },
    { scale: y, title: "", format: (height) => (height ? power(Math.log10(height) + shift) : "0") },
    (svg) => {
      entries.forEach(({ size, itemsets }, at) => {
        const height = Math.max(1, y(0) - y(heights[at]));
        svg
          .append("rect")
          .attr("x", x(size))
          .attr("y", y(0) - height)
          .attr("width", x.bandwidth())
          .attr("height", height)
          .append("title")
          .text(`Size ${size}\nItemsets: ${big(itemsets)}`);
      });
    },
  );
  showSection(
    "sizes",
    chart,
    figures(() => plainTable([numberColumn("Size", (at) => at.size), ITEMSETS_COLUMN], entries)),
    leftOut(report.sizes, "size_counts", "the smallest sizes"),
  );
}

export function showThresholds() {
  const { entries } = report.thresholds;
  /** @type {Record<string, (at: Threshold) => Big>} */
  const lines = {
    itemsets: (at) => at.itemsets,
    rows: (at) => String(at.rows),
    facets: (at) => String(at.facets),
  };
  const counts = entries.map((at) => at.minCount);
  const highest = Math.ceil(Math.max(1, ...entries.map((at) => log10(at.itemsets))));
  const x = d3.scaleLinear().domain(d3.extent(counts));
  const y = d3.scaleLinear().domain([0, highest]);
  const chart = plot(
    "Line chart of itemsets, rows and facets against the minimum count",
    { scale: x, title: "minimum count", format: whole, ticks: x.ticks().filter(Number.isInteger) },
    { scale: y, title: "", format: power, ticks: d3.range(highest + 1) },
    (svg) => {
      for (const [name, numberAt] of Object.entries(lines)) {
        const shown = entries.filter((at) => numberAt(at) !== "0");
        const points = shown.map((at) => [x(at.minCount), y(log10(numberAt(at)))]);
        svg.append("path").attr("class", `line ${name}`).attr("d", d3.line()(points));
        points.forEach(([cx, cy], at) => {
          const dot = svg.append("circle").attr("cx", cx).attr("cy", cy).attr("r", 3.5);
          dot.append("title").text(`${big(numberAt(shown[at]))} ${name}`);
        });
      }
    },
  );
  /** @type {Column<Threshold>[]} */
  const columns = [
    numberColumn("Minimum count", (at) => at.minCount),
    numberColumn("Facets", (at) => at.facets),
    numberColumn("Rows", (at) => at.rows),
    ITEMSETS_COLUMN,
  ];
  showSection(
    "thresholds",
    chart,
    figures(() => plainTable(columns, entries)),
    leftOut(report.thresholds, "thresholds", "the lowest thresholds"),
  );
}
