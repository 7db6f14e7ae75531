// Makes the image that fills one panel of the picture, with its overlay and its wiggles.

import { channelsOf } from "./colours.js";
import { blendingOf, paintColours, paintWiggles } from "./painting.js";
import { extent } from "./slices.js";
import { markColours, theme } from "./style.js";

/** @import { Sheet } from "./painting.js" */
/** @import { Axes, FilledPanel, Frame } from "./types.js" */

/** A zoomed picture is painted this fraction of its size beyond each edge, so that a pan does not start on a blank. */
const marginFraction = 0.2;

/** Smooth colours need only a painted pixel for every two of the screen's, each way. The browser blends the rest. */
const smoothDetail = 0.5;

/** In the screen's pixels. */
const wigglePen = { leastSpacing: 7, lineWidth: 0.8 };

/**
 * An image in Plotly's terms.
 * @param {FilledPanel} panel
 * @param {Axes} axes
 * @param {Frame} frame
 * @param {{ dark: boolean, pixelRatio: number }} screen The ratio is of the device's pixels to the page's.
 */
export function panelImage(panel, axes, frame, { dark, pixelRatio }) {
  const layers = panel.over ? [panel, panel.over] : [panel];
  const isSharp = panel.wiggles !== "none" || layers.some((layer) => blendingOf(layer) === "nearest");
  const sheet = blankSheet(panel, frame, pixelRatio, isSharp ? 1 : smoothDetail);

  if (panel.wiggles === "alone") fill(sheet, theme(dark).card);
  else paintColours(sheet, panel);
  if (panel.over) paintColours(sheet, panel.over);
  if (panel.wiggles !== "none") {
    const ink = panel.wiggles === "alone" ? theme(dark).text : markColours.ink;
    const pen = { leastSpacing: pixelRatio * wigglePen.leastSpacing, lineWidth: pixelRatio * wigglePen.lineWidth };
    paintWiggles(sheet, panel, ink, pen);
  }

  const [left, right] = sheet.xRange;
  const [bottom, top] = sheet.yRange;
  const box = { x: left, y: top, sizex: Math.abs(right - left), sizey: Math.abs(top - bottom) };
  return { source: addressOf(sheet), xref: axes.xaxis, yref: axes.yaxis, ...box, sizing: "stretch", layer: "below" };
}

/**
 * @param {FilledPanel} panel
 * @param {Frame} frame
 * @param {number} pixelRatio
 * @param {number} detail The fraction of the device's pixels to paint, unless the slice has more cells than that.
 * @returns {Sheet}
 */
function blankSheet({ slice }, frame, pixelRatio, detail) {
  /** @type {(shown: number[], centres: number[], pixels: number) => [number[], number]} */
  const cover = (shown, centres, pixels) => {
    const [start, end] = extent(centres);
    const span = shown[1] - shown[0];
    const range = [shown[0] - marginFraction * span, shown[1] + marginFraction * span];
    const inside = range.map((limit) => Math.min(Math.max(limit, start), end));
    const length = Math.abs(inside[1] - inside[0]);
    const devicePixels = (pixelRatio * pixels * length) / Math.abs(span) || 0;
    const cells = (centres.length * length) / (end - start);
    return [inside, Math.max(Math.round(Math.min(Math.max(detail * devicePixels, cells), devicePixels)), 1)];
  };

  const [xRange, width] = cover(frame.xRange, slice.x, frame.width);
  const [yRange, height] = cover(frame.yRange, slice.y, frame.height);
  return { xRange, yRange, width, height, pixels: new Uint8ClampedArray(4 * width * height) };
}

/**
 * @param {Sheet} sheet
 * @param {string} colour
 */
function fill({ pixels }, colour) {
  const [word] = new Uint32Array(Uint8Array.of(...channelsOf(colour), 255).buffer);
  new Uint32Array(pixels.buffer).fill(word);
}

/** @param {Sheet} sheet */
function addressOf({ pixels, width, height }) {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });

  // The hint keeps the canvas off the graphics card, from which it would have to be fetched back.
  canvas.getContext("2d", { willReadFrequently: true })?.putImageData(new ImageData(pixels, width, height), 0, 0);
  return canvas.toDataURL();
}
