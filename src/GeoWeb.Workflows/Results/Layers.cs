using GeoWeb.Core;

namespace GeoWeb.Workflows.Results;

/// <summary>
/// What a result holds, stored as layers.json: volumes, horizons, wells, tables and charts. Viewers, exporters and
/// later methods know these few kinds, and never the method that made them.
/// </summary>
public sealed record Layers
{
    public const string FileName = "layers.json";
    public const int CurrentFormat = 1;

    /// <summary>More than any method makes. It bounds the work that a damaged archive can ask for.</summary>
    private const int MaxVolumes = 400;

    public int FormatVersion { get; init; } = CurrentFormat;

    /// <summary>The id of the volume to open with, or in a result with no volumes, the page. Null is the first.</summary>
    public string? Opening { get; init; }

    /// <summary>A small map that stands beside the viewer, such as the thickness of the pay.</summary>
    public ChartLayer? OpeningMap { get; init; }

    /// <summary>The page that a printed report puts before the pictures.</summary>
    public string? Answer { get; init; }

    /// <summary>The id of the probability volume to show first in 3D.</summary>
    public string? Body { get; init; }

    /// <summary>The ids of an intercept and a gradient, whose points can be chosen and found on a section.</summary>
    public IReadOnlyList<string>? Crossplot { get; init; }

    /// <summary>The first is stored in a file, and all have its grid and times. Some results have none.</summary>
    public IReadOnlyList<VolumeLayer> Volumes { get; init; } = [];

    /// <summary>From the top down.</summary>
    public IReadOnlyList<HorizonLayer> Horizons { get; init; } = [];

    public IReadOnlyList<WellLayer> Wells { get; init; } = [];

    public IReadOnlyList<TableLayer> Tables { get; init; } = [];

    public IReadOnlyList<ChartLayer> Charts { get; init; } = [];

    /// <summary>Returns null until the run has something to show.</summary>
    public static Layers? Read(string folder)
    {
        var layers = WorkflowJson.ReadFile<Layers>(folder, FileName);
        if (layers is null)
            return null;
        if (layers.FormatVersion > CurrentFormat)
            throw new BadInputException("This result was written by a newer GeoWeb. Upgrade to open it.");
        if (!layers.IsSafeToOpen())
            throw new BadInputException($"This result's {FileName} is damaged.");
        return layers;
    }

    /// <summary>The facies that its volumes tell apart. It is empty if it has no volume of facies.</summary>
    public IReadOnlyList<FaciesClass> Facies() =>
        Volumes.FirstOrDefault(layer => layer.Classes is not null)?.Classes ?? [];

    public IEnumerable<TableLayer> TablesOn(string page) => Tables.Where(table => table.Page == page);

    public IEnumerable<ChartLayer> ChartsOn(string page) => Charts.Where(chart => chart.Page == page);

    /// <summary>The names of the pages that its tables and charts are on, in the order to show them.</summary>
    public IEnumerable<string> Pages()
    {
        var tablePages = Tables.Select(table => table.Page);
        var chartPages = Charts.Select(chart => chart.Page);
        var opensOnPage = Volumes.Count == 0 && Opening is not null;
        return opensOnPage
            ? chartPages.Union(tablePages).OrderBy(page => page != Opening)
            : tablePages.Union(chartPages);
    }

    /// <summary>
    /// A result can come from an archive, so its names must not lead out of its folder, and its derived volumes must
    /// not depend on each other in a circle.
    /// </summary>
    private bool IsSafeToOpen()
    {
        object[] allLayers = [.. Volumes, .. Horizons, .. Wells, .. Tables, .. Charts];
        if (allLayers.Contains(null) || Volumes.Count > MaxVolumes)
            return false;

        var earlierIds = new HashSet<string>();
        foreach (var volume in Volumes)
        {
            var hasPlainId = volume.Id.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '-');
            var derivesFromEarlier = volume.Source == VolumeSource.Input || volume.From.All(earlierIds.Contains);
            if (!hasPlainId || !derivesFromEarlier || !earlierIds.Add(volume.Id))
                return false;
        }

        return Horizons.Index().All(horizon => horizon.Item.File == HorizonLayer.FileOf(horizon.Index));
    }
}
