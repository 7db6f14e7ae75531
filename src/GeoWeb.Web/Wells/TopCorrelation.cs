using GeoWeb.Web.Plotting;
using GeoWeb.Workflows.Reporting;

namespace GeoWeb.Web.Wells;

/// <summary>A well's place in a figure of tracks.</summary>
/// <param name="Levels">Where each of its tops lies on the vertical axis, by the top's name in any case.</param>
internal sealed record WellColumn(int FirstTrack, int LastTrack, Dictionary<string, double> Levels);

/// <summary>
/// Draws the tops of wells that stand side by side. A top has one colour, is named in the first well with room,
/// and is joined across each gap whose two wells both have it. The zone down to the next joined top is tinted.
/// </summary>
internal static class TopCorrelation
{
    private const double LineWidth = 1.5;

    /// <summary>A name takes about this much of the height of the tracks.</summary>
    private const double NameHeightFraction = 0.028;

    /// <param name="shown">The part of the vertical axis that is on the screen.</param>
    public static void Draw(TrackFigure figure, IReadOnlyList<WellColumn> wells, PlotSpan shown)
    {
        var names = wells.SelectMany(well => well.Levels.Keys).Distinct(StringComparer.OrdinalIgnoreCase);
        var colours = names
            .Index()
            .ToDictionary(top => top.Item, top => Palette.At(top.Index), StringComparer.OrdinalIgnoreCase);

        foreach (var (left, right) in wells.Zip(wells.Skip(1)))
            Join(figure, left, right, colours);

        foreach (var well in wells)
        {
            foreach (var (name, level) in well.Levels)
                figure.AddLevelLine(level, label: "", colours[name], well.FirstTrack, well.LastTrack, LineWidth);
        }

        AddNames(figure, wells, shown);
    }

    /// <summary>A top with no room for its name in any well goes without, until the user zooms in.</summary>
    private static void AddNames(TrackFigure figure, IReadOnlyList<WellColumn> wells, PlotSpan shown)
    {
        var nameHeight = NameHeightFraction * (shown.Greatest - shown.Least);
        var named = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var well in wells)
        {
            var lastLevel = double.NegativeInfinity;
            foreach (var (name, level) in well.Levels.Where(top => shown.Contains(top.Value)).OrderBy(top => top.Value))
            {
                if (level - lastLevel < nameHeight || !named.Add(name))
                    continue;
                figure.AddLevelLabel(level, name, well.FirstTrack);
                lastLevel = level;
            }
        }
    }

    private static void Join(TrackFigure figure, WellColumn left, WellColumn right, Dictionary<string, string> colours)
    {
        var shared = left.Levels.Keys.Where(right.Levels.ContainsKey).OrderBy(name => left.Levels[name]).ToList();
        foreach (var (top, below) in shared.Zip(shared.Skip(1)))
            figure.JoinZone(
                left.LastTrack,
                (left.Levels[top], left.Levels[below]),
                (right.Levels[top], right.Levels[below]),
                colours[top]
            );
        foreach (var top in shared)
            figure.Join(left.LastTrack, left.Levels[top], right.Levels[top], colours[top], LineWidth);
    }
}
