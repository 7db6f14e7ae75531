using GeoWeb.Core;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Tracking;

namespace GeoWeb.Workflows.Structure;

/// <summary>A seed in a recipe: one pick on a reflection, from which a horizon is tracked.</summary>
internal sealed record SeedEntry
{
    /// <summary>The name becomes a file's, and a letter can take four of the 255 bytes that one may have.</summary>
    private const int LongestName = 60;

    /// <summary>Of the horizon. Seeds of one name are all on one horizon.</summary>
    public required string Name { get; init; }

    /// <summary>It may be left out on a 2D line.</summary>
    public double? Inline { get; init; }

    /// <summary>Along a 2D line, the trace's number.</summary>
    public required double Crossline { get; init; }

    public required double TwtMs { get; init; }

    public void Check()
    {
        if (string.IsNullOrWhiteSpace(Name) || Name.Length > LongestName)
            throw new BadInputException($"Each seed needs the name of its horizon, of 1 to {LongestName} characters.");
    }

    /// <summary>Finds the seed's bin, and refuses a seed that lies outside the run's lines or times, or on a dead trace.</summary>
    public HorizonSeed Place(Volume seismic, TimeAxis window)
    {
        var grid = seismic.Grid;
        if (Inline is null && (grid.Is3D || grid.Cut == SurveyCut.Crossline))
            throw new BadInputException($"Seed {Name}: give its inline as well as its crossline.");

        var (row, column) = grid.Locate(Inline ?? grid.Inlines.First, Crossline);
        var bin = new Bin((int)Math.Round(row), (int)Math.Round(column));
        if (!grid.Contains(bin))
        {
            var place = Inline is null ? $"trace {Crossline}" : $"inline {Inline}, crossline {Crossline}";
            throw new BadInputException(
                $"Seed {Name}: {place} is outside the run, which has inlines {grid.SurveyInlines.First} to "
                    + $"{grid.SurveyInlines.Last} and crosslines {grid.SurveyCrosslines.First} to {grid.SurveyCrosslines.Last}."
            );
        }

        if (!(TwtMs >= window.FirstMs && TwtMs <= window.LastMs))
        {
            throw new BadInputException(
                $"Seed {Name}: {TwtMs} ms is outside the window, which runs from {window.FirstMs} to {window.LastMs} ms."
            );
        }

        var seed = new HorizonSeed(bin, TwtMs);
        BadInputException.About($"Seed {Name}", () => seed.Surroundings(seismic));
        return seed;
    }
}
