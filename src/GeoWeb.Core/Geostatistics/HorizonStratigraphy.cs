using System.Runtime.CompilerServices;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Statistics;

namespace GeoWeb.Core.Geostatistics;

/// <summary>
/// The stratigraphy of horizons alone. They divide a trace into zones, and within a zone the bed is a straight line in
/// the sample. Beds follow the nearest horizon above the first and below the last, and are level when there is none.
/// </summary>
/// <remarks>
/// Each zone has its own range of beds, with spare ones at both ends that continue it across its horizons.
/// Interpolation therefore never mixes two zones, even at an unconformity.
/// </remarks>
internal sealed class HorizonStratigraphy : Stratigraphy
{
    private const int ProbesEachWay = 12;

    /// <summary>The bins at which a zone's thickness is measured.</summary>
    private const int ThicknessProbes = 2000;

    /// <summary>A thickness beyond <see cref="WildPickFactor"/> times this percentile is taken for a wild pick.</summary>
    private const int WildPickPercentile = 98;

    private const double WildPickFactor = 1.5;

    private readonly SurveyGrid grid;
    private readonly Horizon[] horizons;

    /// <summary>Zone z lies between horizons z - 1 and z.</summary>
    private readonly Zone[] zones;

    /// <param name="horizons">From the top down, and not crossing.</param>
    /// <param name="layering">One for each pair of neighbouring horizons.</param>
    public HorizonStratigraphy(
        SurveyGrid grid,
        TimeAxis axis,
        IReadOnlyList<Horizon> horizons,
        IReadOnlyList<Layering> layering
    )
    {
        this.grid = grid;
        this.horizons = [.. horizons];
        Axis = axis;
        zones = new Zone[horizons.Count + 1];
        var bedsAbove = 0;
        for (var z = 0; z < zones.Length; z++)
        {
            zones[z] = NumberBeds(z, StyleOfZone(z, layering), firstBed: bedsAbove);
            bedsAbove += zones[z].BedCount;
        }

        BedCount = bedsAbove;
    }

    public override TimeAxis Axis { get; }

    public override int BedCount { get; }

    public override int[] ZoneOfBed => [.. zones.SelectMany((zone, z) => Enumerable.Repeat(z, zone.BedCount))];

    public override IReadOnlyList<Bin> Probes
    {
        get
        {
            static IEnumerable<int> Spread(int lines) =>
                Enumerable.Range(0, ProbesEachWay).Select(probe => (int)((probe + 0.5) * lines / ProbesEachWay));

            return [.. Spread(grid.Rows).SelectMany(_ => Spread(grid.Columns), (row, column) => new Bin(row, column))];
        }
    }

    public override TraceBeds NewTrace() => new ZonedTrace(this);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override (int Start, int End) BedsUnder(Tile tile, TimeAxis window)
    {
        var firstSample = Axis.OffsetOf(window);
        var lastSample = firstSample + window.Count - 1;
        var topBed = float.MaxValue;
        var baseBed = 0f;
        var trace = new ZonedTrace(this);
        for (var row = tile.Row; row < tile.EndRow; row++)
        {
            for (var column = tile.Column; column < tile.EndColumn; column++)
            {
                trace.MoveTo(new Bin(row, column));
                topBed = Math.Min(topBed, trace.BedAt(firstSample));
                baseBed = Math.Max(baseBed, trace.BedAt(lastSample));
            }
        }

        return (Math.Max((int)topBed - SpareBeds, 0), Math.Min((int)baseBed + SpareBeds + 1, BedCount));
    }

    public override double[] Crossings(Bin[] path)
    {
        var crossings = Signal.Constant(BedCount, double.NaN);
        for (var z = 0; z < zones.Length; z++)
        {
            for (var sample = 0; sample + 1 < path.Length; sample++)
            {
                if (grid.Contains(path[sample]) && grid.Contains(path[sample + 1]))
                    MarkCrossings(z, path, sample, crossings);
            }
        }

        return crossings;
    }

    /// <summary>Marks the beds of one zone that a path meets between a sample and the next.</summary>
    private void MarkCrossings(int z, Bin[] path, int sample, double[] crossings)
    {
        var span = SpanAt(z, grid.IndexOf(path[sample]));
        if (sample < span.Start - SpareBeds || sample >= span.End + SpareBeds)
            return;
        var fromBed = span.BedAt(sample);
        var toBed = SpanAt(z, grid.IndexOf(path[sample + 1])).BedAt(sample + 1);
        var end = Math.Min(toBed, zones[z].EndBed);
        for (var bed = (int)Math.Max(Math.Ceiling(fromBed), zones[z].FirstBed); bed < end; bed++)
        {
            if (double.IsNaN(crossings[bed]))
                crossings[bed] = sample + ((bed - fromBed) / (toBed - fromBed));
        }
    }

    private Layering StyleOfZone(int z, IReadOnlyList<Layering> layering)
    {
        if (z == horizons.Length)
            return Layering.Top;
        return z == 0 ? Layering.Base : layering[z - 1];
    }

    /// <summary>Numbers only those of a zone's beds that reach the axis somewhere, and its spare ones.</summary>
    private Zone NumberBeds(int z, Layering style, int firstBed)
    {
        var bedsBetweenHorizons = style == Layering.Proportional ? GreatestThickness(z) : 1;
        var unnumbered = new Zone(style, bedsBetweenHorizons, BedAtHorizon: 0, firstBed, BedCount: 0);
        var topBed = double.MaxValue;
        var baseBed = double.MinValue;
        var distinctBins = horizons.Length == 0 ? 1 : grid.Rows * grid.Columns;
        for (var bin = 0; bin < distinctBins; bin++)
        {
            var span = SpanAt(unnumbered, z, bin);
            if (span.End <= span.Start)
                continue;
            topBed = Math.Min(topBed, span.BedAt(span.Start));
            baseBed = Math.Max(baseBed, span.BedAt(span.End - 1));
        }

        if (baseBed < topBed)
            return unnumbered;
        return unnumbered with
        {
            BedAtHorizon = firstBed + SpareBeds - Math.Floor(topBed),
            BedCount = (int)Math.Ceiling(baseBed) - (int)Math.Floor(topBed) + 1 + (2 * SpareBeds),
        };
    }

