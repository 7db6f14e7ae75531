using GeoWeb.Core;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Numerics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Wells;
using GeoWeb.Formats;
using GeoWeb.Formats.Horizons;
using GeoWeb.Formats.Segy;
using GeoWeb.Formats.Tables;
using GeoWeb.Workflows.Recipes;

namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>A recipe's data, read and found to belong together.</summary>
/// <param name="Recipe">With the wells' details filled in, in the order of <paramref name="Wells"/>.</param>
/// <param name="Area">The bins to invert.</param>
internal sealed record InversionInputs(InversionRecipe Recipe, SegyFile Seismic, Wavelet? Wavelet, Well[] Wells, Horizon[] Horizons, TimeAxis Window, Tile Area)
{
    private const double HorizonMarginMs = 200;
    private const int FewestSamples = 16, MostSamples = 8000, FewestLogged = 5;

    public Well[] Learned => [.. Wells.Where((_, w) => !Recipe.Wells[w].Blind)];

    public static InversionInputs Load(InversionRecipe recipe, Inputs inputs)
    {
        var stack = recipe.Stacks[0];
        var seismic = inputs.SeismicInTime(stack.File);
        var (grid, axis) = (seismic.Grid, seismic.Axis);
        if (seismic.Index.Gathers is not null)
            throw new BadInputException($"{stack.File}: it holds gathers, and this inversion needs a stacked volume. If it is a stack, set its geometry (the reading key geometry).");
        if (axis.IntervalMs is < 0.25 or > 16)
            throw new BadInputException($"{stack.File}: its sample interval is {axis.IntervalMs} ms, and the inversion takes 0.25 to 16 ms. Is it in depth?");

        var wavelet = stack.Wavelet is null ? null : inputs.One(stack.Wavelet, DataKind.Wavelet, (part, reading) =>
            WaveletReader.Read(part.Table, reading) is var table ? Wavelet.Resample(table.Axis, table.Amplitudes, axis.IntervalMs) : null);
        var wells = Work.Map(recipe.Wells, entry => entry.Load(inputs, seismic), inputs.Cancellation);
        var horizons = HorizonStack.Order([.. Work.Map(recipe.Horizons, name => HorizonsIn(name, inputs, grid), inputs.Cancellation).SelectMany(found => found)], grid, axis.IntervalMs);
        Require.Between(horizons.Length, 0, InversionRecipe.MostHorizons, "The number of horizons");
        if (recipe.Layering is { } layering && layering.Count != Math.Max(horizons.Length - 1, 0))
            throw new BadInputException($"layering needs one entry for each zone between two horizons: {Math.Max(horizons.Length - 1, 0)}, not {layering.Count}.");
        if (wells.GroupBy(well => well.Entry.Source()).FirstOrDefault(group => group.Count() > 1) is { } twice)
            throw new BadInputException($"{twice.Key} is given for two wells. A well that stood twice could not be left out to check the result.");

        var window = ChooseWindow(recipe, axis, horizons, [.. wells.Where(well => !well.Entry.Blind).Select(well => well.Well)]);
        if (wells.Select(well => Misplacement(well.Entry, well.Well, grid, window)).OfType<string>().ToArray() is [var fault, .. var more])
            throw new BadInputException(more.Length == 0 ? fault : $"{fault} These cannot be used either: {string.Join(", ", more.Select(other => other.Split(':')[0]))}.");
        var (rows, columns) = (Select(recipe.Inlines, grid.Inlines, "inlines"), Select(recipe.Crosslines, grid.Crosslines, "crosslines"));
        return new(
            recipe with { Wells = [.. wells.Select(well => well.Entry)] }, seismic, wavelet, [.. wells.Select(well => well.Well)], horizons, window,
            new(rows.First, columns.First, rows.Count, columns.Count));
    }

