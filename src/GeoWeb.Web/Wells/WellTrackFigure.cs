using GeoWeb.Core.Inversion;
using GeoWeb.Core.LogEditing;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Wells;
using GeoWeb.Web.Plotting;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Web.Wells;

/// <summary>
/// Several wells side by side against depth or time. Each has a track for every chosen curve, a column of its facies
/// and its tops. A curve has the same scale in every well. An edited curve is drawn over what it was made from, and
/// values that were predicted to fill a gap are drawn in another colour, with their P10–P90 band. Flagged
/// stretches are shaded by their reason, with the prediction that replaces them.
/// </summary>
internal sealed class WellTrackFigure
{
    /// <summary>A curve is thinned to about this many steps, which is about one for each pixel of its height.</summary>
    private const int MaxSteps = 700;

    /// <summary>As a fraction of an ordinary track's width.</summary>
    private const double FaciesColumnWidth = 0.22;

    private const string PredictedBandColour = "rgba(230,159,0,0.3)";

    // These describe the one well that this instance adds to the figure.
    private readonly TrackFigure figure;
    private readonly Plots plots;
    private readonly WellTracks well;
    private readonly TrackAxis axis;
    private readonly int firstTrack;

    private WellTrackFigure(TrackFigure figure, Plots plots, WellTracks well, TrackAxis axis)
    {
        this.figure = figure;
        this.plots = plots;
        this.well = well;
        this.axis = axis;
        firstTrack = figure.Count;
    }

    /// <summary>The rows of the well's file that have a place on the axis, from the top down.</summary>
    private int[] Rows =>
        field ??= [
            .. Enumerable
                .Range(0, well.Md.Length)
                .Where(row => double.IsFinite(PositionOf(row)))
                .OrderBy(row => well.Md[row]),
        ];

    private bool HasTracks => figure.Count > firstTrack;

    public static string Of(ShownWells shown, IEnumerable<string> curveNames, TrackAxis axis, Plots plots)
    {
        var figure = new TrackFigure(plots);
        var curves = curveNames.Select(shown.Curve).ToArray();
        var ranges = Array.ConvertAll(curves, shown.RangeOf);
        foreach (var (well, facies) in shown.Wells.Zip(shown.Facies))
        {
            var tracks = new WellTrackFigure(figure, plots, well, axis);
            foreach (var (curve, range) in curves.Zip(ranges))
                tracks.AddCurve(curve, range);
            tracks.AddFacies(facies);
            tracks.AddHeadingAndTops();
        }

        // The user's zoom lasts until the axis changes.
        var title = $"{NameOf(axis)} ({(axis == TrackAxis.Time ? "ms" : "m")})";
        return figure.Json(title, new { autorange = "reversed" }, new { uirevision = $"{axis}" });
    }

    public static string NameOf(TrackAxis axis) =>
        axis switch
        {
            TrackAxis.MeasuredDepth => "Measured depth",
            TrackAxis.BelowSeaLevel => "Depth below sea level",
            _ => "Two-way time",
        };

    /// <summary>Why a well has no place on an axis, or null if it has one.</summary>
    public static string? WhyNotOn(TrackAxis axis, WellTracks well) =>
        axis switch
        {
            TrackAxis.Time => well.NoTime,
            TrackAxis.BelowSeaLevel when well.Data.Entry.Kb is null =>
                $"The depth datum of {well.Name} is not known. Edit the well to give it.",
            _ => null,
        };

    private void AddCurve(CommonCurve common, double[]? range)
    {
        var curve = common.In(well.Data);
        var values = common.Values(well.Data);
        if (curve is null)
        {
            figure.StartTrack($"No {common.Name}", range: range, apart: !HasTracks);
        }
        else
        {
            figure.StartTrack(well.Data.Logs.NameOf(curve), range: range, apart: !HasTracks, unit: common.Unit);
            AddFlags(curve, range);
            AddUnedited(curve, common.Unit!);
        }

        var rows = RowsOfExtremes(values);
        if (curve?.StandardDeviation is not null)
            AddPredicted(curve, values, rows);

        var measured = Array.ConvertAll(rows, row => IsPredicted(curve, row) ? double.NaN : values[row]);
        figure.Line(measured, PositionsOf(rows), plots.TextColour);
        if (curve is not null && well.Flags.In(curve).Any())
            AddReplacements(well.Flags.Replacements(curve, common.Unit!));
    }

    /// <summary>Each stretch is outlined too, so that one which is thinner than a pixel still shows.</summary>
    private void AddFlags(Curve curve, double[]? range)
    {
        if (range is not [var left, var right])
            return;

        foreach (var flags in well.Flags.In(curve).GroupBy(flag => flag.Stretch.Reason))
        {
            var spans = flags.Select(flag => (well.On(axis, flag.TopMd), well.On(axis, flag.BaseMd)));
            figure.Shade(left, right, spans, ColourOf(flags.First().Stretch.Fault), flags.Key);
        }
    }

