using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Web.Drafts;

/// <summary>
/// A form's values to and from JSON. Unlike a recipe, a draft is read forgivingly, since another version may have
/// written it: an unknown key is ignored, and a part that cannot be read is left out, so that it takes its default.
/// </summary>
internal static class DraftJson
{
    private static readonly JsonSerializerOptions Options = new(WorkflowJson.Options)
    {
        WriteIndented = false,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Skip,
        RespectRequiredConstructorParameters = true,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver(),

        // A blank field may have a default that is not blank.
        DefaultIgnoreCondition = JsonIgnoreCondition.Never,
    };

    public static string Write(object? value, Type type) => JsonSerializer.Serialize(value, type, Options);

    public static object? Read(string json, Type type) => JsonSerializer.Deserialize(json, type, Options);

    /// <summary>Reads as much of a value as it can. Returns null if too little of it is left to make one.</summary>
    public static object? Salvage(JsonNode node, Type type)
    {
        if (TryRead(node, type) is { } whole)
            return whole;

        var contract = Options.GetTypeInfo(type);
        if (node is JsonArray items && contract.ElementType is { } itemType)
        {
            items.RemoveAll(item => item is null || Salvage(item, itemType) is null);
            if (items.Count == 0)
                return null;
        }
        else if (node is JsonObject parts)
        {
            foreach (var (key, _) in parts.Where(part => !CanKeep(part.Key, part.Value, contract)).ToArray())
                parts.Remove(key);
        }

        return TryRead(node, type);
    }

    private static bool CanKeep(string key, JsonNode? part, JsonTypeInfo owner)
    {
        var property = owner.Properties.FirstOrDefault(known => known.Name == key);
        if (part is null)
            return property?.IsSetNullable == true;

        var type = property?.PropertyType ?? owner.ElementType;
        return type is not null && Salvage(part, type) is not null;
    }

    private static object? TryRead(JsonNode node, Type type)
    {
        try
        {
            return node.Deserialize(type, Options);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
