// Lights the cells that the crossplot's lasso holds, on a section or a map.

import { isMap } from "./slices.js";
import { markColours, nameTag } from "./style.js";

/** @import { Axes, Marks, Slice } from "./types.js" */

/** It pales the rest of a map, whose colours would otherwise mix with the light. */
const veil = "rgba(255,255,255,0.6)";

/**
 * On a section a cell is lit or not. An interval's map has the fraction of each trace that is, and is lit more strongly
 * where that is greater.
 * @param {Slice} slice From zero to one.
 * @param {Axes} axes
 * @returns {Marks}
 */
export function litCells(slice, { xaxis, yaxis }) {
  const greatest = slice.rows.reduce((most, row) => row.reduce((a, b) => (b > a ? b : a), most), 0);
  if (greatest === 0) return { data: [], annotations: [] };

  // Flattening interpolates between a section's cells.
  const z = isMap(slice) ? slice.rows : slice.rows.map((row) => row.map((part) => (part > 0.5 ? greatest : NaN)));
  const colorscale = [
    [0, veil],
    [1, markColours.lasso],
  ];
  const mask = { type: "heatmap", x: slice.x, y: slice.y, z, xaxis, yaxis, colorscale, zmin: 0, zmax: greatest };
  const data = [{ ...mask, showscale: false, name: "lasso" }];
  if (!isMap(slice) || greatest === 1) return { data, annotations: [] };

  const corner = { xref: `${xaxis} domain`, x: 0, xanchor: "left", yref: `${yaxis} domain`, y: 1, yanchor: "top" };
  return { data, annotations: [nameTag(`Strongest where ${Math.round(100 * greatest)}% is in the lasso`, corner)] };
}
