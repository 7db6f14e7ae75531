using GeoWeb.Core.Seismic;
using GeoWeb.Core.Structure;
using GeoWeb.Formats;
using GeoWeb.Formats.Faults;

namespace GeoWeb.Workflows.Loading;

/// <summary>
/// Reads a recipe's faults, and puts them on a survey's grid. What cannot be used, such as polygons, depths and faults
/// outside the survey, is left out with a note under its file's name.
/// </summary>
internal static class FaultFiles
{
    /// <summary>The most files in one run. Some programs export a file for each fault.</summary>
    public const int Most = 500;

    public static PickedFaults Read(IReadOnlyList<string> names, Inputs inputs, SurveyGrid grid)
    {
        Require.Between(names.Count, 0, Most, "The number of files of faults");
        var gridder = new FaultGridder(grid);
        foreach (var name in names)
        {
            var sets = inputs.Text(name, DataKind.Faults, (datasets, context) =>
                datasets.Select(dataset => FaultReader.Read(dataset.Table, context)).ToArray()
            );
            var notes = new List<string>();
            foreach (var set in sets)
                gridder.Add(set, notes);
            inputs.AddNotes(name, notes);
        }

        return gridder.ToPickedFaults();
    }
}
