using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace GeoWeb.Workflows.Results;

/// <summary>The fingerprint of one file or earlier result that a run read.</summary>
internal sealed record InputHash(string Name, string Sha256);

/// <summary>
/// A result's provenance and quality, stored as summary.json. It is written last, so a folder without one is an
/// unfinished result.
/// </summary>
/// <param name="Version">Of the GeoWeb that computed it.</param>
/// <param name="Recipe">With every default and estimate filled in.</param>
/// <param name="Assumptions">What the readers took for granted about the inputs.</param>
internal sealed record Summary(
    int FormatVersion,
    string Version,
    JsonElement Recipe,
    IReadOnlyList<InputHash> Inputs,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<string> Assumptions
)
{
    public const string FileName = "summary.json";
    public const int CurrentFormat = 1;

    private static readonly JsonSerializerOptions IgnoringOtherKeys = new(WorkflowJson.Options)
    {
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Skip,
    };

    /// <summary>The version of this GeoWeb, with the commit that it was built from.</summary>
    public static string ProgramVersion { get; } =
        typeof(Summary).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>Those of the warnings which say that it should not be used as it is. It is null if none do.</summary>
    public IReadOnlyList<string>? GraveWarnings { get; init; }

    /// <summary>The result's other files.</summary>
    public IReadOnlyList<string> Files { get; init; } = [];

    /// <summary>The method's own keys. Read them with <see cref="FiguresAs"/>.</summary>
    [JsonExtensionData]
    public Dictionary<string, JsonElement> Figures { get; set; } = [];

    /// <summary>Returns null while the result is unfinished.</summary>
    public static Summary? Read(string folder) => WorkflowJson.ReadFile<Summary>(folder, FileName);

    /// <summary>The warnings that are not grave.</summary>
    public string[] LesserWarnings() => [.. Warnings.Where(warning => GraveWarnings?.Contains(warning) != true)];

    /// <summary>The method's figures, as the record that its workflow wrote.</summary>
    public T FiguresAs<T>() => JsonSerializer.SerializeToElement(Figures).Deserialize<T>(IgnoringOtherKeys)!;
}
