using GeoWeb.Core.Inversion;
using GeoWeb.Core.LogEditing;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Wells;
using GeoWeb.Web.Plotting;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Web.Wells;

/// <summary>
/// Several wells side by side against depth or time. Each has the same <see cref="LogTrack"/>s, on the same scales, a
/// column of its facies, and its tops. An edited curve is drawn over what it was made from, and
/// values that were predicted to fill a gap are drawn in another colour, with their P10–P90 band. Flagged
/// stretches are shaded by their reason, with the prediction that replaces them.
/// </summary>
internal sealed class WellTrackFigure
{
    /// <summary>A curve is thinned to about this many steps, which is about one for each pixel of its height.</summary>
    private const int MaxSteps = 700;

    /// <summary>As a fraction of an ordinary track's width.</summary>
    private const double FaciesColumnWidth = 0.22;

    /// <summary>Two curves and the fill between them need more room than one.</summary>
    private const double CrossoverTrackWidth = 1.3;

    /// <summary>The pixels for a well's name.</summary>
    private const int HeadingHeight = 28;

    /// <summary>A longer title would run into the next track's. The list of curves still gives its unit.</summary>
    private const int LongestTitleWithUnit = 12;

    private const string SandColour = "rgba(255,208,40,0.7)";
    private const string ShaleColour = "rgba(128,140,118,0.45)";
    private const string PredictedBandColour = "rgba(230,159,0,0.3)";

    // These describe the one well that this instance adds to the figure.
    private readonly TrackFigure figure;
    private readonly Plots plots;
    private readonly WellTracks well;
    private readonly Func<double, double> positionAt;
    private readonly PlotSpan? zoom;
    private readonly int firstTrack;

