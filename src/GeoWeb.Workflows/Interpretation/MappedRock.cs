using GeoWeb.Core.Interpretation;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Core.Seismic;
using GeoWeb.Workflows.Reporting;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Interpretation;

/// <summary>
/// The rock whose thickness is mapped, which is told either by its impedance or by facies probabilities.
/// </summary>
internal abstract class MappedRock
{
    /// <summary>As it follows "Chance of".</summary>
    public abstract string Name { get; }

    /// <summary>Its probability down each of some traces.</summary>
    public abstract SampleParts[] Parts(Bin[] bins, LogNormalSamples impedance);

    /// <summary>Its Vp in m/s, if it were at one sample.</summary>
    /// <param name="velocityOf">The zone's Vp from ln(impedance).</param>
    public abstract double Velocity(LogNormalSamples impedance, int sample, Func<double, double> velocityOf);

    /// <summary>
    /// Whether each sample of one of the inversion's wells is the rock. It is null where the logs do not say.
    /// </summary>
    public abstract bool?[] AlongWell(WellLayer well);
}

/// <summary>
/// Rock with an impedance in a range. Its velocity is that of the impedance in the range nearest the estimate.
/// </summary>
internal sealed class RockByImpedance(ImpedanceRange range) : MappedRock
{
    public override string Name => $"impedance from {range.Low:N0} to {range.High:N0}";

    public override SampleParts[] Parts(Bin[] bins, LogNormalSamples impedance)
    {
        var sampleCount = impedance.Count / bins.Length;
        var parts = new SampleParts[bins.Length];
        for (var trace = 0; trace < parts.Length; trace++)
        {
            var (means, deviations) = impedance.Logarithms(trace * sampleCount, sampleCount);
            parts[trace] = SampleParts.OfRange(range, means, deviations);
        }

        return parts;
    }

    public override double Velocity(LogNormalSamples impedance, int sample, Func<double, double> velocityOf) =>
        velocityOf(impedance.NearestLogarithmAt(sample, range));

    public override bool?[] AlongWell(WellLayer well) =>
        Array.ConvertAll(well.Curves[Property.Ip.Id()], impedance =>
            impedance is null ? (bool?)null : impedance >= range.Low && impedance <= range.High
        );
}

/// <summary>
/// Rock of some facies. Its velocity is one over their mean slowness in the wells, or if no well has met them, that of
/// the estimated impedance.
/// </summary>
internal sealed class RockByFacies : MappedRock
{
    private readonly StoredFacies source;
    private readonly int[] codes;
    private readonly Func<Bin[], LogNormalSamples, SampleParts[]> partsOf;
    private readonly double? loggedVelocity;

    public RockByFacies(StoredFacies source, int[] codes, StoredInversion inversion)
    {
        this.source = source;
        this.codes = codes;
        partsOf = source.PartsOf(codes);
        var samples = inversion.TrainingWells.SelectMany(well => well.Curves[Property.Vp.Id()].Zip(AlongWell(well)));
        loggedVelocity = 1 / samples.Where(sample => sample.Second == true).Average(sample => 1.0 / sample.First);
    }

    public override string Name => string.Join(" or ", codes.Select(code => source.ClassOf(code).Name));

    public override SampleParts[] Parts(Bin[] bins, LogNormalSamples impedance) => partsOf(bins, impedance);

    public override double Velocity(LogNormalSamples impedance, int sample, Func<double, double> velocityOf) =>
        loggedVelocity ?? velocityOf(impedance.LogarithmAt(sample).Mean);

    public override bool?[] AlongWell(WellLayer well)
    {
        var logged = source.LoggedIn(well.Name);
        bool? IsRock(int sample) => logged.ElementAtOrDefault(sample) is { } code ? codes.Contains((int)code) : null;
        return [.. Enumerable.Range(0, well.Rows.Length).Select(IsRock)];
    }
}
