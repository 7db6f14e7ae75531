using GeoWeb.Core.Joint;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.Facies;
using GeoWeb.Workflows.Reporting;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;
using MathNet.Numerics.Statistics;

namespace GeoWeb.Workflows.JointInversion;

/// <summary>
/// The answers that take whole realizations, and so come after the sampling: maps of net thickness, the chains'
/// agreement, and for a 3D survey the volumes and the connections between wells. A volume is the thickness that
/// <see cref="NetRock"/> summed over the traces, times a bin's area, and is given in million m³.
/// </summary>
internal sealed class VolumeReport(JointStudy study, LinearFit fit, NetFacies net)
{
    private const string Page = "Volumes";

    private const int MostPairsInTable = 30;
    private const int HistogramBins = 15;
    private const int CsvDecimals = 4;

    /// <summary>Gives the histogram's bins a width even if all the realizations agree.</summary>
    private const double LeastHistogramRange = 1e-9;

    private Tile Area => study.Data.Area;

    private int RealizationCount => study.Recipe.Realizations;

    /// <summary>Writes the files, figures and warnings, and returns the layers with these answers added.</summary>
    public Layers Write(Layers layers, ResultWriter result, CancellationToken cancellation)
    {
        var grid = study.Data.Grid.Sorted(Area);
        layers = WriteThicknessMaps(grid, layers, result);
        var converged = true;
        if (study.Recipe.Solver == JointSolver.Sampler)
            (layers, converged) = ConvergenceReport.Write(
                NetRock.ReadMap(result, Area, NetMap.RHat),
                grid,
                layers,
                result
            );

        var fractions = MeasureFractions(result);
        if (converged)
            result.AddFigures(new FractionFigures(fractions));
        if (!grid.Is3D)
            return converged ? layers with { Tables = [.. layers.Tables, FractionTable(fractions)] } : layers;

        if (!grid.HasCoordinates)
        {
            result.Warnings.Add(
                "The survey has no coordinates, "
                    + $"so its volumes assume bins of {grid.RowSpacing} by {grid.ColumnSpacing} m."
            );
        }

        var connections = WellConnections.Find(study, fit, result, cancellation);
        var totals = ReadTotalVolumes(result);
        CountedVolume[] volumes = [.. totals, .. ConnectedVolumes(netRock: totals[0], connections)];
        var quantiles = Array.ConvertAll(volumes, QuantilesOf);
        WriteCsv(volumes, result);
        result.AddFigures(new VolumeFigures(quantiles, connections.Pairs));

        if (!converged)
            return layers;

        List<TableLayer> added = [VolumeTable(volumes, quantiles), FractionTable(fractions)];
        if (connections.Pairs.Length > 0)
            added.Add(ConnectionTable(connections.Pairs));

        // Pages come in the order of their tables, and this one follows the scores.
        var tables = layers.Tables.ToList();
        tables.InsertRange(tables.FindLastIndex(table => table.Page == ScoreReport.Page) + 1, added);
        return layers with { Answer = Page, Tables = tables, Charts = [.. layers.Charts, .. totals.Select(Histogram)] };
    }

    private static double[] P10P50P90(double[] values) =>
        [
            .. JointLayers.Percentiles.Select(percentile =>
                values.QuantileCustom((int)percentile / 100.0, QuantileDefinition.R6)
            ),
        ];

    /// <summary>To about three figures.</summary>
    private static string Format(double volume) =>
        volume switch
        {
            >= 100 => $"{volume:N0}",
            >= 10 => $"{volume:F1}",
            >= 1 => $"{volume:F2}",
            _ => $"{volume:F3}",
        };

    private static ChartLayer Histogram(CountedVolume volume)
    {
        var low = volume.Values.Min();
        var high = volume.Values.Max() + LeastHistogramRange;
        var centres = Signal.Generate(HistogramBins, bin => double.Lerp(low, high, bin / (HistogramBins - 1.0)));
        var bars = Series.Of(volume.Title, SeriesStyle.Bars, centres, Series.Percents(volume.Values, centres));
        return new ChartLayer(Page, volume.Title, "Million m³", "Share of the realizations (%)", [bars]);
    }

    private static TableLayer ConnectionTable(WellConnection[] pairs)
    {
        static string[] Row(WellConnection pair) => [.. pair.Wells, $"{100 * pair.Probability:F0}"];

        return new TableLayer(
            Page,
            "Chance that two wells are connected",
            "Through net cells that touch face to face. A barrier thinner than a sample is not seen.",
            ["Well", "And", "Chance (%)"],
            [.. pairs.Take(MostPairsInTable).Select(Row)]
        );
    }

    private Layers WriteThicknessMaps(SurveyGrid grid, Layers layers, ResultWriter result)
    {
        var maps = new ThicknessMaps(grid, "-net", "Net rock: ", "m", isMedian: true);
        maps.Fill(number => NetRock.ReadMap(result, Area, NetMap.ThicknessP50 + number));
        ThicknessMaps.Write([maps], result);
        result.Warnings.AddRange(study.Zones.Warnings(study.NetInterval));
        return layers with
        {
            Volumes = [.. layers.Volumes, .. maps.Layers],
            Body = FaciesLayers.Probability(net.Classes[0].Code),
        };
    }

