using System.Text.Json;
using GeoWeb.Formats;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Wells;
using GeoWeb.Workspace.Projects;

namespace GeoWeb.Workspace.Archives;

/// <summary>
/// The table of contents of a project's archive, which is a zip file. Counting from zero, file n of the list is the
/// entry files/n, and the result of run n is under results/n/. <see cref="ArchivedNotes"/> has the comments.
/// Members, links, drafts, the bin and unfinished runs are left out.
/// </summary>
internal sealed record ArchiveManifest(
    int FormatVersion,
    string Name,
    IReadOnlyList<ArchivedFile> Files,
    IReadOnlyList<WellEntry> Wells,
    IReadOnlyList<ArchivedRun> Runs
)
{
    public const string EntryName = "project.json";
    public const int CurrentFormat = 1;

    public static JsonSerializerOptions Json { get; } =
        new(WorkflowJson.Options) { RespectRequiredConstructorParameters = true };

    public RockSettings Rocks { get; init; } = new();

    public static string EntryOfFile(int number) => $"files/{number}";

    public static string FolderOfRun(int number) => $"results/{number}/";
}

/// <summary>An upload in an archive.</summary>
/// <param name="Read">The corrections to how it is read.</param>
/// <param name="IsListed">False for a file that the project has dropped, but that a result was made from.</param>
internal sealed record ArchivedFile(string Name, ReadOptions Read, string Sha256, bool IsListed, bool IsAccepted);

/// <summary>A run that succeeded, and whose result is in the archive.</summary>
/// <param name="Inputs">The positions of its inputs in the manifest's list of files.</param>
/// <param name="Hashes">The SHA-256 of each of the result's files, by its path in the result.</param>
internal sealed record ArchivedRun(
    string Name,
    string SubmittedBy,
    JsonElement Recipe,
    IReadOnlyList<int> Inputs,
    DateTime CreatedAt,
    DateTime StartedAt,
    DateTime FinishedAt,
    string Log,
    Dictionary<string, string> Hashes
);
