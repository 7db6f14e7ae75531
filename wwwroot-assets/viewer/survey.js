// A survey's geometry. Maps are drawn along its lines, with crossline numbers rising to the right, and not north up.

/** @import { Lines, Survey } from "./types.js" */

/**
 * The survey's frame by name. Each part is an X and a Y, in metres.
 * @param {Survey} survey
 */
function frameOf({ frame }) {
  return {
    origin: { x: frame[0], y: frame[1] },
    perRow: { x: frame[2], y: frame[3] },
    perColumn: { x: frame[4], y: frame[5] },
  };
}

/**
 * The map coordinates of a bin.
 * @param {Survey} survey
 * @param {Lines} lines
 */
export function coordinatesAt(survey, { inline, crossline }) {
  const { origin, perRow, perColumn } = frameOf(survey);
  const row = (inline - survey.inlines.first) / survey.inlines.step;
  const column = (crossline - survey.crosslines.first) / survey.crosslines.step;
  return {
    x: origin.x + row * perRow.x + column * perColumn.x,
    y: origin.y + row * perRow.y + column * perColumn.y,
  };
}

/**
 * The metres in one inline number, over the metres in one crossline number.
 * @param {Survey} survey
 */
export function aspectRatio(survey) {
  const { perRow } = frameOf(survey);
  const metresPerInline = Math.hypot(perRow.x, perRow.y) / survey.inlines.step;
  return metresPerInline / metresPerCrossline(survey);
}

/**
 * The metres from one crossline number to the next.
 * @param {Survey} survey
 */
export function metresPerCrossline(survey) {
  const { perColumn } = frameOf(survey);
  return Math.hypot(perColumn.x, perColumn.y) / survey.crosslines.step;
}

/**
 * Whether inline numbers must rise down the screen, for a map not to be a mirror image.
 * @param {Survey} survey
 */
export function inlinesRunDown(survey) {
  const { perRow, perColumn } = frameOf(survey);
  const crossProduct = perColumn.x * perRow.y - perColumn.y * perRow.x;
  return crossProduct < 0;
}

/**
 * The direction of north on a map, in radians clockwise from the top of the screen.
 * @param {Survey} survey
 */
export function northAngle(survey) {
  const { perColumn } = frameOf(survey);
  return Math.atan2(perColumn.y, perColumn.x);
}
