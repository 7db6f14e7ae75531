namespace GeoWeb.Core.Seismic;

/// <summary>A time for every bin of a survey, row by row.</summary>
/// <param name="Picked">Which of them were picked; the rest are interpolated.</param>
internal sealed record Horizon(string Name, float[] TimesMs, bool[] Picked)
{
    public double MeanMs { get; } = TimesMs.Average();

    /// <summary>The greatest change from one trace to the next along an inline, and where it is.</summary>
    public (double Ms, Bin Bin) GreatestJump(SurveyGrid grid)
    {
        var (greatest, at) = (0f, 0);
        for (var bin = 1; bin < TimesMs.Length; bin++)
        {
            if (Math.Abs(TimesMs[bin] - TimesMs[bin - 1]) is var jump && jump > greatest && bin % grid.Columns > 0)
                (greatest, at) = (jump, bin);
        }

        return (greatest, grid.BinAt(at));
    }
}
