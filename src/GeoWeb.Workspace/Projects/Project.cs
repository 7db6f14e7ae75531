using System.ComponentModel.DataAnnotations.Schema;
using System.Text.Json;
using GeoWeb.Core.Geodesy;
using GeoWeb.Formats;
using GeoWeb.Workflows.Results;
using GeoWeb.Workspace.Comments;
using GeoWeb.Workspace.Jobs;

namespace GeoWeb.Workspace.Projects;

/// <summary>One team's work on one field: its uploads, its wells, its runs, and who may see them.</summary>
public sealed class Project
{
    private CoordinateSystem? parsedCoordinateSystem;

    public Guid Id { get; init; } = Guid.NewGuid();

    public required string Name { get; set; }

    public DateTime CreatedAt { get; init; } = DateTime.UtcNow;

    /// <summary>When it went to the bin.</summary>
    public DateTime? DeletedAt { get; set; }

    /// <summary>The role of the person who asked for it.</summary>
    [NotMapped]
    public Role Role { get; set; }

    public bool CanEdit => Role >= Role.Editor;

    /// <summary><see cref="Rocks"/> as it is stored.</summary>
    public string RocksJson { get; private set; } = "{}";

    public List<Member> Members { get; } = [];

    public List<DataFile> Files { get; } = [];

    public List<ProjectWell> Wells { get; } = [];

    public List<Job> Jobs { get; } = [];

    public List<Comment> Comments { get; } = [];

    [NotMapped]
    internal RockSettings Rocks
    {
        get => JsonSerializer.Deserialize<RockSettings>(RocksJson, WorkflowJson.Options)!;
        set => RocksJson = JsonSerializer.Serialize(value.Checked(), WorkflowJson.Options);
    }

    /// <summary>
    /// Its finished runs that made stacks or gathers, the newest first. <see cref="ProjectStore.GetAsync"/> fills it.
    /// </summary>
    [NotMapped]
    internal IReadOnlyList<Job> SeismicRuns { get; set; } = [];

    /// <summary>
    /// Why a tie refuses each well that it does, by the well's source. It is empty until a page has had them checked.
    /// </summary>
    [NotMapped]
    internal IReadOnlyDictionary<string, string> TieRefusals { get; set; } = new Dictionary<string, string>();

    /// <summary>Returns null if it has no such upload outside the bin.</summary>
    public DataFile? FileNamed(string? name) => Files.Find(file => file.Name == name && file.RemovedAt is null);

    /// <summary>The uploads that have a dataset of this kind, by name.</summary>
    public IEnumerable<DataFile> FilesOf(DataKind kind) =>
        Files
            .Where(file => file.RemovedAt is null && file.Parts.Any(dataset => dataset.Kind == kind))
            .ByName(file => file.Name);

    /// <summary>The upload that gives its coordinate system, or null. It has two only if one came back from the bin.</summary>
    internal DataFile? CoordinateSystemFile() => FilesOf(DataKind.CoordinateSystem).MaxBy(file => file.CreatedAt);

    /// <summary>The map that its eastings and northings are on, if that has been said.</summary>
    internal CoordinateSystem? CoordinateSystem()
    {
        if (CoordinateSystemFile()?.Parts[0].CoordinateSystem?.Wkt is not { } wkt)
            return null;
        if (parsedCoordinateSystem?.Wkt != wkt)
            parsedCoordinateSystem = Core.Geodesy.CoordinateSystem.Parse(wkt);
        return parsedCoordinateSystem;
    }

    /// <summary>All the seismic that a recipe can name: its uploads, and then what its runs have made.</summary>
    internal IReadOnlyList<ProjectSeismic> Seismic() =>
        [
            .. FilesOf(DataKind.Seismic).Select(ProjectSeismic.FromUpload),
            .. SeismicRuns.SelectMany(ProjectSeismic.FromRun),
        ];

    /// <summary>Returns null if a recipe could not name it.</summary>
    internal ProjectSeismic? SeismicNamed(string? name) => Seismic().FirstOrDefault(seismic => seismic.Name == name);

    internal ProjectWell RequireWell(Guid wellId) =>
        Wells.Find(well => well.Id == wellId) ?? throw RefusedException.NotFound("well");

    internal DataFile RequireFile(string name) => FileNamed(name) ?? throw RefusedException.NotFound("file");
}
