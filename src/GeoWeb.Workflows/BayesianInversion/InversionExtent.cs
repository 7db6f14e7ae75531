using GeoWeb.Core;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Wells;
using GeoWeb.Workflows.Loading;

namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>Chooses the times and the bins that an inversion covers. Both are cut to what the seismic has.</summary>
internal static class InversionExtent
{
    /// <summary>A window that is taken from the horizons reaches this far above the first and below the last.</summary>
    private const double HorizonMarginMs = 200;

    /// <summary>A horizon that is all farther than this from the seismic's times is in other units, or on another datum.</summary>
    private const double FarFromSeismicMs = 1000;

    private const int FewestSamples = 16;
    private const int MostSamples = 8000;

    /// <summary>The recipe's window; or else the times around the horizons; or else those that the wells logged; or else all.</summary>
    /// <param name="recorded">The samples that every volume has.</param>
    /// <param name="wells">Those that are not blind, since a blind well must not change the result.</param>
    public static TimeAxis ChooseWindow(InversionRecipe recipe, TimeAxis recorded, Horizon[] horizons, Well[] wells)
    {
        foreach (var horizon in horizons)
            RequireNearSeismic(horizon, recorded);

        var wanted = WantedTimes(recipe, recorded, horizons, wells);
        var window = recorded.Between(wanted.FirstMs, wanted.LastMs);
        if (window.Count is >= FewestSamples and <= MostSamples)
            return window;
        throw new BadInputException(
            $"{wanted.Source}, {wanted.FirstMs:F0} to {wanted.LastMs:F0} ms, "
                + $"holds {Plural.Of(window.Count, "sample")} "
                + $"of the seismic, which runs from {recorded.FirstMs:F0} to {recorded.LastMs:F0} ms. "
                + $"An inversion takes {FewestSamples} to {MostSamples:N0}."
        );
    }

    /// <summary>The recipe's inlines and crosslines, or all of them.</summary>
    public static Tile ChooseArea(InversionRecipe recipe, SurveyGrid grid) =>
        SurveyArea.Choose(recipe.Inlines, recipe.Crosslines, grid);

    private static void RequireNearSeismic(Horizon horizon, TimeAxis recorded)
    {
        var isFarAbove = horizon.TimesMs.Max() < recorded.FirstMs - FarFromSeismicMs;
        var isFarBelow = horizon.TimesMs.Min() > recorded.LastMs + FarFromSeismicMs;
        if (isFarAbove || isFarBelow)
        {
            throw new BadInputException(
                $"{horizon.Name}: it lies around {horizon.MeanMs:F0} ms, far from the seismic's {recorded.FirstMs:F0} "
                    + $"to {recorded.LastMs:F0} ms. Is it in depth, or has the seismic lost its start time?"
            );
        }
    }

    private static TimeRange WantedTimes(InversionRecipe recipe, TimeAxis recorded, Horizon[] horizons, Well[] wells)
    {
        if (Require.Pair(recipe.WindowMs, "windowMs") is { } given)
            return new TimeRange("The window", given.First, given.Last);

        if (horizons.Length > 0)
        {
            var topMs = horizons[0].TimesMs.Min() - HorizonMarginMs;
            var baseMs = horizons[^1].TimesMs.Max() + HorizonMarginMs;
            return new TimeRange("The window around the horizons", topMs, baseMs);
        }

        if (wells.Length == 0)
            return new TimeRange("The whole trace", recorded.FirstMs, recorded.LastMs);

        var firstMs = wells.Min(well => well.Log.Complete.FirstMs + well.ShiftMs);
        var lastMs = wells.Max(well => well.Log.Complete.LastMs + well.ShiftMs);
        return new TimeRange("The wells' logged interval", firstMs, lastMs);
    }

    /// <param name="Source">Where the times came from, as the subject of a sentence.</param>
    private sealed record TimeRange(string Source, double FirstMs, double LastMs);
}