    /// <summary>Net rock; its pores, if porosity was estimated; and their hydrocarbon, if saturation was too.</summary>
    private List<CountedVolume> ReadTotalVolumes(ResultWriter result)
    {
        var (_, rowStep, columnStep) = study.Data.Grid.Frame;
        var binAreaKm2 = Math.Abs((rowStep.X * columnStep.Y) - (rowStep.Y * columnStep.X)) / 1e6;

        // A metre times a square kilometre is a million cubic metres.
        double[] Read(NetVolume kind) =>
            Array.ConvertAll(NetRock.ReadSummedThicknesses(result, study, kind), metres => metres * binAreaKm2);

        List<CountedVolume> volumes = [new("net rock", "Net rock", Read(NetVolume.Rock))];
        if (study.Logs.PorePropertyCount > 0)
            volumes.Add(new CountedVolume("pore", "Pore volume", Read(NetVolume.Pores)));
        if (study.Logs.PorePropertyCount > 1)
            volumes.Add(new CountedVolume("hydrocarbon pore", "Hydrocarbon pore volume", Read(NetVolume.Hydrocarbon)));
        return volumes;
    }

    private IEnumerable<CountedVolume> ConnectedVolumes(CountedVolume netRock, WellConnections connections)
    {
        foreach (var (well, fractions) in fit.Wells.Zip(connections.ReachedFractions))
        {
            var values = Signal.Generate(RealizationCount, realization =>
                fractions[realization] * netRock.Values[realization]
            );
            yield return new CountedVolume($"connected to {well.Name}", $"Net rock connected to {well.Name}", values);
        }
    }

    private VolumeQuantiles QuantilesOf(CountedVolume volume)
    {
        var plain = P10P50P90(volume.Values);
        return new VolumeQuantiles(volume.Key, plain[0], plain[1], plain[2], plain);
    }

    private FaciesFraction[] MeasureFractions(ResultWriter result)
    {
        var realizations = NetRock.ReadFaciesFractions(result, study);
        FaciesFraction FractionOf(FaciesClass facies, int index)
        {
            var quantiles = P10P50P90(Array.ConvertAll(realizations, fractions => fractions[index]));
            return new FaciesFraction(facies.Code, quantiles[0], quantiles[1], quantiles[2]);
        }

        return [.. study.Classes.Select(FractionOf)];
    }

    private TableLayer FractionTable(FaciesFraction[] fractions)
    {
        static string[] Row(FaciesClass facies, FaciesFraction found) =>
            [facies.Name, Format(100 * found.P10), Format(100 * found.P50), Format(100 * found.P90)];

        return new TableLayer(
            Page,
            "Amount of each facies (%)",
            "Its share of all the cells in the window.",
            ["Facies", "P10 (low)", "P50", "P90 (high)"],
            [.. study.Classes.Zip(fractions, Row)]
        );
    }

    private void WriteCsv(CountedVolume[] volumes, ResultWriter result)
    {
        List<(string, double[])> columns =
        [
            ("realization", Signal.Generate(RealizationCount, realization => realization + 1)),
        ];
        foreach (var volume in volumes)
            columns.Add(
                ($"{volume.Key} (million m3)", Array.ConvertAll(volume.Values, value => Math.Round(value, CsvDecimals)))
            );
        result.WriteTable("volumes.csv", [.. columns]);
    }

    private TableLayer VolumeTable(CountedVolume[] volumes, VolumeQuantiles[] quantiles)
    {
        static string[] Row(CountedVolume volume, VolumeQuantiles found) =>
            [volume.Title, Format(found.P10), Format(found.P50), Format(found.P90)];

        return new TableLayer(
            Page,
            "Volumes (million m³)",
            string.Join(" ", CaptionSentences()),
            ["Of", "P10 (low)", "P50", "P90 (high)"],
            [.. volumes.Zip(quantiles, Row)]
        );
    }

    private IEnumerable<string> CaptionSentences()
    {
        var top = study.Recipe.Top ?? "the window's top";
        var bottom = study.Recipe.Base ?? "its base";
        yield return $"Net rock is {study.FaciesWells.Pay.Description}, from {top} to {bottom}, in {RealizationCount} realizations.";

        if (study.Recipe.Solver == JointSolver.Sampler)
        {
            yield return "Each has its own proportions, facies means, wavelet scale and low frequencies, "
                + "so the range covers what errs everywhere at once.";
        }

        yield return "Horizons and velocities are taken as certain.";
    }

    /// <param name="Key">Its name in the summary and in volumes.csv.</param>
    /// <param name="Values">In million m³, for each realization.</param>
    private sealed record CountedVolume(string Key, string Title, double[] Values);
}
