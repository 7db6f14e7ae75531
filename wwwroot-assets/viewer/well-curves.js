// The log or the synthetic that is drawn along each well on a section.

import { lineTrace } from "./overlays.js";
import { markColours, nameTag } from "./style.js";

/** @import { Axes, Frame, Marks, Overlay, WellCurve } from "./types.js" */

/** A curve swings this many pixels to each side of its well, whatever the zoom, or less in a narrow panel. */
const swingPixels = 20;
const mostSwingFraction = 0.02;

const logColour = "#00693c";

/**
 * Each curve on a pale strip, so that it can be read over any colours. A synthetic has its peaks filled.
 * @param {Overlay[]} wells
 * @param {Axes} axes
 * @param {Frame} frame
 * @returns {Marks}
 */
export function wellCurves(wells, axes, frame) {
  const curves = wells.flatMap(({ curve }) => (curve ? [curve] : []));
  if (curves.length === 0) return { data: [], annotations: [] };

  const swing = (frame.xRange[1] - frame.xRange[0]) * Math.min(swingPixels / frame.width, mostSwingFraction);
  const data = curves.flatMap((curve) =>
    piecesOf(curve).flatMap((piece) => drawn(piece, curve.isSynthetic, swing, axes)),
  );
  const corner = {
    xref: `${axes.xaxis} domain`,
    x: 1,
    xanchor: "right",
    yref: `${axes.yaxis} domain`,
    y: 0,
    yanchor: "bottom",
  };
  return { data, annotations: [nameTag(`At the wells: ${curves[0].caption}`, { ...corner, yshift: 18 })] };
}

/**
 * The stretches in which a curve has values and its well is near the section.
 * @param {WellCurve} curve
 */
export function piecesOf({ x, y, swings }) {
  /** @type {{ x: number, y: number, swing: number }[][]} */
  const pieces = [[]];
  for (const [index, swing] of swings.entries()) {
    const [across, down] = [x[index], y[index]];
    const piece = pieces[pieces.length - 1];
    if (swing !== null && across !== null && down !== null) piece.push({ x: across, y: down, swing });
    else if (piece.length > 0) pieces.push([]);
  }
  return pieces.filter((piece) => piece.length > 1);
}

/**
 * @param {ReturnType<typeof piecesOf>[number]} piece
 * @param {boolean} isSynthetic
 * @param {number} swing The greatest, in the units of the horizontal axis.
 * @param {Axes} axes
 */
function drawn(piece, isSynthetic, swing, axes) {
  const y = piece.map((point) => point.y);
  const beside = (/** @type {(swing: number) => number} */ place) =>
    piece.map((point) => point.x + swing * place(point.swing));

  /** @type {(left: number[], right: number[], fillcolor: string) => object} */
  const between = (left, right, fillcolor) => ({
    ...lineTrace([...left, ...right.toReversed()], [...y, ...y.toReversed()], axes, { width: 0, simplify: false }),
    fill: "toself",
    fillcolor,
  });

  const [leftEdge, path, rightEdge] = [-1, 0, 1].map((side) => beside(() => side));
  const curve = beside((value) => value);
  const peaks = beside((value) => Math.max(value, 0));
  return [
    between(leftEdge, rightEdge, "rgba(255,255,255,0.78)"),
    isSynthetic ? between(path, peaks, markColours.dark) : between(leftEdge, curve, `${logColour}40`),
    lineTrace(curve, y, axes, { color: isSynthetic ? markColours.dark : logColour, width: 1 }),
  ];
}