    /// <summary>A zone's greatest thickness in samples, but for the odd wild pick, and at least one.</summary>
    private double GreatestThickness(int z)
    {
        var thicknesses = new double[ThicknessProbes];
        for (var i = 0; i < thicknesses.Length; i++)
        {
            var bin = (int)(GoldenSequence.At(i) * grid.Rows * grid.Columns);
            thicknesses[i] = SampleOfHorizon(z, bin) - SampleOfHorizon(z - 1, bin);
        }

        Array.Sort(thicknesses);
        var plausible = WildPickFactor * thicknesses[ThicknessProbes * WildPickPercentile / 100];
        return Math.Max(Math.Min(thicknesses[^1], plausible), 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SampleOfHorizon(int horizon, int bin) => Axis.IndexOf(horizons[horizon].TimesMs[bin]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FirstSampleBelow(double sample) =>
        double.ConvertToIntegerNative<int>(double.ClampNative(Math.Ceiling(sample), 0, Axis.Count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ZoneSpan SpanAt(int z, int bin) => SpanAt(zones[z], z, bin);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ZoneSpan SpanAt(in Zone zone, int z, int bin)
    {
        var topSample = z > 0 ? SampleOfHorizon(z - 1, bin) : 0;
        var baseSample = z < horizons.Length ? SampleOfHorizon(z, bin) : Axis.Count;
        var bedsPerSample =
            zone.Style == Layering.Proportional ? zone.BedsBetweenHorizons / Math.Max(baseSample - topSample, 1) : 1;
        var hangingSample = zone.Style == Layering.Base ? baseSample : topSample;
        var bedAtSampleZero = zone.BedAtHorizon - (bedsPerSample * hangingSample);
        return new ZoneSpan(FirstSampleBelow(topSample), FirstSampleBelow(baseSample), bedAtSampleZero, bedsPerSample);
    }

    /// <param name="BedsBetweenHorizons">In a proportional zone: as many as it has samples where it is thickest.</param>
    /// <param name="BedAtHorizon">The bed at the horizon that the zone hangs from: its base in that style, or else its top.</param>
    private readonly record struct Zone(
        Layering Style,
        double BedsBetweenHorizons,
        double BedAtHorizon,
        int FirstBed,
        int BedCount
    )
    {
        public int EndBed => FirstBed + BedCount;
    }

    /// <summary>The samples of one trace that lie in a zone, and the line from sample to bed.</summary>
    private readonly record struct ZoneSpan(int Start, int End, double BedAtSampleZero, double BedsPerSample)
    {
        public double BedAt(double sample) => BedAtSampleZero + (BedsPerSample * sample);

        public double SampleAt(double bed) => (bed - BedAtSampleZero) / BedsPerSample;
    }

    /// <summary>One trace's straight line in each zone.</summary>
    private sealed class ZonedTrace(HorizonStratigraphy owner) : TraceBeds
    {
        private readonly ZoneSpan[] spans = new ZoneSpan[owner.zones.Length];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void MoveTo(Bin bin)
        {
            for (var z = 0; z < spans.Length; z++)
                spans[z] = owner.SpanAt(z, owner.grid.IndexOf(bin));
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Flatten(ReadOnlySpan<float> trace, int offset, Span<float> beds, Span<float> weights)
        {
            beds.Clear();
            weights.Clear();
            if (trace.IsEmpty)
                return;
            for (var z = 0; z < spans.Length; z++)
            {
                var span = spans[z];
                if (span.End <= span.Start)
                    continue;

                // The zone with its spare beds, cut to the trace, which extends half a sample beyond its end samples.
                var topSample = Math.Max(span.Start - SpareBeds, offset - 0.5);
                var baseSample = Math.Min(span.End + SpareBeds, offset + trace.Length) - 0.5;
                var first = (int)Math.Max(Math.Ceiling(span.BedAt(topSample)), owner.zones[z].FirstBed);
                var end = (int)Math.Min(Math.Floor(span.BedAt(baseSample)) + 1, owner.zones[z].EndBed);
                if (end <= first)
                    continue;
                SincResampler.Resample(trace, span.SampleAt(first) - offset, 1 / span.BedsPerSample, beds[first..end]);
                weights[first..end].Fill(1);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Unflatten(ReadOnlySpan<float> beds, int offset, Span<float> trace)
        {
            for (var z = 0; z < spans.Length; z++)
            {
                var span = spans[z];
                var start = Math.Max(span.Start, offset);
                var end = Math.Min(span.End, offset + trace.Length);
                if (end > start)
                    SincResampler.Resample(
                        beds,
                        span.BedAt(start),
                        span.BedsPerSample,
                        trace[(start - offset)..(end - offset)]
                    );
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Write(int offset, Span<float> beds)
        {
            for (var z = 0; z < spans.Length; z++)
            {
                var span = spans[z];
                var end = Math.Min(span.End, offset + beds.Length);
                for (var sample = Math.Max(span.Start, offset); sample < end; sample++)
                    beds[sample - offset] = (float)span.BedAt(sample);
            }
        }
    }
}
