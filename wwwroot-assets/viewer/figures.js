// Builds the Plotly figures: the main picture of one or two linked panels, and the base map.

import { cased, mapWells, sectionHorizons, sectionWells } from "./overlays.js";
import { cells, fewCells } from "./raster.js";
import { byPlace, linesAt } from "./slices.js";
import { axis, baseLayout, extent, plain, scales, steps, theme } from "./style.js";

/** @import { Figure, FilledPanel, Slice, Survey, View } from "./types.js" */

/**
 * @param {FilledPanel[]} panels
 * @param {View} view
 * @param {boolean} stacked One above the other, for a narrow screen.
 * @returns {Figure}
 */
export function picture(panels, view, stacked) {
  const { slice } = panels[0];
  const isMap = slice.bins.length === 0;
  const xRange = view.zoom?.slice(0, 2) ?? extent(slice.x);
  const yRange = view.zoom?.slice(2) ?? (isMap ? mapRows(slice, view.survey) : extent(slice.y).reverse());
  const isHalved = panels.length > 1 && !stacked;
  const layout = /** @type {Record<string, unknown>} */ ({ ...baseLayout(view.dark), margin: { l: 62, r: 14, t: isHalved ? 44 : 30, b: 104 } });
  /** @type {{ data: object[], annotations: object[] }[]} */
  const marks = [];

  panels.map(byPlace).forEach((panel, p) => {
    const n = p === 0 ? "" : "2";
    const axes = { xaxis: `x${n}`, yaxis: `y${n}`, coloraxis: `coloraxis${n}` };
    const half = panels.length === 1 ? [0, 1] : [[0, 0.49], [0.51, 1]][p];
    const below = stacked && panels.length > 1;
    const follows = (/** @type {string} */ leader) => (p > 0 ? { matches: leader } : {});
    layout[`xaxis${n}`] = {
      ...axis(slice.xTitle, view.dark), domain: below ? [0, 1] : half, anchor: axes.yaxis, range: xRange, constrain: "domain", ...follows("x"),
      ...(below && p === 0 && { title: undefined, showticklabels: false }),
      ...(slice.x.length === 1 && { tickvals: slice.x }),
    };
    layout[`yaxis${n}`] = {
      ...axis(slice.yTitle, view.dark), domain: below ? [[0.54, 1], [0, 0.46]][p] : [0, 1], anchor: axes.xaxis, range: yRange, constrain: "domain", ...follows("y"),
      ...(isMap && p === 0 && { scaleanchor: "x", scaleratio: aspect(view.survey) }),
      ...(!below && p > 0 && { title: undefined, showticklabels: false }),
    };
    const { ticks, ...colours } = panel.scale === "facies" ? steps(panel.classes ?? []) : {
      colorscale: scales[panel.scale], ticks: {}, ...(panel.range ? { cmin: panel.range.min, cmax: panel.range.max } : { cmid: panel.scale === "amplitude" ? 0 : undefined }),
    };
    layout[axes.coloraxis] = {
      ...colours,
      colorbar: {
        orientation: "h", x: (half[0] + half[1]) / 2, len: panels.length > 1 ? 0.46 : stacked || panel.classes ? 1 : 0.5, yref: "container", y: 0, yanchor: "bottom", thickness: 10, outlinewidth: 0, ypad: 4,
        title: { text: plain(panel.unit), side: "bottom" }, exponentformat: "none", tickformat: "~g", nticks: stacked ? 4 : 6, tickangle: 0, ...ticks,
      },
    };
    marks.push({
      data: [{ type: "heatmap", ...cells(panel.slice, Boolean(panel.classes), Boolean(view.zoom)), ...axes }],
      annotations: [{
        text: `<b>${plain(panel.title)}</b>${isHalved ? "<br>" : p === 0 ? ", " : ""}${p === 0 ? plain(view.place) : " "}`, align: "left", showarrow: false,
        xref: `${axes.xaxis} domain`, x: 0, xanchor: "left", yref: `${axes.yaxis} domain`, y: 1, yanchor: "bottom", yshift: 3,
      }, ...(isMap ? north(view.survey, axes, 26) : [])],
    });
    if (view.horizons && !isMap) marks.push(sectionHorizons(panel.slice, axes, xRange));
    if (view.wells) marks.push(isMap ? mapWells(panel.slice, axes, 13) : sectionWells(panel.slice, axes, xRange));
    if (view.trace && slice.x.length > 1) marks.push({ data: traceMark(slice, view, view.trace, axes), annotations: [] });
  });
  return { data: marks.flatMap((mark) => mark.data), layout: { ...layout, annotations: marks.flatMap((mark) => mark.annotations) } };
}

