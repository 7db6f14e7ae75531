using GeoWeb.Workflows.Tracking;
using GeoWeb.Workspace.Drafts;
using GeoWeb.Workspace.Picking;
using Microsoft.AspNetCore.Components;

namespace GeoWeb.Web.Picking;

// The draft on the server. It is stored whole, since the editor has a history of its own and checks what it restores.
public sealed partial class PickingPanel
{
    /// <summary>The draft that was last sent to the server.</summary>
    private PickingDraft? stored;

    private int writesUnderWay;

    /// <summary>Why the last change is not on the server.</summary>
    private string? draftFault;

    [Inject]
    private DraftStore DraftStore { get; set; } = null!;

    private string DraftKey => $"Picking {Survey.Id}";

    private bool HasUnsavedPicks => editor?.Draft is { HasUnsavedHorizon: true } or { HasUnsavedFaults: true };

    private string DraftState
    {
        get
        {
            if (!HasUnsavedPicks || draftFault is not null)
                return "";
            return writesUnderWay == 0 && ReferenceEquals(stored, editor!.Draft) ? "Draft kept" : "Keeping…";
        }
    }

    /// <summary>Returns null if the person has none on this survey.</summary>
    private async Task<string?> FindDraftAsync() => (await DraftStore.FindAsync(Project.Id, DraftKey))?.Json;

    /// <param name="draft">Null deletes it.</param>
    private async Task StoreDraftAsync(PickingDraft? draft)
    {
        stored = draft;
        var json = draft is null ? null : PickingJson.Write(draft);
        writesUnderWay++;
        var refusal = await DraftStore.SaveAsync(Project.Id, DraftKey, json);
        writesUnderWay--;
        draftFault = refusal is null ? null : $"A reload would lose your latest picks. {refusal}";
        StateHasChanged();
    }

    private Task StartAfreshAsync() =>
        Prompts.ConfirmAsync(
            "Discard your picks?",
            "The horizon and the fault sticks go back to how they were last saved.",
            "Discard",
            () => editor!.RestoreAsync(editor.Draft with { HasUnsavedHorizon = false, HasUnsavedFaults = false })
        );
}