    private static Horizon[] HorizonsIn(string name, Inputs inputs, SurveyGrid grid) => inputs.Text(name, DataKind.Horizon, (parts, reading) =>
    {
        Require.Between(parts.Count, 1, InversionRecipe.MostHorizons, "the number of its horizons");
        Horizon Grid(Part part, string title) => HorizonGridder.Grid(title, HorizonReader.Read(part.Table, reading), grid);
        return parts is [var only] && reading.Options.Only is null
            ? [Grid(only, name)]
            : parts.Select(part => BadInputException.About(part.Name ?? name, () => Grid(part, part.Name ?? name))).ToArray();
    });

    private static TimeAxis ChooseWindow(InversionRecipe recipe, TimeAxis axis, Horizon[] horizons, Well[] wells)
    {
        foreach (var horizon in horizons)
        {
            if (horizon.TimesMs.Max() < axis.FirstMs - 1000 || horizon.TimesMs.Min() > axis.LastMs + 1000)
                throw new BadInputException($"{horizon.Name}: it lies around {horizon.MeanMs:F0} ms, far from the seismic's {axis.FirstMs:F0} to {axis.LastMs:F0} ms. Is it in depth, or has the seismic lost its start time?");
        }

        var (source, (first, last)) = Require.Pair(recipe.WindowMs, "windowMs") is { } given ? ("The window", given)
            : horizons.Length > 0 ? ("The window around the horizons", (horizons[0].TimesMs.Min() - HorizonMarginMs, horizons[^1].TimesMs.Max() + HorizonMarginMs))
            : ("The wells' logged interval", (wells.Min(well => well.Log.Complete.FirstMs + well.ShiftMs), wells.Max(well => well.Log.Complete.LastMs + well.ShiftMs)));
        var window = axis.Between(first, last);
        return window.Count is >= FewestSamples and <= MostSamples ? window : throw new BadInputException(
            $"{source}, {first:F0} to {last:F0} ms, holds {window.Count:N0} samples of the seismic, which runs from {axis.FirstMs:F0} to {axis.LastMs:F0} ms. "
            + $"An inversion takes {FewestSamples} to {MostSamples:N0}.");
    }

    /// <summary>Why a well is of no use in this survey and window; null if it is.</summary>
    private static string? Misplacement(WellEntry entry, Well well, SurveyGrid grid, TimeAxis window)
    {
        var samples = well.Sample(window);
        if (Enumerable.Range(0, window.Count).Count(samples.IsLogged) >= FewestLogged)
            return null;
        if (samples.Bins.Count(grid.Contains) >= FewestLogged)
        {
            return $"Well {well.Name}: its sonic runs from {well.Log.FirstMs + well.ShiftMs:F0} to {well.Log.LastMs + well.ShiftMs:F0} ms, and has no values in the window, "
                + $"{window.FirstMs:F0} to {window.LastMs:F0} ms. Check its checkshots, change the window, or leave the well out.";
        }

        var head = new MapPoint(entry.X ?? 0, entry.Y ?? 0);
        var edge = grid.Position(grid.Nearest(head));
        return $"Well {well.Name}: it is outside the survey. Its wellhead, at {head.X:F0}, {head.Y:F0}, is {head.DistanceTo(edge):N0} m from the survey at {edge.X:F0}, {edge.Y:F0}. "
            + "Check its coordinates and deviation, or leave the well out.";
    }

    private static (int First, int Count) Select(IReadOnlyList<double>? numbers, LineAxis lines, string key)
    {
        var (from, to) = Require.Pair(numbers, key) ?? (lines.First, lines.Last);
        int first = (int)Math.Max(Math.Ceiling(lines.IndexOf(from)), 0), last = (int)Math.Min(Math.Floor(lines.IndexOf(to)), lines.Count - 1);
        return first <= last ? (first, last - first + 1) : throw new BadInputException($"{key} {from} to {to} are not in the survey, which has {lines.First} to {lines.Last}.");
    }
}
