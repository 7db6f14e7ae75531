using GeoWeb.Web.Drafts;
using GeoWeb.Web.Forms;
using GeoWeb.Web.Interactivity;
using GeoWeb.Web.Inversion;
using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;

namespace GeoWeb.Web.Ties;

// Opening a well. The page's own draft remembers which one was open, and each well has a draft for each stack.
public sealed partial class TiePage
{
    private FormDraft? pageDraft;

    /// <summary>Null while no tie is open, as <see cref="tieForm"/> is.</summary>
    private FormDraft? tieDraft;

    private TieForm? tieForm;

    [Inject]
    private IJSRuntime Js { get; set; } = null!;

    /// <summary>
    /// Opens the well in the address, or else the one that was last open, or else the first that is ready.
    /// </summary>
    private async Task OpenFirstAsync()
    {
        pageDraft = await FormDraft.OpenAsync(DraftStore, Id, nameof(TiePage), this, _ => Task.CompletedTask);
        var ready = ReadyWells();
        var lastOrFirst = ready.ContainsKey($"{wellId}") ? wellId : Guid.Parse(ready.Keys.First());
        await OpenAsync(Well ?? lastOrFirst, seismicName ?? StackChoices.Usual(project!));
    }

    private async Task OpenAsync(Guid? well, string? seismic)
    {
        if (isOpening || well is null || seismic is null)
            return;

        isOpening = true;
        await WaitForTurnAsync();
        tieDraft?.Note();
        tie?.Dispose();
        tie = null;
        tieDraft = null;
        tieForm = null;
        evidence = null;
        wellId = well;
        seismicName = seismic;
        pageDraft!.Note();
        StateHasChanged();

        // An address that names a well would open that one again at a reload.
        if (Well is not null)
            await Js.CallAsync("page.js", "setParameter", "well", well);

        var stack = StackChoices.Of(project!, seismic);
        var refusal = await Prompts.AttemptAsync(async () =>
        {
            tie = await Ties.OpenTieAsync(project!, well.Value, stack);
            tieForm = new TieForm(tie);
            tieDraft = await FormDraft.OpenAsync(DraftStore, Id, $"Tie {well} {seismic}", tieForm, FollowDraftAsync);
        });

        // A draft has drawn the tie already, and may have left an error to be read.
        if (tieDraft?.RestoredFrom is null)
            await RedrawAsync();
        error = refusal ?? error;
        isOpening = false;
    }

    private async Task FollowDraftAsync(DraftMove move)
    {
        await ChangeAsync(tieForm!.Restoration());
        StateHasChanged();
    }

    private void LimitStretch(double? percent)
    {
        maxStretchPercent = percent;
        pageDraft!.Note();
    }
}
