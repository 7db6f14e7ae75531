using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Ties;

namespace GeoWeb.Core.Mending;

/// <summary>
/// Ties to seismic whose wavelet has been made the same all down the window. The wells are tied, any
/// <see cref="WaveletDrift"/> that they clearly show is taken out of the seismic, and they are tied again, until little
/// is left. Seismic with none costs one test. The drift is measured on the nearest stack and taken out of all alike,
/// which keeps the change of amplitude with angle.
/// </summary>
internal static class SteadyTies
{
    private const int MostRounds = 4;

    /// <summary>A drift is believed when it is this many standard deviations from none.</summary>
    private const double LeastSignificance = 3;

    /// <summary>A drift that changes the ends of the window by less than this fraction is not worth a round.</summary>
    private const double LeastChange = 0.04;

    /// <summary>Rock with a lower Q than 20 is too rare to be believed over a whole window.</summary>
    private const double MostInverseQ = 1 / 20.0;

    /// <summary>There is no dispersion without loss, though the wells' times may belong to a higher frequency than is assumed.</summary>
    private const double MostDispersionOverLoss = 1.5;

    /// <summary>The seismic's band reaches about this fraction of its central frequency to either side.</summary>
    private const double HalfBand = 0.4;

    /// <param name="tie">Ties the wells to some stacks.</param>
    public static (IReadOnlyList<TieTarget> Targets, StackTies Ties) Estimate(
        IReadOnlyList<TieTarget> targets,
        Func<IReadOnlyList<TieTarget>, StackTies> tie,
        MendOptions options
    )
    {
        var ties = tie(targets);
        var none = new WaveletDrift(1000 / targets[0].PeriodMs, GainPerSecond: 0, InverseQ: 0, InverseD: 0)
        {
            KeepsPhaseOfMiddle = targets[0].Wavelet is not null,
        };
        var halfWindowSeconds = (targets[0].Window.LastMs - targets[0].Window.FirstMs) / 2000;
        var drift = none;
        for (var round = 0; round < MostRounds && (options.Gain || options.Attenuation); round++)
        {
            var next = Updated(drift, DriftEvidence.Measure(ties.Stacks[0], targets[0], drift.CentreHz), options);
            if (halfWindowSeconds * ChangePerSecond(drift, next) < LeastChange)
                break;

            drift = next;
            targets = [.. targets.Select(target => Without(drift, target, ties))];
            ties = tie(targets);
        }

        return (targets, ties);
    }

    /// <summary>
    /// A tie that merely worsens down a well looks like a falling gain to least squares, but leaves the loudness alone,
    /// so the two must agree.
    /// </summary>
    private static WaveletDrift Updated(WaveletDrift drift, DriftEvidence evidence, MendOptions options)
    {
        var gain = evidence.Estimates[DriftEvidence.Gain];
        var showsGain =
            Math.Abs(evidence.Significance(DriftEvidence.Gain)) > LeastSignificance
            && evidence.LoudnessPerSecond / gain > 1 / 3.0;
        if (options.Gain && (showsGain || drift.GainPerSecond != 0))
            drift = drift with { GainPerSecond = drift.GainPerSecond + gain };

        // Loss alone will do, or loss and dispersion that bear each other out. Dispersion alone is a drift of the wells' times.
        var ofLoss = evidence.Significance(DriftEvidence.Loss);
        var ofBoth = (ofLoss + Math.Min(evidence.Significance(DriftEvidence.Dispersion), 2 * ofLoss)) / Math.Sqrt(2);
        var showsAttenuation = Math.Max(ofLoss, ofBoth) > LeastSignificance;
        if (options.Attenuation && (showsAttenuation || drift.InverseQ != 0))
        {
            var inverseQ = Math.Clamp(drift.InverseQ + evidence.Estimates[DriftEvidence.Loss], 0, MostInverseQ);
            var inverseD = drift.InverseD + evidence.Estimates[DriftEvidence.Dispersion];
            drift = drift with
            {
                InverseQ = inverseQ,
                InverseD = Math.Clamp(inverseD, 0, MostDispersionOverLoss * inverseQ),
            };
        }

        return drift;
    }

    /// <summary>The relative change of response at the edge of the band.</summary>
    private static double ChangePerSecond(WaveletDrift before, WaveletDrift after) =>
        Math.Abs(after.GainPerSecond - before.GainPerSecond)
        + (Math.PI * HalfBand * after.CentreHz * Math.Abs(after.InverseQ - before.InverseQ))
        + Math.Abs(WaveletDrift.DispersionRate(after.CentreHz, after.CentreHz) * (after.InverseD - before.InverseD));

    private static TieTarget Without(WaveletDrift drift, TieTarget target, StackTies ties)
    {
        var mend = SeismicMend.Of(target.Seismic) with { Drift = drift };
        var seismic = mend.ApplyTo(target.Seismic, target.Window);
        var wellBins = ties.Wells.Select(tied => tied.Well.Sample(target.Window).Bins[target.Window.Count / 2]);
        return target with { Seismic = seismic, Spectrum = new Transects(seismic, target.Window, wellBins).Spectrum() };
    }
}
