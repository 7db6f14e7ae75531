using GeoWeb.Core.Inversion;
using GeoWeb.Core.Seismic;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>
/// An inversion's keys in summary.json. Scripts read them, so the names and the order of the properties, here and in
/// the nested records, are the file's format.
/// </summary>
/// <param name="Wavelet">That of the nearest stack.</param>
/// <param name="Stacks">By rising angle.</param>
/// <param name="Resolved">By the id of each property.</param>
/// <param name="Beds">Null in a result of an earlier release.</param>
internal sealed record InversionFigures(
    InversionFigures.WaveletFigures Wavelet,
    InversionFigures.StackFigures[] Stacks,
    Dictionary<string, InversionFigures.ResolvedFigures> Resolved,
    InversionFigures.WellFigures[] Wells,
    BedFigures? Beds
)
{
    public static InversionFigures Of(FittedInversion inversion, CheckedWell[] wells, BedFigures beds)
    {
        StackFigures[] stacks = [.. inversion.Targets.Select((_, stack) => OfStack(inversion, stack))];

        var resolved = new Dictionary<string, ResolvedFigures>();
        foreach (var property in WellCheck.PropertiesOf(inversion))
        {
            var (whole, beyondImpedance) = inversion.Posterior.Resolved(property);
            resolved[property.Id()] = new ResolvedFigures(100 * whole, 100 * beyondImpedance);
        }

        var ofWells = Array.ConvertAll(wells, well => OfWell(well, inversion.IsElastic));
        return new InversionFigures(stacks[0].Wavelet, stacks, resolved, ofWells, beds);
    }

    private static StackFigures OfStack(FittedInversion inversion, int stack)
    {
        var wavelet = inversion.Ties.Stacks[stack].Wavelet;
        return new StackFigures(OfWavelet(wavelet), inversion.Ties.DelaysMs[stack], inversion.MoveoutRmsMs(stack));
    }

    private static WaveletFigures OfWavelet(Wavelet wavelet) =>
        new(wavelet.Power.CentreHz, wavelet.PhaseDegrees, wavelet.Amplitudes.Max(Math.Abs));

    private static WellFigures OfWell(CheckedWell well, bool isElastic)
    {
        var otherProperties = well
            .Scores.Skip(1)
            .ToDictionary(scores => scores.Property.Id(), scores => new ScoreFigures(scores.Posterior, scores.Prior));
        return new WellFigures(
            well.Name,
            well.Tie.Correlation,
            well.Tie.Chance?.Value.High,
            well.Tie.Well.ShiftMs,
            well.Check.Withheld,
            well.Posterior,
            well.Prior,
            isElastic ? otherProperties : null
        );
    }

    /// <param name="Peak">The greatest magnitude, in the seismic's unit.</param>
    internal sealed record WaveletFigures(double CentreHz, double PhaseDegrees, double Peak);

    /// <param name="DelayMs">The constant time shift that was taken out of the stack.</param>
    /// <param name="MoveoutRmsMs">The RMS of the shift that varies from place to place.</param>
    internal sealed record StackFigures(WaveletFigures Wavelet, double DelayMs, double MoveoutRmsMs);

    /// <param name="Percent">How much of the prior's variance the seismic removes.</param>
    /// <param name="BeyondImpedancePercent">The same for the part of the property that is independent of impedance.</param>
    internal sealed record ResolvedFigures(double Percent, double BeyondImpedancePercent);

    /// <param name="TieCorrelation">Null if the well could not be tied.</param>
    /// <param name="ChanceCorrelation">What an unrelated log reaches once in twenty times, with the same freedom to tie.</param>
    /// <param name="Inversion">The score of impedance.</param>
    /// <param name="Prior">The same without the seismic.</param>
    /// <param name="Properties">The scores of Vp, Vs and density, by id; null for one stack.</param>
    internal sealed record WellFigures(
        string Name,
        double? TieCorrelation,
        double? ChanceCorrelation,
        double ShiftMs,
        Withheld Withheld,
        WellScore Inversion,
        WellScore Prior,
        Dictionary<string, ScoreFigures>? Properties
    );

    internal sealed record ScoreFigures(WellScore Inversion, WellScore Prior);
}