/**
 * @param {Slice} slice
 * @param {View} view
 * @returns {Figure}
 */
export function baseMap(slice, view) {
  const axes = { xaxis: "x", yaxis: "y", coloraxis: "coloraxis" };
  const wells = mapWells({ ...slice, wells: slice.wells.map((well) => ({ ...well, values: null })) }, axes, 6);
  const small = { fixedrange: true, constrain: "domain", tickfont: { size: 10 }, nticks: 5, ticklabeloverflow: "hide past domain" };
  const titled = (/** @type {string} */ text) => ({ ...axis(text, view.dark), title: { text, standoff: 2, font: { size: 10 } }, ...small });
  return {
    data: [
      { type: "heatmap", ...fewCells(slice), showscale: false, colorscale: [[0, "#f3ead3"], [0.5, "#9fb8ad"], [1, "#41667a"]] },
      {
        type: "scatter", mode: "lines+markers", x: view.line.filter((_, i) => i % 2 === 1), y: view.line.filter((_, i) => i % 2 === 0),
        line: { color: "#d81b60", width: 2 }, marker: { size: view.line.map((_, i) => (i === 0 ? 8 : 0)), symbol: "square", opacity: 1 },
      },
      ...wells.data,
    ],
    layout: {
      ...baseLayout(view.dark),
      paper_bgcolor: "rgba(0,0,0,0)",
      margin: { l: 34, r: 4, t: 18, b: 34 },
      dragmode: false,
      xaxis: { ...titled("Crossline"), range: extent(slice.x) },
      yaxis: { ...titled("Inline"), range: mapRows(slice, view.survey), tickangle: -90, scaleanchor: "x", scaleratio: aspect(view.survey) },
      annotations: [
        ...wells.annotations.map((note) => ({ ...note, font: { size: 9, color: "#111" }, bgcolor: undefined })),
        ...north(view.survey, axes, 16),
        {
          text: view.survey.mapTitle ? `${plain(view.survey.mapTitle)}; light is shallow` : "Time slice", showarrow: false, font: { size: 10, color: theme(view.dark).ink },
          xref: "x domain", x: 0, xanchor: "left", yref: "y domain", y: 1, yanchor: "bottom",
        },
      ],
    },
  };
}

/**
 * Metres in one inline number, over metres in one crossline number.
 * @param {Survey} survey
 */
function aspect({ frame, inlines, crosslines }) {
  return Math.hypot(frame[2], frame[3]) / inlines.step / (Math.hypot(frame[4], frame[5]) / crosslines.step);
}

/**
 * Whether inlines must count downward for the map not to be a mirror image.
 * @param {Survey} survey
 */
function mirrored({ frame }) {
  return frame[4] * frame[3] - frame[5] * frame[2] < 0;
}

/**
 * @param {Slice} slice
 * @param {Survey} survey
 */
function mapRows(slice, survey) {
  return mirrored(survey) ? extent(slice.y).reverse() : extent(slice.y);
}

/**
 * Maps follow the survey's lines, so an arrow shows where north is.
 * @param {Survey} survey
 * @param {{ xaxis: string, yaxis: string }} axes
 * @param {number} length In pixels.
 */
function north(survey, { xaxis, yaxis }, length) {
  if (!survey.hasMap) return [];
  const bearing = Math.atan2(survey.frame[5], survey.frame[4]);
  const [right, up] = [Math.sin(bearing) * length, Math.cos(bearing) * length];
  return [{
    text: "N", font: { size: 10, color: "#111" }, bgcolor: "rgba(255,255,255,0.82)", borderpad: 0, arrowcolor: "#d81b60", arrowhead: 2, arrowwidth: 1.3,
    xref: `${xaxis} domain`, x: 1, xshift: -0.9 * length + right / 2, yref: `${yaxis} domain`, y: 1, yshift: -0.9 * length + up / 2, ax: -right, ay: up,
  }];
}

/**
 * Marks the trace that is plotted beside the picture.
 * @param {Slice} slice
 * @param {View} view
 * @param {number[]} trace
 * @param {{ xaxis: string, yaxis: string }} axes
 */
function traceMark(slice, view, [inline, crossline], { xaxis, yaxis }) {
  if (slice.bins.length === 0) {
    return [{ type: "scatter", mode: "markers", x: [crossline], y: [inline], xaxis, yaxis, marker: { symbol: "x", size: 10, color: "#fff", line: { color: "#111", width: 1 } } }];
  }
  const x = slice.x.find((_, i) => linesAt(slice, view.survey, i, 0).join() === `${inline},${crossline}`);
  return x === undefined ? [] : cased([x, x], extent(slice.y), { xaxis, yaxis }, "dash");
}
