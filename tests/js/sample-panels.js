// Small slices and panels for the tests of the viewer's modules.

/** A section whose traces are numbered from 1, and whose samples are 4 ms apart from 100 ms. */
export function section(rows) {
  return {
    x: rows[0].map((_, trace) => trace + 1),
    y: rows.map((_, sample) => 100 + 4 * sample),
    xTitle: "Crossline",
    rows: rows.map((row) => Float32Array.from(row)),
    bins: rows[0].map((_, column) => ({ row: 0, column })),
    wells: [],
  };
}

/** A panel that runs from black at 0 to white at 1. */
export function greyPanel(rows, changes = {}) {
  return { scale: "property", colourMap: "grey", range: { min: 0, max: 1 }, slice: section(rows), ...changes };
}
