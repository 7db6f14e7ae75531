namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>The user's own low-frequency model in a recipe: SEG-Y volumes of absolute values, on any grid and sampling.</summary>
internal sealed record ModelEntry
{
    public required string Ip { get; init; }

    /// <summary>For angle stacks. If it or the density is null, that follows impedance as it does in the logs.</summary>
    public string? Vs { get; init; }

    public string? Rho { get; init; }

    /// <summary>In the order of the model's channels.</summary>
    public string?[] ByChannel() => [Ip, Vs, Rho];

    public IEnumerable<string> Files() => ByChannel().OfType<string>();
}
