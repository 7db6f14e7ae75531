// The colours, axes and labels that every picture has in common, in Plotly's terms. Sizes are in pixels.

/** @import { Facies } from "./types.js" */

/** Marks lie over the data's colours, so they are the same in both themes. */
export const markColours = {
  dark: "#111",
  light: "#fff",
  highlight: "#d81b60",
  fault: "#ffc400",
  labelBackground: "rgba(255,255,255,0.82)",
};

const magma = ["#000004", "#1c1044", "#4f127b", "#812581", "#b5367a", "#e55064", "#fb8761", "#fec287", "#fcfdbf"];
const yellowToBlue = ["#ffffd9", "#c7e9b4", "#7fcdbb", "#41b6c4", "#1d91c0", "#225ea8", "#081d58"];
const blueWhiteRed = ["#053061", "#2f79b5", "#9bc9e0", "#f7f7f7", "#f5ac8b", "#c53e3d", "#67001f"];

const twilight = ["#2f1436", "#5d3a9b", "#6276ba", "#95b5c7", "#e2d9e2", "#cca389", "#b25652", "#741e4f", "#2f1436"];
const warmToCool = ["#f4a06b", "#fdd88a", "#f6f7b9", "#bfe5a6", "#86cfc0", "#7fa9d8"];

/**
 * Viridis and magma are perceptually uniform. The amplitude scale diverges from white at zero, and that of phase ends
 * where it starts. A structure is pale throughout, so that its contours can be read.
 */
export const colourScales = {
  property: "Viridis",
  uncertainty: spreadEvenly(magma),
  probability: spreadEvenly(yellowToBlue),
  amplitude: spreadEvenly(blueWhiteRed),
  phase: spreadEvenly(twilight),
  coherence: spreadEvenly(["#000000", "#ffffff"]),
  structure: spreadEvenly(warmToCool),
};

/** With more facies than this, their names are slanted to fit under the colour bar. */
const maxLevelFaciesNames = 6;

/** @param {string[]} colours */
function spreadEvenly(colours) {
  return colours.map((colour, index) => [index / (colours.length - 1), colour]);
}

/**
 * A scale with one flat step for each facies, for values that are indices in the list.
 * @param {Facies[]} facies
 */
export function faciesScale(facies) {
  const colorscale = facies.flatMap(({ colour }, index) => [
    [index / facies.length, colour],
    [(index + 1) / facies.length, colour],
  ]);
  return { colorscale, cmin: -0.5, cmax: facies.length - 0.5 };
}

/**
 * The ticks that name the steps of that scale's colour bar.
 * @param {Facies[]} facies
 */
export function faciesTicks(facies) {
  return {
    tickmode: "array",
    tickvals: facies.map((_, index) => index),
    ticktext: facies.map(({ name }) => escapeLabel(name)),
    tickangle: facies.length > maxLevelFaciesNames ? 30 : 0,
  };
}

/**
 * The colours of text, of the card behind the figure, of its frame, and of cells that have no value.
 * @param {boolean} dark
 */
export function theme(dark) {
  return dark
    ? { text: "#e2e8ea", card: "#1b2327", frame: "#56656c", empty: "#12181b" }
    : { text: "#1b262b", card: "#ffffff", frame: "#9aa7ad", empty: "#e9edef" };
}

/** @param {boolean} dark */
export function baseLayout(dark) {
  const colours = theme(dark);
  return {
    paper_bgcolor: colours.card,
    plot_bgcolor: colours.empty,
    font: { color: colours.text, size: 12, family: "system-ui, sans-serif" },
    showlegend: false,
    hovermode: false,
  };
}

/**
 * @param {string} title
 * @param {boolean} dark
 */
export function framedAxis(title, dark) {
  return {
    title: { text: title, standoff: 6 },
    showgrid: false,
    zeroline: false,
    showline: true,
    mirror: true,
    linecolor: theme(dark).frame,
    ticks: "outside",
    ticklen: 3,
    exponentformat: "none",
    tickformat: "~f",
  };
}

/**
 * Plotly reads tags in labels, and a user's text must stay text.
 * @param {string} text
 */
export function escapeLabel(text) {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

/**
 * A name on top of a picture, legible over any colour.
 * @param {string} text
 * @param {object} position
 */
export function nameTag(text, position) {
  return {
    text: escapeLabel(text),
    showarrow: false,
    font: { size: 11, color: markColours.dark },
    bgcolor: markColours.labelBackground,
    borderpad: 1,
    ...position,
  };
}

/**
 * The position of an annotation that stands on a panel's top left corner.
 * @param {{ xaxis: string, yaxis: string }} axes
 */
export function aboveTopLeft({ xaxis, yaxis }) {
  return { xref: `${xaxis} domain`, x: 0, xanchor: "left", yref: `${yaxis} domain`, y: 1, yanchor: "bottom" };
}
