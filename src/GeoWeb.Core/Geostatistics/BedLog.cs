using GeoWeb.Core.Seismic;

namespace GeoWeb.Core.Geostatistics;

/// <summary>A well as kriging sees it. Every array has one entry for each bed.</summary>
/// <param name="Confidence">From one for a measured value down to zero for none.</param>
/// <param name="Positions">Where the well meets the bed, which changes along a deviated well.</param>
internal sealed record BedLog(double[] Values, double[] Confidence, MapPoint[] Positions)
{
    /// <summary>More channels, which are kriged with the same weights.</summary>
    public IReadOnlyList<double[]> Others { get; init; } = [];

    /// <summary>The beds that a fault or an unconformity has cut out of the well, as against those that it did not log.</summary>
    public IReadOnlySet<int> CutOut { get; init; } = new HashSet<int>();

    /// <summary>The confidence in the log as a whole. Its error variance adds to that of each value.</summary>
    public double WellConfidence { get; init; } = 1;

    /// <summary>The confidence c of a bed's value, for which 1 / c - 1 is the sum of its own error variance and the well's.</summary>
    public double CombinedConfidence(int bed) =>
        WellConfidence == 1 ? Confidence[bed] : 1 / ((1 / Confidence[bed]) + (1 / WellConfidence) - 1);

    /// <summary>Channel zero is <see cref="Values"/>, and the rest are <see cref="Others"/>.</summary>
    public double[] Channel(int channel) => channel == 0 ? Values : Others[channel - 1];
}
