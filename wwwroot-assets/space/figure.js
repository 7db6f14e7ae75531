// Builds the 3D figure in Plotly's terms: sections, horizons, wells and bodies, in a box with the survey's shape.

import { channelsOf, colourStops } from "../viewer/colours.js";
import { fitRange } from "../viewer/ranges.js";
import { roundBelow } from "../viewer/structure.js";
import { baseLayout, colourScales, escapeLabel, faciesScale, markColours, theme } from "../viewer/style.js";
import { aspectRatio, inlinesRunDown } from "../viewer/survey.js";
import { shading } from "./shading.js";

/** @import { Facies, Figure, Slice } from "../viewer/types.js" */
/** @import { Body, Cube, Mesh, Point, Section, Space, Well } from "./types.js" */

/** The box's longer side, in Plotly's scene units. */
const boxLength = 1.6;

/** Seismic is grey here, so that the bodies and the horizons have the colours. */
const seismicGreys = colourStops({ scale: "amplitude", colourMap: "soft-grey" });

/** A section shows its values as they are, with no shading. */
const unlit = { ambient: 1, diffuse: 0, specular: 0, fresnel: 0 };

/** A horizon's colours say its time, so its shading is slight. */
const horizonLighting = { ambient: 0.9, diffuse: 0.2, specular: 0, fresnel: 0 };

/** The way to the light, towards higher crosslines, higher inlines and up. It is on the side that is first seen. */
const towardsLight = [-0.55, -0.3, 0.78];

/** A body's colour is this bright where it faces away from the light, and this much nearer white where it faces it. */
const shadowBrightness = 0.3;
const highlightWhiteness = 0.3;

/** About this many numbers stand on an axis, and this many contours could span the box. */
const ticksOnAxis = 3;
const contoursInBox = 30;

/** Plotly would otherwise draw lines across a surface under the pointer. */
const noHighlights = { x: { highlight: false }, y: { highlight: false }, z: { highlight: false } };

/**
 * @param {Space} space
 * @param {{ sections: Slice[], horizons: Slice[], body: { cube: Cube, mesh: Mesh } | null }} parts
 * @returns {Figure}
 */
export function spaceFigure(space, { sections, horizons, body }) {
  const wells = space.wells.flatMap((well) => wellTraces(well, space));

  /** @type {object[]} */
  const data = [
    ...sections.map((slice, index) => sectionSurface(slice, space.sections[index], space)),
    ...horizons.map((slice, index) => horizonSurface(slice, space.horizons[index].name, space.times)),
    ...(body && space.body ? [bodySurface(body.cube, body.mesh, space.body, space)] : []),
    ...wells,
  ];

  // With nothing to draw, Plotly would show flat axes in place of the box.
  data.push({ type: "scatter3d", x: [], y: [], z: [] });

  // A uirevision that never changes keeps the user's camera when the figure is drawn again.
  const margin = { l: 0, r: 0, t: 0, b: 0 };
  return {
    data,
    layout: { ...baseLayout(space.dark), hovermode: "closest", margin, uirevision: "kept", scene: box(space) },
  };
}

/**
 * The box is never a mirror image of the ground, and is first seen from the corner with the lowest line numbers.
 * @param {Space} space
 */
function box(space) {
  const { survey, times, wells, dark } = space;
  const [crosslines, inlines] = [survey.crosslines, survey.inlines].map(({ first, step, count }) => [
    first,
    first + step * (count - 1),
  ]);
  const isFlipped = inlinesRunDown(survey);
  return {
    xaxis: boxAxis("Crossline", crosslines, dark),
    yaxis: boxAxis("Inline", isFlipped ? inlines.toReversed() : inlines, dark),
    zaxis: boxAxis(survey.unit === "ms" ? "Two-way time (ms)" : `Depth (${survey.unit})`, times.toReversed(), dark),
    aspectmode: "manual",
    aspectratio: boxSides(space),
    camera: { center: { x: 0, y: 0, z: -0.25 }, eye: { x: -1.3, y: isFlipped ? 1.7 : -1.7, z: 1.1 } },
    annotations: wells.map((well) => wellName(well)),
  };
}

