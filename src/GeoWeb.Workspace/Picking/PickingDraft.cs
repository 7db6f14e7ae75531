using GeoWeb.Core.Seismic;
using GeoWeb.Workflows.Tracking;

namespace GeoWeb.Workspace.Picking;

/// <summary>What a person has drawn on a survey. Undo and redo go from one of these to another.</summary>
internal sealed record Picks(HorizonEdits Horizon, IReadOnlyList<FaultStick> Sticks);

/// <summary>
/// A person's work on one survey, which is kept between visits. The horizon is tracked from it again.
/// </summary>
internal sealed record PickingDraft
{
    public Picks Picks { get; init; } = new(HorizonEdits.None, []);

    /// <summary>The horizon's name. It is empty until one is given.</summary>
    public string Name { get; init; } = "";

    /// <summary>The well top that the horizon is compared with, if one was chosen.</summary>
    public string? Top { get; init; }

    /// <summary>The file whose picks are being corrected, if any, and what the horizon is called there.</summary>
    public FileVersion? Original { get; init; }

    public string OriginalName { get; init; } = "";

    /// <summary>The version of the horizon that a save replaces.</summary>
    public FileVersion? HorizonVersion { get; init; }

    /// <summary>What the horizon is called in that version.</summary>
    public string SavedName { get; init; } = "";

    public FileVersion? FaultsVersion { get; init; }

    /// <summary>The names of the faults in that version.</summary>
    public IReadOnlyList<string> SavedFaults { get; init; } = [];

    public bool HasUnsavedHorizon { get; init; }

    public bool HasUnsavedFaults { get; init; }

    /// <summary>Null if the text is damaged, or its picks do not lie on the survey.</summary>
    public static PickingDraft? Read(string text, SurveyGrid grid)
    {
        bool Fits(FaultStick? stick) => stick is not null && stick.Points.All(point => grid.Contains(point.Bin));

        var draft = PickingJson.Read<PickingDraft>(text);
        return draft is not null && draft.Picks.Horizon.Fit(grid) && draft.Picks.Sticks.All(Fits) ? draft : null;
    }
}
