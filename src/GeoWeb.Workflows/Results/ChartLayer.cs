namespace GeoWeb.Workflows.Results;

/// <summary>A plot of a result: some series, perhaps over a picture such as a tomogram or a gather.</summary>
/// <param name="Page">The tab of the result's page that shows it.</param>
/// <param name="Downward">The vertical axis is time or depth, and increases downward.</param>
public sealed record ChartLayer(
    string Page,
    string Title,
    string XTitle,
    string YTitle,
    IReadOnlyList<Series> Series,
    bool Downward = false
)
{
    /// <summary>The title of every axis of two-way time.</summary>
    public const string TimeTitle = "Two-way time (ms)";

    /// <summary>The title of the table that it illustrates. If null, it follows all the page's tables.</summary>
    public string? Under { get; init; }

    /// <summary>The ends of the horizontal axis. If null, it fits the values.</summary>
    public double[]? XRange { get; init; }

    /// <summary>Shading behind the series.</summary>
    public ChartDensity? Density { get; init; }

    /// <summary>A picture behind the series.</summary>
    public ChartGrid? Grid { get; init; }

    /// <summary>The same chart, with its picture's colours spanning other values.</summary>
    public ChartLayer Coloured(double[] range) => this with { Grid = Grid! with { Range = range } };
}

/// <summary>How often values fall in each cell of a chart.</summary>
/// <param name="Percents">Indexed [y][x].</param>
public sealed record ChartDensity(float[] X, float[] Y, int[][] Percents);