/**
 * In Plotly's scene units. The box has the survey's shape on the ground.
 * @param {Space} space
 */
function boxSides({ survey, height }) {
  const [width, depth] = [survey.crosslines, survey.inlines].map(({ step, count }) => step * Math.max(count - 1, 1));
  const depthOverWidth = (aspectRatio(survey) * depth) / width;
  return {
    x: boxLength / Math.max(depthOverWidth, 1),
    y: boxLength * Math.min(depthOverWidth, 1),
    z: boxLength * height,
  };
}

/**
 * @param {string} title
 * @param {number[]} ends
 * @param {boolean} dark
 */
function boxAxis(title, [first, last], dark) {
  // A section on the very wall would be clipped.
  const margin = (last - first) / 500;
  return {
    title: { text: title, font: { size: 12 } },
    range: [first - margin, last + margin],
    gridcolor: theme(dark).frame,
    tickformat: "d",
    tickfont: { size: 11 },
    tickvals: ticksBetween(Math.min(first, last), Math.max(first, last)),
    zeroline: false,
    showspikes: false,
    showbackground: false,
  };
}

/**
 * Round numbers, short of the ends, where those of two axes would meet.
 * @param {number} low
 * @param {number} high
 */
function ticksBetween(low, high) {
  const step = Math.max(roundBelow(Math.max(high - low, 1) / ticksOnAxis), 1);
  const ticks = [];
  for (let tick = step * Math.ceil(low / step + 0.25); tick <= high - step / 4; tick += step) ticks.push(tick);
  return ticks;
}

/**
 * @param {Slice} fetched
 * @param {Section} section
 * @param {Space} space
 */
function sectionSurface(fetched, { cut, at }, { panel }) {
  const slice = panel.classes ? withIndices(fetched, panel.classes) : fetched;

  /** @type {(across: number, down: number) => Point} */
  const pointAt = (across, down) => {
    if (cut === "inline") return { x: across, y: at, z: down };
    return cut === "crossline" ? { x: at, y: across, z: down } : { x: across, y: down, z: at };
  };
  const points = slice.y.map((down) => slice.x.map((across) => pointAt(across, down)));
  const hasValue = (/** @type {number} */ row, /** @type {number} */ column) => !Number.isNaN(slice.rows[row][column]);
  return {
    type: "surface",
    x: points.map((row) => row.map(({ x }) => x)),
    y: points.map((row) => row.map(({ y }) => y)),
    z: points.map((row, down) => row.map(({ z }, across) => (hasValue(down, across) ? z : null))),
    surfacecolor: slice.rows.map((row) => Array.from(row, (value) => (Number.isNaN(value) ? 0 : value))),
    ...sectionColours(panel, slice),
    showscale: false,
    lighting: unlit,
    contours: noHighlights,
    hoverinfo: "skip",
  };
}

/**
 * Each facies code as its place in the list, which is what a stepped scale colours.
 * @param {Slice} slice
 * @param {Facies[]} classes
 */
function withIndices(slice, classes) {
  const indexByCode = new Map(classes.map(({ code }, index) => [code, index]));
  return { ...slice, rows: slice.rows.map((row) => row.map((code) => indexByCode.get(code) ?? NaN)) };
}

/**
 * @param {Space["panel"]} panel
 * @param {Slice} slice
 */
function sectionColours(panel, slice) {
  if (panel.scale === "facies") return faciesScale(panel.classes ?? []);
  const range = slice.volumeRange ?? panel.range ?? fitRange(slice.rows, panel.scale);
  const colorscale = panel.scale === "amplitude" ? seismicGreys : colourScales[panel.scale];
  return { colorscale, cmin: range.min, cmax: range.max };
}

/**
 * Coloured by its own times, as its structure map is.
 * @param {Slice} slice
 * @param {string} name
 * @param {number[]} times The box's first and last.
 */
