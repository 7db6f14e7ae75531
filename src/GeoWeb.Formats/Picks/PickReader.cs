using GeoWeb.Core;
using GeoWeb.Core.Tomography;
using GeoWeb.Core.Wells;
using GeoWeb.Formats.Tables;

namespace GeoWeb.Formats.Picks;

/// <summary>
/// Reads first-arrival times between sources and receivers, in metres and milliseconds. The two ends are placed by
/// coordinates, with Z downward, or by measured depth in two wells. Rows that cannot be used are left out and counted.
/// </summary>
internal sealed class PickReader
{
    // Why a row is left out, as a note gives it.
    private const string Incomplete = "no time or no position";
    private const string ZeroOffset = "the source and receiver in one place";
    private const string ImpossibleTime = "a time of zero or less";

    /// <summary>If every pick is slower than this, in metres per millisecond, the unit of time is doubted.</summary>
    private const double SlowestVelocity = 0.02;

    private static readonly string[] SourceWords = ["source", "src", "shot", "s", "tx", "fonte", "f"];
    private static readonly string[] ReceiverWords =
    [
        "receiver",
        "rec",
        "rcv",
        "geophone",
        "r",
        "g",
        "rx",
        "receptor",
        "geofone",
    ];

    /// <summary>Names for a depth that may be along a well, since they do not say that it is from sea level.</summary>
    private static readonly string[] WellDepthWords = ["z", "depth", "profundidade", "prof", "tvd"];

    private static readonly string[] DepthWords = [.. WellDepthWords, "tvdss"];
    private static readonly string[] ElevationWords = ["elevation", "elev", "cota"];

    private readonly Table table;
    private readonly ReadContext context;

    /// <summary>The table gives depths but no X, so they are measured depths in two wells.</summary>
    private readonly bool alongWells;

    private PickReader(Table table, ReadContext context, bool alongWells)
    {
        this.table = table;
        this.context = context;
        this.alongWells = alongWells;
    }

    private bool GivesElevations => !alongWells && Find(table, SourceWords, DepthWords) is null;

    public static bool IsPicks(Table table)
    {
        string[] axes = [.. DepthWords, "x", "md"];
        return Find(table, SourceWords, axes) is not null && Find(table, ReceiverWords, axes) is not null;
    }

    public static TravelTimes Read(Table table, ReadContext context)
    {
        var alongWells =
            Find(table, SourceWords, "x") is null && Find(table, SourceWords, ["md", .. WellDepthWords]) is not null;
        return new PickReader(table, context, alongWells).ReadPicks();
    }

    /// <summary>Finds "source x", "x source", "sx" and the Portuguese "x da fonte" alike.</summary>
    /// <param name="ends">The words for the source, or those for the receiver.</param>
    /// <param name="axes">The words for the coordinate, in order of preference.</param>
    private static Column? Find(Table table, string[] ends, params string[] axes)
    {
        var names = new List<string>();
        foreach (var axis in axes)
        {
            foreach (var end in ends)
                names.AddRange(end + axis, axis + end, $"{axis}da{end}", $"{axis}do{end}");
        }

        return table.NumbersNamed([.. names]);
    }

    private static bool IsComplete(Sensor sensor) => !double.IsNaN(sensor.X + sensor.Y + sensor.Z);

    private TravelTimes ReadPicks()
    {
        var sources = ReadSensors(SourceWords);
        var receivers = ReadSensors(ReceiverWords);
        var time = Vocabulary.Time(table);
        if (sources is null || receivers is null || time is null)
        {
            throw context.AskAndStop(
                "Picks need columns for the source's x and z, the receiver's x and z, and time; "
                    + $"or for their measured depths and time. {table.DescribeColumns()}",
                Answers.ForPicks(table)
            );
        }

        var timeWithUnit = time.Unit.Length > 0 ? time : time with { Unit = InferTimeUnit(time, sources, receivers) };
        var timesMs = timeWithUnit.ToMilliseconds(mostSeconds: 0, context);
        var errorsMs = ReadErrors(timesMs, timeWithUnit.Unit);
        var allPicks = new TravelTimePick[table.RowCount];
        for (var row = 0; row < allPicks.Length; row++)
            allPicks[row] = new TravelTimePick(
                sources[row],
                receivers[row],
                timesMs[row],
                errorsMs?[row] ?? double.NaN
            );

        var rowsByFault = Enumerable.Range(0, allPicks.Length).ToLookup(row => FaultOf(allPicks[row]));
        foreach (var rows in rowsByFault.Where(rows => rows.Key is not null))
            context.Notes.Add(
                $"{Plural.Of(rows.Count(), "pick")} with {rows.Key} {Plural.Were(rows.Count())} left out, "
                    + $"the first on line {table.Lines[rows.First()]}."
            );

        TravelTimePick[] picks = [.. rowsByFault[null].Select(row => allPicks[row])];
        if (picks.Length == 0)
            throw new BadInputException("none of its picks has a positive time between two places.");

        AskIfTooSlow(picks, time);
        NoteNegativeDepths(picks);
        return new TravelTimes(picks, alongWells)
        {
            IsSubsea = GivesElevations || Find(table, SourceWords, "tvdss") is not null,
            Rejected = new RejectedPicks(rowsByFault[ZeroOffset].Count(), rowsByFault[ImpossibleTime].Count()),
        };
    }

