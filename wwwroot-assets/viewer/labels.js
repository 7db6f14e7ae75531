// Places the names on a picture so that none covers another, and none hangs over the panel's edge.

import { nameTag } from "./style.js";

/** @import { Axes, Frame, Label } from "./types.js" */

/** @typedef {{ left: number, top: number, width: number, height: number }} Box In pixels from a panel's top left. */

const usualFontPixels = 11;

/** The mean width of a letter, as a fraction of the font's size. It is generous, as wells are named in capitals. */
const letterWidthInFonts = 0.62;

/** A tag's padding and its distance from the next. */
const spacePixels = 5;

/** The rows to try, counted down from where a label would like to be. */
const rowsToTry = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6, 7, 8, 9, 10];

/** A minor label tries only this many, and is left out if none is free. Zooming in makes room for it. */
const rowsForMinorLabel = 1;

/**
 * Labels are placed in order, the minor ones last. Each takes the nearest free row.
 * @param {Label[]} labels
 * @param {Frame} frame
 * @param {Axes} axes
 * @returns {object[]} Plotly's annotations.
 */
export function placeLabels(labels, frame, axes) {
  /** @type {Box[]} */
  const taken = [];
  const annotations = [];
  const inOrder = [...labels.filter((label) => !label.isMinor), ...labels.filter((label) => label.isMinor)];
  for (const label of inOrder.filter((label) => isInFrame(frame, label.x, label.y))) {
    const point = toPixels(frame, label.x, label.y);
    const wanted = wantedBox(label, point, frame);
    const rows = label.isMinor ? rowsToTry.slice(0, rowsForMinorLabel) : rowsToTry;
    const free = rows
      .map((row) => ({ ...wanted, top: wanted.top + row * wanted.height }))
      .find(
        (box) => box.top >= 0 && box.top + box.height <= frame.height && !taken.some((other) => overlap(box, other)),
      );
    if (!free && label.isMinor) continue;

    const box = free ?? wanted;
    taken.push(box);
    const position = {
      xref: axes.xaxis,
      x: label.x,
      xshift: box.left + box.width / 2 - point.across,
      ...(label.y === null ? { yref: `${axes.yaxis} domain`, y: 1 } : { yref: axes.yaxis, y: label.y }),
      yshift: point.down - (box.top + box.height / 2),
    };
    const tag = nameTag(label.text, { ...position, xanchor: "center", yanchor: "middle" });
    annotations.push({ ...tag, font: { ...tag.font, size: label.fontPixels ?? usualFontPixels } });
  }
  return annotations;
}

/**
 * @param {Frame} frame
 * @param {number} x
 * @param {number | null} y Null is the top edge.
 */
export function isInFrame(frame, x, y) {
  const { across, down } = toPixels(frame, x, y);
  return across >= 0 && across <= frame.width && down >= 0 && down <= frame.height;
}

/**
 * @param {Frame} frame
 * @param {number} x
 * @param {number | null} y
 */
export function toPixels({ xRange: [left, right], yRange: [bottom, top], width, height }, x, y) {
  return { across: (width * (x - left)) / (right - left), down: (height * ((y ?? top) - top)) / (bottom - top) };
}

/**
 * The frame of a map, which keeps its shape and so may fill only part of the room that it is given.
 * @param {Frame} room
 * @param {number} aspectRatio The length of a unit of y, over that of a unit of x.
 * @returns {Frame}
 */
export function keepingShape(room, aspectRatio) {
  const xSpan = Math.abs(room.xRange[1] - room.xRange[0]);
  const ySpan = Math.abs(room.yRange[1] - room.yRange[0]) * aspectRatio;
  const pixelsPerX = Math.min(room.width / xSpan, room.height / ySpan);
  return { ...room, width: pixelsPerX * xSpan, height: pixelsPerX * ySpan };
}

/**
 * @param {Label} label
 * @param {{ across: number, down: number }} point
 * @param {Frame} frame
 * @returns {Box}
 */
function wantedBox({ text, side, clearance = 0, fontPixels = usualFontPixels }, point, frame) {
  const width = text.length * letterWidthInFonts * fontPixels + spacePixels;
  const height = fontPixels + spacePixels + 1;
  const [left, top] = {
    left: [point.across - clearance - width, point.down - height / 2],
    right: [point.across + clearance, point.down - height / 2],
    above: [point.across - width / 2, point.down - clearance - height],
    below: [point.across - width / 2, point.down + clearance],
  }[side];
  return { left: clamp(left, frame.width - width), top: clamp(top, frame.height - height), width, height };
}

/**
 * @param {number} value
 * @param {number} most
 */
function clamp(value, most) {
  return Math.max(Math.min(value, most), 0);
}

/**
 * Boxes in neighbouring rows touch, and rounding must not make that an overlap.
 * @param {Box} a
 * @param {Box} b
 */
function overlap(a, b) {
  const across = Math.min(a.left + a.width, b.left + b.width) - Math.max(a.left, b.left);
  const down = Math.min(a.top + a.height, b.top + b.height) - Math.max(a.top, b.top);
  return across > 0.5 && down > 0.5;
}