function horizonSurface({ x, y, rows }, name, [first, last]) {
  const size = roundBelow(Math.max(last - first, 1) / contoursInBox);
  const levels = { start: size * Math.ceil(first / size), end: last, size };
  return {
    type: "surface",
    x,
    y,
    z: rows.map((row) => Array.from(row, (time) => (Number.isNaN(time) ? null : time))),
    colorscale: colourScales.structure,
    showscale: false,
    lighting: horizonLighting,
    contours: { ...noHighlights, z: { ...levels, show: true, highlight: false, color: "#5b666b", width: 1 } },
    meta: escapeLabel(name),
    hovertemplate: "%{meta}<br>%{z:.0f} ms<extra></extra>",
  };
}

/**
 * Plotly's own light goes astray on axes that are reversed and stretched, so each point is given its shade.
 * @param {Cube} cube
 * @param {Mesh} mesh
 * @param {Body} body
 * @param {Space} space
 */
function bodySurface({ inlines, crosslines, times }, { points, triangles }, { colour }, space) {
  const sides = boxSides(space);
  const cellSize = [sides.y / inlines.length, sides.x / crosslines.length, sides.z / times.length];
  const [across, away, up] = towardsLight;

  /** @type {(numbers: number[], axis: number) => number[]} */
  const everyThird = (numbers, axis) => numbers.filter((_, index) => index % 3 === axis);

  /** @type {(axis: number, centres: number[]) => number[]} */
  const along = (axis, centres) => {
    const step = centres.length > 1 ? centres[1] - centres[0] : 0;
    return everyThird(points, axis).map((cell) => centres[0] + step * Math.min(Math.max(cell, 0), centres.length - 1));
  };
  return {
    type: "mesh3d",
    x: along(1, crosslines),
    y: along(0, inlines),
    z: along(2, times),
    i: everyThird(triangles, 0),
    j: everyThird(triangles, 1),
    k: everyThird(triangles, 2),
    intensity: shading({ points, triangles }, cellSize, [away, across, -up]),
    ...shadesOf(colour),
    showscale: false,
    lighting: unlit,
    hoverinfo: "skip",
  };
}

/**
 * A scale from a colour in shadow to the same in full light.
 * @param {string} colour
 */
function shadesOf(colour) {
  const mixed = (/** @type {(channel: number) => number} */ mix) =>
    `rgb(${channelsOf(colour).map(mix).map(Math.round)})`;
  const colorscale = [
    [0, mixed((channel) => shadowBrightness * channel)],
    [0.8, colour],
    [1, mixed((channel) => channel + highlightWhiteness * (255 - channel))],
  ];
  return { colorscale, cmin: 0, cmax: 1 };
}

/**
 * A well's path, and a bead at each top, which names itself under the pointer.
 * @param {Well} well
 * @param {Space} space
 */
function wellTraces({ name, path, tops }, space) {
  const line = { color: markColours.highlight, width: 6 };
  const pathTrace = { type: "scatter3d", mode: "lines", ...coordinates(path), line, hoverinfo: "skip" };
  if (!space.tops || tops.length === 0) return [pathTrace];

  const beads = {
    type: "scatter3d",
    mode: "markers",
    ...coordinates(tops.map(({ point }) => point)),
    marker: { size: 4, color: markColours.light, line: { color: markColours.dark, width: 1 } },
    text: tops.map((top) => escapeLabel(`${top.name} in ${name}`)),
    hovertemplate: "%{text}<br>%{z:.0f} ms<extra></extra>",
  };
  return [pathTrace, beads];
}

/** @param {Well} well */
function wellName({ name, path }) {
  return {
    ...path[0],
    text: escapeLabel(name),
    showarrow: false,
    yanchor: "bottom",
    font: { size: 11, color: markColours.dark },
    bgcolor: markColours.labelBackground,
    borderpad: 1,
  };
}

/** @param {Point[]} points */
function coordinates(points) {
  return { x: points.map(({ x }) => x), y: points.map(({ y }) => y), z: points.map(({ z }) => z) };
}
