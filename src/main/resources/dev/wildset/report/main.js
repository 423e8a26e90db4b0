// Shows each section that the result has something for.

import { showChanges, showFacets } from "./facets.js";
import { showRows } from "./matrix.js";
import { showItems, showSizes, showThresholds } from "./overview.js";
import { report } from "./page.js";
import { commonest, showPairs } from "./pairs.js";
import { showRules } from "./rules.js";
import { showSummary } from "./summary.js";

showSummary();
if (report.sizes.entries.length > 0) {
  showSizes();
}
if (commonest.items.length > 0) {
  showItems();
}
if (report.thresholds.entries.length > 0) {
  showThresholds();
}
if (report.facets.total > 0) {
  showFacets();
  showRows();
}
if (commonest.items.length > 1) {
  showPairs();
}
if (report.rules.entries.length > 0) {
  showRules();
}
if (report.changes !== null) {
  showChanges(report.changes);
}
