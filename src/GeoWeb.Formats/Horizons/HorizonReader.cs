using GeoWeb.Core;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Wells;
using GeoWeb.Formats.Tables;

namespace GeoWeb.Formats.Horizons;

/// <summary>
/// Reads a horizon from a table of points: X and Y, or inline and crossline, or both, with a time or a depth. The picks
/// come out positive downward, in two-way milliseconds or in metres. Rows with no pick are left out, and become holes.
/// </summary>
internal static class HorizonReader
{
    /// <summary>A pick beyond this, in milliseconds or metres, is probably a null value that is not known.</summary>
    private const double DeepestPick = 40_000;

    /// <summary>
    /// A run of nines is asked about if it differs from an ordinary pick by more than this fraction of that.
    /// </summary>
    private const double FarFromOtherPicks = 0.5;

    public static HorizonPicks Read(Table table, ReadContext context) => ReadWithRows(table, context).Picks;

    /// <summary>The picks, and the table's row that each came from.</summary>
    public static (HorizonPicks Picks, int[] Rows) ReadWithRows(Table table, ReadContext context)
    {
        var mapColumns = Vocabulary.MapCoordinates(table);
        var lineColumns = Vocabulary.LineNumbers(table);
        var zColumn = RequireZColumn(table, hasPlaces: mapColumns is not null || lineColumns is not null, context);
        NoteSecondTimeColumn(table, zColumn, context);
        AskAboutNines(zColumn, context);
        var (z, domain) = ReadZ(table, zColumn, context);

        var mapUnit = table.Remarks.MapUnit ?? "m";
        var x = mapColumns?.X.ToMetres(mapUnit, context);
        var y = mapColumns?.Y.ToMetres(mapUnit, context);
        var inlines = lineColumns?.Inline.RequireNumbers();
        var crosslines = lineColumns?.Crossline.RequireNumbers();
        var rows = FindDefinedRows(table, zColumn, z, [x, y, inlines, crosslines], context);

        double[] Defined(double[] values) =>
            rows.Length == values.Length ? values : Array.ConvertAll(rows, row => values[row]);

        (double[] X, double[] Y)? map = mapColumns is null ? null : (Defined(x!), Defined(y!));
        (double[] Inline, double[] Crossline)? lines = lineColumns is null
            ? null
            : (Defined(inlines!), Defined(crosslines!));

        // With no header, whole numbers were guessed to be lines, but they may be coordinates. They stand as both.
        var isUnlabelled = table.IsGuessed && map is null;
        var picks = new HorizonPicks(Defined(z), domain, isUnlabelled ? lines : map, lines, isUnlabelled)
        {
            Surface = SurfaceOf(table.Grid, mapColumns?.X, z),
        };
        return (picks, rows);
    }

    private static Column RequireZColumn(Table table, bool hasPlaces, ReadContext context)
    {
        var column = Vocabulary.Time(table) ?? table.NumbersNamed("z") ?? Vocabulary.Depth(table)?.Column;
        if (hasPlaces && column is not null)
            return column;

        // A column with no values is not found above.
        if (hasPlaces && table.ColumnCalled("Z") is not null)
            throw new BadInputException("all its picks are undefined.");
        throw context.AskAndStop(
            $"A horizon needs columns X, Y and TWT, or Inline, Crossline and TWT. {table.DescribeColumns()}",
            Answers.Naming(table, "by coordinates", "X", "Y", "Z"),
            Answers.Naming(table, "by line numbers", "Inline", "Crossline", "Z")
        );
    }

    private static void NoteSecondTimeColumn(Table table, Column zColumn, ReadContext context)
    {
        var otherColumns = table.WithColumnsWhere(column => !ReferenceEquals(column, zColumn));
        if (Vocabulary.Time(otherColumns) is { } otherTime)
        {
            context.Notes.Add(
                $"Only {zColumn.Name} was read, and not {otherTime.Name}. "
                    + "For several horizons, give each its own rows under a Horizon column."
            );
        }
    }

    /// <summary>Some programs write a run of nines for no pick, but that could also be a true time or depth.</summary>
    private static void AskAboutNines(Column zColumn, ReadContext context)
    {
        static bool IsNines(double value) => Math.Abs(value) is 999.999 or 9999 or 9999.99 || value == -999.99;

        var values = zColumn.RequireNumbers();
        var ordinaryPick = values.FirstOrDefault(value => double.IsFinite(value) && !IsNines(value), double.NaN);
        foreach (var value in values)
        {
            if (IsNines(value) && Math.Abs(value - ordinaryPick) > FarFromOtherPicks * Math.Abs(ordinaryPick))
                throw context.AskAndStop(
                    $"It has {zColumn.Name} of {value}, far from its other picks.",
                    MeansNoPick(value)
                );
        }
    }

    private static Answer MeansNoPick(double value) => new("it means no pick", new ReadOptions { NullValue = value });

