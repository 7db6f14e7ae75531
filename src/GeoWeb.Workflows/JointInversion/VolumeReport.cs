using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Workflows.BayesianInversion;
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
internal sealed class VolumeReport(JointStudy study, LinearFit fit, NetFacies net, NetBias bias)
{
    private const string Page = "Volumes";

    /// <summary>
    /// The volumes' tables come after this many others, which are the two of the checks at the wells.
    /// </summary>
    private const int TablesBefore = 2;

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
        if (study.Recipe.Schedule().Chains > 1)
            layers = ConvergenceReport.Write(NetRock.ReadMap(result, Area, NetMap.RHat), grid, layers, result);
        if (!grid.Is3D)
            return layers;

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

        var tables = layers.Tables.ToList();
        tables.Insert(TablesBefore, VolumeTable(volumes, quantiles));
        if (connections.Pairs.Length > 0)
            tables.Insert(TablesBefore + 1, ConnectionTable(connections.Pairs));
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
        return new ChartLayer(
            Page,
            volume.Title,
            "Million m³, before allowing for bias",
            "Share of the realizations (%)",
            [bars]
        );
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
            Array.ConvertAll(NetRock.ReadSummedThicknesses(result, Area, RealizationCount, kind), metres =>
                metres * binAreaKm2
            );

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
        return new VolumeQuantiles(volume.Key, plain[0], plain[1], plain[2], P10P50P90(bias.Apply(volume.Values)));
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
            [
                volume.Title,
                Format(found.P10),
                Format(found.P50),
                Format(found.P90),
                .. found.AllowingForBias.Select(Format),
            ];

        return new TableLayer(
            Page,
            "Volumes (million m³)",
            string.Join(" ", CaptionSentences()),
            [
                "Of",
                "P10 (low)",
                "P50",
                "P90 (high)",
                "P10, allowing for bias",
                "P50, allowing for bias",
                "P90, allowing for bias",
            ],
            [.. volumes.Zip(quantiles, Row)]
        );
    }

    private IEnumerable<string> CaptionSentences()
    {
        var top = study.Recipe.Top ?? "the window's top";
        var bottom = study.Recipe.Base ?? "its base";
        yield return $"Net rock is {study.FaciesWells.Pay.Description}, from {top} to {bottom}, in {RealizationCount} realizations.";

        if (double.IsFinite(bias.Ratio))
        {
            yield return "The wells, each left out in turn, "
                + $"have {bias.Ratio:F2} times the net rock that was predicted there.";
            yield return "So few wells are only partly believed, so the last three columns are multiplied by about "
                + $"{Math.Exp(bias.LogMean):F2}, and widened.";
        }
        else
        {
            yield return "Too few wells have net rock to check its amount, so the last three columns are only widened.";
        }

        yield return "Plan on those three, which allow for an error that all realizations share.";
        yield return "Horizons and velocities are taken as certain.";
        if (study.Logs.PorePropertyCount > 1)
        {
            var inverted = study.Logs.ChannelCount == 1 ? "impedance" : "the elastic properties";
            yield return $"Water saturation follows each facies' logs and {inverted}, and no fluid contact is applied.";
        }
    }

    /// <param name="Key">Its name in the summary and in volumes.csv.</param>
    /// <param name="Values">In million m³, for each realization.</param>
    private sealed record CountedVolume(string Key, string Title, double[] Values);
}
