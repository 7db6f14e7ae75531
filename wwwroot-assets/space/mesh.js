// Wraps a closed, smooth surface round the cells of a cube that reach a threshold.
//
// The method is that of surface nets. Each block of eight neighbouring cells that the surface passes through gets one
// point, at the mean of the places where the surface cuts the block's edges. Each edge that is cut then gives a
// quadrilateral, between the points of the four blocks that share it. The cube is taken to be empty beyond its sides,
// so every surface closes.

/** @import { Mesh } from "./types.js" */

/**
 * Values on a grid, whose last axis varies fastest.
 * @typedef {{ values: ArrayLike<number>, counts: number[] }} Grid
 */

/**
 * Taubin's smoothing moves each point towards the mean of its neighbours, and then a little further away again. That
 * takes out the grid's steps without shrinking the body, as the first move alone would.
 */
const smoothingMoves = [0.5, -0.53];
const smoothingRounds = 6;

/** A block's twelve edges, as pairs of its corners. Bit n of a corner's number says how far along axis n it lies. */
const blockEdges = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((corner) =>
  [0, 1, 2].filter((axis) => !(corner & (1 << axis))).map((axis) => ({ corner, axis })),
);

/**
 * @param {Grid} grid
 * @param {number} threshold Above zero.
 * @returns {Mesh}
 */
export function wrap(grid, threshold) {
  const { values, counts } = padded(grid);
  const strides = [counts[1] * counts[2], counts[2], 1];
  const cornerOffsets = [0, 1, 2, 3, 4, 5, 6, 7].map((corner) =>
    strides.reduce((sum, stride, axis) => sum + stride * ((corner >> axis) & 1), 0),
  );
  const pointOfBlock = new Int32Array(values.length);

  /** @type {Mesh} */
  const mesh = { points: [], triangles: [] };

  /** @type {(cell: number, place: number[], inside: number) => void} */
  const addBlock = (cell, place, inside) => {
    const corners = cornerOffsets.map((offset) => values[cell + offset]);
    const within = meanCrossing(corners, threshold);
    pointOfBlock[cell] = mesh.points.length / 3;

    // A body that meets the cube's side is cut off flat there.
    for (const axis of [0, 1, 2]) {
      mesh.points.push(Math.min(Math.max(place[axis] + within[axis] - 1, 0), grid.counts[axis] - 1));
    }

    // The other three blocks round each edge from the first corner come earlier, and so have their points.
    for (const axis of [0, 1, 2]) {
      if ((inside & 1) === ((inside >> (1 << axis)) & 1)) continue;
      const [u, v] = [strides[(axis + 1) % 3], strides[(axis + 2) % 3]];
      const [a, b, c, d] = [cell, cell - u, cell - u - v, cell - v].map((block) => pointOfBlock[block]);
      mesh.triangles.push(...(inside & 1 ? [a, b, c, a, c, d] : [a, c, b, a, d, c]));
    }
  };

  for (let i = 0; i < counts[0] - 1; i++) {
    for (let j = 0; j < counts[1] - 1; j++) {
      for (let k = 0; k < counts[2] - 1; k++) {
        const cell = i * strides[0] + j * strides[1] + k;
        let inside = 0;
        for (let corner = 0; corner < 8; corner++) {
          if (values[cell + cornerOffsets[corner]] >= threshold) inside |= 1 << corner;
        }
        if (inside !== 0 && inside !== 0xff) addBlock(cell, [i, j, k], inside);
      }
    }
  }
  return mesh;
}

/**
 * The same triangles, with the steps of the grid taken out.
 * @param {Mesh} mesh
 * @returns {Mesh}
 */
export function smoothed({ points, triangles }) {
  const moved = [...points];
  const neighbourCounts = new Int32Array(points.length / 3);
  for (const point of triangles) neighbourCounts[point]++;

  const sums = new Float64Array(points.length);
  for (let pass = 0; pass < smoothingRounds * smoothingMoves.length; pass++) {
    // On a closed surface, each neighbour of a point follows it in just one triangle.
    sums.fill(0);
    for (let corner = 0; corner < triangles.length; corner++) {
      const next = triangles[corner % 3 === 2 ? corner - 2 : corner + 1];
      for (let axis = 0; axis < 3; axis++) sums[3 * triangles[corner] + axis] += moved[3 * next + axis];
    }

    const move = smoothingMoves[pass % smoothingMoves.length];
    for (let index = 0; index < moved.length; index++) {
      const count = neighbourCounts[Math.floor(index / 3)];
      if (count > 0) moved[index] += move * (sums[index] / count - moved[index]);
    }
  }
  return { points: moved, triangles };
}

/**
 * Leaves out each separate surface that has too few triangles, and the smallest of the rest if there are too many in
 * all. The largest always stays.
 * @param {Mesh} mesh
 * @param {number} fewestTriangles Of one surface.
 * @param {number} mostTriangles
 * @returns {Mesh & { leftOut: number }} With the number of surfaces that were left out.
 */
export function withoutSpecks({ points, triangles }, fewestTriangles, mostTriangles) {
  const parents = Int32Array.from({ length: points.length / 3 }, (_, point) => point);
  const surfaceOf = (/** @type {number} */ start) => {
    let point = start;
    while (parents[point] !== point) point = parents[point] = parents[parents[point]];
    return point;
  };
  for (const [corner, point] of triangles.entries()) {
    parents[surfaceOf(point)] = surfaceOf(triangles[corner - (corner % 3)]);
  }

  /** @type {Map<number, number>} */
  const sizes = new Map();
  for (let corner = 0; corner < triangles.length; corner += 3) {
    const surface = surfaceOf(triangles[corner]);
    sizes.set(surface, (sizes.get(surface) ?? 0) + 1);
  }

  const kept = new Set();
  let total = 0;
  for (const [surface, size] of [...sizes].sort((first, second) => second[1] - first[1])) {
    total += size;
    if (kept.size > 0 && (size < fewestTriangles || total > mostTriangles)) break;
    kept.add(surface);
  }
  return {
    points,
    triangles: triangles.filter((point) => kept.has(surfaceOf(point))),
    leftOut: sizes.size - kept.size,
  };
}

/**
 * The grid with a layer of zeros all round it.
 * @param {Grid} grid
 */
function padded({ values, counts: [rows, columns, samples] }) {
  const counts = [rows + 2, columns + 2, samples + 2];
  const wider = new Uint8Array(counts[0] * counts[1] * counts[2]);
  for (let trace = 0; trace < rows * columns; trace++) {
    const start = ((Math.floor(trace / columns) + 1) * counts[1] + (trace % columns) + 1) * counts[2] + 1;
    for (let sample = 0; sample < samples; sample++) wider[start + sample] = values[trace * samples + sample];
  }
  return { values: wider, counts };
}

/**
 * The mean of the places where a block's edges pass the threshold, from its first corner.
 * @param {number[]} corners Its eight values.
 * @param {number} threshold
 */
function meanCrossing(corners, threshold) {
  const sum = [0, 0, 0];
  let count = 0;
  for (const { corner, axis } of blockEdges) {
    const [from, to] = [corners[corner], corners[corner | (1 << axis)]];
    if (from >= threshold === to >= threshold) continue;
    for (let other = 0; other < 3; other++) sum[other] += (corner >> other) & 1;
    sum[axis] += (threshold - from) / (to - from);
    count++;
  }
  return sum.map((total) => total / count);
}
