using System.ComponentModel.DataAnnotations.Schema;
using System.Text.Json;
using GeoWeb.Formats;
using GeoWeb.Workflows.Recipes;
using GeoWeb.Workspace.Jobs;

namespace GeoWeb.Workspace.Projects;

public sealed class Project
{
    public Guid Id { get; init; } = Guid.NewGuid();

    public required string Name { get; set; }

    public DateTime CreatedAt { get; init; } = DateTime.UtcNow;

    /// <summary>When it went to the bin.</summary>
    public DateTime? DeletedAt { get; set; }

    /// <summary>Of the person who asked for it.</summary>
    [NotMapped]
    public Role Role { get; set; }

    public bool CanEdit => Role >= Role.Editor;

    public List<Member> Members { get; } = [];

    public List<DataFile> Files { get; } = [];

    public List<ProjectWell> Wells { get; } = [];

    public List<Job> Jobs { get; } = [];

    public DataFile? FileNamed(string? name) => Files.Find(file => file.Name == name && file.RemovedAt is null);

    public IEnumerable<DataFile> FilesOf(DataKind kind) => Files.Where(file => file.Kind == kind && file.RemovedAt is null).OrderBy(file => file.Name, StringComparer.OrdinalIgnoreCase);
}

/// <summary>An upload. Its bytes never change: uploading the name again makes a new one, and puts this in the bin.</summary>
public sealed class DataFile
{
    public Guid Id { get; init; } = Guid.NewGuid();

    public Guid ProjectId { get; init; }

    public required string Name { get; init; }

    public DataKind Kind { get; init; }

    public long Size { get; init; }

    public required string Sha256 { get; init; }

    public required string Summary { get; init; }

    /// <summary>The JSON of <c>geoweb inspect</c>.</summary>
    public required string Facts { get; init; }

    public List<string> Notes { get; init; } = [];

    public string? WellName { get; init; }

    public bool HasTimes { get; init; }

    public DateTime CreatedAt { get; init; } = DateTime.UtcNow;

    /// <summary>When it went to the bin.</summary>
    public DateTime? RemovedAt { get; set; }

    /// <summary>It has left the bin too, and is kept only for as long as a job uses it.</summary>
    public bool IsPurged { get; set; }

    public List<Job> UsedBy { get; } = [];

    public T? Fact<T>(string key) => JsonElement.Parse(Facts).TryGetProperty(key, out var value) ? value.Deserialize<T>() : default;
}

/// <summary>A well's files and settings, stored as the recipe's entry that they become.</summary>
public sealed class ProjectWell
{
    public Guid Id { get; init; } = Guid.NewGuid();

    public Guid ProjectId { get; init; }

    /// <summary>The log file that took it to the bin.</summary>
    public Guid? RemovedWithId { get; set; }

    public string EntryJson { get; private set; } = "";

    [NotMapped]
    internal WellEntry Entry
    {
        get => JsonSerializer.Deserialize<WellEntry>(EntryJson, RecipeJson.Options)!;
        set => EntryJson = JsonSerializer.Serialize(value, RecipeJson.Options);
    }
}
