using GeoWeb.Core;
using GeoWeb.Core.Facies;
using GeoWeb.Core.Seismic;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Reporting;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Facies;

/// <summary>
/// The base of the gas or of the oil, as a recipe gives it: in time or in depth, with one standard deviation in either.
/// A depth is taken to time in each well that reaches it. The contact is at their mean, and their scatter adds to its
/// uncertainty.
/// </summary>
internal sealed record ContactEntry
{
    private const double GreatestTimeMs = 20_000;
    private const double GreatestDepthM = 20_000;
    private const double GreatestUncertainty = 1000;

    public required FaciesFluid Fluid { get; init; }

    public double? TwtMs { get; init; }

    /// <summary>Below sea level.</summary>
    public double? DepthM { get; init; }

    /// <summary>With neither this nor <see cref="UncertaintyM"/>, it is one sample of the seismic.</summary>
    public double? UncertaintyMs { get; init; }

    public double? UncertaintyM { get; init; }

    private string Title => Fluid == FaciesFluid.Gas ? "The base of the gas" : "The base of the oil";

    public static void Check(IReadOnlyList<ContactEntry>? entries)
    {
        if (entries is null)
            return;

        Require.NoNulls(entries, "contacts");
        foreach (var entry in entries)
            entry.CheckValues();
        if (entries.DistinctBy(entry => entry.Fluid).Count() < entries.Count)
            throw new BadInputException(
                "contacts has two bases for one fluid. Give at most one for gas and one for oil."
            );
    }

    /// <summary>Refuses a contact that no facies could be held to.</summary>
    public static void RequireFacies(IReadOnlyList<ContactEntry>? entries, FaciesFluid[] fluids)
    {
        if (entries?.FirstOrDefault(entry => !fluids.Contains(entry.Fluid)) is { } unused)
        {
            throw new BadInputException(
                $"{unused.Title} is given, but no facies holds that fluid. "
                    + "Set a facies' fluid, or add one by substitution."
            );
        }
    }

    /// <summary>The contacts in two-way time, the gas's first.</summary>
    /// <param name="wells">Tied, and sampled on the axis. Blind ones are passed over.</param>
    public static FluidContact[] InTime(
        IReadOnlyList<ContactEntry>? entries,
        IEnumerable<WellLayer> wells,
        TimeAxis axis
    )
    {
        if (entries is not { Count: > 0 })
            return [];

        float?[][] depths =
        [
            .. wells.Where(well => !well.Blind).Select(well => well.Curves.GetValueOrDefault(WellLayers.Subsea) ?? []),
        ];
        FluidContact[] contacts =
        [
            .. entries.OrderBy(entry => entry.Fluid).Select(entry => entry.InTime(depths, axis)),
        ];
        if (contacts is [var gas, var oil] && gas.TimeMs > oil.TimeMs)
        {
            throw new BadInputException(
                $"The base of the gas, at {gas.TimeMs:F0} ms, is below the base of the oil, at {oil.TimeMs:F0} ms."
            );
        }

        return contacts;
    }

    private void CheckValues()
    {
        if (!Fluid.IsHydrocarbon())
            throw new BadInputException("A contact is the base of a hydrocarbon, so its fluid must be gas or oil.");
        if ((TwtMs is null) == (DepthM is null))
            throw new BadInputException($"{Title} needs either twtMs or depthM.");
        if (UncertaintyMs is not null && UncertaintyM is not null)
            throw new BadInputException($"{Title} takes uncertaintyMs or uncertaintyM, and not both.");

        Require.Between(TwtMs, 0, GreatestTimeMs, "A contact's twtMs");
        Require.Between(DepthM, -GreatestDepthM, GreatestDepthM, "A contact's depthM");
        Require.Between(UncertaintyMs, 0, GreatestUncertainty, "A contact's uncertaintyMs");
        Require.Between(UncertaintyM, 0, GreatestUncertainty, "A contact's uncertaintyM");
    }

    /// <param name="depths">Below sea level, as <c>[well][sample]</c>.</param>
    private FluidContact InTime(float?[][] depths, TimeAxis axis)
    {
        if (TwtMs is { } givenMs && UncertaintyM is null)
            return new FluidContact(Fluid, givenMs, UncertaintyMs ?? axis.IntervalMs);

        Crossing[] crossings = [.. depths.Select(ofWell => CrossingIn(ofWell, axis)).OfType<Crossing>()];
        if (crossings.Length == 0)
        {
            var place = DepthM is null ? $"{TwtMs} ms" : $"{DepthM} m below sea level";
            throw new BadInputException(
                $"{Title} is at {place}, where no well with a known datum has a log inside the window. "
                    + "Give it as twtMs, with uncertaintyMs."
            );
        }

        var timeMs = crossings.Average(crossing => crossing.TimeMs);
        var scatterMs = Math.Sqrt(crossings.Average(crossing => Math.Pow(crossing.TimeMs - timeMs, 2)));
        var msPerMetre = crossings.Average(crossing => crossing.MsPerMetre);
        var ownMs = UncertaintyMs ?? (UncertaintyM * msPerMetre) ?? axis.IntervalMs;
        return new FluidContact(Fluid, timeMs, double.Hypot(ownMs, scatterMs));
    }

    /// <summary>Returns null if the well's log does not reach the contact.</summary>
    private Crossing? CrossingIn(float?[] depths, TimeAxis axis)
    {
        for (var sample = 0; sample + 1 < depths.Length; sample++)
        {
            if (depths[sample] is not { } above || depths[sample + 1] is not { } below || below <= above)
                continue;

            var fraction = DepthM is { } depth
                ? (depth - above) / (below - above)
                : axis.IndexOf(TwtMs!.Value) - sample;
            if (fraction is >= 0 and <= 1)
                return new Crossing(axis.TimeAt(sample + fraction), axis.IntervalMs / (below - above));
        }

        return null;
    }

    /// <summary>Where one well meets the contact.</summary>
    private sealed record Crossing(double TimeMs, double MsPerMetre);
}
