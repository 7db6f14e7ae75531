using GeoWeb.Core.Seismic;
using GeoWeb.Core.Structure;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Viewing;

/// <summary>
/// Finds single beds in a volume of relative geologic time, whose values count beds and never fall down a trace. A bed
/// is absent where the values leap past it, as they do at an unconformity or a fault.
/// </summary>
internal static class BedSurfaces
{
    /// <summary>About this many beds are drawn down a section, which leaves the reflections between them visible.</summary>
    private const int LinesPerSection = 36;

    private const int FewestBedsBetweenLines = 4;

    /// <summary>A bed that moves more samples than this from one trace to the next has crossed a fault.</summary>
    private const double StepInSamples = 2.5;

    /// <summary>Below this confidence a bed is little more than a guess, and its line is not drawn.</summary>
    private const double LeastConfidence = 0.2;

    /// <summary>The fractional sample at which a trace meets a bed, or NaN if it does not have that bed.</summary>
    public static double SampleOf(ReadOnlySpan<float> beds, double bed)
    {
        var sample = BedTrace.SampleOf(beds, bed);
        if (double.IsNaN(sample))
            return sample;

        var below = Math.Max((int)Math.Ceiling(sample), 1);
        return beds[below] - beds[below - 1] > BedTrace.MostBedsInSample ? double.NaN : sample;
    }

    /// <summary>The fractional sample of one bed at each of some bins.</summary>
    public static double[] SamplesOf(Volume beds, Bin[] bins, double bed)
    {
        var count = beds.Axis.Count;
        var traces = beds.Read(bins, beds.Axis);
        return [.. bins.Select((_, trace) => SampleOf(traces.AsSpan(trace * count, count), bed))];
    }

    /// <summary>Evenly numbered beds along a section, as one line with gaps. Every section shows the same beds.</summary>
    /// <param name="x">Where each bin lies in the picture.</param>
    /// <param name="shiftsMs">What flattening takes from each bin's times.</param>
    public static Overlay OnSection(StoredResult result, Bin[] bins, double[] x, double[] shiftsMs)
    {
        var axis = result.Axis;
        var traces = result.Volume(StructureLayerIds.Beds).Read(bins, axis);
        var confidences = result.HasLayer(StructureLayerIds.BedsConfidence)
            ? result.Volume(StructureLayerIds.BedsConfidence).Read(bins, axis)
            : null;
        var spacing = Math.Max(axis.Count / LinesPerSection, FewestBedsBetweenLines);
        var lastBed = traces.Where(float.IsFinite).DefaultIfEmpty().Max();

        var (lineX, lineY) = (new List<double>(), new List<double>());
        for (var bed = spacing; bed <= Math.Min(lastBed, BedTrace.MostBedsInSample * axis.Count); bed += spacing)
        {
            var previous = double.NaN;
            for (var trace = 0; trace < bins.Length; trace++)
            {
                var sample = SampleOf(traces.AsSpan(trace * axis.Count, axis.Count), bed);
                if (double.IsFinite(sample) && confidences?[(trace * axis.Count) + (int)sample] < LeastConfidence)
                    sample = double.NaN;
                if (double.IsFinite(sample))
                {
                    if (!(Math.Abs(sample - previous) <= StepInSamples * BinsApart(bins, trace)))
                        Add(double.NaN, double.NaN);
                    Add(x[trace], Math.Round(axis.TimeAt(sample) - shiftsMs[trace], 1));
                }

                previous = sample;
            }
        }

        return new Overlay("Beds", Series.WithGaps(lineX), Series.WithGaps(lineY));

        void Add(double across, double down)
        {
            lineX.Add(across);
            lineY.Add(down);
        }
    }

    /// <summary>From the trace before. It is more than one in a section that was thinned.</summary>
    private static double BinsApart(Bin[] bins, int trace)
    {
        var (before, here) = (bins[Math.Max(trace - 1, 0)], bins[trace]);
        return Math.Max(double.Hypot(here.Row - before.Row, here.Column - before.Column), 1);
    }
}
