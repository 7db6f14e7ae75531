using GeoWeb.Core;
using GeoWeb.Formats;
using GeoWeb.Formats.Inspecting;
using GeoWeb.Web.Forms;
using GeoWeb.Web.Wells;
using GeoWeb.Workflows.Wells;
using GeoWeb.Workspace;
using GeoWeb.Workspace.Projects;
using Microsoft.AspNetCore.Components;
using MudBlazor;

namespace GeoWeb.Web.Projects;

/// <summary>Edits a copy of one well's entry, and saves it to the project when the user asks.</summary>
public sealed partial class WellDialog
{
    /// <summary>The data that a well can do without, each with what having none is called.</summary>
    private static readonly (DataKind Kind, string NoneTitle)[] OptionalKinds =
    [
        (DataKind.Checkshots, "None"),
        (DataKind.Deviation, "None: vertical"),
        (DataKind.Tops, "None"),
        (DataKind.WellHeads, "None"),
    ];

    private WellEntry well = null!;
    private double? anchorMd;
    private double? anchorMs;
    private string? error;

    [Parameter]
    public Project Project { get; set; } = null!;

    [Parameter]
    public Guid WellId { get; set; }

    [CascadingParameter]
    private IMudDialogInstance Dialog { get; set; } = null!;

    [Inject]
    private ProjectStore Projects { get; set; } = null!;

    private IEnumerable<string> Curves => Project.CurvesOf(well);

    private LogFacts? Logs => well.PartOf(DataKind.Logs, Project)?.Logs;

    protected override void OnInitialized()
    {
        well = Project.RequireWell(WellId).Entry;
        anchorMd = well.Anchor?.Md;
        anchorMs = well.Anchor?.TwtMs;
    }

    private static string? FromFiles(double? value) => value is null ? null : $"{value:0.#}, from its files";

    private static string Recognised(string? curve) => curve is null ? "None recognised" : $"Recognised: {curve}";

    /// <summary>Every dataset of a kind in the project.</summary>
    private IEnumerable<Source> Sources(DataKind kind)
    {
        foreach (var file in Project.Files.ByName(file => file.Name))
        {
            var datasets = file.PartsOf(kind);
            foreach (var dataset in datasets)
            {
                var title = datasets.Length > 1 ? $"{dataset.Name} in {file.Name}" : file.Name;
                yield return new Source(title, file, dataset);
            }
        }
    }

    private IEnumerable<string> SourceTitles(DataKind kind) => Sources(kind).Select(source => source.Title).Distinct();

    private string? ChosenSource(DataKind kind)
    {
        var inUse = well.PartOf(kind, Project);
        return Sources(kind).FirstOrDefault(source => ReferenceEquals(source.Dataset, inUse))?.Title;
    }

    /// <param name="title">If null, the well has no data of that kind.</param>
    private void UseSource(DataKind kind, string? title)
    {
        var chosen = Sources(kind).FirstOrDefault(source => source.Title == title);
        well = well.Using(kind, chosen?.File, chosen?.Dataset);
    }

    /// <summary>Other logs have other curves, so the choices of curves and their edits go.</summary>
    private void UseLogs(string? title)
    {
        UseSource(DataKind.Logs, title);
        well = well with
        {
            Sonic = null,
            Density = null,
            Shear = null,
            Porosity = null,
            Saturation = null,
            Shale = null,
            Edits = null,
        };
    }

    private async Task SaveAsync()
    {
        error = await Prompts.AttemptAsync(() => Projects.SaveWellAsync(Project.Id, WellId, CheckedEntry()));
        if (error is null)
            Dialog.Close();
    }

    private WellEntry CheckedEntry()
    {
        var anchor = well.Checkshots is null ? CheckedAnchor() : null;
        if (well.X.HasValue != well.Y.HasValue)
            throw new BadInputException("Give both X and Y, or neither.");
        return well with { Anchor = anchor };
    }

    private TimeAnchor? CheckedAnchor() =>
        (anchorMd, anchorMs) switch
        {
            (null, null) => null,
            ({ } md, { } twtMs) when md == well.Anchor?.Md && twtMs == well.Anchor.TwtMs => well.Anchor,
            ({ } md, { } twtMs) => new TimeAnchor { Md = md, TwtMs = twtMs },
            _ => throw new BadInputException("An anchor needs both its depth and its time."),
        };

    /// <summary>One dataset that the well could use.</summary>
    /// <param name="Title">What the drop-down calls it.</param>
    private sealed record Source(string Title, DataFile File, DatasetInfo Dataset);
}
