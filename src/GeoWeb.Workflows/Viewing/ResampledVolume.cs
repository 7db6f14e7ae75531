using GeoWeb.Core.Seismic;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Viewing;

/// <summary>
/// A volume seen on any other grid and times. Each bin takes the source's nearest trace, which is interpolated down its
/// length as suits its kind: linearly, or for facies by the nearest sample. It is NaN beyond the source's area and
/// window, and nothing beyond its own grid and times can be read through it.
/// </summary>
/// <param name="layer">What the source holds.</param>
internal sealed class ResampledVolume(Volume source, VolumeLayer layer, SurveyGrid grid, TimeAxis axis) : Volume
{
    /// <summary>A time this near a sample, in samples, is on it.</summary>
    private const double OnSampleTolerance = 1e-6;

    private readonly BinMatcher matcher = new(source.Grid, grid);

    public override SurveyGrid Grid => grid;

    public override TimeAxis Axis => axis;

    public override void Read(ReadOnlySpan<Bin> bins, int firstSample, int count, Span<float> samples)
    {
        samples[..(bins.Length * count)].Fill(float.NaN);
        var places = new double[count];
        for (var sample = 0; sample < count; sample++)
            places[sample] = PlaceInSource(firstSample + sample);

        var inside = Array.FindAll(places, double.IsFinite);
        if (inside.Length == 0)
            return;

        var first = (int)Math.Floor(inside[0]);
        var spanned = (int)Math.Ceiling(inside[^1]) - first + 1;
        var traces = new float[bins.Length * spanned];
        source.Read(Array.ConvertAll(bins.ToArray(), matcher.Match), first, spanned, traces);

        for (var trace = 0; trace < bins.Length; trace++)
        {
            var read = traces.AsSpan(trace * spanned, spanned);
            for (var sample = 0; sample < count; sample++)
                samples[(trace * count) + sample] = ValueAt(read, places[sample] - first);
        }
    }

    /// <summary>The source's fractional sample, or NaN beyond its window. A map is the same at every time.</summary>
    private double PlaceInSource(int sample)
    {
        if (layer.IsMap)
            return 0;

        var place = source.Axis.IndexOf(axis.TimeAt(sample));
        if (Math.Abs(place - Math.Round(place)) < OnSampleTolerance)
            place = Math.Round(place);
        return place >= 0 && place <= source.Axis.Count - 1 ? place : double.NaN;
    }

    private float ValueAt(ReadOnlySpan<float> trace, double place)
    {
        if (double.IsNaN(place))
            return float.NaN;
        if (double.IsInteger(place) || layer.Scale == ColourScale.Facies)
            return trace[(int)(place + 0.5)];
        return SampleSpan.At(place).ValueOf(trace, layer.Scale);
    }
}
