using GeoWeb.Core.Wells;
using GeoWeb.Formats;
using GeoWeb.Web.Drafts;
using GeoWeb.Web.Files;
using GeoWeb.Web.Forms;
using GeoWeb.Web.Plotting;
using GeoWeb.Web.Projects;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Ties;
using GeoWeb.Workflows.Wells;
using GeoWeb.Workspace.Projects;
using Microsoft.AspNetCore.Components;
using MudBlazor;

namespace GeoWeb.Web.Ties;

/// <summary>
/// Ties one well at a time to one stack. The science is in <see cref="TieSession"/>, which keeps files open and allows
/// one change at a time. So every change goes through <see cref="ChangeAsync"/>, and whichever comes last of a change
/// and the user's leaving disposes of the session. The project changes only when the user saves, and until
/// then each well's tie is a draft.
/// </summary>
public sealed partial class TiePage
{
    /// <summary>A drag takes hold of an anchor within one such part of the window, which is a few pixels.</summary>
    private const int GrabReachesPerWindow = 70;

    private const string EvidenceTab = "Checks";
    private const string WaveletTab = "Wavelet";

    private static readonly string[] ChartTabs = [EvidenceTab, WaveletTab];

    private static readonly TimeSpan BusyPollInterval = TimeSpan.FromMilliseconds(10);

    private static readonly string[] OrmsbyCornerLabels =
    [
        "Low cut (Hz)",
        "Low pass (Hz)",
        "High pass (Hz)",
        "High cut (Hz)",
    ];

    private Project? project;

    [Kept]
    private Guid? wellId;

    [Kept]
    private string? seismicName;

    [Kept]
    private double? maxStretchPercent = 5;

    private string chartTab = EvidenceTab;

    /// <summary>Null while it is being opened, and if it could not be.</summary>
    private TieSession? tie;

    /// <summary>The well as it was when the present drag began.</summary>
    private Well? wellBeforeDrag;

    // What the last change gave.
    private string figure = "";
    private bool isFigureDark;
    private double? correlation;
    private TieEvidence? evidence;
    private string? error;

    private bool hasOpenedFirstTie;
    private bool isOpening;
    private bool isChanging;
    private bool hasLeft;

    /// <summary>The well to open with, if not the first that is ready.</summary>
    [SupplyParameterFromQuery]
    public Guid? Well { get; set; }

    [Inject]
    private TieStore Ties { get; set; } = null!;

    [Inject]
    private ISnackbar Snackbar { get; set; } = null!;

    private IEnumerable<string> SeismicNames => project!.Seismic().Select(seismic => seismic.Name);

    private IEnumerable<string> WaveletFiles => project!.FilesOf(DataKind.Wavelet).Select(file => file.Name);

    private IEnumerable<WaveletKind> OfferedWaveletKinds =>
        Enum.GetValues<WaveletKind>().Where(kind => kind != WaveletKind.Imported || WaveletFiles.Any());

    /// <summary>The well as the project has it.</summary>
    private WellEntry? SavedWell => project!.Wells.Find(well => well.Id == wellId)?.Entry;

    private bool IsSaved =>
        SavedWell is { } saved
        && saved.ShiftMs == tie!.Well.ShiftMs
        && saved.DriftCorrection == tie.Entry.DriftCorrection
        && (saved.TraceOffset ?? []).SequenceEqual(tie.Entry.TraceOffset ?? [])
        && tie.Well.Anchors.SequenceEqual(saved.Stretch ?? []);

    private ChartLayer[] ShownCharts => chartTab == WaveletTab ? tie!.Charts : evidence?.Charts ?? [];

    private bool IsNoBetterThanChance => correlation <= evidence?.ByChance;

    private bool CanSave => !isOpening && project!.CanEdit && tie is not null;

    private bool CanForget => !isOpening && project!.CanEdit && SavedWell?.ShiftMs is not null;

    private string WhyNoTie =>
        Readiness.Advice(project!)
        ?? (error is null ? "Reading the well and the seismic…" : "Choose another well or survey.");

    /// <summary>The greatest change of an interval's velocity, if that is more than is plausible.</summary>
    private double? ImplausibleChangePercent
    {
        get
        {
            var greatest = tie!.VelocityChanges.Select(Math.Abs).DefaultIfEmpty().Max();
            return greatest > Stretch.PlausiblePercent ? greatest : null;
        }
    }

    protected override async Task<string> LoadAsync()
    {
        project = await GetCheckedProjectAsync(Id);
        return ProjectMap.Signature(project) + project.Role;
    }

    protected override void Leave()
    {
        hasLeft = true;
        if (!isChanging)
            tie?.Dispose();
    }

    /// <summary>Opens a tie as soon as the project allows one, and draws it again when the theme changes.</summary>
    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        var hasThemeChanged = tie is not null && isFigureDark != Dark && !isChanging && !isOpening;
        var hasWork = !hasOpenedFirstTie || hasThemeChanged;
        if (project is null || !hasWork || Readiness.Advice(project) is not null)
            return;

