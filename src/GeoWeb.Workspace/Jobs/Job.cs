using System.ComponentModel.DataAnnotations.Schema;
using System.Text.Json;
using GeoWeb.Workspace.Databases;
using GeoWeb.Workspace.Projects;
using GeoWeb.Workspace.Reports;

namespace GeoWeb.Workspace.Jobs;

public enum JobState
{
    Queued,
    Running,
    Succeeded,
    Failed,
    Cancelled,
}

/// <summary>
/// A run of a recipe and, once it has succeeded, its result. A job is queued, and then a worker claims it and runs it
/// until it succeeds, fails or is cancelled. If the worker stops or dies, it is queued again. Times are in UTC.
/// </summary>
public sealed class Job
{
    public Guid Id { get; init; } = Guid.NewGuid();

    public Guid ProjectId { get; init; }

    public Project Project { get; init; } = null!;

    public required string Name { get; set; }

    /// <summary>What it was called before it was renamed, since other runs' recipes refer to it by name.</summary>
    public List<string> FormerNames { get; set; } = [];

    /// <summary>What its users have written to say what it is.</summary>
    public string Description { get; set; } = "";

    /// <summary>It is listed before the project's other results.</summary>
    public bool IsPinned { get; set; }

    /// <summary>What the author of its report concludes.</summary>
    public string Conclusions { get; set; } = "";

    /// <summary>The figures that were chosen for its report.</summary>
    public List<SavedView> SavedViews { get; init; } = [];

    /// <summary>The recipe, as JSON.</summary>
    public required string Recipe { get; init; }

    /// <summary>The very uploads that the recipe's names meant when it was queued.</summary>
    public List<DataFile> Inputs { get; init; } = [];

    /// <summary>The person's name, which outlasts their account and travels in an archive.</summary>
    public required string SubmittedBy { get; init; }

    /// <summary>A form's trial on one line. It is not listed.</summary>
    public bool IsPreview { get; init; }

    /// <summary>It takes seconds, so it has a queue that long jobs do not hold up.</summary>
    public bool IsQuick { get; init; }

    /// <summary>The bytes that it is expected to write, which later jobs must leave room for.</summary>
    public long DiskBytes { get; init; }

    public JobState State { get; set; }

    /// <summary>How many times it has been started.</summary>
    public int Attempts { get; set; }

    /// <summary>The process that is running it, until that is found to be dead.</summary>
    public Guid? NodeId { get; set; }

    /// <summary>Known only to the worker that is running it, whose every change to the row requires it.</summary>
    public Guid? Claim { get; set; }

    /// <summary>How many starts ended with the process dying.</summary>
    public int Crashes { get; set; }

    /// <summary>The log that users see, made of lines from <see cref="LogLine"/>.</summary>
    public string Log { get; set; } = "";

    /// <summary>What it is doing now, in words.</summary>
    public string Stage { get; set; } = "";

    /// <summary>The fraction of the run that is done, from 0 to 1.</summary>
    public double Progress { get; set; }

    /// <summary>How many lines of its volumes are finished, and can be viewed while it runs.</summary>
    public int FinishedRows { get; set; }

    /// <summary>Why it failed, for the user.</summary>
    public string? Error { get; set; }

    /// <summary>How many warnings its result's summary has.</summary>
    public int Warnings { get; set; }

    public DateTime CreatedAt { get; init; } = DateTime.UtcNow;

    public DateTime? StartedAt { get; set; }

    public DateTime? FinishedAt { get; set; }

    /// <summary>When it went to the bin.</summary>
    public DateTime? DeletedAt { get; set; }

    /// <summary>An estimate, from the pace of the present stage.</summary>
    public double? SecondsLeft { get; set; }

    /// <summary>The caller's role in its project. Null for the holder of a share link.</summary>
    [NotMapped]
    public Role? Role { get; set; }

    /// <summary>While it is queued, its place in its queue, from one.</summary>
    [NotMapped]
    public int? Place { get; set; }

    /// <summary>The key of its recipe's method, such as "inversion".</summary>
    public string Method => JsonElement.Parse(Recipe).GetProperty("method").GetString()!;

    public bool IsActive => State is JobState.Queued or JobState.Running;

    /// <summary>A line for the log, stamped with the present time.</summary>
    public static string LogLine(string text) =>
        $"{DateTime.UtcNow:yyyy-MM-dd HH:mm:ss} UTC  {PostgresDb.Storable(text)}\n";
}
