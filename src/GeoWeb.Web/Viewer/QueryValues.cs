using System.Globalization;
using Microsoft.Extensions.Primitives;

namespace GeoWeb.Web.Viewer;

/// <summary>
/// Reads a query's values. Each method returns null for one that is absent or is not what it asks for.
/// </summary>
internal sealed class QueryValues(Dictionary<string, StringValues> values)
{
    public string? Text(string key) => values.TryGetValue(key, out var value) ? value.ToString() : null;

    /// <summary>The values of a key that may be repeated. There are none if it is absent.</summary>
    public string[] Texts(string key) => [.. values.GetValueOrDefault(key).OfType<string>()];

    /// <summary>One of an enum's values, by its name in any case.</summary>
    public T? Choice<T>(string key)
        where T : struct, Enum =>
        Enum.TryParse<T>(Text(key), ignoreCase: true, out var value) && Enum.IsDefined(value) ? value : null;

    public double? Number(string key) => Numbers(key, count: 1)?[0];

    /// <param name="count">If null, there may be any number.</param>
    public double[]? Numbers(string key, int? count = null)
    {
        var numbers = Text(key)?.Split(',').Select(ParseOrNaN).ToArray();
        if (numbers is null || !numbers.All(double.IsFinite))
            return null;
        return count is null || numbers.Length == count ? numbers : null;
    }

    private static double ParseOrNaN(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;
}
