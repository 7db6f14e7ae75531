// The shapes that the modules pass to each other. The server sends most of them: Viewer/Drawing.cs makes a View, and
// Viewing/Slice.cs a Slice. A row of a survey is an inline, and a column is a crossline, both counted from zero.

/**
 * A Blazor component, whose [JSInvokable] methods can be called.
 * @typedef {{ invokeMethodAsync(method: string, ...values: unknown[]): Promise<unknown> }} DotNet
 */

/**
 * Evenly spaced inline or crossline numbers.
 * @typedef {{ first: number, step: number, count: number }} LineAxis
 */

/**
 * @typedef {object} Survey
 * @property {LineAxis} inlines
 * @property {LineAxis} crosslines
 * @property {number[]} frame The first bin's X and Y, their change over a row, and their change over a column.
 * @property {boolean} hasMap Whether those are real coordinates.
 * @property {string} unit The unit of the vertical axis.
 * @property {number} finishedRows It changes as a running job fills the volumes.
 * @property {string | null} mapTitle The horizon that the base map shows.
 */

/**
 * @typedef {{ code: number, name: string, colour: string }} Facies
 */

/**
 * One volume in a picture, which has one or two.
 * @typedef {object} Panel
 * @property {string} layer The volume's id.
 * @property {string} title
 * @property {string} unit
 * @property {"property" | "uncertainty" | "amplitude" | "probability" | "facies" | "phase" | "coherence" | "structure"}
 *   scale How it is coloured. A horizon's own times are a "structure", and are contoured.
 * @property {Facies[] | null} classes Null unless its values are facies codes.
 * @property {{ min: number, max: number } | null} range The ends of the colour scale. Null fits them to the picture.
 */

/**
 * What the user has asked to see.
 * @typedef {object} View
 * @property {string} query The query string that says where to cut.
 * @property {string} place The same, in words.
 * @property {Panel[]} panels
 * @property {number[]} line A section's corners, as inline and crossline numbers in turn.
 * @property {Survey} survey
 * @property {boolean} difference Whether the second panel shows the first volume minus the second.
 * @property {boolean} wells
 * @property {boolean} horizons
 * @property {boolean} tops
 * @property {boolean} faults
 * @property {string | null} foundFaults The id of the layer of fault probability, if that is to be drawn on top.
 * @property {string[]} hidden Single things to leave out, as "well:NAME", "horizon:NAME" or "fault:NAME".
 * @property {number} revision It changes when the scene's horizons or faults have.
 * @property {number[] | null} zoom Left, right, and the two ends of the vertical axis.
 * @property {number[] | null} trace The inline and crossline of the trace that is plotted beside the picture.
 * @property {boolean} dark
 */

/**
 * A well, a horizon or a fault, as points in a slice's axes. A null is a gap.
 * @typedef {object} Overlay
 * @property {string} name
 * @property {(number | null)[]} x
 * @property {(number | null)[]} y On a section, a well with no times is one point whose y is null.
 * @property {(number | null)[] | null} values A well's own log at each point, if it has one.
 * @property {{ name: string, x: number, y: number }[]} tops A well's, on a section.
 */

/**
 * A cut through a volume. In a section x runs along the cut and y is time or depth. In a map x is the crossline number
 * and y is the inline number.
 * @typedef {object} Slice
 * @property {number[]} x The centres of the cells, rising. Likewise y.
 * @property {number[]} y
 * @property {string} xTitle
 * @property {string} yTitle
 * @property {Float32Array[]} rows The values, as rows[yIndex][xIndex]. NaN is an empty cell.
 * @property {boolean} thinned Whether cells were left out to fit a screen, so that a zoom should fetch more.
 * @property {{ row: number, column: number }[]} bins The bin at each x of a section. It is empty for a map.
 * @property {Overlay[]} horizons
 * @property {Overlay[]} wells
 * @property {Overlay[]} faults
 * @property {Overlay | null} beds
 * @property {number[] | null} shiftsMs Of a flattened section: at each x, what must be added to y to give the time.
 */

/**
 * @typedef {Panel & { slice: Slice, faultProbability?: Slice }} FilledPanel
 * @typedef {{ xIndex: number, yIndex: number }} Cell A cell of a slice.
 * @typedef {{ inline: number, crossline: number }} Lines A bin, by its line numbers.
 */

/**
 * These are in Plotly's terms.
 * @typedef {{ data: object[], layout: Record<string, unknown> }} Figure
 * @typedef {{ data: object[], annotations: object[], labels?: Label[] }} Marks Traces and names that belong together.
 * @typedef {{ xaxis: string, yaxis: string, coloraxis: string }} Axes The ids of a panel's axes, such as "x2".
 */

/**
 * A panel's ranges, and its size in pixels.
 * @typedef {object} Frame
 * @property {number[]} xRange The left edge's x and the right edge's.
 * @property {number[]} yRange The bottom edge's y and the top edge's.
 * @property {number} width
 * @property {number} height
 */

/**
 * A name beside a point, which is moved if another name is in its way.
 * @typedef {object} Label
 * @property {string} text
 * @property {number} x
 * @property {number | null} y Null is the panel's top edge.
 * @property {"left" | "right" | "above" | "below"} side
 * @property {number} [clearance] Pixels from the point.
 * @property {number} [fontPixels]
 * @property {boolean} [isMinor] It is left out where there is no room for it.
 */

/**
 * A place in the survey. Its time is the true one even on a flattened section, and is null on a map.
 * @typedef {{ row: number, column: number, timeMs: number | null }} Place
 * @typedef {Place & Lines} Spot
 */

/**
 * One panel, as a tool sees it.
 * @typedef {object} ToolPicture
 * @property {Slice} slice
 * @property {Survey} survey
 * @property {View} view
 * @property {boolean} isMap
 * @property {{ xaxis: string, yaxis: string }} axes To be spread into each of the tool's Plotly traces.
 * @property {(place: Place) => { x: number, y: number } | null} pointOf Null if the bin is not in this section.
 */

/**
 * Another module's use of the picture. With `click`, a click no longer plots a trace. With `drag`, a drag no longer
 * zooms, and is reported once, on release. `marks` is called for each panel whenever the picture is drawn.
 * @typedef {object} Tool
 * @property {(spot: Spot, event: PointerEvent, picture: ToolPicture) => unknown} [click]
 * @property {(spots: Spot[], event: PointerEvent, picture: ToolPicture) => unknown} [drag]
 * @property {(picture: ToolPicture) => Marks} [marks]
 */

export {};
