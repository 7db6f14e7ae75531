using System.Collections.Concurrent;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Statistics;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.Geostatistics;

/// <summary>A relative geologic time: the bed of each sample of a survey, which never falls down a trace.</summary>
/// <param name="Confidence">From zero to one, on the same samples.</param>
/// <param name="BedCount">Every bed is less than this. It is null if that is not known.</param>
internal sealed record BedVolumes(Volume Beds, Volume Confidence, int? BedCount = null);

/// <summary>
/// The stratigraphy of any relative geologic time. Where the axis is longer than the volume, beds continue a sample
/// apart. A volume may be costly to read out of order, so the traces that a fit returns to are kept.
/// </summary>
internal sealed class VolumeStratigraphy : Stratigraphy
{
    private const int MostProbes = 144;

    /// <summary>An empty bin borrows the beds of a trace this near, as a well ties to one.</summary>
    private const int BorrowingReachInBins = 3;

    private readonly BedVolumes volumes;
    private readonly ConcurrentDictionary<Bin, VolumeTraceBeds> kept = [];

    /// <summary>The samples of the axis that the volumes have.</summary>
    private readonly TimeAxis known;

    /// <summary>The volume's number for bed zero.</summary>
    private readonly int firstBed;

    private readonly Lazy<int[]> zoneOfBed;
    private readonly Lazy<double> meanConfidence;

    /// <param name="axis">It must overlap the volumes', on the same sample times.</param>
    /// <param name="sampled">Bins spread over the survey, in an order that is quick to read.</param>
    /// <param name="horizons">From the top down. They only divide the beds into zones.</param>
    public VolumeStratigraphy(
        BedVolumes volumes,
        TimeAxis axis,
        IEnumerable<Bin> sampled,
        IReadOnlyList<Horizon> horizons
    )
    {
        this.volumes = volumes;
        Axis = axis;
        known = axis.Between(volumes.Beds.Axis.FirstMs, volumes.Beds.Axis.LastMs);
        Probes = Thinning.ToAtMost([.. sampled.Where(HasTrace).DefaultIfEmpty()], MostProbes);
        (firstBed, BedCount) = RangeOfBeds();
        zoneOfBed = new Lazy<int[]>(() => DivideIntoZones(horizons));
        meanConfidence = new Lazy<double>(() => Probes.Average(bin => Kept(bin).MeanConfidence));
    }

    public override TimeAxis Axis { get; }

    public override int BedCount { get; }

    public override int[] ZoneOfBed => zoneOfBed.Value;

    public override IReadOnlyList<Bin> Probes { get; }

    public override double? MeanConfidence => meanConfidence.Value;

    private SurveyGrid Grid => volumes.Beds.Grid;

    public override TraceBeds NewTrace() => new VolumeTraceBeds(this);

    public override TraceBeds At(Bin bin) => Kept(bin);

    public override double[] Crossings(Bin[] path)
    {
        var crossings = Signal.Constant(BedCount, double.NaN);
        for (var sample = 0; sample + 1 < path.Length; sample++)
        {
            if (!Grid.Contains(path[sample]) || !Grid.Contains(path[sample + 1]))
                continue;
            var fromBed = Kept(path[sample]).BedAt(sample);
            var toBed = Kept(path[sample + 1]).BedAt(sample + 1);

            // A deviated well may cross a fault between two bins, and then misses beds that each of them has.
            var isLeap = Kept(path[sample]).IsLeap(sample, toBed - fromBed);
            if (isLeap)
            {
                MarkFirst(crossings, (int)MathF.Round(fromBed), sample);
                MarkFirst(crossings, (int)MathF.Round(toBed), sample + 1);
                continue;
            }

            for (var bed = (int)Math.Ceiling(fromBed); bed < toBed; bed++)
                MarkFirst(crossings, bed, sample + ((bed - fromBed) / (toBed - fromBed)));
        }

        return crossings;
    }

