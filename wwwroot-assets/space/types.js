// The shapes that the 3D view's modules pass to each other. Viewer/SpaceView.razor.cs makes a Space, and
// Viewing/Cube.cs a cube. A point's x is its crossline number, its y is its inline number, and its z is its time.

/** @import { Panel, Survey } from "../viewer/types.js" */

/**
 * @typedef {{ x: number, y: number, z: number }} Point
 * @typedef {{ name: string, path: Point[], tops: { name: string, point: Point }[] }} Well
 * @typedef {{ cut: "inline" | "crossline" | "time", at: number }} Section
 * @typedef {{ layer: string, title: string, percent: number, colour: string }} Body
 */

/**
 * What the user has asked to see.
 * @typedef {object} Space
 * @property {Survey} survey
 * @property {number[]} times The scene's first and last.
 * @property {Pick<Panel, "layer" | "title" | "scale" | "classes" | "range">} panel The volume that the sections show.
 * @property {Section[]} sections
 * @property {{ index: number, name: string }[]} horizons
 * @property {Well[]} wells
 * @property {boolean} tops
 * @property {Body | null} body
 * @property {number} height The box's, as a fraction of its longer side.
 * @property {boolean} dark
 */

/**
 * A volume of probabilities.
 * @typedef {object} Cube
 * @property {number[]} crosslines
 * @property {number[]} inlines
 * @property {number[]} times
 * @property {Uint8Array} values In percent. Time varies fastest, then crossline, then inline.
 * @property {boolean} thinned Whether it is coarser than the volume.
 */

/**
 * Triangles that share their corners.
 * @typedef {object} Mesh
 * @property {number[]} points Each point's three coordinates in turn, in cells: inline, crossline and time.
 * @property {number[]} triangles Each triangle's three points in turn, anticlockwise from outside.
 */

export {};
