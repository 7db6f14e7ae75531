// The shapes of what is being picked. Picking/PickingDrawing.cs makes them. Its arrays of bytes hold 32-bit floats.

/** @import { Place } from "../viewer/types.js" */

/**
 * @typedef {object} Drawing
 * @property {"seed" | "draw" | "erase" | "fault"} tool
 * @property {boolean} showsConfidence Whether maps show the horizon's confidence, and not its time.
 * @property {Place[][]} steps The points of each edit: one for a seed, many for a stretch and none for an erasure.
 * @property {{ fault: string, points: Place[] }[]} sticks
 * @property {Uint8Array} section For each trace of the section: its row and column, and the horizon's time and confidence.
 */

/**
 * The horizon over a 3D survey, thinned to fit the panel. Values are row by row, and NaN where there is no pick.
 * @typedef {object} HorizonMap
 * @property {number[]} inlines
 * @property {number[]} crosslines
 * @property {Uint8Array} timesMs
 * @property {Uint8Array} confidence
 */

export {};
