using System.Text.Json;
using System.Text.Json.Nodes;
using GeoWeb.Workspace.Drafts;

namespace GeoWeb.Web.Drafts;

/// <summary>
/// A form's draft as the database holds it. Beside the values, it lists those of their texts that referred to the
/// project's files, wells and runs. So whatever has since been deleted or renamed is found, whichever field names it.
/// </summary>
/// <param name="Values">By the name of each <see cref="KeptMember"/> that the user has changed.</param>
internal sealed record StoredForm(JsonObject Values, string[] References)
{
    /// <param name="jsonByMember">The changed members' values.</param>
    public static string Write(IEnumerable<KeyValuePair<string, string>> jsonByMember, ProjectNames names)
    {
        var values = new JsonObject();
        foreach (var (member, json) in jsonByMember)
            values[member] = JsonNode.Parse(json);

        string[] references = [.. TextsIn(values).Select(TextOf).Where(names.Knows).Distinct()];
        return DraftJson.Write(new StoredForm(values, references), typeof(StoredForm));
    }

    /// <summary>Returns null if the text is not a draft at all.</summary>
    public static StoredForm? Read(string json)
    {
        try
        {
            return DraftJson.Read(json, typeof(StoredForm)) as StoredForm;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>Gives a form its values. A member whose value has gone, or cannot be read, is left as it is.</summary>
    /// <returns>The references that were dropped, since they lead to nothing now.</returns>
    public string[] Fill(object form, ProjectNames names)
    {
        foreach (var text in TextsIn(Values).Where(text => References.Contains(TextOf(text))).ToArray())
        {
            if (names.Present(TextOf(text)) is { } present)
                text.ReplaceWith(present);
            else
                Drop(text);
        }

        foreach (var member in KeptMember.AllOf(form))
        {
            if (!Values.TryGetPropertyValue(member.Name, out var node))
                continue;
            if (node is null && member.AllowsNull)
                member.Value = null;
            else if (node is not null && DraftJson.Salvage(node, member.Type) is { } value)
                member.Value = value;
        }

        return [.. References.Where(name => name is not null && names.Present(name) is null)];
    }

    private static string TextOf(JsonNode text) => text.GetValue<string>();

    private static IEnumerable<JsonNode> TextsIn(JsonNode? node) =>
        node switch
        {
            JsonObject parts => parts.SelectMany(part => TextsIn(part.Value)),
            JsonArray items => items.SelectMany(TextsIn),
            _ => node?.GetValueKind() == JsonValueKind.String ? [node] : [],
        };

    /// <summary>A list that loses its last item goes too, since the user did not choose an empty one.</summary>
    private static void Drop(JsonNode node)
    {
        if (node.Parent is JsonObject owner)
        {
            owner.Remove(node.GetPropertyName());
        }
        else if (node.Parent is JsonArray items)
        {
            items.Remove(node);
            if (items.Count == 0)
                Drop(items);
        }
    }
}
