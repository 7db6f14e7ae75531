// Marks the place under the pointer in every panel, where there are several.

import { axisSuffixes } from "./plotly.js";

/** @import { Plot } from "./plotly.js" */

/**
 * @param {Plot} plot
 * @param {{ x: number, y: number } | null} point Null takes the marks away.
 */
export function showLinkedCursor(plot, point) {
  for (const mark of plot.querySelectorAll(".linked-cursor")) mark.remove();
  if (!point || !plot._fullLayout?.xaxis2) return;

  for (const suffix of axisSuffixes) {
    const xAxis = plot._fullLayout[`xaxis${suffix}`];
    const yAxis = plot._fullLayout[`yaxis${suffix}`];
    if (!xAxis || !yAxis) continue;

    const mark = Object.assign(document.createElement("div"), { className: "linked-cursor" });
    mark.style.left = `${xAxis._offset + xAxis.d2p(point.x)}px`;
    mark.style.top = `${yAxis._offset + yAxis.d2p(point.y)}px`;
    plot.append(mark);
  }
}
