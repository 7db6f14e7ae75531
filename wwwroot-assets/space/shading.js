// Lights a mesh from one direction.

/** @import { Mesh } from "./types.js" */

/**
 * Each point's brightness: 1 where the surface faces the light, and 0 where it faces away. It falls all the way round,
 * so that the dark side keeps its shape. A point's normal is the sum of its triangles', each weighted by its area.
 * @param {Mesh} mesh
 * @param {number[]} cellSize The length of a cell along each axis, as it is drawn.
 * @param {number[]} towardsLight
 */
export function shading({ points, triangles }, cellSize, towardsLight) {
  const drawn = points.map((cell, index) => cell * cellSize[index % 3]);
  const normals = new Float64Array(points.length);
  for (let corner = 0; corner < triangles.length; corner += 3) {
    const [a, b, c] = [3 * triangles[corner], 3 * triangles[corner + 1], 3 * triangles[corner + 2]];
    for (let axis = 0; axis < 3; axis++) {
      const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
      const crossProduct =
        (drawn[b + u] - drawn[a + u]) * (drawn[c + v] - drawn[a + v]) -
        (drawn[b + v] - drawn[a + v]) * (drawn[c + u] - drawn[a + u]);
      normals[a + axis] += crossProduct;
      normals[b + axis] += crossProduct;
      normals[c + axis] += crossProduct;
    }
  }

  const [lightX, lightY, lightZ] = towardsLight.map((part) => part / Math.hypot(...towardsLight));
  return Array.from({ length: points.length / 3 }, (_, point) => {
    const [x, y, z] = normals.subarray(3 * point, 3 * point + 3);
    const cosine = (x * lightX + y * lightY + z * lightZ) / (Math.hypot(x, y, z) || 1);
    return ((1 + cosine) / 2) ** 2;
  });
}
