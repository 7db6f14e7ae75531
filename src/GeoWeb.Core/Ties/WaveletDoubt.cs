using GeoWeb.Core.Signals;

namespace GeoWeb.Core.Ties;

/// <summary>How well a wavelet is known, where poor ties could not be left to settle it.</summary>
/// <param name="PhaseDegrees">The standard deviation of its phase.</param>
/// <param name="Scale">The standard deviation of the logarithm of its scale.</param>
/// <param name="IsStatistical">Whether no well ties, so that its phase is assumed.</param>
internal sealed record WaveletDoubt(double PhaseDegrees, double Scale, bool IsStatistical)
{
    /// <summary>Processing aims at zero phase, and commonly misses it by about this much.</summary>
    public const double UntiedPhaseDegrees = 35;

    /// <summary>With no tie, the usual polarity, or one that the wells lean to, is taken to be right this often.</summary>
    private const double UntiedPolarityProbability = 0.8;

    /// <summary>The tie as the wells alone gave it, with all their misfit counted as noise. Null if there is no well.</summary>
    public WellTie? FromWellsAlone { get; init; }

    /// <summary>
    /// The doubt as noise, in a fraction v of the signal's power, which makes an inversion keep 1 / (1 + v) of each
    /// contrast. Phase and scale give their variances. If the polarity is right with a probability p, the expected
    /// contrast is 2 p - 1 times that.
    /// </summary>
    public double ErrorFraction
    {
        get
        {
            var ofPhaseAndScale = Signal.Square(double.DegreesToRadians(PhaseDegrees)) + Signal.Square(Scale);
            var keptByPolarity = IsStatistical ? (2 * UntiedPolarityProbability) - 1 : 1;
            return ((1 + ofPhaseAndScale) / keptByPolarity) - 1;
        }
    }
}