        if (hasOpenedFirstTie)
        {
            await RedrawAsync();
        }
        else
        {
            hasOpenedFirstTie = true;
            await OpenFirstAsync();
        }

        StateHasChanged();
    }

    private static string TitleOf(WellEntry well) => well.Name + (well.ShiftMs is null ? "" : " (tied)");

    private static string TitleOf(WaveletKind kind) =>
        kind switch
        {
            WaveletKind.AllWells => "Least squares, from all wells",
            WaveletKind.ThisWell => "Least squares, from this well",
            WaveletKind.Statistical => "Statistical, from the seismic's spectrum",
            WaveletKind.Imported => "From a file",
            _ => kind.ToString(),
        };

    /// <summary>These kinds give only an amplitude spectrum.</summary>
    private static bool TakesPhase(WaveletKind kind) =>
        kind is WaveletKind.Ricker or WaveletKind.Ormsby or WaveletKind.Statistical;

    /// <summary>The wells that can be tied, by their ids as text, which is how a drop-down takes them.</summary>
    private Dictionary<string, WellEntry> ReadyWells() =>
        Readiness
            .WellsOf(project!)
            .Where(well => Readiness.Lack(project!, well.Entry) is null)
            .ToDictionary(well => well.Id.ToString(), well => well.Entry);

    private async Task WaitForTurnAsync()
    {
        while (isChanging)
            await Task.Delay(BusyPollInterval);
    }

    /// <summary>Waits for its turn, changes the tie off the page's thread, and draws it again.</summary>
    /// <param name="isSettled">False in the middle of a drag, when the slower checks are left as they are.</param>
    private async Task ChangeAsync(Action<TieSession> change, bool isSettled = true)
    {
        await WaitForTurnAsync();
        if (tie is not { } session)
            return;

        void ChangeAndDraw()
        {
            change(session);
            var newCorrelation = session.Correlation;
            figure = TieFigure.Of(session, new Plots(isFigureDark));
            correlation = newCorrelation;
            if (isSettled)
                evidence = session.Examine();
        }

        isChanging = true;
        isFigureDark = Dark;
        error = hasLeft ? null : await Prompts.AttemptAsync(() => Task.Run(ChangeAndDraw));
        isChanging = false;
        if (isSettled)
        {
            tieForm?.CopyFrom(session);
            tieDraft?.Note();
        }

        if (hasLeft)
            session.Dispose();
    }

    private Task RedrawAsync() => ChangeAsync(_ => { });

    private Task TieAutomaticallyAsync() => ChangeAsync(session => session.TieAutomatically(maxStretchPercent ?? 0));

    private Task ConfineAsync(double? fromMs, double? toMs) => ChangeAsync(session => session.Confine(fromMs, toMs));

    private Task ChooseAsync(WaveletChoice wavelet)
    {
        chartTab = WaveletTab;
        return ChangeAsync(session => session.Choose(wavelet));
    }

    private Task ChooseKindAsync(WaveletChoice wavelet, WaveletKind kind) =>
        ChooseAsync(wavelet with { Kind = kind, File = wavelet.File ?? WaveletFiles.FirstOrDefault() });

    /// <param name="hz">A blank keeps the corner where it is.</param>
    private Task ChooseCornerAsync(WaveletChoice wavelet, int corner, double? hz) =>
        ChooseAsync(wavelet with { CornersHz = wavelet.CornersHz.Replaced(corner, hz ?? wavelet.CornersHz[corner]) });

    /// <summary>With no replacement, the anchor is removed.</summary>
    private Task ReplaceAnchorAsync(StretchAnchor anchor, params StretchAnchor[] replacements) =>
        ChangeAsync(session =>
        {
            var others = session.Well.Anchors.Where(other => other.Md != anchor.Md);
            session.Anchor([.. others, .. replacements]);
        });

    private async Task DragAsync(PlotDrag drag)
    {
        void Drag(TieSession session)
        {
            wellBeforeDrag ??= session.Well;
            var reachMs = session.Window.Count * session.Window.IntervalMs / GrabReachesPerWindow;
            session.Drag(wellBeforeDrag, drag.From, drag.To, reachMs);
        }

        await ChangeAsync(Drag, isSettled: drag.IsDone);
        if (drag.IsDone)
            wellBeforeDrag = null;
    }

    /// <param name="session">Null forgets the saved tie.</param>
    private async Task SaveAsync(TieSession? session)
    {
        // This waits for any change that is under way.
        await RedrawAsync();
        error = await Prompts.AttemptAsync(() => Ties.SaveTieAsync(Id, wellId!.Value, session));
        if (error is null && session is not null)
            tieDraft?.Settle(nameof(TieForm.Edits));
        await RefreshAsync();
    }

    private async Task SaveWaveletAsync() =>
        error = await Prompts.AttemptAsync(async () =>
        {
            var file = await Ties.SaveWaveletAsync(Id, seismicName!, tie!.Wavelet);
            Snackbar.Add($"Saved as {file.Name}. Inversions of {seismicName} will start from it.", Severity.Success);
        });
}
