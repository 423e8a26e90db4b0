// Shows each section that the data has something for, in the order of the page.

import { showBundles } from "./bundles.js";
import { commonestItems, showHeatMap, showItems } from "./commonest.js";
import { showChanges, showFacets } from "./facets.js";
import { showRows } from "./matrix.js";
import { showNetwork } from "./network.js";
import { showSizes, showThresholds } from "./overview.js";
import { data, report } from "./page.js";
import { showPairs, showPartners } from "./pairs.js";
import { showRules } from "./rules.js";
import { showSegments } from "./segments.js";
import { showResultHead, showSummary } from "./summary.js";
import { showTrends } from "./trends.js";

if ("segments" in data) {
  showSegments(data);
} else {
  showFindings();
  showCompleteResult();
}

function showFindings() {
  const commonest = commonestItems();
  showSummary(commonest);
  if (report.bundles.entries.length > 0) {
    showBundles();
  }
  if (report.pairs.entries.length > 0) {
    showPairs();
  }
  if (report.partners.entries.length > 0) {
    showPartners();
  }
  if (report.bundles.entries.length > 0 && report.links.entries.length > 0) {
    showNetwork();
  }
  if (report.trends !== null) {
    showTrends(report.trends);
  }
  if (commonest.items.length > 0) {
    showItems(commonest);
  }
  if (commonest.items.length > 1) {
    showHeatMap(commonest);
  }
}

function showCompleteResult() {
  if (report.facets.total > 0) {
    showResultHead();
    showFacets();
    showRows();
  }
  if (report.sizes.entries.length > 0) {
    showSizes();
  }
  if (report.thresholds.entries.length > 0) {
    showThresholds();
  }
  if (report.rules.entries.length > 0) {
    showRules();
  }
  if (report.changes !== null) {
    showChanges(report.changes);
  }
}
