// The rules, as a scatter plot and a table.

import { axis, chart, colour, grid, tooltip } from "./charts.js";
import { percent, whole } from "./format.js";
import { itemsColumn, numberColumn, sortableTable } from "./lists.js";
import { leftOut, namesOf, report, showSection } from "./page.js";
import { liftText } from "./pairs.js";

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
    chart("Scatter plot of the rules in the table below", scatterPlot, "canvas"),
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
  const lowest = rules[0].lift;
  const highest = Math.max(rules[rules.length - 1].lift, lowest + 0.01);
  return {
    grid: grid({ top: 44, left: 28, right: 24 }),
    xAxis: axis({ name: "support", scale: true }, percent),
    yAxis: axis({ name: "confidence", nameGap: 50, scale: true }, percent),
    visualMap: {
      min: Math.log(lowest),
      max: Math.log(highest),
      orient: "horizontal",
      right: 16,
      top: 0,
      itemWidth: 12,
      hoverLink: false,
      text: [liftText(highest), `lift ${liftText(lowest)}`],
      textStyle: { color: colour("muted") },
      inRange: { color: [colour("grey"), colour("blue"), colour("orange")] },
    },
    tooltip: tooltip((at) => [
      `${namesOf(rules[at].lhs)} → ${namesOf(rules[at].rhs)}`,
      `Count: ${whole(rules[at].count)}`,
      `Confidence: ${percent(rules[at].confidence)}`,
      `Lift: ${liftText(rules[at].lift)}`,
    ]),
    series: {
      type: "scatter",
      data: rules.map((rule) => [supportOfRule(rule), rule.confidence, Math.log(rule.lift)]),
      progressive: 0,
      symbolSize: rules.length > 500 ? 6 : 10,
    },
  };
}
