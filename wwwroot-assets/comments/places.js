// Where a comment's pin belongs: on which picture, and at which pixel. A view is the query string of the page's
// address. A comment's view also has the title of its chart, as "chart", or of the viewer's picture, as "picture".

/**
 * A place on a picture. PinPlace.cs has the same shape.
 * @typedef {{ view: string, x: number, y: number }} Place
 */

/**
 * An axis as Plotly has laid it out. The range of a logarithmic axis is in powers of ten.
 * @typedef {{ type?: string, range: number[], _offset: number, _length: number }} LaidAxis
 */

/** These decide where the viewer's picture is cut. A pin stays through a change of layer, colours or zoom. */
const cutKeys = ["cut", "at", "path", "top", "base", "flatten"];

/**
 * Whether the picture that a pin was put on is shown in a view.
 * @param {string} pinnedView
 * @param {string} view
 */
export function showsPlace(pinnedView, view) {
  const pinned = new URLSearchParams(pinnedView);
  const shown = new URLSearchParams(view);
  const keys = pinned.has("chart") ? ["tab"] : ["tab", ...cutKeys];
  return keys.every((key) => pinned.get(key) === shown.get(key));
}

/**
 * A view with the title of what it is about.
 * @param {string} view
 * @param {"chart" | "picture"} key
 * @param {string | null | undefined} title
 */
export function withTitle(view, key, title) {
  const parameters = new URLSearchParams(view);
  if (title) parameters.set(key, title);
  return parameters.toString();
}

/**
 * The title of the chart that a view is about, or null if it is about the viewer's picture.
 * @param {string} view
 */
export function chartOf(view) {
  return new URLSearchParams(view).get("chart");
}

/**
 * The pixel of a point, from the figure's top left, or null if the point is outside the axes.
 * @param {{ x: number, y: number }} point
 * @param {LaidAxis} xAxis
 * @param {LaidAxis} yAxis Its range runs from the bottom to the top.
 */
export function pixelOf(point, xAxis, yAxis) {
  const across = fractionAt(xAxis, point.x);
  const up = fractionAt(yAxis, point.y);
  if (!isOnAxis(across) || !isOnAxis(up)) return null;
  return { left: xAxis._offset + across * xAxis._length, top: yAxis._offset + (1 - up) * yAxis._length };
}

/**
 * The reverse of pixelOf.
 * @param {{ left: number, top: number }} pixel
 * @param {LaidAxis} xAxis
 * @param {LaidAxis} yAxis
 */
export function pointOf(pixel, xAxis, yAxis) {
  const across = (pixel.left - xAxis._offset) / xAxis._length;
  const up = 1 - (pixel.top - yAxis._offset) / yAxis._length;
  if (!isOnAxis(across) || !isOnAxis(up)) return null;
  return { x: valueAt(xAxis, across), y: valueAt(yAxis, up) };
}

/** @param {number} fraction */
function isOnAxis(fraction) {
  return fraction >= 0 && fraction <= 1;
}

/**
 * @param {LaidAxis} axis
 * @param {number} value
 */
function fractionAt({ type, range: [start, end] }, value) {
  const linear = type === "log" ? Math.log10(value) : value;
  return (linear - start) / (end - start);
}

/**
 * @param {LaidAxis} axis
 * @param {number} fraction
 */
function valueAt({ type, range: [start, end] }, fraction) {
  const linear = start + fraction * (end - start);
  return type === "log" ? 10 ** linear : linear;
}
