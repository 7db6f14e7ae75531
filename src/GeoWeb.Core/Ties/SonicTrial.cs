using GeoWeb.Core.Signals;
using GeoWeb.Core.Wells;

namespace GeoWeb.Core.Ties;

/// <summary>
/// Asks the seismic whether a well's time table is better than no table. One that was made from horizon picks, or from
/// another well's survey, can stretch a sound sonic out of shape. So a well that ties badly is also tried on its sonic's
/// own times, at the table's mean time in the window. That is one other answer and no more freedom: only the bulk shift
/// is searched for, as before.
/// </summary>
internal static class SonicTrial
{
    /// <summary>The sonic's times are taken only if they make the seismic e to this power, or twenty times, as probable.</summary>
    private const double LeastEvidence = 3;

    /// <summary>The well on its sonic's times, yet to be tied; or null if its table stands.</summary>
    /// <param name="tied">The well as it ties on its table.</param>
    /// <param name="ties">Their wavelets are used, though they may have been fitted to that table.</param>
    public static Well? Win(Well untied, TiedWell tied, StackTies ties, IReadOnlyList<TieTarget> targets)
    {
        if (untied.SonicTimesMs is null || tied.Correlation is not ({ } before and < WellMender.GoodCorrelation))
            return null;

        var window = targets[0].Window;
        var tableMs = untied.Log.TimesMs;
        var sonicMs = untied.SonicTimesMs();
        bool IsInWindow(int row) =>
            double.IsFinite(untied.Log.Source.Vp[row])
            && tableMs[row] >= window.FirstMs
            && tableMs[row] <= window.LastMs;
        var offsetMs = Enumerable
            .Range(0, tableMs.Length)
            .Where(IsInWindow)
            .Average(row => (double?)(tableMs[row] - sonicMs[row]));
        if (offsetMs is null)
            return null;

        var onSonic = untied with
        {
            Log = untied.Log.At(sonicMs),
            ShiftMs = untied.ShiftMs + offsetMs.Value,
            SonicTimesMs = null,
            IsTableOverruled = true,
        };
        if (ties.Apply(onSonic, targets).Correlation is not ({ } after and >= TiedWell.LeastFairCorrelation))
            return null;

        // A tie of n independent values, with a correlation c, has the log-likelihood -n/2 ln(1 - c²).
        var misfitRatio = (1 - Signal.Square(Math.Max(before, 0))) / (1 - Signal.Square(after));
        var evidence = targets[0].IndependentValues(tied.Well) / 2 * Math.Log(misfitRatio);
        return evidence > LeastEvidence ? onSonic : null;
    }
}
