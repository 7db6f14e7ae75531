// The shapes that the server sends. Viewer/Drawing.cs and Viewing/Slice.cs make them.

/**
 * @typedef {{ first: number, step: number, count: number }} LineAxis
 *
 * @typedef {object} Survey
 * @property {LineAxis} inlines
 * @property {LineAxis} crosslines
 * @property {number[]} frame The first bin's X and Y, their change over a row, and their change over a column.
 * @property {boolean} hasMap Whether those are real coordinates.
 * @property {string} unit Of the vertical axis.
 * @property {number} finishedRows
 * @property {string | null} mapTitle The horizon that the base map shows.
 *
 * @typedef {object} Panel
 * @property {string} layer
 * @property {string} title
 * @property {string} unit
 * @property {"property" | "uncertainty" | "amplitude" | "probability" | "facies"} scale
 * @property {{ code: number, name: string, colour: string }[] | null} classes Of facies.
 * @property {{ min: number, max: number } | null} range Null fits it to the picture.
 *
 * @typedef {object} View
 * @property {string} query Says where to cut.
 * @property {string} place The same, in words.
 * @property {Panel[]} panels
 * @property {number[]} line A section's corners, as inline and crossline numbers in turn.
 * @property {Survey} survey
 * @property {boolean} difference
 * @property {boolean} wells
 * @property {boolean} horizons
 * @property {number[] | null} zoom Left, right, and the two ends of the vertical axis.
 * @property {number[] | null} trace Its inline and crossline.
 * @property {boolean} dark
 *
 * @typedef {{ name: string, x: (number | null)[], y: (number | null)[], values: (number | null)[] | null }} Overlay
 *
 * @typedef {object} Slice
 * @property {number[]} x
 * @property {number[]} y
 * @property {string} xTitle
 * @property {string} yTitle
 * @property {Float32Array[]} rows A value for each x in each y.
 * @property {boolean} thinned
 * @property {{ row: number, column: number }[]} bins Of each x of a section; empty for a map.
 * @property {Overlay[]} horizons
 * @property {Overlay[]} wells
 *
 * @typedef {Panel & { slice: Slice }} FilledPanel
 * @typedef {{ data: object[], layout: Record<string, unknown> }} Figure
 */

export {};
