using GeoWeb.Core.Seismic;

namespace GeoWeb.Core.Structure;

/// <summary>A volume whose traces are worked out as they are read. Empty bins give NaN.</summary>
/// <param name="traceAt">Gives a bin's whole trace, on any thread.</param>
internal sealed class ComputedVolume(SurveyGrid grid, TimeAxis axis, Func<Bin, float[]> traceAt) : Volume
{
    public override SurveyGrid Grid => grid;

    public override TimeAxis Axis => axis;

    public override void Read(ReadOnlySpan<Bin> bins, int firstSample, int count, Span<float> samples)
    {
        for (var i = 0; i < bins.Length; i++)
        {
            var trace = samples.Slice(i * count, count);
            if (grid.TraceAt(bins[i]) < 0)
                trace.Fill(float.NaN);
            else
                traceAt(bins[i]).AsSpan(firstSample, count).CopyTo(trace);
        }
    }
}
