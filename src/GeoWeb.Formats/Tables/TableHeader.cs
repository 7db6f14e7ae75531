using System.Text.RegularExpressions;
using GeoWeb.Core.Wells;
using GeoWeb.Formats.Text;

namespace GeoWeb.Formats.Tables;

/// <summary>Finds the columns' names and units in the lines above a table's data.</summary>
internal static partial class TableHeader
{
    /// <summary>One for each column; all blank if there is no header.</summary>
    public static (string Name, string Unit)[] Find(string[] preamble, char delimiter, int width)
    {
        var lines = preamble.Select(line => line.Replace('\uFF08', '(').Replace('\uFF09', ')').Trim(' ').TrimStart('#', '!', '@', '%').Trim(' ')).Where(line => line.Any(char.IsLetter)).ToArray();
        if ((Numbered(lines, width) ?? Listed(lines, width)) is { } titles)
            return Array.ConvertAll(titles, SplitUnit);

        var rows = lines.TakeLast(6).Reverse().Select(line => AsRow(line, delimiter, width)).OfType<string[]>().ToArray();
        if (rows.Length == 0)
            return [.. Enumerable.Repeat(("", ""), width)];
        var units = Array.ConvertAll(rows[0], cell => cell.Trim('(', ')', '[', ']', ' '));
        return rows.Length > 1 && units.Any(IsUnit) && 2 * rows[0].Where((cell, c) => cell is "" or "-" or ['(' or '[', ..] || IsUnit(units[c])).Count() >= width
            ? [.. rows[1].Select((title, c) => SplitUnit(title) is var found && found.Unit.Length > 0 ? found : (found.Name, units[c].Trim('-')))]
            : Array.ConvertAll(rows[0], SplitUnit);
    }

    private static bool IsUnit(string text) =>
        (Units.ToMetres(text) ?? Units.ToMilliseconds(text) ?? Units.ToGramsPerCc(text) ?? Units.ToMetresPerSecond(text) ?? Units.ToSecondsPerMetre(text)) is not null
        || text.ToLowerInvariant() is "deg" or "degrees" or "graus" or "°" or "rad" or "api" or "gapi" or "v/v" or "%" or "ohmm";

    /// <summary>"Depth (m)", "Depth[m]" and "depth_m" all give a name and a unit.</summary>
    private static (string Name, string Unit) SplitUnit(string title)
    {
        if (Bracketed().Match(title) is { Success: true } match)
        {
            // In "TVD (SS)" and "Depth (m MD)" the brackets hold part of the name.
            var inside = match.Groups["inside"].Value.Trim();
            var words = inside.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries);
            var unit = IsUnit(inside) ? inside : Array.Find(words, IsUnit) ?? (Reference().IsMatch(inside) ? "" : inside);
            var rest = unit == inside ? [] : words.Where(word => word != unit);
            return (string.Join(' ', [match.Groups["before"].Value.Trim(), .. rest, match.Groups["after"].Value.Trim()]).Trim(), unit);
        }

        var cut = title.LastIndexOfAny(['_', ' ']);
        return cut > 0 && IsUnit(title[(cut + 1)..]) && !title.StartsWith("DT_S", StringComparison.OrdinalIgnoreCase) ? (title[..cut], title[(cut + 1)..]) : (title, "");
    }

    private static string[]? AsRow(string line, char delimiter, int width)
    {
        string[] Merged(string[] words) => words.Aggregate(new List<string>(), (cells, word) =>
        {
            if (cells.Count > 0 && (word is ['(' or '[', ..] || cells[^1].Count(c => c is '(' or '[') > cells[^1].Count(c => c is ')' or ']')))
                cells[^1] += " " + word;
            else
                cells.Add(word);
            return cells;
        }).ToArray();

        var own = Cells.Split(line, delimiter);
        string[][] readings = delimiter is Cells.Blanks or '\t'
            ? [Cells.Split(line, '\t'), Cells.Split(line.TrimStart('\t'), '\t'), Merged(Cells.Split(line, Cells.Blanks)), Cells.Split(line, Cells.Blanks), WideGap().Split(line)]
            : [own, own.Length == width - 1 ? [.. own, ""] : own.Skip(width).All(cell => cell.Length == 0) ? [.. own.Take(width)] : own];
        return Array.Find(readings, row => row.Length == width && row.Count(cell => cell.Length > 0) >= 2 && !row.Any(cell => Numbers.IsNumber(cell)));
    }

    /// <summary>A comment for each column: "1: X", or "Column 1 depth (m)".</summary>
    private static string[]? Numbered(string[] lines, int width)
    {
        var found = lines.Select(line => NumberedTitle().Match(line)).Where(match => match.Success).ToArray();
        return found.Length == width && found.Select((match, c) => match.Groups["number"].Value == $"{c + 1}").All(inOrder => inOrder)
            ? Array.ConvertAll(found, match => match.Groups["title"].Value.Trim('"', ' '))
            : null;
    }

    /// <summary>Petrel's form: a name on each line between BEGIN HEADER and END HEADER.</summary>
    private static string[]? Listed(string[] lines, int width)
    {
        var names = lines.SkipWhile(line => line != "BEGIN HEADER").Skip(1).TakeWhile(line => line != "END HEADER").ToArray();
        return names.Length == width ? Array.ConvertAll(names, name => name[(name.IndexOf(',', StringComparison.Ordinal) + 1)..]) : null;
    }

    [GeneratedRegex(@"^(?<before>[^(\[]+)[(\[](?<inside>[^)\]]*)[)\]](?<after>.*)$")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"^(md|tvd|tvdss|ss|msl|r?kb|twt|owt|(one|two).?way|grid|true)$", RegexOptions.IgnoreCase)]
    private static partial Regex Reference();

    [GeneratedRegex(@"^(column\s*(?<number>\d+)\s*[:=]?|(?<number>\d+)\s*:)\s*(?<title>.+)$", RegexOptions.IgnoreCase)]
    private static partial Regex NumberedTitle();

    [GeneratedRegex(@"\s{2,}")]
    private static partial Regex WideGap();
}
