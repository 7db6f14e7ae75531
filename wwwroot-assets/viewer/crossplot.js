// Draws the crossplot beside the viewer's picture, for CrossplotPanel, and tells it of the lasso.

import { followSize, loadPlotly } from "./plotly.js";
import { baseLayout, escapeLabel, framedAxis, markColours, theme } from "./style.js";

/** @import { Plot } from "./plotly.js" */
/** @import { DotNet, Figure } from "./types.js" */

/**
 * Viewing/Crossplot.cs makes it.
 * @typedef {object} Crossplot
 * @property {CrossplotAxis} across
 * @property {CrossplotAxis} up
 * @property {number[][]} counts How many cells fall in each part, row by row from the bottom.
 * @property {{ name: string, colour: string, x: number[], y: number[] }[]} wells
 *
 * @typedef {{ title: string, min: number, max: number }} CrossplotAxis
 */

/** As in Viewing/Lasso.cs. */
const mostLassoCorners = 40;

/** A corner is kept to this many figures, since it goes into the page's address. */
const cornerFigures = 5;

/** With more wells than this, their names would take the plot's room. */
const mostNamedWells = 12;

/**
 * The last drawing that was asked for in each element, which the next one waits for.
 * @type {WeakMap<HTMLElement, Promise<unknown>>}
 */
const lastDrawings = new WeakMap();

/**
 * @param {Plot | null} plot
 * @param {Crossplot} crossplot
 * @param {number[]} lasso Values across and up in turn.
 * @param {boolean} dark
 * @param {DotNet} component
 */
export function draw(plot, crossplot, lasso, dark, component) {
  if (!plot) return;
  const previous = lastDrawings.get(plot);
  const drawing = Promise.all([loadPlotly(), previous]).then(async ([plotly]) => {
    if (!plot.isConnected) return;
    await plotly.react(plot, { ...figure(crossplot, lasso, dark), config: { displayModeBar: false, showTips: false } });
    if (previous) return;

    followSize(plot, plotly);
    plot.on("plotly_selected", (selection) => {
      const outline = /** @type {{ x: number[], y: number[] } | undefined} */ (selection?.lassoPoints);
      if (outline) void component.invokeMethodAsync("Lassoed", lassoCorners(outline));
    });
  });
  lastDrawings.set(plot, drawing);
}

/**
 * An outline's corners as values across and up in turn. If it has too many, those that matter least to its area go.
 * @param {{ x: number[], y: number[] }} outline
 */
export function lassoCorners({ x, y }) {
  const corners = x.map((across, index) => [across, y[index]]);
  const areaAt = (/** @type {number} */ index) => {
    const [a, b, c] = [-1, 0, 1].map((step) => corners[(index + step + corners.length) % corners.length]);
    return Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]));
  };
  while (corners.length > mostLassoCorners) {
    const areas = corners.map((_, index) => areaAt(index));
    corners.splice(areas.indexOf(Math.min(...areas)), 1);
  }
  return corners.flat().map((value) => Number(value.toPrecision(cornerFigures)));
}

/**
 * @param {Crossplot} crossplot
 * @param {number[]} lasso
 * @param {boolean} dark
 * @returns {Figure}
 */
function figure(crossplot, lasso, dark) {
  const axis = (/** @type {CrossplotAxis} */ { title, min, max }) => ({
    ...framedAxis(escapeLabel(title), dark),
    range: [min, max],
    tickformat: "~g",
    nticks: 6,
    automargin: true,
  });
  const wells = crossplot.wells.map(({ name, colour, x, y }) => ({
    type: "scatter",
    mode: "markers",
    name: escapeLabel(name),
    x,
    y,
    marker: { size: 5, color: colour, line: { color: theme(dark).card, width: 0.5 } },
    unselected: { marker: { opacity: 1 } },
  }));
  return {
    data: [cloud(crossplot, dark), ...wells, lassoOutline(lasso)],
    layout: {
      ...baseLayout(dark),
      plot_bgcolor: theme(dark).card,
      margin: { l: 50, r: 8, t: 8, b: 40 },
      dragmode: "lasso",
      selections: [],
      newselection: { line: { color: markColours.lasso, width: 2 } },
      showlegend: wells.length > 0 && wells.length <= mostNamedWells,
      legend: {
        orientation: "h",
        x: 0,
        y: 1,
        yanchor: "bottom",
        font: { size: 11 },
        itemsizing: "constant",
        bgcolor: "rgba(0,0,0,0)",
      },
      xaxis: axis(crossplot.across),
      yaxis: axis(crossplot.up),
    },
  };
}

/**
 * The volumes' cells in greys. The scale is logarithmic, since the rock that matters is often the rarest.
 * @param {Crossplot} crossplot
 * @param {boolean} dark
 */
function cloud({ across, up, counts }, dark) {
  const dx = (across.max - across.min) / counts.length;
  const dy = (up.max - up.min) / counts.length;
  const [few, many] = dark ? ["#3b484e", "#eef3f4"] : ["#d5dcdf", "#222d32"];
  return {
    type: "heatmap",
    x0: across.min + dx / 2,
    dx,
    y0: up.min + dy / 2,
    dy,
    z: counts.map((row) => row.map((count) => (count > 0 ? Math.log(count) : null))),
    colorscale: [
      [0, few],
      [1, many],
    ],
    showscale: false,
  };
}

/**
 * Plotly offers its lasso only in a figure with markers, so this has some even when it is empty.
 * @param {number[]} lasso
 */
function lassoOutline(lasso) {
  const closed = [...lasso, ...lasso.slice(0, 2)];
  return {
    type: "scatter",
    mode: "lines+markers",
    x: lasso.length > 0 ? closed.filter((_, index) => index % 2 === 0) : [0],
    y: lasso.length > 0 ? closed.filter((_, index) => index % 2 === 1) : [0],
    marker: { size: 1, color: "rgba(0,0,0,0)" },
    line: { color: markColours.lasso, width: 2 },
    fill: "toself",
    fillcolor: `${markColours.lasso}26`,
    showlegend: false,
  };
}
