using System.Text.RegularExpressions;
using GeoWeb.Core.Wells;
using GeoWeb.Formats.Text;

namespace GeoWeb.Formats.Tables;

/// <summary>The columns' names and units, found in the lines above a table's data. All are blank if there is no header.</summary>
/// <param name="Line">Which of those lines is the row of names, if one is.</param>
internal sealed partial record TableHeader((string Name, string Unit)[] Titles, int? Line = null)
{
    public static TableHeader Find(string[] preamble, char delimiter, bool[] isText)
    {
        var width = isText.Length;
        var lines = Array.ConvertAll(preamble, line => line.Length > 100_000 ? "" : line.Replace('\uFF08', '(').Replace('\uFF09', ')').Trim(' ').TrimStart('#', '!', '@', '%').Trim(' '));
        if ((Numbered(lines, width) ?? Listed(lines, width)) is { } titles)
            return new(Array.ConvertAll(titles, SplitUnit));

        var rows = lines.Index().Where(line => line.Item.Any(char.IsLetter)).TakeLast(6).Reverse()
            .Select(line => (line.Index, Cells: AsRow(line.Item, delimiter, width)!)).Where(row => row.Cells is not null && !IsRowWithoutNumbers(row.Cells, isText)).ToArray();
        if (rows.Length == 0)
            return new([.. Enumerable.Repeat(("", ""), width)]);
        var units = Array.ConvertAll(rows[0].Cells, cell => cell.Trim('(', ')', '[', ']', ' '));
        return rows.Length > 1 && units.Any(IsUnit) && 2 * rows[0].Cells.Where((cell, c) => cell is "" or "-" or ['(' or '[', ..] || IsUnit(units[c])).Count() >= width
            ? new([.. rows[1].Cells.Select((title, c) => SplitUnit(title) is var found && found.Unit.Length > 0 ? found : (found.Name, units[c].Trim('-')))], rows[0].Index)
            : new(Array.ConvertAll(rows[0].Cells, SplitUnit), rows[0].Index);
    }

    /// <summary>A row of data whose words are there, and whose numbers are all missing or spoiled.</summary>
    public static bool IsRowWithoutNumbers(string[] cells, bool[] isText) =>
        cells.Length == isText.Length && cells.Where((_, c) => isText[c]).Any(cell => cell.Any(char.IsLetterOrDigit))
        && cells.Where((_, c) => !isText[c]).All(cell => Numbers.IsMissing(cell) || cell.Split(' ').Any(word => word.Length > 2 && !word.Any(char.IsLetter) && word.Any(char.IsDigit)));

    /// <summary>How many named columns there are before the same titles come round again; null if they do not.</summary>
    public int? Period() => Array.FindAll(Titles, title => title.Name.Length > 0) is var named
        ? Enumerable.Range(2, Math.Max(named.Length - 2, 0)).Cast<int?>().FirstOrDefault(period => named.Length % period == 0 && named.Skip(period!.Value).SequenceEqual(named[..^period.Value]))
        : null;

    public static bool IsUnit(string text) =>
        (Units.ToMetres(text) ?? Units.ToMilliseconds(text) ?? Units.ToGramsPerCc(text) ?? Units.ToMetresPerSecond(text) ?? Units.ToSecondsPerMetre(text)) is not null
        || text.ToLowerInvariant() is "deg" or "degrees" or "graus" or "°" or "rad" or "api" or "gapi" or "v/v" or "%" or "ohmm" or "ohm.m";

    /// <summary>"Depth (m)", "Depth[m]" and "depth_m" all give a name and a unit.</summary>
    public static (string Name, string Unit) SplitUnit(string title)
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
        string[][] readings = delimiter is Cells.Blanks or Cells.Gaps or Cells.Phrases or '\t'
            ? [Cells.Split(line, '\t'), Cells.Split(line.TrimStart('\t'), '\t'), Merged(Cells.Split(line, Cells.Blanks)), Cells.Split(line, Cells.Blanks), WideGap().Split(line)]
            : [own, own.Length == width - 1 ? [.. own, ""] : own.Skip(width).All(cell => cell.Length == 0) ? [.. own.Take(width)] : own];
        return Array.Find(readings, row => row.Length == width && row.Any(cell => cell.Length > 0) && (row.Count(cell => cell.Length > 0) >= 2 || row.Any(cell => IsUnit(cell.Trim('(', ')', '[', ']'))))
            && !row.Any(cell => Numbers.IsNumber(cell) || cell.EndsWith(':') || cell == "->"));
    }

    /// <summary>A comment for each column: "1: X", "Field: 1 x", or "Column 1 depth (m)".</summary>
    private static string[]? Numbered(string[] lines, int width)
    {
        var found = lines.Select(line => NumberedTitle().Match(line)).Where(match => match.Success).ToArray();
        return found.Length == width && found.Select((match, c) => match.Groups["number"].Value == $"{c + 1}").All(inOrder => inOrder)
            ? Array.ConvertAll(found, match => match.Groups["title"].Value.Trim('"', ' '))
            : null;
    }

    /// <summary>A name on each line: Petrel's between BEGIN HEADER and END HEADER, or GSLIB's after a title and their count.</summary>
    private static string[]? Listed(string[] lines, int width)
    {
        if (lines.Length == width + 2 && lines[1].Trim() == $"{width}")
            return lines[2..];
        var names = lines.Select(line => line.Trim()).Where(line => line.Length > 0).SkipWhile(line => line != "BEGIN HEADER").Skip(1).TakeWhile(line => line != "END HEADER").ToArray();
        return names.Length == width ? Array.ConvertAll(names, name => name[(name.IndexOf(',', StringComparison.Ordinal) + 1)..]) : null;
    }

    [GeneratedRegex(@"^(?<before>[^(\[]+)[(\[](?<inside>[^)\]]*)[)\]](?<after>.*)$")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"^(md|tvd|tvdss|ss|msl|r?kb|twt|owt|(one|two).?way|grid|true)$", RegexOptions.IgnoreCase)]
    private static partial Regex Reference();

    [GeneratedRegex(@"^((column|field:)\s*(?<number>\d+)\s*[:=]?|(?<number>\d+)\s*:)\s*(?<title>.+)$", RegexOptions.IgnoreCase)]
    private static partial Regex NumberedTitle();

    [GeneratedRegex(@"\s{2,}")]
    private static partial Regex WideGap();
}
