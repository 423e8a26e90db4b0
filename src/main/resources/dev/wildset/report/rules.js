// The rules, as a scatter plot and a table.

import { plot, ratioKey, ratioScale } from "./charts.js";
import { liftText, percent } from "./format.js";
import { itemsColumn, numberColumn, sortableTable } from "./lists.js";
import { leftOut, namesOf, report, showSection } from "./page.js";

/** @param {Rule} rule */
function supportOfRule(rule) {
  return rule.count / (report.transactions ?? 1);
}

export function showRules() {
  /** @type {Column<Rule>[]} */
  const columns = [
    itemsColumn("If", (rule) => rule.lhs),
    itemsColumn("Then", (rule) => rule.rhs),
    numberColumn("Count", (rule) => rule.count),
    numberColumn("Support", supportOfRule, percent),
    numberColumn("Confidence", (rule) => rule.confidence, percent),
    numberColumn("Lift", (rule) => rule.lift, liftText),
  ];
  showSection(
    "rules",
    scatterPlot(),
    sortableTable({
      noun: "rule",
      excerpt: report.rules,
      itemsOf: (rule) => [...rule.lhs, ...rule.rhs],
      columns,
      sortedBy: "Lift",
    }),
    leftOut(report.rules, "rules", "those with the highest lift, confidence or support"),
  );
}

function scatterPlot() {
  // The strongest are drawn last, on top.
  const rules = [...report.rules.entries].sort((a, b) => a.lift - b.lift);
  const lifts = ratioScale(rules.map(({ lift }) => lift));
  const x = d3.scaleLinear().domain(d3.extent(rules, supportOfRule)).nice();
  const y = d3
    .scaleLinear()
    .domain(d3.extent(rules.map((rule) => rule.confidence)))
    .nice();
  const chart = plot(
    "Scatter plot of the rules in the table below",
    { scale: x, title: "support", format: percent },
    { scale: y, title: "confidence", format: percent },
    (svg) => {
      for (const rule of rules) {
        svg
          .append("circle")
          .attr("cx", x(supportOfRule(rule)))
          .attr("cy", y(rule.confidence))
          .attr("r", rules.length > 500 ? 3 : 5)
          .style("fill", lifts.colour(rule.lift))
          .append("title")
          .text(`${namesOf(rule.lhs)} → ${namesOf(rule.rhs)}\nLift: ${liftText(rule.lift)}`);
      }
    },
  );
  return [ratioKey(lifts, "as often as by chance"), chart];
}
