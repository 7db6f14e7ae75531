using GeoWeb.Core.Signals;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.Seismic;

/// <summary>Writes a smooth quantity under one bin of a survey, at any times. It may be called from any thread.</summary>
internal delegate void TraceReader(Bin bin, TimeAxis axis, Span<float> values);

/// <summary>
/// Reads a volume of a positive quantity, such as velocity, at the bins of a survey that has another grid. Traces are
/// matched by position if both have coordinates, or else by line number; two lines with neither are matched end to end.
/// Interpolation is linear, and beyond the volume its edge is held. Values that are not positive are gaps.
/// </summary>
internal sealed class TraceInterpolator
{
    /// <summary>A volume that is nowhere within this distance and two of its own bins is of another place.</summary>
    private const double FarthestM = 1000;

    /// <summary>A trace with less weight is not read, so that a volume on the survey's own grid costs one read.</summary>
    private const double LeastWeight = 0.02;

    private const int ProbesEachWay = 16;

    private readonly Volume source;
    private readonly SurveyGrid survey;

    /// <exception cref="BadInputException">The volume cannot be placed in the survey, or has no values there.</exception>
    public TraceInterpolator(Volume source, SurveyGrid survey)
    {
        this.source = source;
        this.survey = survey;
        Bin[] probes =
        [
            .. Spread(survey.Rows).SelectMany(_ => Spread(survey.Columns), (row, column) => new Bin(row, column)),
        ];
        RequireOverlap(probes);

        Probes = [.. probes.Select(TraceAt).OfType<double[]>()];
        if (Probes.Count == 0)
            throw new BadInputException("it has no positive values under the survey. Is it the seismic itself?");
    }

    public TimeAxis Axis => source.Axis;

    /// <summary>Some traces that are spread over the survey.</summary>
    public IReadOnlyList<double[]> Probes { get; }

    /// <summary>The distance between the volume's own traces, in the survey's bins. It is one if that is not known.</summary>
    public double SpacingInBins =>
        IsByPosition && Grid.Is3D
            ? Math.Min(Grid.RowSpacing, Grid.ColumnSpacing) / Math.Max(survey.RowSpacing, survey.ColumnSpacing)
            : 1;

    private SurveyGrid Grid => source.Grid;

    private bool IsByPosition => Grid.HasCoordinates && survey.HasCoordinates;

    private bool IsByNumber => Grid.HasLineNumbers && survey.HasLineNumbers;

    /// <summary>The trace under a bin, on <see cref="Axis"/>, with its gaps bridged. It is null in a hole of the volume.</summary>
    public double[]? TraceAt(Bin bin)
    {
        var (row, column) = Locate(bin);
        row = Math.Clamp(row, 0, Grid.Rows - 1);
        column = Math.Clamp(column, 0, Grid.Columns - 1);

        var sum = new double[Axis.Count];
        var totalWeight = 0.0;
        foreach (var (down, across) in (ReadOnlySpan<(int, int)>)[(0, 0), (0, 1), (1, 0), (1, 1)])
        {
            var corner = new Bin((int)row + down, (int)column + across);
            var weight = (1 - Math.Abs(corner.Row - row)) * (1 - Math.Abs(corner.Column - column));
            if (weight < LeastWeight || Read(corner) is not { } trace)
                continue;
            Kernels.AddScaled(weight, trace, sum);
            totalWeight += weight;
        }

        return totalWeight > 0 ? Array.ConvertAll(sum, value => value / totalWeight) : null;
    }

    private static IEnumerable<int> Spread(int lines) =>
        Enumerable.Range(0, ProbesEachWay).Select(i => i * (lines - 1) / (ProbesEachWay - 1)).Distinct();

    private double[]? Read(Bin bin)
    {
        var values = Array.ConvertAll(source.Read([bin], Axis), value =>
            value > 0 && float.IsFinite(value) ? value : double.NaN
        );
        return Array.Exists(values, double.IsFinite) ? Signal.FillGaps(values) : null;
    }

    /// <summary>The volume's fractional row and column at a bin of the survey, which may lie outside it.</summary>
    private (double Row, double Column) Locate(Bin bin)
    {
        if (Grid.TraceCount == 1)
            return (0, 0);
        if (IsByPosition)
            return Grid.Line is null ? Grid.Frame.Locate(survey.Position(bin)) : (0, AlongLine(survey.Position(bin)));
        if (IsByNumber)
        {
            var (inline, crossline) = survey.LineNumbersAt(bin);
            return Grid.Locate(inline, crossline);
        }

        if (Grid.Is3D || survey.Is3D)
            throw new BadInputException("it has neither coordinates nor line numbers in common with the seismic.");
        return (0, bin.Column * (Grid.Columns - 1.0) / Math.Max(survey.Columns - 1, 1));
    }

    /// <summary>The fractional trace at the foot of a point on the chord across its nearest trace.</summary>
    private double AlongLine(MapPoint point)
    {
        var line = Grid.Line!;
        var nearest = Grid.Nearest(point).Column;
        var first = Math.Max(nearest - 1, 0);
        var last = Math.Min(nearest + 1, line.Length - 1);
        var east = (line[last].X - line[first].X) / (last - first);
        var north = (line[last].Y - line[first].Y) / (last - first);
        var squaredStep = (east * east) + (north * north);
        var projection = ((point.X - line[nearest].X) * east) + ((point.Y - line[nearest].Y) * north);
        return squaredStep > 0 ? nearest + Math.Clamp(projection / squaredStep, -0.5, 0.5) : nearest;
    }

    private void RequireOverlap(Bin[] probes)
    {
        if (Grid.TraceCount == 1)
            return;
        if (IsByPosition)
        {
            var distanceM = probes
                .Select(survey.Position)
                .Min(point => Grid.Position(Grid.Nearest(point)).DistanceTo(point));
            if (distanceM > FarthestM + (2 * Math.Max(Grid.RowSpacing, Grid.ColumnSpacing)))
                throw new BadInputException($"it lies {distanceM:N0} m from the seismic. Check its coordinates.");
            return;
        }

        bool IsInside((double Row, double Column) at) =>
            at.Row > -1 && at.Row < Grid.Rows && at.Column > -1 && at.Column < Grid.Columns;
        if (!probes.Select(Locate).Any(IsInside))
            throw new BadInputException("its inlines and crosslines are not those of the seismic.");
    }
}
