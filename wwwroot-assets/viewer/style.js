// The colours, axes and labels that every picture has in common, in Plotly's terms. Sizes are in pixels.

import { colourStops } from "./colours.js";

/** @import { Facies } from "./types.js" */

/** Marks lie over the data's colours, so they are the same in both themes. */
export const markColours = {
  dark: "#111",
  light: "#fff",
  ink: "#111111",
  highlight: "#d81b60",
  fault: "#ffc400",
  shape: "#4a148c",
  lasso: "#ff2fd0",
  labelBackground: "rgba(255,255,255,0.82)",
};

/** The usual colours of each kind of value. */
export const colourScales = {
  property: colourStops({ scale: "property" }),
  uncertainty: colourStops({ scale: "uncertainty" }),
  probability: colourStops({ scale: "probability" }),
  amplitude: colourStops({ scale: "amplitude" }),
  phase: colourStops({ scale: "phase" }),
  coherence: colourStops({ scale: "coherence" }),
  structure: colourStops({ scale: "structure" }),
};

/** The mean width of a letter in a title. */
const titleLetterPixels = 7;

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
    font: { color: colours.text, size: 12, family: "Inter, system-ui, sans-serif" },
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
 * A text that fits a width, with its middle left out if need be. Titles often differ only at their ends.
 * @param {string} text
 * @param {number} pixels
 */
export function shortened(text, pixels) {
  const letters = Math.max(Math.floor(pixels / titleLetterPixels), 3);
  if (text.length <= letters) return text;
  return `${text.slice(0, Math.floor(letters / 2))}…${text.slice(1 - Math.ceil(letters / 2))}`;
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