    /// <summary>Writes the bed of each sample of the axis, and its confidence. With no trace near, beds are level guesses.</summary>
    internal void Read(Bin bin, Span<float> beds, Span<float> confidence)
    {
        var start = Axis.OffsetOf(known);
        var end = start + known.Count;
        if (!TryRead(NearestTrace(bin), beds[start..end], confidence[start..end]))
        {
            for (var i = start; i < end; i++)
                beds[i] = firstBed + ((BedCount - Axis.Count) / 2) + i;
            confidence.Clear();
        }

        for (var i = start - 1; i >= 0; i--)
            beds[i] = beds[i + 1] - 1;
        for (var i = end; i < beds.Length; i++)
            beds[i] = beds[i - 1] + 1;
        confidence[..start].Fill(confidence[start]);
        confidence[end..].Fill(confidence[end - 1]);

        var least = (float)SpareBeds;
        for (var i = 0; i < beds.Length; i++)
        {
            beds[i] = Math.Clamp(beds[i] - firstBed, least, BedCount - 1 - SpareBeds);
            least = beds[i];
        }
    }

    private static void MarkFirst(double[] crossings, int bed, double sample)
    {
        if (double.IsNaN(crossings[bed]))
            crossings[bed] = sample;
    }

    private VolumeTraceBeds Kept(Bin bin) => kept.GetOrAdd(bin, _ => (VolumeTraceBeds)base.At(bin));

    private bool HasTrace(Bin bin) => Grid.TraceAt(bin) >= 0;

    private Bin NearestTrace(Bin bin)
    {
        if (HasTrace(bin))
            return bin;
        const int Side = (2 * BorrowingReachInBins) + 1;
        var around = new Tile(bin.Row - BorrowingReachInBins, bin.Column - BorrowingReachInBins, Side, Side);
        var present = Enumerable.Range(0, Side).SelectMany(around.BinsOfRow).Where(HasTrace);
        return present.DefaultIfEmpty(bin).MinBy(near => double.Hypot(near.Row - bin.Row, near.Column - bin.Column));
    }

    private bool TryRead(Bin bin, Span<float> beds, Span<float> confidence)
    {
        var firstSample = volumes.Beds.Axis.OffsetOf(known);
        volumes.Beds.Read([bin], firstSample, known.Count, beds);
        volumes.Confidence.Read([bin], firstSample, known.Count, confidence);
        return float.IsFinite(Kernels.Sum(beds) + Kernels.Sum(confidence));
    }

    /// <summary>
    /// A volume that is much longer than the axis has many beds that never reach it. So the range is that of the probes,
    /// with half the axis's length to spare at each end. Any trace that goes beyond that is held at its ends.
    /// </summary>
    private (int First, int Count) RangeOfBeds()
    {
        var beds = new float[known.Count];
        var confidence = new float[known.Count];
        var top = 0f;
        var bottom = (float)known.Count;
        var isFirst = true;
        foreach (var bin in Probes)
        {
            if (!TryRead(bin, beds, confidence))
                continue;
            top = isFirst ? beds[0] : Math.Min(top, beds[0]);
            bottom = isFirst ? beds[^1] : Math.Max(bottom, beds[^1]);
            isFirst = false;
        }

        var margin = Axis.Count / 2;
        var samplesAbove = Axis.OffsetOf(known);
        var samplesBelow = Axis.Count - known.Count - samplesAbove;
        var first = Math.Max((int)top - margin, 0) - samplesAbove - SpareBeds;
        var end = Math.Min((int)bottom + 1 + margin, volumes.BedCount ?? int.MaxValue) + samplesBelow + SpareBeds + 1;
        return (first, end - first);
    }

    /// <summary>A zone starts at the bed where its horizon lies at the median probe.</summary>
    private int[] DivideIntoZones(IReadOnlyList<Horizon> horizons)
    {
        double BedOfHorizon(Horizon horizon, Bin bin) =>
            Kept(bin).BedBetween(Axis.IndexOf(horizon.TimesMs[Grid.IndexOf(bin)]));
        double MedianBed(Horizon horizon) =>
            Probes.Select(bin => BedOfHorizon(horizon, bin)).Order().ElementAt(Probes.Count / 2);

        // Every zone has a bed, if only a spare one, so that the zones keep their numbers.
        var zones = new int[BedCount];
        var start = 0;
        foreach (var (h, horizon) in horizons.Index())
        {
            var latest = BedCount - (horizons.Count - h);
            start = Math.Min(Math.Max((int)Math.Round(MedianBed(horizon)), start + 1), latest);
            zones.AsSpan(Math.Max(start, 0)).Fill(h + 1);
        }

        return zones;
    }
}
