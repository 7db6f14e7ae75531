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
 * @property {number | null} traceSpacingM Along an inline or a 2D line. Null without coordinates.
 * @property {number} finishedRows It changes as a running job fills the volumes.
 * @property {string | null} mapTitle The horizon that the base map shows.
 */

/**
 * @typedef {{ code: number, name: string, colour: string }} Facies
 */

/**
 * @typedef {{ min: number, max: number }} Range
 */

/**
 * How an overlay covers what is under it.
 * @typedef {object} Cover
 * @property {number} opacity From 0 to 1.
 * @property {"all" | "above" | "below" | "beyond"} keep Which values are shown. "Beyond" is on either side of zero.
 * @property {number | null} cutOff Null is halfway up the colours.
 */

/**
 * One volume in a picture.
 * @typedef {object} Panel
 * @property {string} layer The volume's id.
 * @property {string} title
 * @property {string} unit
 * @property {"property" | "uncertainty" | "amplitude" | "probability" | "facies" | "phase" | "coherence" | "structure"}
 *   scale How it is coloured. A horizon's own times are a "structure", and are contoured.
 * @property {Facies[] | null} classes Null unless its values are facies codes.
 * @property {Range | null} range The ends of the colour scale. Null fits them to the picture.
 * @property {string} quantity Panels that have the same one are fitted together.
 * @property {string | null} slot Which of the view's layers it is: "First", "Second" or "Over".
 * @property {string | null} colourMap A name in colours.js. Null is the usual one for the scale.
 * @property {boolean} isReversed
 * @property {"none" | "alone" | "coloured"} wiggles
 * @property {Cover | null} cover Null unless it is an overlay.
 */

/**
 * What the user has asked to see.
 * @typedef {object} View
 * @property {string} query The query string that says where to cut.
 * @property {string} place The same, in words.
 * @property {Panel[]} panels One or two.
 * @property {Panel | null} over What is laid over the first.
 * @property {number[]} line A section's corners, as inline and crossline numbers in turn.
 * @property {Survey} survey
 * @property {{ title: string, keepsSecond: boolean } | null} difference The first panel minus the second, which is
 *   shown after the second or in its place.
 * @property {boolean} wells
 * @property {boolean} horizons
 * @property {boolean} tops
 * @property {boolean} faults
 * @property {string | null} foundFaults The id of the layer of fault probability, if that is to be drawn on top.
 * @property {MapChoices} maps
 * @property {string[]} hidden Single things to leave out, as "well:NAME", "horizon:NAME" or "fault:NAME".
 * @property {number} revision It changes when the scene's horizons or faults have.
 * @property {number[] | null} zoom Left, right, and the two ends of the vertical axis.
 * @property {number[] | null} trace The inline and crossline of the trace that is plotted beside the picture.
 * @property {number[] | null} ruler One end's x and y, and then the other's.
 * @property {boolean} isMeasuring Whether a drag lays the ruler.
 * @property {boolean} dark
 */

/**
 * What a view says of maps, lines, polygons and the lasso. Corners are inline and crossline numbers in turn.
 * @typedef {object} MapChoices
 * @property {"times" | "values" | "none"} contours
 * @property {{ name: string, isPolygon: boolean, corners: number[], size: string }[]} shapes The saved ones to draw.
 * @property {number[] | null} polygon The corners so far of one that is being drawn.
 * @property {string | null} lasso The query that says which cells the crossplot's lasso lights, if it has one.
 */

/**
 * A log or a synthetic along a well on a section.
 * @typedef {object} WellCurve
 * @property {string} caption
 * @property {(number | null)[]} x The well's own place at each point. Likewise y.
 * @property {(number | null)[]} y
 * @property {(number | null)[]} swings How far the curve lies from the well: from −1 at the left to 1 at the right.
 * @property {boolean} isSynthetic
 */

/**
 * Values to contour, as rows[yIndex][xIndex]. NaN or null is a hole.
 * @typedef {{ x: number[], y: number[], rows: (Float32Array | (number | null)[])[] }} ContourGrid
 */

/**
 * A well, a horizon or a fault, as points in a slice's axes. A null is a gap.
 * @typedef {object} Overlay
 * @property {string} name
 * @property {(number | null)[]} x
 * @property {(number | null)[]} y On a section, a well with no times is one point whose y is null.
 * @property {(number | null)[] | null} values A well's own log at each point, if it has one.
 * @property {{ name: string, x: number, y: number }[]} tops A well's, on a section.
 * @property {WellCurve | null} curve Likewise.
 * @property {Overlay | null} track A deviated well's path, on a map.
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
 * @property {ContourGrid | null} times Of a map that is not flat: those of its surface.
 * @property {Overlay[]} horizons
 * @property {Overlay[]} wells
 * @property {Overlay[]} faults
 * @property {Overlay | null} beds
 * @property {Range | null} volumeRange Of a section through a borrowed volume: the colours that suit all of it.
 * @property {number[] | null} shiftsMs Of a flattened section: at each x, what must be added to y to give the time.
 */

/**
 * What a panel gains when its values have been fetched.
 * @typedef {object} Filling
 * @property {Slice} slice
 * @property {{ x: number[], y: number[] }} bounds Of the whole cut, of which a zoomed slice may hold only a part.
 * @property {Range} range
 * @property {Slice} [faultProbability]
 * @property {Slice} [lit] How much of each cell is in the crossplot's lasso.
 * @property {FilledPanel} [over]
 */

/**
 * @typedef {Omit<Panel, "range"> & Filling} FilledPanel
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
 * pans, and is reported once, on release. `marks` is called for each panel whenever the picture is drawn.
 * @typedef {object} Tool
 * @property {(spot: Spot, event: PointerEvent, picture: ToolPicture) => unknown} [click]
 * @property {(spots: Spot[], event: PointerEvent, picture: ToolPicture) => unknown} [drag]
 * @property {(picture: ToolPicture) => Marks} [marks]
 */

export {};
