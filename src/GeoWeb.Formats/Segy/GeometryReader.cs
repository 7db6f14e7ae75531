using GeoWeb.Core;
using GeoWeb.Core.Seismic;

namespace GeoWeb.Formats.Segy;

/// <summary>
/// Works out from the trace headers whether a SEG-Y file holds gathers, a 3D survey or a 2D line, and where its traces
/// lie. It tries them in that order, unless the user has said which it is.
/// </summary>
internal sealed class GeometryReader(HeaderScan scan, LineNumberCandidates candidates, ReadContext context)
{
    // Bins outside this range of sizes, in metres, suggest a wrong coordinate scalar.
    private const double SmallestUsualBin = 0.5;
    private const double LargestUsualBin = 2000;

    /// <summary>A stacked 2D line has at most this many traces to a shotpoint.</summary>
    private const int MostTracesPerShotpoint = 8;

    private static readonly LineNumberFields ShotAndChannel = new(TraceField.FieldRecord, TraceField.TraceInRecord);

    private Geometry? Wanted => context.Options.Geometry;

    private LineNumberFields Likeliest => candidates.Likeliest;

    /// <summary>What the user says the offsets are, or else what the text header does.</summary>
    public OffsetKind? DeclaredOffsets { get; init; }

    private bool AreFieldsGiven => context.Options.InlineByte is not null;

    /// <summary>
    /// For gathers, the grid is one row of all the traces in the file's order, so that none hides another.
    /// </summary>
    public (SurveyGrid Grid, Gathers? Gathers) Read()
    {
        if (TryGathers() is { } gathers)
        {
            var row = BinnedTraces.InFileOrder(scan.TraceCount);
            return (new SurveyGrid(row.Inlines, row.Crosslines, row.Traces), gathers);
        }

        var survey = Wanted == Geometry.Line ? null : TrySurvey() ?? TrySurveyWithRepeats();
        return (survey ?? ReadLine(), null);
    }

    private BinnedTraces? TryBin(LineNumberFields fields, bool allowRepeats = false) =>
        BinnedTraces.TryBin(scan[fields.Inline], scan[fields.Crossline], scan.Dead, allowRepeats);

    private void RecordUsed(Geometry geometry, LineNumberFields fields) =>
        context.Used = context.Used with
        {
            Geometry = geometry,
            InlineByte = fields.Inline.Byte,
            CrosslineByte = fields.Crossline.Byte,
            LineFormat = fields.Inline.Format,
        };

    private Gathers? TryGathers()
    {
        var isWanted = Wanted == Geometry.Gathers;
        var isPossible = Wanted is null && scan.Varies(TraceField.Offset);
        if (!isWanted && !isPossible)
            return null;

        var sorter = new GatherSorter(scan, candidates.All);
        if (sorter.FindKeyFields(mustBeGathers: isWanted) is not { } keyFields)
            return null;

        var (traces, starts) = sorter.Sort(keyFields);
        var firstTraces = Array.ConvertAll(starts[..^1], start => traces[start]);
        var offsets = scan[TraceField.Offset];
        var places = PlaceGathers(firstTraces, keyFields);
        var gathers = new Gathers(places, starts, traces, Array.ConvertAll(traces, trace => offsets[trace]))
        {
            AreDeclaredDistances = DeclaredOffsets == OffsetKind.Distances,
        };
        CheckOffsets(gathers);
        return gathers;
    }

    private void CheckOffsets(Gathers gathers)
    {
        var offsets = gathers.Offsets;
        if (DeclaredOffsets == OffsetKind.Angles && !gathers.AreAngles)
        {
            throw new BadInputException(
                $"its offsets run from {offsets.Min()} to {offsets.Max()}, so they are not angles, which are from 0° to 90°."
            );
        }

        context.Used = context.Used with { Offsets = gathers.AreAngles ? OffsetKind.Angles : OffsetKind.Distances };
        if (gathers is { AreAngles: true, AreCounted: true } && DeclaredOffsets is null)
        {
            context.Notes.Add(
                $"Its offsets count from 1 to {offsets.Max()}, and were taken as degrees. If they only number the "
                    + $"traces, export it again with angles or distances in byte {TraceField.Offset}. If they are distances, "
                    + "say so on its page (the reading key offsets)."
            );
        }
    }

