// Fetching slices, and the arithmetic on them.

/** @import { FilledPanel, Slice, Survey } from "./types.js" */

/**
 * The body is a little-endian length, that much JSON padded to four bytes, and then the values as floats.
 * @param {string} url
 * @returns {Promise<Slice>}
 */
export async function fetchSlice(url) {
  const response = await fetch(url);
  if (!response.ok) {
    const problem = await response.json().catch(() => ({}));
    throw new Error(problem.detail ?? `The server answered ${response.status}.`);
  }
  const bytes = await response.arrayBuffer();
  const length = new DataView(bytes).getInt32(0, true);
  /** @type {Slice} */
  const slice = JSON.parse(new TextDecoder().decode(new Uint8Array(bytes, 4, length)));
  const start = 4 + 4 * Math.ceil(length / 4);
  slice.rows = slice.y.map((_, row) => new Float32Array(bytes, start + 4 * row * slice.x.length, slice.x.length));
  return slice;
}

/**
 * @param {FilledPanel} left
 * @param {FilledPanel} right
 * @returns {FilledPanel}
 */
export function subtract(left, right) {
  const rows = left.slice.rows.map((row, j) => row.map((value, i) => value - right.slice.rows[j][i]));
  let squares = 0;
  let count = 0;
  for (const value of rows.flatMap((row) => Array.from(row.filter(Number.isFinite)))) {
    squares += value * value;
    count++;
  }
  const reach = Number((3 * Math.sqrt(squares / count)).toPrecision(2)) || 1;
  const wells = right.slice.wells.map((well) => ({ ...well, values: null }));
  return { ...right, title: `${left.title} minus ${right.title}`, scale: "amplitude", range: { min: -reach, max: reach }, slice: { ...right.slice, rows, wells } };
}

/**
 * A panel of facies with each code replaced by its place in the list, so that a stepped scale can colour it.
 * @param {FilledPanel} panel
 * @returns {FilledPanel}
 */
export function byPlace(panel) {
  if (!panel.classes) return panel;
  const places = new Map(panel.classes.map(({ code }, i) => [code, i]));
  const rows = panel.slice.rows.map((row) => row.map((code) => places.get(code) ?? NaN));
  const wells = panel.slice.wells.map((well) => ({ ...well, values: well.values?.map((code) => places.get(code ?? NaN) ?? null) ?? null }));
  return { ...panel, slice: { ...panel.slice, rows, wells } };
}

/**
 * The index of the value nearest to a target, in a rising list.
 * @param {number[]} values
 * @param {number} target
 */
export function nearest(values, target) {
  const after = values.findIndex((value) => value >= target);
  if (after < 0) return values.length - 1;
  return after > 0 && target - values[after - 1] < values[after] - target ? after - 1 : after;
}

/**
 * The inline and crossline of a slice's cell.
 * @param {Slice} slice
 * @param {Survey} survey
 * @param {number} i
 * @param {number} j
 * @returns {[number, number]}
 */
export function linesAt(slice, { inlines, crosslines }, i, j) {
  const bin = slice.bins[i];
  return bin ? [inlines.first + bin.row * inlines.step, crosslines.first + bin.column * crosslines.step] : [slice.y[j], slice.x[i]];
}

/**
 * What is under the pointer, in words.
 * @param {FilledPanel[]} panels
 * @param {Survey} survey
 * @param {number} i
 * @param {number} j
 */
export function describe(panels, survey, i, j) {
  const { slice } = panels[0];
  const [inline, crossline] = linesAt(slice, survey, i, j);
  const row = (inline - survey.inlines.first) / survey.inlines.step;
  const column = (crossline - survey.crosslines.first) / survey.crosslines.step;
  const [x, y] = [0, 1].map((axis) => survey.frame[axis] + row * survey.frame[2 + axis] + column * survey.frame[4 + axis]);
  const values = panels.map(({ title, unit, classes, slice: { rows } }) => `${title}: ${
    classes?.find(({ code }) => code === rows[j][i])?.name ?? (Number.isFinite(rows[j][i]) ? `${Number(rows[j][i].toPrecision(4))} ${["amplitude", "probability"].includes(unit) ? "" : unit}` : "none")}`);
  return [
    survey.inlines.count > 1 ? `Inline ${inline}, crossline ${crossline}` : `${slice.xTitle} ${crossline}`,
    survey.hasMap && `X ${x.toFixed(0)}, Y ${y.toFixed(0)}`,
    slice.bins.length > 0 && `${slice.y[j]} ${survey.unit}`,
    ...values,
  ].filter(Boolean).join("  ·  ");
}
