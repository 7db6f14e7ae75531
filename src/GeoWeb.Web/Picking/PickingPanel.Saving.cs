using GeoWeb.Workspace.Picking;
using Microsoft.AspNetCore.Components;
using MudBlazor;

namespace GeoWeb.Web.Picking;

// Opening and saving, and what is asked when a teammate has saved first.
public sealed partial class PickingPanel
{
    private bool isSaving;

    /// <summary>Counts the choices of a horizon. The list is drawn anew after each, so one that is called off is taken back.</summary>
    private int horizonChoices;

    [Inject]
    private IDialogService Dialogs { get; set; } = null!;

    /// <summary>The name of the project's horizon that is being edited. It is null for a new one.</summary>
    private string? OpenHorizon =>
        editor?.Draft is { HorizonVersion: not null } draft && Viewer.Scene.Horizons.Contains(draft.SavedName)
            ? draft.SavedName
            : null;

    private bool CanSaveHorizon =>
        editor is { IsTracked: true, Horizon: not null, Draft.HasUnsavedHorizon: true } && !isSaving;

    /// <summary>The page learns of a save up to half a second late, so only a file that is newer counts.</summary>
    private bool IsSuperseded =>
        editor?.Draft.HorizonVersion is { } version
        && !isSaving
        && Project.FileNamed(version.Name) is { } present
        && present.Id != version.Id
        && present.CreatedAt > version.CreatedAt;

    /// <param name="name">Null starts a new horizon.</param>
    private async Task ChooseHorizonAsync(string? name)
    {
        var open = editor!;
        async Task SwitchAsync()
        {
            if (name is null)
                open.StartHorizon();
            else
                await open.OpenHorizonAsync(name);
        }

        if (open.Draft.HasUnsavedHorizon && open.Horizon is not null)
            await Prompts.ConfirmAsync(
                "Discard your picks?",
                "The horizon has changes that are not saved.",
                "Discard",
                SwitchAsync
            );
        else
            await Prompts.TryAsync(SwitchAsync);
        horizonChoices++;
    }

    private Task SaveHorizonAsync() =>
        SaveAsync(
            editor!.SaveHorizonAsync,
            editor!.SaveHorizonBesideAsync,
            "Keep both to save yours under another name."
        );

    private Task SaveFaultsAsync() =>
        SaveAsync(
            editor!.SaveFaultsAsync,
            editor!.SaveFaultsTogetherAsync,
            "Keep both to add your sticks to those in it."
        );

    /// <param name="save">It takes the version to replace, or null for the one that was opened.</param>
    private async Task SaveAsync(Func<FileVersion?, Task> save, Func<Task> keepBoth, string howBothAreKept)
    {
        isSaving = true;
        await Prompts.TryAsync(async () =>
        {
            for (Func<Task>? attempt = () => save(null); attempt is not null; )
            {
                try
                {
                    await attempt();
                    attempt = null;
                }
                catch (SaveConflictException conflict)
                {
                    attempt = await AskToKeepBothAsync(conflict, howBothAreKept) switch
                    {
                        true => keepBoth,
                        false => () => save(FileVersion.Of(conflict.Present)),
                        null => null,
                    };
                }
            }

            if (!isClosed)
                await Viewer.ReloadAsync();
        });
        isSaving = false;
    }

    /// <summary>False is to replace the other version, and null is to do neither.</summary>
    private Task<bool?> AskToKeepBothAsync(SaveConflictException conflict, string howBothAreKept) =>
        Dialogs.ShowMessageBoxAsync(
            "The project has another version",
            $"{conflict.Present.Name} was saved at {conflict.Present.CreatedAt:yyyy-MM-dd HH:mm} UTC, and your picks do not start from it. "
                + $"{howBothAreKept} If you replace it, it goes to the bin.",
            yesText: "Keep both",
            noText: "Replace",
            cancelText: "Cancel"
        );
}
