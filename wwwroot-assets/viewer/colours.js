// The colour maps, and the tables by which a value becomes a colour. Viewer/ColourMaps.cs offers them by these names.

/** @import { Panel } from "./types.js" */

/** @typedef {Pick<Panel, "scale"> & Partial<Pick<Panel, "colourMap" | "isReversed" | "classes">>} Coloured */

/**
 * Evenly spaced colours, from the low end. Viridis and magma are perceptually uniform. Twilight ends where it starts.
 * Pastel is pale throughout, so that contours can be read on it. Soft grey has peaks dark, and stops short of black and
 * white so that colours laid over it stand out.
 * @type {Record<string, string>}
 */
const colourMaps = {
  viridis: "440154 472d7b 3b528b 2c728e 21918c 28ae80 5ec962 addc30 fde725",
  magma: "000004 1c1044 4f127b 812581 b5367a e55064 fb8761 fec287 fcfdbf",
  "yellow-blue": "ffffd9 c7e9b4 7fcdbb 41b6c4 1d91c0 225ea8 081d58",
  heat: "ffe94d ffc21a ff8c00 f4511e d50f25",
  rainbow: "30123b 466be3 28bbec 31f299 a2fc3c edd03a fb8022 d02f05 7a0403",
  "blue-red": "053061 2f79b5 9bc9e0 f7f7f7 f5ac8b c53e3d 67001f",
  "red-black": "a50f15 e8735a ffffff 858585 0d0d0d",
  "soft-grey": "fafafa dcdcdc a6a6a6 646464 262626",
  grey: "000000 ffffff",
  twilight: "2f1436 5d3a9b 6276ba 95b5c7 e2d9e2 cca389 b25652 741e4f 2f1436",
  pastel: "f4a06b fdd88a f6f7b9 bfe5a6 86cfc0 7fa9d8",
};

/** The colour map of each kind of value, unless the user chooses another. */
const usualMaps = {
  property: "viridis",
  uncertainty: "magma",
  probability: "yellow-blue",
  amplitude: "blue-red",
  phase: "twilight",
  coherence: "grey",
  structure: "pastel",
  facies: "viridis",
};

/** A table has this many colours, which is as many as a screen can tell apart. */
const tableColours = 256;

/**
 * A panel's colours, as "#rrggbb", from the low end.
 * @param {Coloured} panel
 */
function coloursOf({ scale, colourMap, isReversed }) {
  const colours = colourMaps[colourMap ?? usualMaps[scale]].split(" ").map((digits) => `#${digits}`);
  return isReversed ? colours.reverse() : colours;
}

/**
 * The same in Plotly's terms.
 * @param {Coloured} panel
 */
export function colourStops(panel) {
  return coloursOf(panel).map((colour, index, all) => [index / (all.length - 1), colour]);
}

/**
 * A colour's red, green and blue, from 0 to 255.
 * @param {string} colour As "#rrggbb".
 */
export function channelsOf(colour) {
  return [1, 3, 5].map((start) => parseInt(colour.slice(start, start + 2), 16));
}

/**
 * Red, green and blue in turn, for equal steps across a panel's range. Facies have one step each.
 * @param {Coloured} panel
 */
export function colourTable(panel) {
  if (panel.classes) return Uint8Array.from(panel.classes.flatMap(({ colour }) => channelsOf(colour)));

  const stops = coloursOf(panel).map(channelsOf);
  const table = new Uint8Array(3 * tableColours);
  for (let step = 0; step < tableColours; step++) {
    const place = (step * (stops.length - 1)) / (tableColours - 1);
    const below = Math.min(Math.floor(place), stops.length - 2);
    for (let channel = 0; channel < 3; channel++) {
      const [from, to] = [stops[below][channel], stops[below + 1][channel]];
      table[3 * step + channel] = Math.round(from + (place - below) * (to - from));
    }
  }
  return table;
}

/**
 * Where a value's colour starts in a table. A value beyond the range takes the colour at that end.
 * @param {Uint8Array} table
 * @param {{ min: number, max: number }} range
 * @param {number} value
 */
export function placeInTable(table, { min, max }, value) {
  const steps = table.length / 3;
  const step = Math.floor((steps * (value - min)) / (max - min));
  return 3 * Math.min(Math.max(step, 0), steps - 1);
}
