// Gets the values of a view's panels, and settles what follows from them: colour ranges, and the difference.

import { fitRange } from "./ranges.js";
import { extent, withoutWellLogs } from "./slices.js";

/** @import { FilledPanel, Panel, Slice, View } from "./types.js" */

/** @typedef {(path: string) => Promise<Slice>} SliceSource Gets a slice by its path among the scene's routes. */

/** @typedef {Panel & Pick<FilledPanel, "slice" | "bounds">} ReadPanel */

/** The classes of the difference between two volumes of facies. */
const agreement = [
  { code: 0, name: "The same", colour: "#b7dcd6" },
  { code: 1, name: "Different", colour: "#d81b60" },
];

/**
 * The panels from left to right. The first has the overlay, if there is one.
 * @param {View} view
 * @param {SliceSource} getSlice
 * @returns {Promise<FilledPanel[]>}
 */
export async function fillPanels(view, getSlice) {
  const wanted = view.over ? [...view.panels, view.over] : view.panels;
  const lassoed = { ...view, query: `${view.query}&${view.maps.lasso}` };
  const [faults, lit, read] = await Promise.all([
    view.foundFaults ? sliceOf(view.foundFaults, view, getSlice) : undefined,
    view.maps.lasso ? sliceOf("lasso", lassoed, getSlice) : undefined,
    Promise.all(wanted.map(async (panel) => ({ ...panel, ...(await sliceOf(panel.layer, view, getSlice)) }))),
  ]);

  const filled = read.map((panel) => ({
    ...panel,
    range: rangeOf(panel, read),
    faultProbability: faults?.slice,
    lit: lit?.slice,
  }));
  const first = { ...filled[0], over: view.over ? filled.at(-1) : undefined };
  if (view.panels.length === 1) return [first];
  if (!view.difference) return [first, filled[1]];

  const difference = { ...subtract(filled[0], filled[1]), title: view.difference.title };
  return view.difference.keepsSecond ? [first, filled[1], difference] : [first, difference];
}

/**
 * A zoom needs a slice of its own only if the whole one was thinned.
 * @param {string} layer
 * @param {View} view
 * @param {SliceSource} getSlice
 */
async function sliceOf(layer, view, getSlice) {
  const path = `slice?${view.query}&layer=${encodeURIComponent(layer)}`;
  const whole = await getSlice(path);
  const slice = whole.thinned && view.zoom ? await getSlice(`${path}&zoom=${view.zoom.join()}`) : whole;
  return { slice, bounds: { x: extent(whole.x), y: extent(whole.y) } };
}

/**
 * Panels of one quantity whose colours are fitted have one range, so that they can be compared by eye.
 * @param {ReadPanel} panel
 * @param {ReadPanel[]} all
 */
function rangeOf(panel, all) {
  if (panel.range) return panel.range;

  const alike = all.filter((other) => other.quantity === panel.quantity && !other.range);
  const rows = alike.flatMap((other) => other.slice.rows);
  return alike[0].slice.volumeRange ?? fitRange(rows, panel.scale);
}

/**
 * The left panel minus the right, on a scale that diverges from zero. Of facies, it is where they differ.
 * @param {FilledPanel} left
 * @param {FilledPanel} right
 * @returns {FilledPanel}
 */
export function subtract(left, right) {
  const differences = left.slice.rows.map((row, yIndex) =>
    row.map((value, xIndex) => value - right.slice.rows[yIndex][xIndex]),
  );
  const rows = left.classes ? differences.map((row) => row.map((gap) => Math.sign(Math.abs(gap)))) : differences;
  const fitted = fitRange(rows, "amplitude");
  return {
    ...right,
    slot: null,
    scale: left.classes ? "facies" : "amplitude",
    classes: left.classes ? agreement : null,
    colourMap: null,
    isReversed: false,
    range: { min: -fitted.max, max: fitted.max },
    slice: { ...withoutWellLogs(right.slice), rows },
  };
}

/**
 * A panel's title, with its overlay's.
 * @param {FilledPanel} panel
 */
export function titleOf({ title, over }) {
  return over ? `${over.title} over ${title}` : title;
}