    /// <summary>Each row's source, or each row's receiver. Null if the table lacks a column for them.</summary>
    private Sensor[]? ReadSensors(string[] end)
    {
        var x = alongWells ? new double[table.RowCount] : ReadMetres(end, "x");
        var y = ReadMetres(end, "y");
        var z = ReadMetres(end, alongWells ? ["md", .. DepthWords] : DepthWords);
        z ??= ReadMetres(end, ElevationWords)?.Select(elevation => -elevation).ToArray();
        if (x is null || z is null)
            return null;
        return [.. z.Select((depth, row) => new Sensor(x[row], y?[row] ?? 0, depth))];
    }

    /// <summary>A column with no unit is taken to be in that of the table's other lengths.</summary>
    private double[]? ReadMetres(string[] end, params string[] axes)
    {
        if (Find(table, end, axes) is not { } column)
            return null;

        var otherLength = table.Columns.FirstOrDefault(other => Units.ToMetres(other.Unit) is not null);
        var defaultUnit = otherLength?.Unit ?? table.Remarks.DepthUnit ?? "m";
        if (column.Unit.Length == 0 && Units.ToMetres(defaultUnit) != 1)
            context.Notes.Add($"{column.Name} has no unit, and was taken as {defaultUnit}, like the others.");
        return column.ToMetres(defaultUnit, context);
    }

    /// <summary>
    /// Finds the unit in which the median pick has the velocity of sound in the ground. Radar travels at up to 0.3
    /// m/ns, so the range for milliseconds starts just above that number, and radar times bring a question.
    /// </summary>
    private string InferTimeUnit(Column time, Sensor[] sources, Sensor[] receivers)
    {
        var times = time.RequireNumbers();
        var velocities = times
            .Select((value, row) => sources[row].DistanceTo(receivers[row]) / value)
            .Where(velocity => velocity > 0 && double.IsFinite(velocity))
            .Order()
            .ToArray();

        // Along wells, the distance between the ends is not known yet.
        var metresPerUnit = alongWells || velocities.Length == 0 ? double.NaN : velocities[velocities.Length / 2];
        var unit = metresPerUnit switch
        {
            > 200 and < 8000 => "s",
            > 0.31 and < 8 => "ms",
            _ => throw context.AskAndStop($"{time.Name} has no unit.", time.AnswersForUnits("ms", "s", "us", "ns")),
        };
        context.Notes.Add($"{time.Name} has no unit, and was taken as {unit} from the velocity that it implies.");
        return unit;
    }

    /// <summary>
    /// Errors may be in percent of the time. With no unit, they have the times' own. Null if there are none.
    /// </summary>
    private double[]? ReadErrors(double[] timesMs, string timeUnit)
    {
        if (
            table.NumbersMentioning("error", "err", "erro", "sigma", "std", "uncertainty", "incerteza") is not { } error
        )
            return null;
        if (error.Unit == "%")
            return [.. error.RequireNumbers().Zip(timesMs, (percent, timeMs) => percent / 100 * timeMs)];

        var errorWithUnit = error.Unit.Length > 0 ? error : error with { Unit = timeUnit };
        return errorWithUnit.ToMilliseconds(mostSeconds: 0, context);
    }

    /// <summary>Null for a pick that can be used.</summary>
    private string? FaultOf(TravelTimePick pick)
    {
        if (double.IsNaN(pick.TimeMs) || !IsComplete(pick.Source) || !IsComplete(pick.Receiver))
            return Incomplete;
        if (!alongWells && pick.Source == pick.Receiver)
            return ZeroOffset;
        return pick.TimeMs <= 0 ? ImpossibleTime : null;
    }

    private void AskIfTooSlow(TravelTimePick[] picks, Column time)
    {
        if (alongWells || context.Options.Units is not null)
            return;
        if (!Array.TrueForAll(picks, pick => pick.Source.DistanceTo(pick.Receiver) / pick.TimeMs < SlowestVelocity))
            return;

        string[] shorterUnits = ["ms", "us", "ns"];
        context.AskAndContinue(
            $"In {time.Unit}, its times imply under 20 m/s.",
            time.AnswersForUnits(shorterUnits.Where(unit => unit != time.Unit))
        );
    }

    /// <summary>A format such as .sgt has its own convention for signs, and then there is nothing to note.</summary>
    private void NoteNegativeDepths(TravelTimePick[] picks)
    {
        var isConventionKnown = table.Kind is not null || GivesElevations;
        var areAllNegative =
            picks.All(pick => pick.Source.Z <= 0 && pick.Receiver.Z <= 0) && picks.Any(pick => pick.Receiver.Z < 0);
        if (areAllNegative && !isConventionKnown)
        {
            context.Notes.Add(
                "Its depths are all negative, and were taken as counting downward. "
                    + "If they are heights, call the columns source elevation and receiver elevation."
            );
        }
    }
}
