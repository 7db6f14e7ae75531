// The histogram of a panel's values, in the panel's own colours. Dragging across it sets the colour range, or the
// cut-off of an overlay that has one.

import { numberText } from "./colour-bars.js";
import { colourTable, placeInTable } from "./colours.js";
import { cutOffOf, multiple, opacityOf, roundingStep, sortedSample } from "./ranges.js";

/** @import { FilledPanel, Range } from "./types.js" */

/** @typedef {{ range: number[] } | { cutOff: number }} Setting What a drag asks for. */

const binCount = 54;

/** The axis leaves out this fraction of the values at each end, and then reaches this fraction of its width further. */
const outlierFraction = 0.001;
const roomFraction = 0.06;

/** Of the bars that a cut-off hides. */
const hiddenOpacity = 0.22;

/** The strip of colours under the bars takes this fraction of the height. */
const stripFraction = 0.18;

/**
 * The values that a histogram spans: nearly all of the picture's, and the whole colour range.
 * @param {Float32Array} sorted
 * @param {Pick<FilledPanel, "range" | "scale">} panel
 * @returns {Range}
 */
export function axisOf(sorted, { range, scale }) {
  const outliers = Math.floor(outlierFraction * sorted.length);
  const low = Math.min(sorted[outliers] ?? range.min, range.min);
  const high = Math.max(sorted[sorted.length - 1 - outliers] ?? range.max, range.max);
  if (scale === "probability") return { min: Math.min(low, 0), max: high };

  const [min, max] = scale === "amplitude" ? [Math.min(low, -high), Math.max(-low, high)] : [low, high];
  const room = roomFraction * (max - min);
  return { min: min - room, max: max + room };
}

/**
 * How many values lie in each of some equal parts of an axis.
 * @param {Float32Array} values
 * @param {Range} axis
 * @param {number} count
 */
export function countsOf(values, { min, max }, count) {
  const counts = new Array(count).fill(0);
  for (const value of values) {
    if (value >= min && value <= max) counts[Math.min(Math.floor((count * (value - min)) / (max - min)), count - 1)]++;
  }
  return counts;
}

/**
 * What it means to drag a handle to a value. Amplitudes stay centred on zero, and the ends never cross.
 * @param {Pick<FilledPanel, "range" | "scale" | "cover">} panel As it was when the drag began.
 * @param {number} grabbed The value at which the drag began, which takes the nearer handle.
 * @param {number} dragged
 * @param {Range} axis
 * @returns {Setting}
 */
export function settingFor({ range, scale, cover }, grabbed, dragged, axis) {
  const step = roundingStep((axis.max - axis.min) / 2);
  const rounded = (/** @type {number} */ value) => multiple(Math.round(value / step), step);
  const value = rounded(Math.min(Math.max(dragged, axis.min), axis.max));
  if (cover && cover.keep !== "all") return { cutOff: cover.keep === "beyond" ? Math.abs(value) : value };

  if (scale === "amplitude" && range.min === -range.max) {
    const magnitude = Math.max(Math.abs(value), rounded(step));
    return { range: [-magnitude, magnitude] };
  }
  if (grabbed < (range.min + range.max) / 2) return { range: [Math.min(value, rounded(range.max - step)), range.max] };
  return { range: [range.min, Math.max(value, rounded(range.min + step))] };
}

/** Draws in an element that the page leaves empty. The fields beside it set the same things by keyboard. */
export class Histogram {
  #element;
  #canvas = document.createElement("canvas");

  /** @type {{ panel: FilledPanel, axis: Range } | undefined} */
  #drawn;

  /** @type {{ panel: FilledPanel, grabbed: number } | undefined} The axis stands still during a drag. */
  #drag;

  /**
   * @param {HTMLElement} element
   * @param {(setting: Setting | null) => void} changed Null asks for the usual range.
   */
  constructor(element, changed) {
    this.#element = element;
    element.addEventListener("pointerdown", (press) => {
      if (!this.#drawn || press.button !== 0) return;
      element.setPointerCapture(press.pointerId);
      this.#drag = { panel: this.#drawn.panel, grabbed: this.#valueAt(press, this.#drawn.axis) };
    });
    element.addEventListener("pointermove", (move) => {
      if (!this.#drag || !this.#drawn) return;
      const { axis } = this.#drawn;
      changed(settingFor(this.#drag.panel, this.#drag.grabbed, this.#valueAt(move, axis), axis));
    });
    element.addEventListener("lostpointercapture", () => (this.#drag = undefined));
    element.addEventListener("dblclick", () => changed(null));
  }

  /** @param {FilledPanel} panel */
  draw(panel) {
    const sorted = sortedSample(panel.slice.rows);
    const axis = this.#drag && this.#drawn ? this.#drawn.axis : axisOf(sorted, panel);
    this.#drawn = { panel, axis };
    this.#drawBars(panel, countsOf(sorted, axis, binCount), axis);

    const { cover, range } = panel;
    const values = cover && cover.keep !== "all" ? [cutOffOf(cover, range)] : [range.min, range.max];
    this.#element.replaceChildren(this.#canvas, ...values.map((value) => handleAt(value, axis)));
  }

  /**
   * A bar's height goes as the square root of its count, so that a rare rock shows beside a common one.
   * @param {FilledPanel} panel
   * @param {number[]} counts
   * @param {Range} axis
   */
  #drawBars(panel, counts, axis) {
    const [barPixels, height] = [8, 72];
    const context = Object.assign(this.#canvas, { width: barPixels * binCount, height }).getContext("2d");
    if (!context) return;

    const table = colourTable(panel);
    const opacityAt = panel.cover ? opacityOf({ ...panel.cover, opacity: 1 }, panel.range) : () => 1;
    const tallest = Math.max(...counts, 1);
    const strip = stripFraction * height;
    for (const [bin, count] of counts.entries()) {
      const value = axis.min + ((bin + 0.5) * (axis.max - axis.min)) / binCount;
      const start = placeInTable(table, panel.range, value);
      const bar = (height - strip) * Math.sqrt(count / tallest);
      context.globalAlpha = Math.max(opacityAt(value), hiddenOpacity);
      context.fillStyle = `rgb(${table.subarray(start, start + 3).join()})`;
      context.fillRect(bin * barPixels, height - strip, barPixels, strip);
      context.globalAlpha = opacityAt(value) > 0 ? 0.75 : 0.35;
      context.fillStyle = "#7d8b92";
      context.fillRect(bin * barPixels, height - strip - bar, barPixels - 1, bar);
    }
  }

  /**
   * @param {PointerEvent} event
   * @param {Range} axis
   */
  #valueAt(event, { min, max }) {
    const { left, width } = this.#canvas.getBoundingClientRect();
    return min + ((max - min) * (event.clientX - left)) / width;
  }
}

/**
 * @param {number} value
 * @param {Range} axis
 */
function handleAt(value, { min, max }) {
  const handle = Object.assign(document.createElement("span"), { title: numberText(value) });
  handle.style.left = `${100 * Math.min(Math.max((value - min) / (max - min), 0), 1)}%`;
  return handle;
}