    /// <summary>Lays the gathers out as a 3D survey or a 2D line, by the header of each one's first trace.</summary>
    private SurveyGrid PlaceGathers(int[] firstTraces, LineNumberFields keyFields)
    {
        T[] OfEachGather<T>(T[] ofEachTrace) => Array.ConvertAll(firstTraces, trace => ofEachTrace[trace]);

        var positions = OfEachGather(scan.Positions);
        var inlines = OfEachGather(scan[keyFields.Inline]);
        var crosslines = OfEachGather(scan[keyFields.Crossline]);
        var bins = BinnedTraces.TryBin(inlines, crosslines, dead: [], allowRepeats: false);
        if (bins is { Is3D: true })
            return PlaceSurvey(bins, keyFields, positions, Geometry.Gathers);

        if (candidates.Stated.Contains(keyFields) && LineReader.TryCut(bins, positions) is { } cut)
        {
            RecordUsed(Geometry.Gathers, keyFields);
            return cut;
        }

        RecordUsed(Geometry.Gathers, Likeliest);
        if (bins is { IsOneNumberedInline: true } && bins.Traces.Length == firstTraces.Length)
            return bins.ToLine(positions);
        return BinnedTraces.InFileOrder(firstTraces.Length).ToLine(positions);
    }

    /// <summary>Takes the first candidate fields that give each live trace a bin of its own on a 3D grid.</summary>
    private SurveyGrid? TrySurvey()
    {
        foreach (var fields in candidates.All)
        {
            if (TryBin(fields) is not { Is3D: true } bins || IsLineThatPassesForGrid(bins, fields))
                continue;

            var survey = PlaceSurvey(bins, fields, scan.Positions, Geometry.Grid);
            if (fields == ShotAndChannel && !survey.HasCoordinates && Wanted is null && !AreFieldsGiven)
            {
                context.AskAndContinue(
                    "Its only numbers are where shots and their channels belong.",
                    new Answer("a 3D survey", new ReadOptions { Geometry = Geometry.Grid }),
                    new Answer("shot gathers", new ReadOptions { Geometry = Geometry.Gathers }),
                    new Answer("a 2D line", new ReadOptions { Geometry = Geometry.Line })
                );
            }

            return survey;
        }

        return null;
    }

    /// <summary>
    /// A line's shotpoints, with the count of the traces at each, can pass for a grid. Two things give it away: its
    /// coordinates do not lie on one, and it is only a few traces wide, counted from zero or one. Either is enough,
    /// except in the fields where line numbers are expected.
    /// </summary>
    private bool IsLineThatPassesForGrid(BinnedTraces bins, LineNumberFields fields)
    {
        if (Wanted is not null || AreFieldsGiven || bins.FitFrame(scan.Positions) is not null)
            return false;

        LineAxis[] axes = [.. new[] { bins.Inlines, bins.Crosslines }.OrderBy(axis => axis.Count)];
        var countsTracesAtShotpoints =
            axes[0] is { First: <= 1, Count: <= MostTracesPerShotpoint } && axes[1].Count > MostTracesPerShotpoint;

        // Several traces may have the position of their shotpoint.
        var hasPositions = scan.Positions.Distinct().Count() >= axes[1].Count;
        var isTrusted = fields == Likeliest || fields.AreAt(LineNumberFields.Standard);
        return isTrusted ? hasPositions && countsTracesAtShotpoints : hasPositions || countsTracesAtShotpoints;
    }

