namespace GeoWeb.Workspace;

/// <summary>The "Limits" settings. docs/operations.md describes them.</summary>
internal sealed record Limits
{
    public long UploadBytes { get; init; } = 100_000_000_000;

    public long TextFileBytes { get; init; } = 500_000_000;

    /// <summary>A 3D survey of this size or more gets a copy for time slices.</summary>
    public long SlicedSurveyBytes { get; init; } = 100_000_000;

    public long RecipeBytes { get; init; } = 1_000_000;

    public long ArchiveBytes { get; init; } = 500_000_000_000;

    public int ArchiveEntries { get; init; } = 100_000;

    public int RequestsPerMinute { get; init; } = 6000;

    public int SignInsPerMinute { get; init; } = 10;

    public long JobMemoryBytes { get; init; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2;

    public long DiskReserveBytes { get; init; } = 100_000_000;

    public double BinDays { get; init; } = 30;
}

/// <summary>The "Queue" settings.</summary>
internal sealed record QueueSettings
{
    /// <summary>In each of the two queues. One is enough, since a job uses every core.</summary>
    public int Workers { get; init; } = 1;

    /// <summary>A job with no more samples than this takes seconds, and goes in the quick queue.</summary>
    public long QuickCells { get; init; } = 20_000_000;

    public double InvisibilitySeconds { get; init; } = 30 * 86_400;
}
