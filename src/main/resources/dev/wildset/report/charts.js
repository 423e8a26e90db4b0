// What all charts share. ECharts sees items only as numbers: names reach it through formatter
// functions, whose results it treats as text, and tooltips are given to it as finished elements.

import { element, report } from "./page.js";

const FONT = getComputedStyle(document.body).fontFamily;
const DARK = matchMedia("(prefers-color-scheme: dark)");

/**
 * The current value of a colour in page.css.
 * @param {string} name
 */
export function colour(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

/**
 * A chart that draws itself once it is in the page, and again when its width or the colours change.
 * @param {string} description what a screen reader says instead
 * @param {(width: number) => object} options
 * @param {"svg" | "canvas"} renderer
 */
export function chart(description, options, renderer = "svg") {
  const host = element("div", { class: "chart", role: "img", "aria-label": description });
  /** @type {Chart | undefined} */
  let drawn;
  function draw() {
    drawn ??= echarts.init(host, null, { renderer });
    drawn.resize();
    const textStyle = { fontFamily: FONT, color: colour("muted") };
    drawn.setOption({ animation: false, textStyle, ...options(host.clientWidth) }, true);
  }
  new ResizeObserver(draw).observe(host);
  DARK.addEventListener("change", draw);
  return host;
}

/**
 * A chart's figures as a table, for readers without a mouse. It is built when first opened.
 * @param {() => HTMLElement} table
 */
export function figures(table) {
  const details = element("details", {}, element("summary", {}, "Show the figures"));
  details.addEventListener("toggle", () => details.append(table()), { once: true });
  return details;
}

/**
 * @param {(index: number) => string[]} linesAt a heading and further lines, for a point of the data
 * @param {"item" | "axis"} trigger
 */
export function tooltip(linesAt, trigger = "item") {
  return {
    trigger,
    confine: true,
    transitionDuration: 0,
    backgroundColor: colour("card"),
    borderColor: colour("grey"),
    textStyle: { color: colour("ink") },
    axisPointer: { lineStyle: { color: colour("grey") } },
    /** @param {{dataIndex: number} | {dataIndex: number}[]} pointed */
    formatter(pointed) {
      const [heading, ...lines] = linesAt([pointed].flat()[0].dataIndex);
      const body = `\n${lines.join("\n")}`;
      return element("div", { class: "tooltip" }, element("strong", {}, heading), body);
    },
  };
}

/**
 * @param {object} settings
 * @param {(value: number) => string} label
 * @param {object} labelSettings
 */
export function axis(settings, label, labelSettings = {}) {
  return {
    nameLocation: "middle",
    nameGap: 28,
    axisTick: { show: false },
    axisLine: { lineStyle: { color: colour("grey") } },
    splitLine: { lineStyle: { color: colour("line") } },
    nameTextStyle: { color: colour("muted") },
    axisLabel: {
      color: colour("muted"),
      hideOverlap: true,

      // The margins are measured in this font, not in the one that the labels inherit.
      fontFamily: FONT,
      formatter: (/** @type {string | number} */ value) => label(Number(value)),
      ...labelSettings,
    },
    ...settings,
  };
}

/** @type {(items: Item[], length: number, settings: object, rotate?: number) => object} */
export function itemAxis(items, length, settings, rotate = 0) {
  /** @param {Item} item */
  function shortName(item) {
    const letters = [...report.names[item].replace(/\s+/g, " ")];
    return letters.length > length ? `${letters.slice(0, length - 1).join("")}…` : letters.join("");
  }
  return axis(
    { type: "category", data: items.map(String), axisLine: { show: false }, ...settings },
    shortName,
    { interval: 0, rotate, hideOverlap: false, color: colour("ink") },
  );
}

/** @param {object} margins */
export function grid(margins) {
  return { containLabel: true, left: 8, right: 16, top: 16, bottom: 28, ...margins };
}
