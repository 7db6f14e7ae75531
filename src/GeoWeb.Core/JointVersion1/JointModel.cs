using System.Text.Json.Serialization;
using GeoWeb.Core.FaciesInversion;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Joint;

namespace GeoWeb.Core.JointVersion1;

/// <summary>
/// Everything that is needed, with each trace's <see cref="TraceEvidence"/>, to draw any realization of a joint
/// inversion. Results store it, so the JSON names of this record and of its parts are fixed.
/// </summary>
/// <param name="SampleCount">The length of a trace.</param>
/// <param name="ChannelCount">One for impedance alone, or three with angle stacks.</param>
/// <param name="Background">The linear inversion's mean with no wells and no seismic, as <c>[bed][channel]</c>.</param>
/// <param name="VarianceLevels">Those that some trace uses, by their numbers.</param>
/// <param name="Continuity">The variogram of the random fields along beds; null if traces are independent.</param>
internal sealed record JointModel(
    JointSolver Solver,
    [property: JsonPropertyName("Samples")] int SampleCount,
    [property: JsonPropertyName("Channels")] int ChannelCount,
    FaciesPrior Prior,
    [property: JsonPropertyName("Line")] float[][] Background,
    [property: JsonPropertyName("Rungs")] IReadOnlyDictionary<int, VarianceLevel> VarianceLevels,
    [property: JsonPropertyName("Hard")] HardCell[] HardCells,
    SamplingSchedule Schedule,
    ulong Seed,
    VariogramModel? Continuity
);

/// <summary>
/// The linear inversion's covariances for all traces that the wells inform about equally. Both matrices are stored row
/// by row, and have a row and a column for each <c>channel * samples + sample</c>.
/// </summary>
/// <param name="PosteriorCovariance">S: the covariance after the seismic and the wells.</param>
/// <param name="PriorCovariance">P: the covariance with neither.</param>
/// <param name="KrigingVarianceFraction">The fraction of the variance that the wells alone leave.</param>
internal sealed record VarianceLevel(
    [property: JsonPropertyName("After")] float[] PosteriorCovariance,
    [property: JsonPropertyName("Before")] float[] PriorCovariance,
    [property: JsonPropertyName("Left")] double KrigingVarianceFraction
);
