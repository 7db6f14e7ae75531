using GeoWeb.Core;

namespace GeoWeb.Workspace;

/// <summary>Sizes, counts and times in words, rounded for pages and messages.</summary>
internal static class QuantityText
{
    /// <summary>In decimal units: a kB is 1,000 bytes.</summary>
    public static string Bytes(long count) =>
        count switch
        {
            < 1000 => $"{count} B",
            < 1_000_000 => $"{count / 1e3:F0} kB",
            < 1_000_000_000 => $"{count / 1e6:0.#} MB",
            _ => $"{count / 1e9:0.#} GB",
        };

    /// <inheritdoc cref="Plural.Of(long, string)"/>
    public static string Count(int count, string noun) => Plural.Of(count, noun);

    public static string Duration(TimeSpan span) =>
        span.TotalSeconds switch
        {
            < 10 => $"{span.TotalSeconds:0.#} s",
            < 120 => $"{span.TotalSeconds:F0} s",
            < 7200 => $"{span.TotalMinutes:F0} min",
            _ => $"{span.TotalHours:F1} h",
        };

    /// <summary>A past time, relative to now, so that it is right in every time zone. After two weeks it is a date.</summary>
    public static string Ago(DateTime utc)
    {
        var age = DateTime.UtcNow - utc;
        return age switch
        {
            { TotalMinutes: < 1 } => "just now",
            { TotalHours: < 1 } => $"{age.Minutes} min ago",
            { TotalDays: < 1 } => $"{age.Hours} h ago",
            { TotalDays: < 14 } => $"{Count(age.Days, "day")} ago",
            _ => $"on {utc:d MMM yyyy}",
        };
    }
}