    private static string ColourOf(LogFault fault) =>
        fault switch
        {
            LogFault.Washout => "rgba(86,180,233,0.35)",
            LogFault.PadContact => "rgba(0,158,115,0.3)",
            LogFault.CycleSkip => "rgba(204,121,167,0.5)",
            _ => "rgba(150,120,255,0.5)",
        };

    private void AddReplacements(double[] values)
    {
        var rows = RowsOfExtremes(values);
        figure.Line(
            Array.ConvertAll(rows, row => values[row]),
            PositionsOf(rows),
            plots.Contrast,
            "Used instead",
            width: 1.5
        );
    }

    /// <summary>Draws the curve that an edit started from, if there is one and it measures the same thing.</summary>
    private void AddUnedited(Curve curve, string unit)
    {
        var edit = well.Data.Entry.Edits?.FirstOrDefault(edit => edit.Op != EditKind.Fill && edit.As == curve.Mnemonic);
        if (edit?.Curve is null)
            return;

        var original = well.Data.Logs.Named(edit.Curve);
        if (Units.Between(original.Unit, unit) is not { } convert)
            return;

        var values = Array.ConvertAll(original.Values, value => convert(value));
        var rows = RowsOfExtremes(values);
        figure.Line(
            Array.ConvertAll(rows, row => values[row]),
            PositionsOf(rows),
            plots.Accent(0.45),
            "Before the edit"
        );
    }

    /// <param name="values">In the track's unit. The curve's own may differ, so its deviations are taken as fractions.</param>
    private void AddPredicted(Curve curve, double[] values, int[] rows)
    {
        double[] Predicted(Func<int, double> valueAt) =>
            Array.ConvertAll(rows, row => IsPredicted(curve, row) ? valueAt(row) : double.NaN);
        double[] Percentile(double z) =>
            Predicted(row => values[row] * (1 + (z * curve.StandardDeviation![row] / curve.Values[row])));

        var positions = PositionsOf(rows);
        figure.Band(
            Percentile(-WellEstimate.Z90),
            Percentile(WellEstimate.Z90),
            positions,
            PredictedBandColour,
            "P10–P90"
        );
        figure.Line(Predicted(row => values[row]), positions, plots.Contrast, "Predicted");
    }

    private static bool IsPredicted(Curve? curve, int row) => curve?.StandardDeviation?[row] > 0;

    /// <param name="faciesByRow">In the order of the file's rows.</param>
    private void AddFacies(FaciesClass?[] faciesByRow)
    {
        if (faciesByRow.All(facies => facies is null))
            return;

        figure.StartTrack("", FaciesColumnWidth, ticks: false, range: [0, 1], apart: !HasTracks);
        var column = Array.ConvertAll(Rows, row => faciesByRow[row]);
        var positions = PositionsOf(Rows);
        foreach (var facies in column.OfType<FaciesClass>().Distinct().OrderBy(facies => facies.Code))
        {
            // A bed reaches down to the first row of the next one.
            var beds = Signal.Runs(column.Length, i => column[i] == facies);
            var spans = beds.Select(bed => (positions[bed.Start], positions[Math.Min(bed.End, positions.Length - 1)]));
            figure.Blocks(1, [.. spans], facies.Colour, facies.Name);
        }
    }

    private void AddHeadingAndTops()
    {
        if (!HasTracks)
            return;

        var lastTrack = figure.Count - 1;
        figure.Heading(well.Name, firstTrack, lastTrack);
        foreach (var top in well.Tops)
            figure.AddLevelLine(well.On(axis, top.Md), top.Name, Plots.Grey, firstTrack, lastTrack);
    }

    /// <summary>Keeps the least and the greatest of each few rows, so that thinning hides no spike.</summary>
    private int[] RowsOfExtremes(double[] values)
    {
        var kept = new List<int>();
        foreach (var step in Rows.Chunk((Rows.Length / MaxSteps) + 1))
        {
            var logged = Array.FindAll(step, row => double.IsFinite(values[row]));
            if (logged.Length == 0)
            {
                // One row of a gap is enough to break the line.
                kept.Add(step[0]);
                continue;
            }

            var least = logged.MinBy(row => values[row]);
            var greatest = logged.MaxBy(row => values[row]);
            kept.AddRange(logged.Where(row => row == least || row == greatest));
        }

        return [.. kept];
    }

    private double PositionOf(int row) => well.On(axis, well.Md[row]);

    private double[] PositionsOf(int[] rows) => Array.ConvertAll(rows, PositionOf);
}
