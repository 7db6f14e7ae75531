using System.Globalization;
using GeoWeb.Formats;
using GeoWeb.Formats.Inspecting;
using GeoWeb.Web.Forms;
using GeoWeb.Workflows.Viewing;
using GeoWeb.Workspace;
using GeoWeb.Workspace.Projects;
using Microsoft.AspNetCore.Components;

namespace GeoWeb.Web.Files;

/// <summary>
/// Shows how a file was read, and lets an editor answer its question, correct it and accept it. A file may have
/// several parts, such as a table with many wells, and one of them is previewed at a time.
/// </summary>
public sealed partial class FilePage
{
    private Project? project;
    private DataFile? file;
    private int partNumber;
    private FilePreview? preview;
    private ReadingForm? form;

    /// <summary>What the latest preview was asked for. That preview may not have arrived yet.</summary>
    private PreviewKey? requestedPreview;

    private string? error;
    private bool isReading;

    [Parameter]
    public Guid Id { get; set; }

    [Parameter]
    public Guid FileId { get; set; }

    [Inject]
    private ProjectStore Projects { get; set; } = null!;

    [Inject]
    private FileReview Review { get; set; } = null!;

    [Inject]
    private NavigationManager Navigation { get; set; } = null!;

    private bool IsLocked => isReading || !project!.CanEdit;

    private bool CanReset => !IsLocked && file!.OptionsJson != "{}";

    private bool CanReadAgain => !IsLocked && form is { IsChanged: true };

    private bool CanAccept => !IsLocked && form is { IsChanged: false } && file!.Question is null;

    private bool IsSeismic => file!.Kind == DataKind.Seismic;

    /// <summary>A SEG-Y has no part until its geometry is known.</summary>
    private bool IsViewable => IsSeismic && file!.Parts.Length > 0;

    /// <summary>The surveys on which a file of horizons can be shown as a structure map.</summary>
    private IEnumerable<DataFile> CubesToMapOn =>
        file!.PartsOf(DataKind.Horizon).Length == 0
            ? []
            : project!
                .FilesOf(DataKind.Seismic)
                .Where(survey =>
                    ProjectSeismic.FromUpload(survey) is { Inlines.Count: > 1, IsGathers: false, IsInDepth: false }
                );

    /// <summary>More than two charts are curves, which are shown tall and narrow.</summary>
    private bool HasLogCharts => preview!.Charts.Count > 2;

    private DatasetInfo? ShownPart => file!.Parts.ElementAtOrDefault(partNumber);

    private IEnumerable<string> PartNumbers => file!.Parts.Select((_, number) => $"{number}");

    private string DownloadUrl => $"api/projects/{Id}/files/{Uri.EscapeDataString(file!.Name)}";

    protected override async Task<string> LoadAsync()
    {
        project = await Projects.GetAsync(Id);
        file = project.Files.Find(other => other.Id == FileId) ?? throw RefusedException.NotFound("file");
        if (partNumber >= file.Parts.Length)
            partNumber = 0;

        var wanted = new PreviewKey(FileId, file.OptionsJson, partNumber);
        if (wanted != requestedPreview)
        {
            requestedPreview = wanted;
            error = await Prompts.AttemptAsync(() => LoadPreviewAsync(file, wanted));
        }

        return $"{requestedPreview} {preview?.GetHashCode()} {project.Role} {ProjectMap.Signature(project)}";
    }

    /// <summary>Starts an answer with a capital, unless it is the symbol of a unit.</summary>
    private static string Capitalize(string text) =>
        text is "ms" or "s" or "us" or "ns" ? text : char.ToUpperInvariant(text[0]) + text[1..];

    private static string HeadingOf(DatasetInfo part) =>
        part.Name is null ? Inspection.Title(part.Kind) : $"{Inspection.Title(part.Kind)} · {part.Name}";

    private async Task LoadPreviewAsync(DataFile previewed, PreviewKey key)
    {
        var loaded = await Review.PreviewAsync(Id, previewed.Name, key.PartNumber);

        // The user may have asked for another part while this one was being read.
        if (requestedPreview != key)
            return;
        preview = loaded;
        form = new ReadingForm(
            previewed.Options,
            loaded,
            previewed.Parts.ElementAtOrDefault(key.PartNumber)?.Kind ?? previewed.Kind
        );
    }

    private string TitleOfPart(string number)
    {
        var part = file!.Parts[int.Parse(number, CultureInfo.InvariantCulture)];
        return $"{Inspection.Title(part.Kind)} {part.Name}";
    }

    private Task ShowPartAsync(string? number)
    {
        partNumber = int.Parse(number!, CultureInfo.InvariantCulture);
        return RefreshAsync();
    }

    private Task AnswerAsync(ReadOptions answer) => ReadAgainAsync(() => file!.Options.With(answer));

    private Task ResetAsync() => ReadAgainAsync(() => ReadOptions.None);

    private Task ApplyFormAsync() => ReadAgainAsync(form!.ToOptions);

    /// <param name="makeOptions">May refuse what the user typed, which is then shown as any other refusal is.</param>
    private async Task ReadAgainAsync(Func<ReadOptions> makeOptions)
    {
        isReading = true;
        var refusal = await Prompts.AttemptAsync(() => Review.CorrectAsync(Id, file!.Name, makeOptions()));
        await RefreshAsync();
        error = refusal;
        isReading = false;
    }

    private async Task AcceptAsync()
    {
        error = await Prompts.AttemptAsync(() => Review.AcceptAsync(Id, file!.Name));
        if (error is null)
            Navigation.NavigateTo($"projects/{Id}/data");
    }

    private sealed record PreviewKey(Guid FileId, string OptionsJson, int PartNumber);
}
