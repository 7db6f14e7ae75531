// What a tool needs of the viewer: the bin and the time under the pointer, the way back to the picture, and drags.

import { isDrag, pointAt } from "./plotly.js";
import { cellAt, isMap, linesAt } from "./slices.js";

/** @import { Plot } from "./plotly.js" */
/** @import { Axes, Slice, Spot, Survey, ToolPicture, View } from "./types.js" */

const svgNamespace = "http://www.w3.org/2000/svg";

/**
 * @param {Slice} slice
 * @param {Survey} survey
 * @param {{ x: number, y: number }} point In the picture's axes.
 * @returns {Spot}
 */
export function spotAt(slice, survey, point) {
  const cell = cellAt(slice, point);
  const { inline, crossline } = linesAt(slice, survey, cell);
  return {
    row: (inline - survey.inlines.first) / survey.inlines.step,
    column: (crossline - survey.crosslines.first) / survey.crosslines.step,
    inline,
    crossline,
    timeMs: isMap(slice) ? null : point.y + (slice.shiftsMs?.[cell.xIndex] ?? 0),
  };
}

/**
 * @param {Slice} slice
 * @param {View} view
 * @param {Pick<Axes, "xaxis" | "yaxis">} axes
 * @returns {ToolPicture}
 */
export function toolPicture(slice, view, { xaxis, yaxis }) {
  const { inlines, crosslines } = view.survey;
  const indexByBin = new Map(slice.bins.map(({ row, column }, index) => [row * crosslines.count + column, index]));

  /** @type {ToolPicture["pointOf"]} */
  const pointOf = ({ row, column, timeMs }) => {
    if (isMap(slice)) return { x: crosslines.first + column * crosslines.step, y: inlines.first + row * inlines.step };

    const index = indexByBin.get(row * crosslines.count + column);
    if (index === undefined || timeMs === null) return null;
    return { x: slice.x[index], y: timeMs - (slice.shiftsMs?.[index] ?? 0) };
  };
  return { slice, survey: view.survey, view, isMap: isMap(slice), axes: { xaxis, yaxis }, pointOf };
}

/**
 * Follows a press until its release, with a line behind the pointer. Points outside the panels are left out, and
 * a press that does not move is a click, which is not reported.
 * @param {Plot} plot
 * @param {PointerEvent} press
 * @param {(points: { x: number, y: number }[], release: PointerEvent) => void} released
 * @param {(points: { x: number, y: number }[]) => void} [stretched] With it, the line runs straight from the press to
 *   the pointer, and this hears of each move.
 */
export function followDrag(plot, press, released, stretched) {
  const drawing = document.createElementNS(svgNamespace, "svg");
  const line = drawing.appendChild(document.createElementNS(svgNamespace, "polyline"));
  drawing.classList.add("rubber-line");
  plot.append(drawing);

  /** @type {{ x: number, y: number }[]} */
  const points = [];
  let hasDragged = false;
  const extend = (/** @type {PointerEvent} */ move) => {
    hasDragged ||= isDrag(press, move);
    const point = pointAt(plot, move);
    if (!point) return;
    points.push(point);
    const box = plot.getBoundingClientRect();
    const corner = `${move.clientX - box.left},${move.clientY - box.top}`;
    const earlier = line.getAttribute("points") ?? corner;
    line.setAttribute("points", `${stretched ? earlier.split(" ")[0] : earlier} ${corner}`);
    stretched?.(points);
  };

  const listening = new AbortController();
  const finish = (/** @type {PointerEvent} */ end) => {
    listening.abort();
    drawing.remove();
    if (end.type === "pointerup" && hasDragged) released(points, end);
  };

  const options = { capture: true, signal: listening.signal };
  extend(press);
  document.addEventListener("pointermove", extend, options);
  document.addEventListener("pointerup", finish, options);
  document.addEventListener("pointercancel", finish, options);
}
