using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Structure;
using GeoWeb.Core.Ties;
using GeoWeb.Core.Wells;
using GeoWeb.Workflows.Viewing;
using MathNet.Numerics.Statistics;

namespace GeoWeb.Workflows.Structure;

/// <summary>How far a well's top lies below where the same top in the other wells puts it, in ms.</summary>
/// <param name="AlongBedsMs">When the others are carried to it along the beds. NaN if their bed does not reach it.</param>
/// <param name="LevelMs">When they are carried at constant time.</param>
internal sealed record TopMisfit(string Top, string Well, double TimeMs, double AlongBedsMs, double LevelMs);

/// <summary>A well's tie, and how its log correlates with the mean of the other wells'.</summary>
/// <param name="Tie">Null if it has no logs.</param>
/// <param name="DetailByBed">Its ln(impedance), less the trend, at each bed. It is NaN where that was not logged.</param>
/// <param name="AlongBeds">Null if no other well logged enough of the same beds.</param>
/// <param name="Level">The same correlation at constant time.</param>
internal sealed record LogMatch(CheckWell Well, TiedWell? Tie, double[] DetailByBed, double? AlongBeds, double? Level);

/// <summary>
/// Checks the beds against wells, which had no part in finding them. A top should have one relative time in every well,
/// and logs should correlate better along the beds than at constant time. Each well is first tied with a bulk shift, and is
/// then compared with all the others together.
/// </summary>
internal sealed record WellCheck(LogMatch[] Wells, TopMisfit[] Tops)
{
    /// <summary>A log less its Gaussian mean over this deviation holds the layering, without the compaction that any two share.</summary>
    private const double TrendMs = 40;

    private const int TrendDeviations = 3;

    /// <summary>The shift of a poorer tie is likelier to be chance than the checkshots are to be wrong, so it is not applied.</summary>
    private const double LeastTieCorrelation = 0.5;

    public static WellCheck Of(StructureInputs data, Volume beds, CancellationToken cancellation)
    {
        var ties = Tie(data, cancellation);
        var samples = Array.ConvertAll(ties, tie => tie?.Well.Sample(data.Window));
        var byTime = Array.ConvertAll(samples, well => well is null ? [] : DetailOf(well));
        double[][] byBed = [.. samples.Select((well, w) => well is null ? [] : OnBeds(well, byTime[w], beds))];
        LogMatch Match(CheckWell well, int w) =>
            new(well, ties[w], byBed[w], CorrelationWithOthers(byBed, w), CorrelationWithOthers(byTime, w));

        return new WellCheck([.. data.Wells.Select(Match)], CompareTops(data.Wells, ties, beds));
    }

    /// <summary>For each well, its tie, or null if it has no logs. A saved stretch is kept, and no new one is sought.</summary>
    private static TiedWell?[] Tie(StructureInputs data, CancellationToken cancellation)
    {
        var logged = data.Wells.Index().Where(well => well.Item.Logged is not null).ToArray();
        var ties = new TiedWell?[data.Wells.Length];
        if (logged.Length == 0)
            return ties;

        var wells = Array.ConvertAll(logged, well => well.Item.Logged! with { MaxStretchPercent = 0 });
        var bins = Array.ConvertAll(wells, well => well.Sample(data.Window).Bins.First(data.Grid.Contains));
        var window = LoggedPart(data.Window, wells);
        var seismic = DespikedVolume.Create(data.Seismic, window);
        var target = TieTarget.Of(seismic, window, new Transects(seismic, window, bins), data.Wavelet);
        var tied = StackTies.Estimate(wells, [target], cancellation).Wells;
        for (var i = 0; i < logged.Length; i++)
        {
            var isTrusted = tied[i].Correlation >= LeastTieCorrelation;
            ties[logged[i].Index] = isTrusted ? tied[i] : tied[i] with { Well = wells[i] };
        }

        return ties;
    }

    /// <summary>The times over which the wells have both sonic and density, since one wavelet does not suit a whole record.</summary>
    private static TimeAxis LoggedPart(TimeAxis window, Well[] wells)
    {
        var firstMs = wells.Min(well => well.Log.Complete.FirstMs + well.ShiftMs);
        var lastMs = wells.Max(well => well.Log.Complete.LastMs + well.ShiftMs);
        var part = window.Between(firstMs, lastMs);
        return part.Count >= CheckWell.FewestLoggedSamples ? part : window;
    }

