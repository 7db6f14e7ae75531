using GeoWeb.Core.Seismic;

namespace GeoWeb.Workflows.Tracking;

/// <summary>Some traces of a survey, side by side, as a 2D line of their own.</summary>
internal sealed class SectionVolume(Volume survey, Bin[] section) : Volume
{
    public override SurveyGrid Grid { get; } =
        new(new LineAxis(1, 1, 1), new LineAxis(1, 1, section.Length), [.. Enumerable.Range(0, section.Length)]);

    public override TimeAxis Axis => survey.Axis;

    public override void Read(ReadOnlySpan<Bin> bins, int firstSample, int count, Span<float> samples) =>
        survey.Read(Array.ConvertAll(bins.ToArray(), bin => section[bin.Column]), firstSample, count, samples);
}
