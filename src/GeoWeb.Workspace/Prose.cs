using GeoWeb.Core;

namespace GeoWeb.Workspace;

/// <summary>
/// Checks what users write at length, such as a comment or a caption, and the views that are kept with it. Like a
/// name, it is only ever text: it is stored and shown, and never read as markup.
/// </summary>
internal static class Prose
{
    /// <summary>The most characters that it may have, which fill about a page.</summary>
    public const int Longest = 4000;

    /// <summary>Web servers take addresses of about this length.</summary>
    private const int LongestView = 8000;

    /// <summary>Returns it trimmed and with plain line ends, or throws if it is too long or unprintable.</summary>
    /// <param name="what">The subject of the message, such as "A comment".</param>
    public static string Check(string? text, string what)
    {
        var tidied = (text ?? "").Replace("\r\n", "\n", StringComparison.Ordinal).Trim();
        if (tidied.Length > Longest)
            throw new BadInputException($"{what} may have {Longest:N0} characters, and this has {tidied.Length:N0}.");
        if (tidied.Any(character => char.IsControl(character) && character is not ('\n' or '\t')))
            throw new BadInputException($"{what} may not contain control characters, other than line breaks and tabs.");
        return tidied;
    }

    /// <summary>Returns a view's query string without its question mark, or throws if it is too long.</summary>
    public static string CheckView(string? view)
    {
        if (view?.Length > LongestView)
            throw new BadInputException($"A view may have {LongestView:N0} characters.");
        return view?.TrimStart('?') ?? "";
    }
}