    private static double[] DetailOf(WellSamples well)
    {
        var log = well.Logged(sample => well.LogImpedance[sample]);
        var deviation = TrendMs / well.Axis.IntervalMs;
        var trend = Signal.Convolve(
            Signal.FillGaps(log),
            Signal.Gaussian(deviation, (int)(TrendDeviations * deviation))
        );
        return Signal.Generate(log.Length, sample => log[sample] - trend[sample]);
    }

    /// <summary>Each bed takes the log where the well first passes down through it. A bed that is cut out there has none.</summary>
    private static double[] OnBeds(WellSamples well, double[] detail, Volume beds)
    {
        var tracesByBin = well
            .Bins.Where(beds.Grid.Contains)
            .Distinct()
            .ToDictionary(bin => bin, bin => beds.Read([bin], well.Axis));
        var alongPath = Signal.Generate(well.Axis.Count, i =>
            tracesByBin.TryGetValue(well.Bins[i], out var trace) ? trace[i] : double.NaN
        );
        var byBed = Signal.Constant((int)alongPath.Where(double.IsFinite).DefaultIfEmpty().Max() + 1, double.NaN);
        for (var i = 1; i < alongPath.Length; i++)
        {
            var (above, below) = (alongPath[i - 1], alongPath[i]);
            if (!(below > above && below - above <= BedTrace.MostBedsInSample))
                continue;
            for (var bed = (int)Math.Ceiling(above); bed < below; bed++)
            {
                if (double.IsNaN(byBed[bed]))
                    byBed[bed] = double.Lerp(detail[i - 1], detail[i], (bed - above) / (below - above));
            }
        }

        return byBed;
    }

    private static double? CorrelationWithOthers(double[][] logs, int well)
    {
        var own = new List<double>();
        var others = new List<double>();
        for (var i = 0; i < logs[well].Length; i++)
        {
            var values = logs.Where((log, w) => w != well && i < log.Length && double.IsFinite(log[i]))
                .Select(log => log[i]);
            var mean = values.DefaultIfEmpty(double.NaN).Average();
            if (!double.IsFinite(logs[well][i] + mean))
                continue;
            own.Add(logs[well][i]);
            others.Add(mean);
        }

        return own.Count >= CheckWell.FewestLoggedSamples ? Signal.Correlation([.. own], [.. others]) : null;
    }

    /// <summary>Every top that two or more wells have in the window, from the top down.</summary>
    private static TopMisfit[] CompareTops(CheckWell[] wells, TiedWell?[] ties, Volume beds)
    {
        var window = beds.Axis;
        TopOnBed Locate(int well, TimedTop top)
        {
            var tieShiftMs = ties[well] is { } tie ? tie.Well.ShiftMs - wells[well].Logged!.ShiftMs : 0;
            var timeMs = top.TimeMs + tieShiftMs;
            var trace = beds.Read([top.Bin], window);
            return new TopOnBed(
                top.Name,
                wells[well].Name,
                timeMs,
                BedTrace.BedAt(trace, window.IndexOf(timeMs)),
                trace
            );
        }

        TopMisfit Compare(TopOnBed top, IEnumerable<TopOnBed> all)
        {
            var others = all.Where(other => !ReferenceEquals(other, top)).ToArray();
            var alongBedsMs = window.TimeAt(BedTrace.SampleOf(top.Trace, others.Select(other => other.Bed).Median()));
            var levelMs = others.Select(other => other.TimeMs).Median();
            return new TopMisfit(all.First().Top, top.Well, top.TimeMs, top.TimeMs - alongBedsMs, top.TimeMs - levelMs);
        }

        // A well that climbs meets a top again, and only its first meeting counts.
        var byName = wells
            .SelectMany(
                (well, w) =>
                    well.Placed.Tops.DistinctBy(top => top.Name.ToUpperInvariant()).Select(top => Locate(w, top))
            )
            .Where(top => double.IsFinite(top.Bed))
            .GroupBy(top => top.Top, StringComparer.OrdinalIgnoreCase)
            .Where(tops => tops.Count() > 1)
            .OrderBy(tops => tops.Average(top => top.TimeMs));
        return [.. byName.SelectMany(tops => tops.Select(top => Compare(top, tops)))];
    }

    /// <param name="Trace">The beds at its bin.</param>
    private sealed record TopOnBed(string Top, string Well, double TimeMs, double Bed, float[] Trace);
}
