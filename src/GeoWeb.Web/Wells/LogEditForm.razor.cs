using GeoWeb.Core.LogEditing;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Web.Drafts;
using GeoWeb.Web.Forms;
using GeoWeb.Web.Projects;
using GeoWeb.Workflows.Wells;
using GeoWeb.Workspace.Drafts;
using GeoWeb.Workspace.Projects;
using Microsoft.AspNetCore.Components;

namespace GeoWeb.Web.Wells;

/// <summary>The form that adds one edit at a time to a well's logs, and lists the edits that the well has.</summary>
public sealed partial class LogEditForm
{
    /// <summary>
    /// Each well as it was before each undo, with the latest last. A new step empties its well's list.
    /// </summary>
    private readonly List<(string WellKey, WellEntry Entry)> undone = [];

    /// <summary>The project's wells by their ids, as text, which is how a drop-down takes them.</summary>
    private Dictionary<string, WellEntry> wells = [];

    [Kept]
    private string wellKey = "";

    private string[] curves = [];

    /// <summary>The edit as far as the form gives it. An empty name stands for the usual one.</summary>
    [Kept]
    private LogEdit edit = new() { Op = EditKind.Despike, As = "" };

    [Kept]
    private Substitution substitution = new() { Fluid = PoreFluid.Gas };

    /// <summary>The new curve is to become the well's sonic, shear or density, if it can.</summary>
    [Kept]
    private bool adopt = true;

    private string? error;
    private FormDraft? draft;

    /// <summary>It must have at least one well.</summary>
    [Parameter, EditorRequired]
    public Project Project { get; set; } = null!;

    [Parameter]
    public EventCallback<EditedWell> Changed { get; set; }

    [Inject]
    private LogEditStore Edits { get; set; } = null!;

    [Inject]
    private DraftStore DraftStore { get; set; } = null!;

    private bool CanRedo => undone.Exists(step => step.WellKey == wellKey);

    private WellEntry Well => wells[wellKey];

    private bool NeedsInterval => edit.Op == EditKind.Replace;

    private bool MendsLogs => Well.MendLogs != false;

    private bool MendsCheckshots => Well.MendCheckshots != false;

    protected override async Task OnInitializedAsync()
    {
        ListWells();
        draft = await FormDraft.OpenAsync(DraftStore, Project.Id, nameof(LogEditForm), this, FollowDraftAsync);
    }

    protected override void OnParametersSet() => ListWells();

    private Task FollowDraftAsync(DraftMove move)
    {
        ListWells();
        StateHasChanged();
        return Task.CompletedTask;
    }

    private void ListWells()
    {
        wells = Readiness.WellsOf(Project).ToDictionary(well => well.Id.ToString(), well => well.Entry);
        ChooseWell(wells.ContainsKey(wellKey) ? wellKey : wells.Keys.First());
    }

    private void ChooseWell(string? key)
    {
        wellKey = key!;
        curves = [.. Project.CurvesOf(Well)];
        edit = edit with { Curve = OrUsualCurve(edit.Curve) };
    }

    /// <summary>Starts the form afresh. Shale volume comes from a gamma ray, and the other steps keep the curve.</summary>
    private void ChooseStep(EditKind kind)
    {
        var gammaRay = curves.FirstOrDefault(name => name.Contains("GR", StringComparison.OrdinalIgnoreCase));
        var curve = kind == EditKind.ShaleVolume ? gammaRay : edit.Curve;
        edit = new LogEdit
        {
            Op = kind,
            Curve = OrUsualCurve(curve),
            As = "",
        };
    }

    /// <summary>This curve if the well has it, or else its sonic, or else its first.</summary>
    private string? OrUsualCurve(string? curve) =>
        curves.Contains(curve) ? curve : Project.CurveFor(Well, CommonCurve.Sonic) ?? curves.FirstOrDefault();

    private async Task ApplyAsync()
    {
        var wellId = Guid.Parse(wellKey);
        var completed = CompletedEdit();
        var isAdopted = adopt && completed.Op.CanBeAdopted();
        var replacesShownCurve = isAdopted && ConditionsElasticLog(completed);

        // Which names are free is known only once the well has been read.
        LogEdit Named(WellData well)
        {
            if (completed.As.Length == 0)
                completed = completed with { As = well.FreeName(EditSteps.UsualName(completed)) };
            return completed;
        }

        error = await Prompts.AttemptAsync(() => Edits.AddEditAsync(Project.Id, wellId, Named, isAdopted));
        if (error is not null)
            return;

        edit = edit with { As = "" };
        undone.RemoveAll(step => step.WellKey == wellId.ToString());
        await Changed.InvokeAsync(new EditedWell(wellId, replacesShownCurve ? null : completed.Made()[0]));
    }

    /// <summary>The form's edit, with what its kind takes from the well or from the project.</summary>
    private LogEdit CompletedEdit()
    {
        if (edit.Op == EditKind.Backus)
            return edit with { Curve = Well.Sonic, Source = Well.Density };
        if (!edit.Op.UsesReservoir())
            return edit;

        return edit with
        {
            Curve = null,
            Reservoir = Project.Rocks.Reservoir,
            Substitution = edit.Op == EditKind.Substitute ? substitution : null,
        };
    }

    /// <summary>Whether an edit makes a better version of the well's present sonic, shear or density.</summary>
    private bool ConditionsElasticLog(LogEdit completed)
    {
        var hasRole = CommonCurve.Roles.Any(role => Project.CurveFor(Well, role) == completed.Curve);
        return completed.Op == EditKind.Backus || (completed.Op.IsConditioning() && hasRole);
    }

    private async Task AllowMendsAsync(bool logs, bool checkshots)
    {
        var wellId = Guid.Parse(wellKey);
        error = await Prompts.AttemptAsync(() => Edits.AllowMendsAsync(Project.Id, wellId, logs, checkshots));
        await Changed.InvokeAsync(new EditedWell(wellId, NewCurve: null));
    }

    private async Task UndoAsync()
    {
        var wellId = Guid.Parse(wellKey);
        string[] lostCurves = [];
        error = await Prompts.AttemptAsync(async () =>
        {
            var before = await Edits.UndoEditAsync(Project.Id, wellId);
            if (before.Edits is not [.., var last])
                return;
            undone.Add((wellId.ToString(), before));
            lostCurves = last.Made();
        });
        await Changed.InvokeAsync(new EditedWell(wellId, NewCurve: null) { LostCurves = lostCurves });
    }

    private async Task RedoAsync()
    {
        var index = undone.FindLastIndex(step => step.WellKey == wellKey);
        if (index < 0)
            return;

        var wellId = Guid.Parse(wellKey);
        var before = undone[index].Entry;
        undone.RemoveAt(index);
        error = await Prompts.AttemptAsync(() => Edits.RedoEditAsync(Project.Id, wellId, before));

        // A curve that takes over a role is drawn in that role's track.
        var curve = before.Edits![^1].Made()[0];
        var hasRole = CommonCurve.Roles.Any(role => Project.CurveFor(before, role) == curve);
        await Changed.InvokeAsync(new EditedWell(wellId, error is null && !hasRole ? curve : null));
    }
}
