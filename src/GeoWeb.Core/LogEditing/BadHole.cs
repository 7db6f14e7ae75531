using GeoWeb.Core.Signals;
using GeoWeb.Core.Wells;
using MathNet.Numerics.Statistics;

namespace GeoWeb.Core.LogEditing;

/// <summary>
/// Where the hole may have spoiled the density. The caliper and the density correction only raise a suspicion, because a
/// pad often reads well in a wide hole that is smooth. A suspect stretch is flagged where the density also departs from
/// what the well's sound logs predict. Arrays have one value for each of the log's rows.
/// </summary>
internal sealed class BadHole
{
    /// <summary>A stretch is suspect if the hole is this much over gauge anywhere in it.</summary>
    private const double WashoutInches = 1;

    /// <summary>Or if the correction, in g/cm³, is this far from its usual value.</summary>
    private const double LargeCorrection = 0.1;

    /// <summary>The stretch extends for as long as either stays above this fraction of its limit.</summary>
    private const double EdgeFraction = 0.35;

    /// <summary>
    /// The correction alone flags a stretch only if its mean there is this fraction of its limit: one blip is not
    /// enough.
    /// </summary>
    private const double LeastMeanCorrection = 0.7;

    /// <summary>About the length of a density pad, in metres. Shorter wiggles of either curve are noise.</summary>
    private const double PadLengthM = 0.6;

    /// <summary>The misfit of the density is averaged over this length before its sign is read.</summary>
    private const double MisfitLengthM = 2;

    /// <summary>
    /// Coal caves, and a stringer lifts the pad, yet their densities are real. Such a bed is no thicker than this, in
    /// metres.
    /// </summary>
    private const double ThickestBedM = 10;

    /// <summary>In such a bed, ln(Vp) differs by at least this much from the rock on both sides.</summary>
    private const double BedContrast = 0.15;

    private const double ShoulderM = 3;

    /// <summary>
    /// The misfit's variance is the log's error variance plus the prediction's. So the log is the worse of the two once the
    /// misfit exceeds this many of the prediction's standard deviations.
    /// </summary>
    private static readonly double BreakEven = Math.Sqrt(2);

    private readonly double[] md;

    // Each is over its limit, so one is the limit, and NaN where the curve is missing.
    private readonly double[] enlargement;
    private readonly double[] correction;

    public BadHole(double[] md, CompanionLogs companions)
    {
        this.md = md;
        enlargement = OverLimit(
            companions.Caliper is { } caliper ? HoleGauge.Enlargement(md, caliper, companions.BitSize) : null,
            WashoutInches
        );
        correction = Array.ConvertAll(OverLimit(AboutMedian(companions.DensityCorrection), LargeCorrection), Math.Abs);

        bool Exceeds(int row, double fraction) => enlargement[row] > fraction || correction[row] > fraction;
        IsSuspect = new bool[md.Length];
        foreach (var (start, end) in Signal.Runs(md.Length, row => Exceeds(row, EdgeFraction)))
        {
            if (Enumerable.Range(start, end - start).Any(row => Exceeds(row, 1)))
                IsSuspect.AsSpan(start..end).Fill(true);
        }
    }

    public bool[] IsSuspect { get; }

    /// <summary>The suspect stretches in which the predicted density is the better one.</summary>
    /// <param name="lnDensity">NaN where it was not measured.</param>
    /// <param name="predicted">ln(density), learned outside the suspect stretches.</param>
    public IEnumerable<FlaggedStretch> Confirm(double[] lnDensity, LocalRegression predicted, double[] lnVp)
    {
        var misfits = Signal.Generate(md.Length, row =>
            IsSuspect[row] ? (lnDensity[row] - predicted.Values[row]) / predicted.Deviations[row] : double.NaN
        );
        var smoothed = RunningMean.OverDepth(md, misfits, MisfitLengthM);
        var tooLight = Signal.Runs(md.Length, row => smoothed[row] < 0);
        var tooHeavy = Signal.Runs(md.Length, row => smoothed[row] > 0);
        foreach (var (start, end) in tooLight.Concat(tooHeavy))
        {
            var misfit = misfits[start..end].Average();
            if (Math.Abs(misfit) <= BreakEven || IsThinBed(start, end, lnVp, isLight: misfit < 0))
                continue;

            // Mud is lighter than rock, so a wide hole alone explains no excess. Barite does, and shows in the correction.
            if (misfit < 0 && enlargement[start..end].Any(value => value > 1))
                yield return new FlaggedStretch(LogFault.Washout, start, end);
            else if (correction[start..end].Average() > LeastMeanCorrection)
                yield return new FlaggedStretch(LogFault.PadContact, start, end);
        }
    }

    private static double[]? AboutMedian(double[]? values)
    {
        if (values is null)
            return null;
        var median = values.Where(double.IsFinite).Median();
        return Array.ConvertAll(values, value => value - median);
    }

    private double[] OverLimit(double[]? values, double limit) =>
        values is null
            ? Signal.Constant(md.Length, double.NaN)
            : Array.ConvertAll(RunningMean.OverDepth(md, values, PadLengthM), value => value / limit);

    /// <summary>Whether the sonic, which reads deeper into the rock, sees a thin bed here too: a soft one, or a hard one.</summary>
    private bool IsThinBed(int start, int end, double[] lnVp, bool isLight)
    {
        if (md[end - 1] - md[start] > ThickestBedM)
            return false;
        var (above, below) = Shoulders.Medians(md, lnVp, start, end, ShoulderM);
        var inside = lnVp[start..end].Where(double.IsFinite);
        var contrast = isLight
            ? Math.Min(above, below) - inside.LowerQuartile()
            : inside.UpperQuartile() - Math.Max(above, below);
        return contrast > BedContrast;
    }
}
