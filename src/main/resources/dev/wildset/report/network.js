// The items of the best bundles in boxes, with a curve for each strong pair. The browser lays the
// names out, so none is cut, and the curves are fitted to where their dots have come to lie.

import { figures } from "./charts.js";
import { liftText, whole } from "./format.js";
import { plainTable } from "./lists.js";
import { plainName } from "./names.js";
import { element, report, showSection } from "./page.js";
import { PAIR_COLUMNS } from "./pairs.js";

/** More curves between bundles would hide each other, so the rest wait for an item to be chosen. */
const OUTSIDE_LINKS = 6;

export function showNetwork() {
  /** @type {Map<Item, {box: number, node: HTMLElement}>} */
  const nodes = new Map();
  const sides = [element("div", { class: "side" }), element("div", { class: "side" })];
  const bundles = report.bundles.entries.slice(0, report.networkBundles);
  const half = new Set(bundles.flatMap(({ items }) => items)).size / 2;
  bundles.forEach(({ items }, box) => {
    const side = sides[nodes.size < half ? 0 : 1];
    const fresh = items.filter((item) => !nodes.has(item));
    const earlier = items.filter((item) => nodes.has(item)).map(plainName);
    const title = `Bundle ${box + 1}${earlier.length > 0 ? `, with ${earlier.join(", ")}` : ""}`;
    const group = element("div", { class: "group" }, element("h3", {}, title));
    for (const item of fresh) {
      const name = element("span", {}, plainName(item));
      const node = element("div", { class: "node", tabindex: "0" }, name, element("i"));
      nodes.set(item, { box, node });
      group.append(node);
    }
    side.append(group);
  });
  const links = report.links.entries.filter(({ items }) => items.every((item) => nodes.has(item)));
  const outside = links.filter(({ items: [a, b] }) => nodes.get(a)?.box !== nodes.get(b)?.box);
  const host = element("div", { class: "network" }, sides);
  const svg = d3.select(host).append("svg").attr("aria-hidden", "true");
  const lifts = links.map(({ lift }) => lift);
  const width = d3.scaleSqrt([1, d3.max(lifts)], [1, 4]);
  const curves = svg
    .selectAll("path")
    .data(links)
    .join("path")
    .classed("outside", (/** @type {Pair} */ link) => outside.includes(link))
    .classed("weaker", (/** @type {Pair} */ link) => outside.indexOf(link) >= OUTSIDE_LINKS)
    .attr("stroke-width", (/** @type {Pair} */ link) => width(link.lift));
  curves
    .append("title")
    .text(
      (/** @type {Pair} */ { items, count, lift }) =>
        `${items.map(plainName).join(" + ")}\nTogether: ${whole(count)}\nLift: ${liftText(lift)}`,
    );
  new ResizeObserver(() =>
    curves.attr("d", (/** @type {Pair} */ { items }) =>
      curve(
        host,
        items.map((item) => nodes.get(item)?.node.lastElementChild ?? host),
      ),
    ),
  ).observe(host);
  for (const [item, { node }] of nodes) {
    const isOther = (/** @type {Pair} */ link) => !link.items.includes(item);
    d3.select(node)
      .on("mouseenter focus", () => curves.classed("faint", isOther))
      .on("mouseleave blur", () => curves.classed("faint", false));
  }
  showSection(
    "network",
    host,
    figures(() => plainTable(PAIR_COLUMNS, links)),
  );
}

/**
 * A curve that leaves both dots towards the free space, and bulges more the further they are apart.
 * @type {(host: HTMLElement, dots: Element[]) => string}
 */
function curve(host, dots) {
  const frame = host.getBoundingClientRect();
  const [a, b] = dots.map((dot) => {
    const { x, y, width, height } = dot.getBoundingClientRect();
    const isLeftOfName = x < (dot.previousElementSibling?.getBoundingClientRect().x ?? 0);
    const outward = isLeftOfName ? -1 : 1;
    return { x: x + width / 2 - frame.x, y: y + height / 2 - frame.y, outward };
  });
  const room = 0.36 * frame.width;
  const bulge =
    a.outward === b.outward ? room * Math.sqrt(Math.abs(a.y - b.y) / frame.height) : room / 2;
  return `M${a.x},${a.y} C${a.x + a.outward * bulge},${a.y} ${b.x + b.outward * bulge},${b.y} ${b.x},${b.y}`;
}
