namespace GeoWeb.Workspace.Reports;

/// <summary>A view of a result that someone has saved as a figure of its report, with their caption.</summary>
public sealed class SavedView
{
    public Guid Id { get; init; } = Guid.NewGuid();

    public Guid JobId { get; init; }

    /// <summary>The view's query string.</summary>
    public required string View { get; init; }

    public required string Caption { get; set; }

    /// <summary>The report shows its figures in rising order of this.</summary>
    public int Position { get; set; }
}
