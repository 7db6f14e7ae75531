using GeoWeb.Core;
using GeoWeb.Core.Mending;
using GeoWeb.Workflows.Loading;

namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>Filters that the user asks to have applied to every stack before it is tied and inverted. None is by default.</summary>
internal sealed record FilterEntry
{
    private const double HighestHz = 2000;

    /// <summary>Four corners: the gain rises from the first to the second, and falls from the third to the fourth.</summary>
    public IReadOnlyList<double>? BandPassHz { get; init; }

    /// <summary>Added to the phase of every frequency.</summary>
    public double PhaseDegrees { get; init; }

    /// <summary>Gives each farther stack the shape of the nearest one's spectrum.</summary>
    public bool BalanceStacks { get; init; }

    public void Check()
    {
        Require.Between(PhaseDegrees, -180, 180, "filter.phaseDegrees");
        if (BandPassHz is null)
            return;
        var rises = BandPassHz is [>= 0 and var a, var b, var c, <= HighestHz and var d] && a < b && b < c && c < d;
        if (!rises)
            throw new BadInputException("filter.bandPassHz must be four rising frequencies, such as [4, 8, 60, 80].");
    }

    /// <summary>Refuses a band that the seismic's samples cannot hold.</summary>
    public void RequireWithinBand(double intervalMs)
    {
        var nyquistHz = 500 / intervalMs;
        if (BandPassHz?[1] >= nyquistHz)
        {
            throw new BadInputException(
                $"filter.bandPassHz opens at {BandPassHz[1]} Hz, and the seismic has nothing above {nyquistHz:0.#} Hz."
            );
        }
    }

    public MendOptions Options(MendEntry mend) =>
        new()
        {
            Gain = mend.Gain,
            Attenuation = mend.Attenuation,
            BandPassHz = BandPassHz,
            PhaseDegrees = PhaseDegrees,
            BalanceStacks = BalanceStacks,
        };
}
