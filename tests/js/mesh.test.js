import assert from "node:assert/strict";
import { test } from "node:test";
import { smoothed, withoutSpecks, wrap } from "../../wwwroot-assets/space/mesh.js";
import { shading } from "../../wwwroot-assets/space/shading.js";

const counts = [24, 26, 28];

/** A grid of percentages that passes 50 at each ball's radius. */
function balls(...list) {
  const values = new Uint8Array(counts[0] * counts[1] * counts[2]).map((_, cell) => {
    const place = [
      Math.floor(cell / (counts[1] * counts[2])),
      Math.floor(cell / counts[2]) % counts[1],
      cell % counts[2],
    ];
    const depths = list.map(({ centre, radius }) => radius - Math.hypot(...place.map((at, axis) => at - centre[axis])));
    return Math.round(Math.min(Math.max(50 + 25 * Math.max(...depths), 0), 100));
  });
  return { values, counts };
}

/** By the divergence theorem. It is positive if the triangles face outward. */
function volumeOf({ points, triangles }) {
  let sum = 0;
  for (let corner = 0; corner < triangles.length; corner += 3) {
    const [a, b, c] = triangles.slice(corner, corner + 3).map((point) => points.slice(3 * point, 3 * point + 3));
    sum += a[0] * (b[1] * c[2] - b[2] * c[1]) + a[1] * (b[2] * c[0] - b[0] * c[2]) + a[2] * (b[0] * c[1] - b[1] * c[0]);
  }
  return sum / 6;
}

const large = { centre: [11, 12, 13], radius: 8 };

for (const [name, ball] of [
  ["within the cube", large],
  ["that the cube's corner cuts", { centre: [0, 0, 0], radius: 8 }],
]) {
  test(`the surface of a body ${name} is closed`, () => {
    const { triangles } = wrap(balls(ball), 50);

    const edges = triangles.map((point, corner) => [point, triangles[corner % 3 === 2 ? corner - 2 : corner + 1]]);
    assert.ok(edges.length > 0);
    assert.deepEqual(edges.map(String).sort(), edges.map((edge) => String(edge.toReversed())).sort());
  });
}

test("a smoothed ball keeps its volume, and faces outward", () => {
  const volume = volumeOf(smoothed(wrap(balls(large), 50)));

  assert.ok(Math.abs(volume / ((4 / 3) * Math.PI * large.radius ** 3) - 1) < 0.03, `${volume}`);
});

test("a ball is brightest on the side of the light", () => {
  const mesh = wrap(balls(large), 50);

  const shades = shading(mesh, [1, 1, 1], [0, 0, -1]);

  const timeWhere = (shade) => Math.round(mesh.points[3 * shades.indexOf(shade) + 2]);
  assert.deepEqual([timeWhere(Math.max(...shades)), timeWhere(Math.min(...shades))], [13 - 8, 13 + 8]);
});

for (const [name, fewest, most, leftOut] of [
  ["a small body is kept", 10, Infinity, 0],
  ["a speck is left out", 200, Infinity, 1],
  ["the largest body stays even beyond the limit", 10, 1, 1],
]) {
  test(name, () => {
    const mesh = wrap(balls(large, { centre: [21, 23, 25], radius: 1.2 }), 50);

    const kept = withoutSpecks(mesh, fewest, most);

    assert.equal(kept.leftOut, leftOut);
    assert.equal(kept.triangles.length, (leftOut ? wrap(balls(large), 50) : mesh).triangles.length);
  });
}
