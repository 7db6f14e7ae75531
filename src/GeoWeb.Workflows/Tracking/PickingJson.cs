using System.Text.Json;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Tracking;

/// <summary>Writes a person's picks as one line of JSON, and reads them back.</summary>
internal static class PickingJson
{
    private static readonly JsonSerializerOptions Options = new(WorkflowJson.Options)
    {
        WriteIndented = false,
        RespectRequiredConstructorParameters = true,
    };

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Options);

    /// <summary>Null if the text is damaged.</summary>
    public static T? Read<T>(string text)
        where T : class
    {
        try
        {
            return JsonSerializer.Deserialize<T>(text, Options);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
