using GeoWeb.Core.RockPhysics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Wells;

namespace GeoWeb.Core.Inversion;

/// <summary>How much of a well was kept from the inversion that it is compared with.</summary>
internal enum Withheld
{
    /// <summary>All of it, from the result itself.</summary>
    Blind,

    /// <summary>All of it, from a repeat of the tie, the prior and the inversion with the other wells.</summary>
    LeftOut,

    /// <summary>Only its detail. No other well ties, so the wavelet and the trend still come from this one.</summary>
    DetailOnly,
}

/// <summary>How an inversion does at a well that it has not seen, beside its prior alone.</summary>
/// <param name="Log">The well on the inversion's window, after its tie.</param>
/// <param name="Posterior">Impedance first, and then for an elastic inversion Vp, Vs and density.</param>
/// <param name="Prior">The same properties.</param>
internal sealed record WellCheck(Withheld Withheld, WellSamples Log, WellEstimate[] Posterior, WellEstimate[] Prior)
{
    /// <summary>A deviated well is followed by small tiles, each within a square of this many bins a side.</summary>
    private const int TileSide = 16;

    /// <summary>Repeats the whole fit without one of the wells, or without its detail if no other well ties.</summary>
    public static (FittedInversion Inversion, Withheld Withheld) Without(
        Well well,
        IReadOnlyList<Well> wells,
        InversionProblem problem
    )
    {
        bool CanBeTied(Well other) => problem.Targets.All(target => target.WindowOf(other).IsUsable);
        var others = wells.Where(other => other != well).ToArray();
        if (others.Any(CanBeTied))
            return (problem.Fit(others), Withheld.LeftOut);
        return (problem.Fit(wells, problem.Options.Prior with { ConditionOnWells = false }), Withheld.DetailOnly);
    }

    /// <summary>Rows of an inversion that between them hold every bin of a well.</summary>
    public static IEnumerable<PosteriorRow> RowsAlong(WellSamples log, FittedInversion inversion) =>
        TilesAlong(log, inversion).SelectMany(tile => inversion.Invert(tile));

    /// <summary>Small tiles that between them hold every bin of a well.</summary>
    public static IEnumerable<Tile> TilesAlong(WellSamples log, FittedInversion inversion)
    {
        var binsInSurvey = log.Bins.Where(inversion.Targets[0].Seismic.Grid.Contains);
        var squares = binsInSurvey.GroupBy(bin => (bin.Row / TileSide, bin.Column / TileSide));
        return squares.Select(bins => BoundingTile([.. bins]));
    }

    /// <summary>The properties that are checked, impedance first.</summary>
    public static Property[] PropertiesOf(FittedInversion inversion) =>
        inversion.IsElastic ? [Property.Ip, Property.Vp, Property.Vs, Property.Rho] : [Property.Ip];

    /// <summary>Inverts along a well. Its log is used only to find its own shift, with the inversion's wavelet.</summary>
    public static WellCheck Of(Well well, FittedInversion inversion, Withheld withheld)
    {
        var log = TieAndSample(well, inversion);
        var properties = PropertiesOf(inversion);
        var posterior = Array.ConvertAll(properties, property => WellEstimate.Blank(property, log.Axis.Count));
        var prior = Array.ConvertAll(properties, property => WellEstimate.Blank(property, log.Axis.Count));
        foreach (var row in RowsAlong(log, inversion))
        {
            foreach (var estimate in posterior)
                CopyAlongPath(row, log.Bins, estimate, prior: false);
            foreach (var estimate in prior)
                CopyAlongPath(row, log.Bins, estimate, prior: true);
        }

        return new WellCheck(withheld, log, posterior, prior);
    }

    /// <summary>If the tie moves the whole log out of the window, the well keeps the shift that it came with.</summary>
    private static WellSamples TieAndSample(Well well, FittedInversion inversion)
    {
        var tied = inversion.Tie(well).Well;
        var log = tied.Sample(inversion.Window);
        if (Enumerable.Range(0, log.Axis.Count).Any(log.IsLogged))
            return log;
        return (tied with { ShiftMs = well.ShiftMs }).Sample(inversion.Window);
    }

    /// <summary>Fills the samples of an estimate at which the well's path is in this row.</summary>
    private static void CopyAlongPath(PosteriorRow row, Bin[] path, WellEstimate estimate, bool prior)
    {
        var means = row.Mean(estimate.Property, prior);
        var deviations = row.Deviation(estimate.Property, prior);
        for (var i = 0; i < path.Length; i++)
        {
            var trace = Array.IndexOf(row.Bins, path[i]);
            if (trace < 0)
                continue;
            estimate.Mean[i] = means[(trace * path.Length) + i];
            estimate.Deviation[i] = deviations[(trace * path.Length) + i];
        }
    }

    private static Tile BoundingTile(Bin[] bins)
    {
        var row = bins.Min(bin => bin.Row);
        var column = bins.Min(bin => bin.Column);
        return new Tile(row, column, bins.Max(bin => bin.Row) - row + 1, bins.Max(bin => bin.Column) - column + 1);
    }
}
