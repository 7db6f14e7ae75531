namespace GeoWeb.Workspace.Jobs;

/// <summary>A running server or worker. Deleting its row frees whatever it had claimed.</summary>
internal sealed class Node
{
    public Guid Id { get; init; }

    /// <summary>Its machine and process.</summary>
    public required string Name { get; init; }

    public required string Version { get; init; }

    /// <summary>Zero if it takes no jobs.</summary>
    public int Cores { get; init; }

    public DateTime StartedAt { get; init; } = DateTime.UtcNow;

    /// <summary>It counts up for as long as the process lives.</summary>
    public long Beats { get; set; }
}
