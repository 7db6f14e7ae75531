using GeoWeb.Core.Inversion;
using GeoWeb.Core.Seismic;

namespace GeoWeb.Core.FaciesInversion;

/// <summary>
/// What the seismic says of one trace, as a linear inversion puts it. Both series are <c>[sample][channel]</c>.
/// </summary>
/// <param name="IsLive">Most of its samples were recorded. If not, the seismic says nothing.</param>
/// <param name="Beds">The bed of each sample.</param>
/// <param name="LinearPrior">m: the linear inversion's prior mean.</param>
/// <param name="Update">y - m: what the seismic adds to that, at a variance factor of one.</param>
internal sealed record SeismicTrace(Bin Bin, bool IsLive, ushort[] Beds, float[] LinearPrior, float[] Update)
{
    /// <param name="row">From <see cref="FittedInversion.InvertEvenly"/>.</param>
    /// <param name="trace">The trace's index in the row.</param>
    public static SeismicTrace Of(PosteriorRow row, int trace, FittedInversion inversion)
    {
        var sampleCount = inversion.Window.Count;
        var channelCount = row.Channels.Length;
        var prior = new float[sampleCount * channelCount];
        var update = new float[prior.Length];
        for (var channel = 0; channel < channelCount; channel++)
        {
            var before = row.PriorChannels[channel].AsSpan(trace * sampleCount, sampleCount);
            var after = row.Channels[channel].AsSpan(trace * sampleCount, sampleCount);
            for (var sample = 0; sample < sampleCount; sample++)
            {
                prior[(sample * channelCount) + channel] = before[sample];
                update[(sample * channelCount) + channel] = after[sample] - before[sample];
            }
        }

        var isLive = 2 * (row.Live[trace].End - row.Live[trace].Start) >= sampleCount;
        return new SeismicTrace(row.Bins[trace], isLive, inversion.NearestBeds(row.Beds[trace]), prior, update);
    }

    /// <summary>The traces of a row that the survey has, with null for the others.</summary>
    public static SeismicTrace?[] AllOf(PosteriorRow row, FittedInversion inversion)
    {
        var grid = inversion.Targets[0].Seismic.Grid;
        return [.. row.Bins.Select((bin, trace) => grid.TraceAt(bin) < 0 ? null : Of(row, trace, inversion))];
    }
}

/// <summary>
/// One trace's whole problem: its seismic, and what a <see cref="FaciesModel"/> expects there before that.
/// </summary>
/// <param name="Means">As <c>[sample][facies][property]</c>.</param>
/// <param name="Proportions">As <c>[sample][facies]</c>.</param>
/// <param name="ScatterScale">The factor on the standard deviation of the scatter, which is under one near a well.</param>
internal sealed record FaciesTrace(SeismicTrace Seismic, float[] Means, float[] Proportions, float ScatterScale);
