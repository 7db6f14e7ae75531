using GeoWeb.Core;
using GeoWeb.Core.Wells;

namespace GeoWeb.Formats.Tables;

/// <summary>A column of a table. A missing value is NaN.</summary>
/// <param name="Name">Empty if the table has no header.</param>
/// <param name="Texts">The cells, if they are words and not numbers.</param>
/// <param name="Fault">The first cell that is neither a number nor a missing value, with its line.</param>
internal sealed record Column(string Name, string Unit, double[] Values, string[]? Texts = null, string? Fault = null)
{
    /// <summary>More about the column, such as a LAS curve's description.</summary>
    public string Description { get; init; } = "";

    /// <summary>The name's words, in lower case and without accents.</summary>
    public string[] Words { get; } = Table.WordsOf(Name);

    /// <summary>The values, for a reader that uses this column. A fault in a column that nobody uses is no error.</summary>
    public double[] Numbers => Fault is null ? Values : throw new BadInputException(Fault);

    public double[] Times(double factor) => Array.ConvertAll(Numbers, value => value * factor);
}

/// <summary>Columns of equal length, from a text table or a LAS file.</summary>
/// <param name="Lines">The line of the file that each row is on.</param>
/// <param name="Preamble">The text above the data.</param>
internal sealed record Table(IReadOnlyList<Column> Columns, int[] Lines, string Preamble, IReadOnlyList<string> Notes)
{
    public bool HasHeader => Columns.Any(column => column.Name.Length > 0);

    public IReadOnlyList<Column> Numeric => [.. Columns.Where(column => column.Texts is null)];

    public string Listed => HasHeader ? $"Its columns are {string.Join(", ", Columns.Take(20).Select(column => column.Name))}." : "It has no header row.";

    public static string[] WordsOf(string name)
    {
        const string Accented = "áàâãéêíóôõúç", Plain = "aaaaeeiooouc";
        var letters = name.ToLowerInvariant().Select(c => Accented.IndexOf(c, StringComparison.Ordinal) is >= 0 and var at ? Plain[at] : char.IsLetterOrDigit(c) ? c : ' ');
        return string.Concat(letters).Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>The numeric column called by the earliest of these names, ignoring case, accents and punctuation.</summary>
    public Column? Named(params string[] names) =>
        names.SelectMany(name => Numeric.Where(column => string.Concat(column.Words) == name)).FirstOrDefault();

    /// <summary>As <see cref="Named"/>, or else the first with one of them among the words of its name.</summary>
    public Column? Mentioning(params string[] names) =>
        Named(names) ?? names.SelectMany(name => Numeric.Where(column => column.Words.Contains(name))).FirstOrDefault();

    /// <summary>The well that the rows belong to, if a column says. Several are refused, as their rows would be mixed.</summary>
    public string? SingleWell()
    {
        var column = Columns.FirstOrDefault(c => string.Concat(c.Words) is "well" or "wellname" or "wellbore" or "poco" or "uwi");
        var names = (column?.Texts ?? column?.Values.Where(double.IsFinite).Select(value => $"{value}") ?? []).Where(name => name.Length > 0).Distinct().ToArray();
        return names.Length <= 1
            ? names.FirstOrDefault()
            : throw new BadInputException($"it holds {names.Length} wells ({string.Join(", ", names.Take(5))}). Save one well to a file.");
    }

    /// <summary>A column of lengths in metres. With no unit stated they are taken as metres, and a note says so.</summary>
    public static double[] Metres(Column column, List<string> notes)
    {
        if (column.Unit.Length == 0)
            notes.Add($"{(column.Name.Length > 0 ? column.Name : "The depth")} has no unit, and was taken as metres.");
        return column.Times(column.Unit.Length == 0 ? 1 : Units.ToMetres(column.Unit)
            ?? throw new BadInputException($"{column.Name} is in \"{column.Unit}\", which is not a known length. Use m or ft."));
    }

    /// <summary>A column of times in milliseconds. With no unit stated they are seconds if none exceeds <paramref name="mostSeconds"/>.</summary>
    public static double[] Milliseconds(Column column, double mostSeconds, List<string> notes)
    {
        if (column.Unit.Length > 0)
        {
            return column.Times(Units.ToMilliseconds(column.Unit)
                ?? throw new BadInputException($"{column.Name} is in \"{column.Unit}\", which is not a time. Use ms or s."));
        }

        var seconds = !Array.Exists(column.Numbers, value => Math.Abs(value) > mostSeconds);
        if (seconds)
            notes.Add($"{(column.Name.Length > 0 ? column.Name : "The time")} has no unit, and was taken as seconds from its values.");
        return column.Times(seconds ? 1000 : 1);
    }
}