    /// <summary>
    /// Line numbers that cover an area but repeat are a survey with doubled traces, or gathers that have lost their
    /// offsets. They are read as a survey only at the user's word.
    /// </summary>
    private SurveyGrid? TrySurveyWithRepeats()
    {
        if (TryBin(Likeliest, allowRepeats: true) is not { Is3D: true, Repeats: > 0 } bins)
        {
            var userExpectsGrid = Wanted == Geometry.Grid || (Wanted is null && AreFieldsGiven);
            if (!userExpectsGrid)
                return null;
            throw new BadInputException(
                $"bytes {Likeliest.Inline} and {Likeliest.Crossline} of its trace headers do not hold a grid of "
                    + "inline and crossline numbers. Set inlineByte and crosslineByte to others."
            );
        }

        if (Wanted == Geometry.Grid)
        {
            context.Notes.Add(
                $"{Plural.Of(bins.Repeats, "trace lies", "traces lie")} in a bin that an earlier one has, "
                    + $"and {Plural.Were(bins.Repeats)} left out."
            );
            return PlaceSurvey(bins, Likeliest, scan.Positions, Geometry.Grid);
        }

        context.AskAndContinue(
            $"{bins.Repeats:N0} of its traces have the inline and crossline of an earlier one, "
                + "with no offsets to tell them apart.",
            new Answer("a 2D line", new ReadOptions { Geometry = Geometry.Line }),
            new Answer("3D, keeping the first", new ReadOptions { Geometry = Geometry.Grid }),
            new Answer("gathers", new ReadOptions { Geometry = Geometry.Gathers })
        );
        return null;
    }

    /// <summary>Puts a 3D grid on the map, and notes whatever was unusual about it.</summary>
    private SurveyGrid PlaceSurvey(BinnedTraces bins, LineNumberFields fields, MapPoint[] positions, Geometry geometry)
    {
        NoteUnusualFields(fields);
        RecordUsed(geometry, fields);

        var frame = bins.FitFrame(positions);
        if (frame is null)
        {
            context.Notes.Add(
                "It has no coordinates that form a grid, so bins were taken as 25 m square. "
                    + "Wells need a trace number, and horizons line numbers."
            );
        }
        else
        {
            NoteUnusualBinSize(frame.Value);
        }

        return new SurveyGrid(bins.Inlines, bins.Crosslines, bins.Traces, frame);
    }

    private void NoteUnusualFields(LineNumberFields fields)
    {
        var format = context.Options.LineFormat is null ? fields.Inline.Format : LineFormat.Int32;
        var how = format switch
        {
            LineFormat.Int16 => ", as two-byte integers",
            LineFormat.Ieee => ", as IEEE floats",
            LineFormat.Ibm => ", as IBM floats",
            _ => "",
        };
        var isExpected = AreFieldsGiven || fields.AreAt(LineNumberFields.Standard);
        if (!isExpected || how.Length > 0)
            context.Notes.Add(
                $"Inline and crossline numbers were read from bytes {fields.Inline} and {fields.Crossline}{how}."
            );
    }

    private void NoteUnusualBinSize(GridFrame frame)
    {
        var binSize = Math.Sqrt(Math.Abs(frame.BinArea));
        if (binSize is < SmallestUsualBin or > LargestUsualBin)
        {
            context.Notes.Add(
                $"Its bins are about {binSize:G3} m across, which is unusual. Check its coordinate scalar and bytes."
            );
        }
    }

    private SurveyGrid ReadLine()
    {
        var (line, fields) = LineReader.Read(scan, candidates);
        if (line.HasLineNumbers)
            NoteUnusualFields(fields);

        if (scan.TraceCount > 1 && Wanted is null)
        {
            string[] remarks =
            [
                line.HasLineNumbers
                    ? ""
                    : "Its headers give no grid of inlines and crosslines, so it was read as a 2D line.",
                line.HasCoordinates ? "" : "It has no coordinates; traces were taken as 25 m apart.",
            ];
            if (string.Join(' ', remarks).Trim() is { Length: > 0 } note)
                context.Notes.Add(note);
        }

        RecordUsed(Geometry.Line, fields);
        return line;
    }
}
