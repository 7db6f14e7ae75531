namespace GeoWeb.Workspace.Comments;

/// <summary>A stretch of a comment's text.</summary>
/// <param name="Name">The name that it mentions, as its owner spells it, or null if it is plain text.</param>
internal sealed record TextRun(string Text, string? Name = null);

/// <summary>
/// Finds mentions, which are an @ and then a member's whole name, in any case. Names have spaces, so the longest that
/// fits is taken: "@Ann Lee" is not Ann. An @ inside a word, as in an email address, mentions nobody.
/// </summary>
internal static class Mentions
{
    /// <summary>Cuts a text into mentions and what lies between them. Joined again, the runs are the text.</summary>
    public static List<TextRun> Split(string text, IEnumerable<string> names)
    {
        var longestFirst = names.OrderByDescending(name => name.Length).ToList();
        var runs = new List<TextRun>();
        var plainStart = 0;
        for (var at = 0; at < text.Length; at++)
        {
            if (at < plainStart || !StartsMention(text, at))
                continue;
            if (longestFirst.Find(candidate => HasNameAt(text, at + 1, candidate)) is not { } name)
                continue;

            var end = at + 1 + name.Length;
            runs.Add(new TextRun(text[plainStart..at]));
            runs.Add(new TextRun(text[at..end], name));
            plainStart = end;
        }

        runs.Add(new TextRun(text[plainStart..]));
        return runs.FindAll(run => run.Text.Length > 0);
    }

    /// <summary>The names that would complete a mention at the end of a text that is being typed.</summary>
    public static IEnumerable<string> Suggest(string text, IEnumerable<string> names)
    {
        var at = text.LastIndexOf('@');
        if (at < 0 || !StartsMention(text, at))
            return [];

        var typed = text[(at + 1)..];
        return names.Where(name => name.StartsWith(typed, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>The text, with its last mention completed by a name that <see cref="Suggest"/> gave.</summary>
    public static string Complete(string text, string name) => $"{text[..(text.LastIndexOf('@') + 1)]}{name} ";

    private static bool StartsMention(string text, int at) => text[at] == '@' && !IsInWord(text, at - 1);

    private static bool HasNameAt(string text, int start, string name) =>
        text.AsSpan(start).StartsWith(name, StringComparison.OrdinalIgnoreCase) && !IsInWord(text, start + name.Length);

    private static bool IsInWord(string text, int index) =>
        index >= 0 && index < text.Length && char.IsLetterOrDigit(text[index]);
}
