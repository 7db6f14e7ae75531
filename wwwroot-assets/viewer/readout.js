// The line under a picture, which says in words what is under the pointer.

import { isMap, linesAt } from "./slices.js";
import { coordinatesAt } from "./survey.js";

/** @import { Cell, FilledPanel, Survey } from "./types.js" */

/** These name a colour bar, but are not written after a number. */
const unwrittenUnits = ["amplitude", "probability", "confidence", "coherence"];

/** A number with more figures before its point keeps them all, so that an impedance of 11297 is not read as 11300. */
const significantFigures = 4;

/**
 * Where a cell is, and each panel's value there.
 * @param {FilledPanel[]} panels
 * @param {Survey} survey
 * @param {Cell} cell
 */
export function describeCell(panels, survey, cell) {
  const { slice } = panels[0];
  const lines = linesAt(slice, survey, cell);
  const is3D = survey.inlines.count > 1;
  const parts = [is3D ? `Inline ${lines.inline}, crossline ${lines.crossline}` : `${slice.xTitle} ${lines.crossline}`];
  if (survey.hasMap) {
    const { x, y } = coordinatesAt(survey, lines);
    parts.push(`X ${x.toFixed(0)}, Y ${y.toFixed(0)}`);
  }
  if (!isMap(slice)) {
    const shiftMs = slice.shiftsMs?.[cell.xIndex];
    const height = slice.y[cell.yIndex];
    parts.push(`${shiftMs === undefined ? height : (height + shiftMs).toFixed(1)} ${survey.unit}`);
  }
  const layers = panels.flatMap((panel) => (panel.over ? [panel.over, panel] : [panel]));
  for (const panel of layers) parts.push(`${panel.title}: ${describeValue(panel, cell)}`);
  return parts.join("  ·  ");
}

/**
 * @param {FilledPanel} panel
 * @param {Cell} cell
 */
function describeValue(panel, cell) {
  const value = panel.slice.rows[cell.yIndex][cell.xIndex];
  const facies = panel.classes?.find(({ code }) => code === value);
  if (facies) return facies.name;
  if (!Number.isFinite(value)) return "none";

  const unit = unwrittenUnits.includes(panel.unit) ? "" : panel.unit;
  const isLarge = Math.abs(value) >= 10 ** significantFigures;
  const rounded = isLarge ? Math.round(value) : Number(value.toPrecision(significantFigures));
  return `${rounded} ${unit}`;
}
