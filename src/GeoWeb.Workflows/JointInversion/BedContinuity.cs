using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Seismic;
using GeoWeb.Workflows.Reporting;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.JointInversion;

/// <summary>
/// How continuous the rock is along its beds. Wells are too few to say, so the variogram is measured on the linear
/// inversion's ln(impedance), between traces in the same bed.
/// </summary>
/// <param name="Measured">The semivariances, at several lags in each of a few directions.</param>
/// <param name="Model">The variogram that the realizations get: the recipe's, or else the one that was fitted.</param>
/// <param name="Sill">The fitted sill, or zero if there was too little to fit.</param>
internal sealed record BedContinuity(Semivariance[] Measured, VariogramModel Model, double Sill)
{
    private const int FewestLagsToFit = 4;

    /// <summary>For an area that is too small to measure.</summary>
    private static readonly VariogramModel DefaultModel = new(VariogramShape.Exponential, MajorM: 1000, MinorM: 1000);

    /// <param name="impedanceAt">Gives a trace's beds and departures, or null if the bin has no trace.</param>
    /// <param name="area">The result's part of the survey's <paramref name="grid"/>.</param>
    /// <param name="given">The recipe's variogram, if it has one.</param>
    public static BedContinuity Measure(
        Func<Bin, (ushort[] Beds, float[] Values)?> impedanceAt,
        SurveyGrid grid,
        Tile area,
        int bedCount,
        VariogramModel? given
    )
    {
        float[] ReadBeds(Bin inArea) =>
            ByBed(impedanceAt(new Bin(area.Row + inArea.Row, area.Column + inArea.Column)), bedCount);

        var geometry = MapGeometry.Of(grid) with { Rows = area.Rows, Columns = area.Columns };
        var measured = ExperimentalVariogram.Of(geometry, ReadBeds);
        if (measured.Length < FewestLagsToFit)
            return new BedContinuity(measured, given ?? DefaultModel, Sill: 0);

        var (fitted, sill) = VariogramModel.Fit(measured);
        return new BedContinuity(measured, given ?? fitted, sill);
    }

    /// <summary>The measurements and the model in each direction. Returns null if nothing was measured.</summary>
    public ChartLayer? Chart(string page)
    {
        if (Measured.Length == 0)
            return null;

        var series = new List<Series>();
        foreach (var (number, lags) in Measured.GroupBy(AzimuthDegreesOf).Index())
        {
            double[] distances = [.. lags.Select(lag => double.Hypot(lag.East, lag.North))];
            var measured = lags.Select(lag => lag.Value / Sill);
            var modelled = lags.Select(lag => 1 - Model.Correlation(lag.East, lag.North));
            var colour = Palette.At(number);
            series.Add(Series.Of($"{lags.Key}°", SeriesStyle.Points, distances, measured) with { Colour = colour });
            series.Add(
                Series.Of("", SeriesStyle.Estimate, distances.Prepend(0), modelled.Prepend(0)) with
                {
                    Colour = colour,
                }
            );
        }

        var shape = Model.Shape.ToString().ToLowerInvariant();
        var title =
            $"Variogram along beds: {shape}, {Model.MajorM:N0} by {Model.MinorM:N0} m at {Model.AzimuthDegrees:F0}°";
        return new ChartLayer(page, title, "Distance (m)", "Semivariance / sill", series);
    }

    /// <summary>In whole degrees clockwise from north, from 0 to 179.</summary>
    private static double AzimuthDegreesOf(Semivariance lag) =>
        Math.Round(double.RadiansToDegrees(Math.Atan2(lag.East, lag.North)) + 360) % 180;

    /// <summary>NaN for a bed that the trace does not have.</summary>
    private static float[] ByBed((ushort[] Beds, float[] Values)? found, int bedCount)
    {
        var values = new float[bedCount];
        values.AsSpan().Fill(float.NaN);
        if (found is { } trace)
        {
            for (var sample = 0; sample < trace.Beds.Length; sample++)
                values[trace.Beds[sample]] = trace.Values[sample];
        }

        return values;
    }
}
