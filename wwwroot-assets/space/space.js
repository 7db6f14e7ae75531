// Fetches and draws what SpaceView asks for.

import { followSize, loadPlotly } from "../viewer/plotly.js";
import { fetchSlice } from "../viewer/slices.js";
import { spaceFigure } from "./figure.js";
import { smoothed, withoutSpecks, wrap } from "./mesh.js";

/** @import { Plot } from "../viewer/plotly.js" */
/** @import { Body, Cube, Space } from "./types.js" */

/** The most cells each way in a section and in a horizon. Plotly makes two triangles of each. */
const sectionCells = 320;
const horizonCells = 160;

/** A surface with fewer triangles than this holds only some twenty cells, and would be seen as a speck. */
const fewestTriangles = 120;

/** A browser turns this many smoothly. */
const mostTriangles = 600_000;

/**
 * What is known of each element.
 * @typedef {object} Stage
 * @property {Space} wanted The latest that was asked for.
 * @property {Promise<unknown>} drawing
 * @property {Map<string, unknown>} parts Those on screen, so that a change to one leaves the others alone.
 * @property {boolean} isDrawn
 */

/** @type {WeakMap<HTMLElement, Stage>} */
const stages = new WeakMap();

/**
 * Drawings in one element are made in turn, and any that is overtaken meanwhile is skipped.
 * @param {Plot | null} plot
 * @param {HTMLElement} note Is given a line of advice, or the reason for a failure.
 * @param {string} sceneUrl The start of the scene's routes.
 * @param {Space} space
 */
export function draw(plot, note, sceneUrl, space) {
  if (!plot) return;
  const stage = stages.get(plot) ?? { wanted: space, drawing: Promise.resolve(), parts: new Map(), isDrawn: false };
  stages.set(plot, stage);
  stage.wanted = space;
  note.textContent = "Drawing…";

  const drawIfWanted = async () => {
    if (stage.wanted !== space) return;
    const [plotly, parts] = await Promise.all([loadPlotly(), load(stage, sceneUrl, space)]);
    if (!plot.isConnected) return;

    await plotly.react(plot, { ...spaceFigure(space, parts), config: { displayModeBar: false } });
    if (!stage.isDrawn) followSize(plot, plotly);
    stage.isDrawn = true;
    const { body, panel } = space;
    plot.setAttribute("aria-label", body ? `${body.title}, at least ${body.percent}%` : `${panel.title}, in 3D`);
    note.textContent = advice(parts.body);
  };
  stage.drawing = stage.drawing.then(drawIfWanted).catch((error) => {
    note.textContent = error instanceof Error ? error.message : "It could not be drawn.";
  });
}

/**
 * Downloads the picture as a PNG, at twice its size on screen.
 * @param {Plot | null} plot
 */
export async function save(plot) {
  if (!plot || !stages.get(plot)?.isDrawn) return;
  const { clientWidth: width, clientHeight: height } = plot;
  await (await loadPlotly()).downloadImage(plot, { format: "png", filename: "3d", scale: 2, width, height });
}

/**
 * @param {Stage} stage
 * @param {string} sceneUrl
 * @param {Space} space
 */
async function load(stage, sceneUrl, { sections, horizons, panel, body }) {
  /** @type {Map<string, unknown>} */
  const used = new Map();

  /**
   * @template T
   * @param {string} key
   * @param {() => Promise<T> | T} make
   */
  async function part(key, make) {
    const value = /** @type {T} */ (stage.parts.get(key) ?? (await make()));
    used.set(key, value);
    return value;
  }

  const slice = (/** @type {string} */ query) => part(query, () => fetchSlice(`${sceneUrl}slice?${query}`));
  const surface = async (/** @type {Body} */ { layer, percent }) => {
    const path = `cube?layer=${encodeURIComponent(layer)}`;
    const cube = await part(path, () => fetchCube(sceneUrl + path));
    return part(`${path} ${percent}`, () => surfaceOf(cube, percent));
  };

  const layer = encodeURIComponent(panel.layer);
  const loaded = await Promise.all([
    Promise.all(sections.map(({ cut, at }) => slice(`cut=${cut}&at=${at}&layer=${layer}&cells=${sectionCells}`))),
    Promise.all(
      horizons.map(({ index }) => slice(`cut=structure&top=${index}&layer=horizon-times&cells=${horizonCells}`)),
    ),
    body && surface(body),
  ]);
  stage.parts = used;
  return { sections: loaded[0], horizons: loaded[1], body: loaded[2] };
}

/**
 * @param {string} url
 * @returns {Promise<Cube>}
 */
async function fetchCube(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);

  // JSON holds bytes as Base64.
  const cube = await response.json();
  const text = atob(cube.values);
  return { ...cube, values: new Uint8Array(text.length).map((_, index) => text.charCodeAt(index)) };
}

/**
 * @param {Cube} cube
 * @param {number} percent
 */
function surfaceOf(cube, percent) {
  const counts = [cube.inlines.length, cube.crosslines.length, cube.times.length];
  const kept = withoutSpecks(wrap({ values: cube.values, counts }, percent), fewestTriangles, mostTriangles);
  return { cube, mesh: smoothed(kept), leftOut: kept.leftOut };
}

/** @param {ReturnType<typeof surfaceOf> | null} body */
function advice(body) {
  const handling = "Drag to turn it, and scroll to zoom.";
  if (!body) return handling;
  if (body.mesh.triangles.length === 0) return `${handling} Nothing reaches that probability.`;

  const specks =
    body.leftOut === 1 ? " The smallest body is left out." : ` The ${body.leftOut} smallest bodies are left out.`;
  return handling + (body.leftOut > 0 ? specks : "") + (body.cube.thinned ? " The volume is thinned to fit." : "");
}