    private WellTrackFigure(TrackFigure figure, Plots plots, WellTracks well, LogAxis axis)
    {
        this.figure = figure;
        this.plots = plots;
        this.well = well;
        positionAt = axis.For(well);
        zoom = axis.Zoom;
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

    /// <summary>
    /// The rows in groups, each of which is thinned to its extremes. Within the zoom the groups are smaller.
    /// </summary>
    private int[][] Steps => field ??= SplitIntoSteps();

    private bool HasTracks => figure.Count > firstTrack;

    public static string Of(ShownWells shown, IEnumerable<string> curveNames, LogAxis axis, Plots plots)
    {
        var figure = new TrackFigure(plots);
        var tracks = LogTrack.Arrange(shown, curveNames);
        var columns = new List<WellColumn>();
        var loggedPositions = new List<double>();
        foreach (var (well, facies) in shown.Wells.Zip(shown.Facies))
        {
            var ofWell = new WellTrackFigure(figure, plots, well, axis);
            tracks.ForEach(ofWell.AddTrack);
            ofWell.AddFacies(facies);
            if (!ofWell.HasTracks)
                continue;
            figure.Heading(well.Name, ofWell.firstTrack, figure.Count - 1);
            columns.Add(new WellColumn(ofWell.firstTrack, figure.Count - 1, ofWell.TopLevels()));
            loggedPositions.AddRange(ofWell.PositionsOf(ofWell.Rows));
        }

        // The axis spans the logs, since tops often start far above them.
        var logged = new PlotSpan(loggedPositions.DefaultIfEmpty(0).Min(), loggedPositions.DefaultIfEmpty(1).Max());
        TopCorrelation.Draw(figure, columns, axis.Zoom ?? logged);

        var downward = new { range = (double[])[logged.Greatest, logged.Least], hoverformat = ".1f" };
        var layout = new
        {
            // The user's zoom lasts until the axis or the wells change.
            uirevision = $"{axis.Title} {string.Join(' ', shown.Wells.Select(well => well.Name))}",
            margin = new
            {
                l = 56,
                r = 10,
                t = figure.HeaderHeight + HeadingHeight,
                b = 10,
            },
            legend = new
            {
                orientation = "h",
                x = 0,
                y = 0,
                yanchor = "top",
            },
        };
        return figure.Json(axis.Title, downward, layout);
    }

    private void AddTrack(LogTrack track)
    {
        figure.StartLogTrack(startsWell: !HasTracks, track.HasCrossover ? CrossoverTrackWidth : 1);
        foreach (var (number, log) in track.Logs.Index())
        {
            var curve = log.Curve.In(well.Data);
            var colour = log.Convention.Colour?.In(plots) ?? plots.TextColour;
            var title = curve is null ? $"No {log.Curve.Name}" : TitleOf(curve, log.Curve.Unit);
            figure.AddScale(title, log.Scale, colour, log.Convention.IsDashed);
            if (curve is null)
            {
                // Plotly places only those axes that have a trace, and the track's other curves lie over this one.
                figure.Line([], [], colour);
                continue;
            }

            if (log.Convention.Kind == LogKind.GammaRay)
                AddGammaRayFill(log);
            if (number == 0 && track.HasCrossover)
                AddCrossover(density: log, neutron: track.Logs[1]);
            AddCurve(log, curve, colour);
        }
    }

    private string TitleOf(Curve curve, string? unit)
    {
        var name = well.Data.Logs.NameOf(curve);
        var withUnit = $"{name} {unit}".TrimEnd();
        return withUnit.Length <= LongestTitleWithUnit ? withUnit : name;
    }

    private void AddCurve(ScaledLog log, Curve curve, string colour)
    {
        AddFlags(curve, log.Scale);
        AddUnedited(curve, log.Curve.Unit!);

        var values = log.Curve.Values(well.Data);
        var rows = RowsOfExtremes(values);
        if (curve.StandardDeviation is not null)
            AddPredicted(curve, values, rows);

        var measured = Array.ConvertAll(rows, row => IsPredicted(curve, row) ? double.NaN : values[row]);
        figure.Line(measured, PositionsOf(rows), colour, isDashed: log.Convention.IsDashed);
        if (well.Flags.In(curve).Any())
            AddReplacements(well.Flags.Replacements(curve, log.Curve.Unit!));
    }

    /// <summary>The colours of sand and of shale, either side of a line that is halfway between the two.</summary>
    private void AddGammaRayFill(ScaledLog log)
    {
        var values = log.Curve.Values(well.Data);
        var rows = RowsOfExtremes(values);
        var curve = Array.ConvertAll(rows, row => values[row]);
        FillBetween(curve, Signal.Constant(rows.Length, log.Middle), rows, "Low gamma ray", "High gamma ray");
    }

    /// <summary>
    /// The density lies left of the neutron in sand, and most of all in gas. In shale it lies to the right.
    /// </summary>
    private void AddCrossover(ScaledLog density, ScaledLog neutron)
    {
        var densities = density.Curve.Values(well.Data);
        var porosities = neutron.Curve.Values(well.Data);
        var rows = Rows.Intersect(RowsOfExtremes(densities).Union(RowsOfExtremes(porosities))).ToArray();
        var neutronAsDensity = Array.ConvertAll(rows, row =>
            density.Scale.ValueAt(neutron.Scale.FractionAt(porosities[row]))
        );
        FillBetween(Array.ConvertAll(rows, row => densities[row]), neutronAsDensity, rows, "Crossover", "Separation");
    }

    /// <summary>
    /// Fills in the colour of sand where a curve is the lesser of two, and of shale where it is the greater.
    /// </summary>
    private void FillBetween(double[] curve, double[] other, int[] rows, string nameIfLess, string nameIfGreater)
    {
        var positions = PositionsOf(rows);
        figure.Band([.. curve.Zip(other, Math.Min)], other, positions, SandColour, nameIfLess);
        figure.Band(other, [.. curve.Zip(other, Math.Max)], positions, ShaleColour, nameIfGreater);
    }

    /// <summary>Each stretch is outlined too, so that one which is thinner than a pixel still shows.</summary>
    private void AddFlags(Curve curve, TrackScale scale)
    {
        foreach (var flags in well.Flags.In(curve).GroupBy(flag => flag.Stretch.Reason))
        {
            var spans = flags.Select(flag => (positionAt(flag.TopMd), positionAt(flag.BaseMd)));
            figure.Shade(scale.Left, scale.Right, spans, ColourOf(flags.First().Stretch.Fault), flags.Key);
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

    private static bool IsPredicted(Curve curve, int row) => curve.StandardDeviation?[row] > 0;

    /// <param name="faciesByRow">In the order of the file's rows.</param>
    private void AddFacies(FaciesClass?[] faciesByRow)
    {
        if (faciesByRow.All(facies => facies is null))
            return;

        figure.StartLogTrack(startsWell: !HasTracks, FaciesColumnWidth);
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

    /// <summary>
    /// A well that passes through a top more than once has it named "Top (2)" the second time, and so on.
    /// </summary>
    private Dictionary<string, double> TopLevels()
    {
        var levels = new Dictionary<string, double>(StringComparer.OrdinalIgnoreCase);
        var placed = well.Tops.Where(top => double.IsFinite(positionAt(top.Md))).OrderBy(top => top.Md);
        foreach (var passes in placed.GroupBy(top => top.Name, StringComparer.OrdinalIgnoreCase))
        {
            foreach (var (number, top) in passes.Index())
                levels[number == 0 ? top.Name : $"{top.Name} ({number + 1})"] = positionAt(top.Md);
        }

        return levels;
    }

    private int[][] SplitIntoSteps()
    {
        var wholeStep = (Rows.Length / MaxSteps) + 1;
        bool IsZoomed(int row) => zoom?.Contains(PositionOf(row)) == true;
        var zoomedStep = (Rows.Count(IsZoomed) / MaxSteps) + 1;
        return [.. Rows.Chunk(wholeStep).SelectMany(step => step.Any(IsZoomed) ? step.Chunk(zoomedStep) : [step])];
    }

    /// <summary>Keeps the least and the greatest of each few rows, so that thinning hides no spike.</summary>
    private int[] RowsOfExtremes(double[] values)
    {
        var kept = new List<int>();
        foreach (var step in Steps)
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

    private double PositionOf(int row) => positionAt(well.Md[row]);

    private double[] PositionsOf(int[] rows) => Array.ConvertAll(rows, PositionOf);
}
