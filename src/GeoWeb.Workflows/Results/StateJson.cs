using System.Text.Json;
using System.Text.Json.Serialization;

namespace GeoWeb.Workflows.Results;

/// <summary>Reads and writes the model from which a joint result's realizations come, in any of its versions.</summary>
internal static class StateJson
{
    public const string FileName = "state/model.json";

    private static readonly JsonSerializerOptions Options = new()
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        IgnoreReadOnlyProperties = true,
        Converters = { new JsonStringEnumConverter() },
    };

    public static int VersionOf(string path) => Read<Header>(path).FormatVersion;

    public static T Read<T>(string path) => JsonSerializer.Deserialize<T>(File.ReadAllBytes(path), Options)!;

    public static void Write<T>(string path, T state) =>
        File.WriteAllBytes(path, JsonSerializer.SerializeToUtf8Bytes(state, Options));

    private sealed record Header(int FormatVersion);
}
