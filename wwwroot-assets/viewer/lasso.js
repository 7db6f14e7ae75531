// Lights the cells that the crossplot's lasso holds, on a section or a map.

import { channelsOf } from "./colours.js";
import { isMap } from "./slices.js";
import { markColours, nameTag } from "./style.js";

/** @import { Axes, Marks, Slice } from "./types.js" */

/**
 * On a section a cell is lit or not. An interval's map has the fraction of each trace that is, and is more opaque
 * where that is greater.
 * @param {Slice} slice From zero to one.
 * @param {Axes} axes
 * @returns {Marks}
 */
export function litCells(slice, { xaxis, yaxis }) {
  const greatest = slice.rows.reduce((most, row) => row.reduce((a, b) => (b > a ? b : a), most), 0);
  if (greatest === 0) return { data: [], annotations: [] };

  const least = isMap(slice) ? 0 : 0.5;
  const z = slice.rows.map((row) => row.map((fraction) => (fraction > least ? fraction : NaN)));
  const [red, green, blue] = channelsOf(markColours.lasso);
  const colorscale = [
    [0, `rgba(${red},${green},${blue},0.1)`],
    [1, `rgba(${red},${green},${blue},0.95)`],
  ];
  const mask = { type: "heatmap", x: slice.x, y: slice.y, z, xaxis, yaxis, colorscale, zmin: 0, zmax: greatest };
  const data = [{ ...mask, showscale: false, name: "lasso" }];
  if (!isMap(slice) || greatest === 1) return { data, annotations: [] };

  const corner = { xref: `${xaxis} domain`, x: 0, xanchor: "left", yref: `${yaxis} domain`, y: 1, yanchor: "top" };
  return { data, annotations: [nameTag(`Brightest where ${Math.round(100 * greatest)}% is in the lasso`, corner)] };
}
