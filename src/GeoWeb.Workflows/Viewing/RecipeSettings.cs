using System.Globalization;
using System.Text.Json;

namespace GeoWeb.Workflows.Viewing;

/// <summary>One value of a recipe, in words.</summary>
/// <param name="Item">
/// The label of the list item that it belongs to, such as "well A", or null if it is in none.
/// </param>
internal sealed record Setting(string Text, string? Item = null)
{
    /// <summary>It stands for a whole item of a list, and says only that the recipe has it.</summary>
    public bool IsItem { get; init; }

    /// <summary>A number to three figures, or to a whole one if it has more before its point.</summary>
    public static string Round(double number) => Math.Abs(number) >= 100 ? $"{number:F0}" : $"{number:G3}";

    public Setting Rounded() =>
        double.TryParse(Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? this with
            {
                Text = Round(number),
            }
            : this;
}

/// <summary>
/// Flattens a recipe into settings with labels such as "well A: time shift (ms)", so that two can be compared as text.
/// </summary>
internal static class RecipeSettings
{
    /// <summary>A number with more characters than this was computed, not typed, and is rounded.</summary>
    private const int MaxTypedLength = 12;

    /// <summary>The keys that can name a list's item, the best first.</summary>
    private static readonly string[] NamingKeys = ["logs", "name"];

    /// <summary>The keys whose two numbers are the ends of a span.</summary>
    private static readonly string[] SpanKeys = ["windowMs", "inlines", "crosslines", "bandPassHz", "substituteMd"];

    public static Dictionary<string, Setting> Of(JsonElement recipe)
    {
        var settings = new Dictionary<string, Setting>();
        AddProperties(settings, recipe, prefix: "", item: null);
        return settings;
    }

    private static void AddProperties(
        Dictionary<string, Setting> settings,
        JsonElement owner,
        string prefix,
        string? item
    )
    {
        foreach (var property in owner.EnumerateObject())
        {
            var label = prefix + SettingWords.Of(property.Name);
            JsonElement[] values =
                property.Value.ValueKind == JsonValueKind.Array
                    ? [.. property.Value.EnumerateArray()]
                    : [property.Value];

            if (property.Value.ValueKind == JsonValueKind.Object)
                AddProperties(settings, property.Value, $"{label}: ", item);
            else if (values.All(value => value.ValueKind == JsonValueKind.Object))
                AddItems(settings, values, prefix + SettingWords.OfItem(property.Name), item);
            else
                settings[label] = new Setting(AsText(property.Name, values), item);
        }
    }

    private static void AddItems(Dictionary<string, Setting> settings, JsonElement[] items, string noun, string? owner)
    {
        for (var index = 0; index < items.Length; index++)
        {
            var label = $"{noun} {NameOfItem(items, index)}";
            settings[label] = new Setting("Used", owner) { IsItem = true };
            AddProperties(settings, items[index], $"{label}: ", label);
        }
    }

    /// <summary>
    /// Wells go by their log file, or where several have the same, by their name. Leaving one out then does not
    /// renumber the rest. Any other item goes by its number.
    /// </summary>
    private static string NameOfItem(JsonElement[] items, int index)
    {
        foreach (var key in NamingKeys)
        {
            var names = Array.ConvertAll(items, item =>
                item.TryGetProperty(key, out var name) ? name.ToString() : null
            );
            if (names[index] is { } own && names.Count(name => name == own) == 1)
                return own;
        }

        return $"{index + 1}";
    }

    private static string AsText(string key, JsonElement[] values)
    {
        var text = string.Join(SpanKeys.Contains(key) ? " to " : ", ", values.Select(AsText));
        return key == "method" ? char.ToUpperInvariant(text[0]) + text[1..].Replace('-', ' ') : text;
    }

    private static string AsText(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.True => "Yes",
            JsonValueKind.False => "No",
            JsonValueKind.String => value.ToString(),
            JsonValueKind.Array => $"({string.Join(", ", value.EnumerateArray().Select(AsText))})",
            JsonValueKind.Number when value.GetRawText().Length > MaxTypedLength => Setting.Round(value.GetDouble()),
            _ => value.GetRawText(),
        };
}
