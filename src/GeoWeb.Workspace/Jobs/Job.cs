using GeoWeb.Workspace.Projects;

namespace GeoWeb.Workspace.Jobs;

public enum JobState
{
    Queued,
    Running,
    Succeeded,
    Failed,
    Cancelled,
}

/// <summary>A run of a recipe, and once it has succeeded, its result.</summary>
public sealed class Job
{
    public Guid Id { get; init; } = Guid.NewGuid();

    public Guid ProjectId { get; init; }

    public Project Project { get; init; } = null!;

    public required string Name { get; set; }

    public required string Recipe { get; init; }

    /// <summary>The very uploads that the recipe's names meant when it was queued.</summary>
    public List<DataFile> Inputs { get; init; } = [];

    /// <summary>A form's trial on one line. It has its own queue, and is not listed.</summary>
    public bool IsPreview { get; init; }

    public JobState State { get; set; }

    /// <summary>How many times it has been started.</summary>
    public int Attempts { get; set; }

    public string Stage { get; set; } = "";

    public double Progress { get; set; }

    public int FinishedRows { get; set; }

    public string? Error { get; set; }

    public int Warnings { get; set; }

    public DateTime CreatedAt { get; init; } = DateTime.UtcNow;

    public DateTime? StartedAt { get; set; }

    public DateTime? FinishedAt { get; set; }

    public bool IsActive => State is JobState.Queued or JobState.Running;
}