    /// <summary>Every row's pick, downward, in metres or two-way milliseconds, with NaN for no pick.</summary>
    public static (double[] Z, Domain Domain) ReadZ(Table table, Column column, ReadContext context)
    {
        var unit = column.UnitOr(table.Remarks.ZUnit) ?? "";
        var statedDomain = FindStatedDomain(table, column, unit);
        var hasBothSigns =
            Array.Exists(column.Values, value => value < 0) && Array.Exists(column.Values, value => value > 0);
        var domain = context.Options.Domain ?? statedDomain ?? GuessDomain(column, hasBothSigns, context);
        context.Used = context.Used with { Domain = domain };
        var z = domain == Domain.Time ? ToTwoWayMs(column, unit, context) : ToMetres(column, unit, context);

        // A surface that crosses the datum is flipped only if the file says what it is. It may also truly be zero,
        // while elsewhere a zero is how some programs write no pick.
        var isNegativeDownward =
            !table.IsAxisStated && Column.AreNegativeDownward(z) && (!hasBothSigns || statedDomain is not null);
        for (var row = 0; row < z.Length; row++)
        {
            if (z[row] == 0 && !hasBothSigns)
                z[row] = double.NaN;
            else if (isNegativeDownward)
                z[row] *= -1;
        }

        return (z, domain);
    }

    /// <summary>
    /// The domain that the unit gives, or else the column's name, or else the remarks. A unit of length in the remarks
    /// does not overrule a name such as TWT.
    /// </summary>
    private static Domain? FindStatedDomain(Table table, Column column, string unit)
    {
        Domain? byName = null;
        if (column == Vocabulary.Time(table))
            byName = Domain.Time;
        else if (column.Words is not ["z"])
            byName = Domain.Depth;

        if (Units.ToMetres(unit) is not null && (byName is null || column.Unit.Length > 0))
            return Domain.Depth;
        if (Units.ToMilliseconds(unit) is not null)
            return Domain.Time;
        return byName ?? table.Remarks.Domain;
    }

    private static Domain GuessDomain(Column column, bool hasBothSigns, ReadContext context)
    {
        if (!hasBothSigns)
        {
            context.Notes.Add(
                $"It does not say whether {column.Name} is time or depth, and was taken as two-way time."
            );
            return Domain.Time;
        }

        context.AskAndContinue(
            $"Its {column.Name} has both signs and no unit, so it may be neither a time nor a depth.",
            new Answer("depth", new ReadOptions { Domain = Domain.Depth }),
            new Answer("two-way time", new ReadOptions { Domain = Domain.Time })
        );
        return Domain.Depth;
    }

    /// <param name="unit">If it is a length, the user or the column's name has overruled it, and it is ignored.</param>
    private static double[] ToTwoWayMs(Column column, string unit, ReadContext context)
    {
        var withUnit = column with { Unit = Units.ToMetres(unit) is null ? unit : "" };
        var times = withUnit.ToMilliseconds(Column.LongestRecordSeconds, context);
        var travel = context.Options.Time ?? (column.Mentions("owt") ? TravelTime.OneWay : TravelTime.TwoWay);
        return travel == TravelTime.OneWay ? Array.ConvertAll(times, time => 2 * time) : times;
    }

    /// <param name="unit">If it is a time, the user has overruled it, and it is ignored.</param>
    private static double[] ToMetres(Column column, string unit, ReadContext context)
    {
        var withUnit = column with { Unit = Units.ToMilliseconds(unit) is null ? unit : "" };
        return withUnit.ToMetres(defaultUnit: null, context);
    }

    /// <summary>The rows that have a pick, and a value in each of the columns of places that the table has.</summary>
    private static int[] FindDefinedRows(
        Table table,
        Column zColumn,
        double[] z,
        double[]?[] places,
        ReadContext context
    )
    {
        var rows = new List<int>(z.Length);
        for (var row = 0; row < z.Length; row++)
        {
            if (double.IsNaN(z[row]) || LacksValue(places, row))
                continue;
            if (Math.Abs(z[row]) > DeepestPick)
            {
                throw context.AskAndStop(
                    $"Line {table.Lines[row]} has {zColumn.Name} of {zColumn.Values[row]:G7}, which is too deep for a pick.",
                    MeansNoPick(zColumn.Values[row])
                );
            }

            rows.Add(row);
        }

        if (rows.Count == 0)
            throw new BadInputException("all its picks are undefined.");
        if (rows.Count < z.Length)
        {
            context.Notes.Add(
                $"{z.Length - rows.Count:N0} of its {z.Length:N0} {(table.Grid is null ? "picks" : "nodes")} "
                    + "are undefined or zero, and were left as holes."
            );
        }

        return [.. rows];
    }

    private static bool LacksValue(double[]?[] columns, int row)
    {
        foreach (var values in columns)
        {
            if (values is not null && double.IsNaN(values[row]))
                return true;
        }

        return false;
    }

    /// <summary>
    /// A gridded surface keeps its grid, which is put in metres if the user has given X another unit.
    /// </summary>
    private static Surface? SurfaceOf(SurfaceGrid? grid, Column? x, double[] z)
    {
        if (grid is null || x is null)
            return null;
        var metresPerUnit = Units.ToMetres(x.Unit) ?? 1;
        return new Surface(grid with { Frame = grid.Frame.Scaled(metresPerUnit) }, z);
    }
}
