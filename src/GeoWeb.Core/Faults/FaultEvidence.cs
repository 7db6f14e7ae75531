namespace GeoWeb.Core.Faults;

/// <summary>
/// Weighs the three signs of a fault into a probability. Each adds to the logarithm of the odds: the break stands out from
/// the beds beside it, a shift mends it, and the relative time steps there. The weights are set so that, in made-up surveys
/// with known faults and the noise of field data, the probability errs on the low side.
/// </summary>
internal static class FaultEvidence
{
    /// <summary>A ridge of less contrast is not worth testing further.</summary>
    public const float LeastContrast = 0.15f;

    /// <summary>A smaller probability is written as zero.</summary>
    public const float LeastProbability = 0.1f;

    private const float ContrastWeight = 10;
    private const float GainWeight = 3;

    /// <summary>The beds were found in the same seismic, so they count for little. They settle the doubtful cases.</summary>
    private const float StepWeight = 1;

    /// <summary>A misfit that falls by more than e² is mended, and falling further proves no more.</summary>
    private const float MostGain = 2;

    /// <summary>The logarithm of the odds against a fault where there is no sign of one.</summary>
    private const float CubeOddsAgainst = 5;

    /// <summary>A line has no strike to average along, so chance gives it stronger signs.</summary>
    private const float LineOddsAgainst = 6.5f;

    /// <summary>What the seismic adds to the logarithm of the odds.</summary>
    /// <param name="contrast">From <see cref="PlaneScan"/>.</param>
    /// <param name="gain">From <see cref="ThrowSearch"/>.</param>
    public static float OfSeismic(float contrast, float gain) =>
        (ContrastWeight * contrast) + (GainWeight * Math.Min(gain, MostGain));

    /// <param name="stepSupport">From -1, where the beds surely run through, to 1, where they surely step.</param>
    public static float Probability(float ofSeismic, float stepSupport, bool isCube)
    {
        var logOdds = ofSeismic + (StepWeight * stepSupport) - (isCube ? CubeOddsAgainst : LineOddsAgainst);
        return 1 / (1 + MathF.Exp(-logOdds));
    }
}
