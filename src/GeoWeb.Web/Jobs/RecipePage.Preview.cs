using GeoWeb.Core.Seismic;
using GeoWeb.Web.Drafts;
using GeoWeb.Web.Forms;
using GeoWeb.Workflows.Running;
using GeoWeb.Workspace.Jobs;

namespace GeoWeb.Web.Jobs;

// A preview is an ordinary run on the quick queue, which no list shows.
public abstract partial class RecipePage
{
    /// <summary>
    /// A method that cannot be cut down to a line is previewed whole if its data are no larger than this.
    /// </summary>
    private protected const long MostPreviewedBytes = 200_000_000;

    /// <summary>What the form held when the preview was asked for.</summary>
    private string? previewedSettings;

    private bool hasAskedForFirstPreview;

    internal Job? Preview { get; private set; }

    /// <summary>Why the last preview could not be started.</summary>
    internal string? PreviewError { get; private set; }

    internal bool IsStartingPreview { get; private set; }

    /// <summary>If null, the middle inline is previewed.</summary>
    [Kept]
    internal double? PreviewInline { get; set; }

    /// <summary>
    /// The method, as the form stands, gives a result in a few seconds once it is <see cref="Quickened"/>.
    /// </summary>
    internal virtual bool CanPreview => false;

    /// <summary>A preview starts as soon as the form opens.</summary>
    internal virtual bool PreviewsUnasked => true;

    /// <summary>The inlines of which a preview takes one. It is null if the preview is not of one inline.</summary>
    internal virtual LineAxis? PreviewableInlines => null;

    /// <summary>How the preview differs from the run, if the user needs telling.</summary>
    internal virtual string? PreviewCaveat => null;

    internal bool IsPreviewStale => Preview is not null && previewedSettings != PreviewSettings;

    /// <summary>The line that is previewed: the nearest to the one asked for.</summary>
    internal int? PreviewedInline
    {
        get
        {
            if (PreviewableInlines is not { } inlines)
                return null;
            return inlines.NumberAt(PreviewInline is { } asked ? inlines.Nearest(asked) : inlines.Count / 2);
        }
    }

    protected sealed override bool IsWaiting => Preview?.IsActive == true;

    private string PreviewSettings => Draft.SignatureWithout(nameof(RunName));

    internal async Task PreviewAsync()
    {
        IsStartingPreview = true;
        StateHasChanged();
        PreviewError = await Prompts.AttemptAsync(async () =>
        {
            var recipe = Quickened(CreateRecipe());
            var settings = PreviewSettings;
            var job = await Jobs.SubmitAsync(Project.Id, recipe, "Preview", preview: true, CancellationToken.None);
            await CancelPreviewAsync();
            Preview = job;
            previewedSettings = settings;
        });
        IsStartingPreview = false;
        StateHasChanged();
    }

    protected sealed override async Task OnAfterRenderAsync(bool firstRender)
    {
        if (!IsStarted || hasAskedForFirstPreview || !CanPreview || !PreviewsUnasked)
            return;
        hasAskedForFirstPreview = true;
        await PreviewAsync();
    }

    /// <summary>The recipe cut down for a preview, for example to <see cref="PreviewedInline"/>.</summary>
    private protected virtual Recipe Quickened(Recipe recipe) => recipe;

    /// <summary>Lets the form show what a finished preview found.</summary>
    private protected virtual void LearnFrom(Job preview) { }

    private Task CancelPreviewAsync() =>
        Preview is { IsActive: true } ? Jobs.CancelAsync(Preview.Id) : Task.CompletedTask;

    private void ForgetPreview()
    {
        Preview = null;
        PreviewError = null;
        hasAskedForFirstPreview = false;
    }

    /// <summary>Returns a text that differs whenever the preview's state does.</summary>
    private async Task<string> FollowPreviewAsync()
    {
        if (Preview is { IsActive: true } followed)
        {
            var latest = await Jobs.GetAsync(followed.Id);
            var wasReplacedMeanwhile = Preview?.Id != latest.Id;
            if (!wasReplacedMeanwhile)
                Preview = latest;
            if (!wasReplacedMeanwhile && latest.State == JobState.Succeeded)
                LearnFrom(latest);
        }

        return Preview is null ? "" : JobStatus.Signature(Preview);
    }
}
