// What all charts share. D3 gives them scales, axes and shapes, and sets text only as text.

import { element, fill } from "./page.js";

const HEIGHT = 300;
const MARGIN = { top: 12, right: 28, bottom: 44, left: 72 };

/** @typedef {{scale: any, title: string, format: (value: number) => string, ticks?: number[]}} Axis */

/**
 * A chart with two axes. It is drawn once it is in the page, and again when its width changes.
 * @param {string} description what a screen reader says instead
 * @param {Axis} x
 * @param {Axis} y
 * @param {(svg: any) => void} draw adds the marks, once the scales have their ranges
 */
export function plot(description, x, y, draw) {
  const host = element("div", { class: "plot", role: "img", "aria-label": description });
  new ResizeObserver(() => {
    const [right, bottom] = [host.clientWidth - MARGIN.right, HEIGHT - MARGIN.bottom];
    fill(host);
    const svg = d3.select(host).append("svg").attr("height", HEIGHT);
    x.scale.range([MARGIN.left, right]);
    y.scale.range([bottom, MARGIN.top]);
    svg
      .append("g")
      .attr("transform", `translate(${MARGIN.left},0)`)
      .call(ticked(d3.axisLeft(y.scale), y, 6).tickSize(MARGIN.left - right));
    svg
      .append("g")
      .attr("transform", `translate(0,${bottom})`)
      .call(ticked(d3.axisBottom(x.scale), x, right / 90).tickSize(0));
    const title = (/** @type {Axis} */ axis) =>
      svg.append("text").classed("title", true).text(axis.title);
    title(x).attr("transform", `translate(${(MARGIN.left + right) / 2},${HEIGHT - 6})`);
    title(y).attr("transform", `translate(12,${bottom / 2}) rotate(-90)`);
    draw(svg);
  }).observe(host);
  return host;
}

/** @type {(drawer: any, axis: Axis, most: number) => any} */
function ticked(drawer, { scale, format, ticks }, most) {
  const step = Math.ceil((ticks?.length ?? 0) / (1.5 * most));
  const values = ticks?.filter((_, at) => at % step === 0) ?? scale.ticks(most);
  return drawer.tickValues(values).tickFormat(format).tickPadding(6);
}

/**
 * A bar that fills this share of its track.
 * @type {(share: number, style?: string) => HTMLElement}
 */
export function bar(share, style = "") {
  const filled = element("span", { class: style, style: `width: ${100 * share}%` });
  return element("span", { class: "bar", "aria-hidden": "true" }, filled);
}

/**
 * The colours of ratios: blue above 1, orange below, and deeper with the distance from 1. On this
 * scale, twice as often and half as often are equally deep.
 * @param {number[]} ratios
 * @param {number} bulk the share of them that the scale spans; the others get its deepest colours
 */
export function ratioScale(ratios, bulk = 1) {
  const logs = ratios.filter((ratio) => ratio > 0 && ratio < Infinity).map(Math.log);
  const reach = Math.max(0.01, d3.quantile(logs.map(Math.abs), bulk) ?? 0);
  const depth = (/** @type {number} */ ratio) => Math.min(1, Math.abs(Math.log(ratio)) / reach);
  const clamp = (/** @type {number} */ ratio) =>
    Math.min(Math.exp(reach), Math.max(Math.exp(-reach), ratio));
  const isBeyond = (/** @type {number} */ ratio) => Math.abs(Math.log(ratio)) > reach;
  return {
    lowest: clamp(d3.min(ratios) ?? 1),
    highest: clamp(d3.max(ratios) ?? 1),
    hasLower: ratios.some((ratio) => ratio < 1 && isBeyond(ratio)),
    hasHigher: ratios.some((ratio) => ratio > 1 && isBeyond(ratio)),
    colour: (/** @type {number} */ ratio) =>
      `color-mix(in srgb, var(--${ratio < 1 ? "less" : "more"}) ${100 * depth(ratio)}%, var(--wash))`,
  };
}

/**
 * A key to the part of a scale that is in use.
 * @type {(scale: ReturnType<typeof ratioScale>, meaning: string) => HTMLElement}
 */
export function ratioKey({ lowest, highest, hasLower, hasHigher, colour }, meaning) {
  const steps = Array.from({ length: 13 }, (_, at) => lowest * (highest / lowest) ** (at / 12));
  return element(
    "p",
    { class: "key" },
    `${hasLower ? "≤ " : ""}${Number(lowest.toPrecision(3))} ×`,
    element("span", { style: `background: linear-gradient(90deg, ${steps.map(colour)})` }),
    `${hasHigher ? "≥ " : ""}${Number(highest.toPrecision(3))} ×`,
    element("small", {}, meaning),
  );
}

/**
 * A chart's figures as a table, for readers without a mouse. It is built when first opened.
 * @param {() => Content} table
 */
export function figures(table) {
  const body = element("div");
  const details = element("details", {}, element("summary", {}, "Show the figures"), body);
  details.addEventListener("toggle", () => fill(body, table()), { once: true });
  return details;
}
