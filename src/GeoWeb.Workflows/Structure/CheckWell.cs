using GeoWeb.Core;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Wells;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Viewing;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Workflows.Structure;

/// <summary>A well that checks the beds with whatever it has: its tops, its logs, or both.</summary>
/// <param name="Placed">Its path and its tops, at the times that its entry gives them.</param>
/// <param name="Logged">Null if it has no sonic in the window.</param>
internal sealed record CheckWell(SceneWell Placed, Well? Logged)
{
    /// <summary>A shorter log says nothing of how beds correlate.</summary>
    public const int FewestLoggedSamples = 16;

    public string Name => Placed.Name;

    /// <summary>Returns null, with a note, for a well that lies outside the run's lines.</summary>
    /// <param name="seismic">On the run's lines and window.</param>
    public static CheckWell? Read(WellEntry entry, Inputs inputs, Volume seismic)
    {
        var notes = new List<string>();
        var placed = SurveyWells.Read(entry, inputs, seismic, notes).FirstOrDefault();
        inputs.AddNotes(entry.Logs, notes);
        return placed is null ? null : new CheckWell(placed, ReadLogs(entry, inputs, seismic));
    }

    private static Well? ReadLogs(WellEntry entry, Inputs inputs, Volume seismic)
    {
        try
        {
            var well = entry.Load(inputs, seismic).Well;
            var samples = well.Sample(seismic.Axis);
            if (Enumerable.Range(0, seismic.Axis.Count).Count(samples.IsLogged) >= FewestLoggedSamples)
                return well;
            inputs.AddNotes(entry.Logs, ["Too little of its sonic is in the window for its logs to check the beds."]);
        }
        catch (BadInputException refusal)
        {
            inputs.AddNotes(entry.Logs, [$"Its logs do not check the beds. {refusal.Message}"]);
        }

        return null;
    }
}
