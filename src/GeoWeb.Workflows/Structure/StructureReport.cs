using System.Runtime.InteropServices;
using GeoWeb.Core.Parallelism;
using GeoWeb.Formats.Tables;
using GeoWeb.Workflows.Reporting;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Workflows.Structure;

/// <summary>Everything in a structure result but the volumes' samples: horizons, wells, tables, figures and warnings.</summary>
internal sealed class StructureReport(
    StructureInputs data,
    StructureVolumes volumes,
    FoundHorizon[] horizons,
    WellCheck check
)
{
    private const string HorizonsPage = "Horizons";

    /// <summary>Below this mean confidence, the beds are mostly a guess.</summary>
    private const double LeastMeanConfidence = 0.25;

    /// <summary>A tracked horizon that reaches fewer of the traces than this was probably stopped by something.</summary>
    private const double LeastCoveragePercent = 50;

    private const int WrittenDecimals = 2;

    /// <summary>Writes the horizons and fills the summary. It returns the layers, and leaves the caller to list them.</summary>
    public Layers Write(ResultWriter result, CancellationToken cancellation)
    {
        var totals = volumes.Totals(result);
        var wells = new WellCheckReport(check, volumes.HalfPeriod * data.Window.IntervalMs);
        var figures = Array.ConvertAll(horizons, horizon => FiguresOf(horizon, result));
        ParallelWork.ForEach(
            [.. horizons.Index()],
            horizon => WriteHorizon(result, horizon.Index, figures[horizon.Index].File),
            cancellation
        );

        result.Recipe = data.Recipe;
        result.AddFigures(
            new StructureFigures(
                volumes.BedCount,
                totals.MeanConfidence,
                totals.FaultPercent,
                totals.MeanThrowMs,
                figures,
                wells.WellFigures(),
                wells.TopFigures()
            )
        );
        result.Warnings.AddRange([.. Warnings(totals, figures), .. wells.Warnings()]);

        var layers = volumes.Layers;
        return layers with
        {
            Volumes = [.. layers.Volumes, .. ConfidenceMaps()],
            Horizons =
            [
                .. horizons.Select((horizon, number) => new HorizonLayer(horizon.Name, HorizonLayer.FileOf(number))),
            ],
            Wells = [.. check.Wells.Select(LayerOf)],
            Tables = [.. Tables(totals, figures), .. wells.Tables()],
            Charts = [.. wells.Charts()],
        };
    }

    private static string ConfidenceId(int number) => $"horizon-{number}-confidence";

    private static IEnumerable<TableLayer> Tables(VolumeTotals totals, HorizonFigures[] figures)
    {
        static string[] Row(HorizonFigures horizon)
        {
            var origin = horizon.Origin switch
            {
                HorizonOrigin.Given => "Given",
                HorizonOrigin.Seeds => "Tracked from seeds",
                _ => "Taken from the beds",
            };
            return
            [
                horizon.Name,
                origin,
                $"{horizon.MeanMs:F0}",
                $"{horizon.CoveragePercent:F0}",
                $"{horizon.MeanConfidence:F2}",
            ];
        }

        if (figures.Length > 0)
        {
            yield return new TableLayer(
                HorizonsPage,
                "Horizons",
                "A horizon has no pick where its bed is cut out, or cannot be followed. The forms offer each one that was found here.",
                Columns: ["Horizon", "Origin", "Mean time (ms)", "Traces picked (%)", "Mean confidence"],
                Rows: [.. figures.Select(Row)]
            );
        }

        yield return new TableLayer(
            HorizonsPage,
            "Beds and faults",
            "Confidence runs from zero, for a guess, to one. A sample is on a fault if that is more likely than not.",
            Columns: ["Mean confidence in the beds", "Samples on faults (%)", "Mean throw (ms)"],
            Rows:
            [
                [$"{totals.MeanConfidence:F2}", $"{totals.FaultPercent:F2}", $"{totals.MeanThrowMs:F0}"],
            ]
        );
    }

    private IEnumerable<string> Warnings(VolumeTotals totals, HorizonFigures[] figures)
    {
        if (totals.MeanConfidence < LeastMeanConfidence)
        {
            yield return $"The beds are mostly a guess: their mean confidence is {totals.MeanConfidence:F2}. "
                + "Narrow the window to where there are reflections, or give horizons.";
        }

        if (data.Recipe.Faults.Count > 0 && data.Constraints.Faults.IsEmpty)
            yield return "None of the given faults could be used. The assumptions say why.";

        foreach (
            var horizon in figures.Where(one =>
                one is { Origin: HorizonOrigin.Seeds, CoveragePercent: < LeastCoveragePercent }
            )
        )
        {
            yield return $"Horizon {horizon.Name} was tracked over only {horizon.CoveragePercent:F0}% of the traces. "
                + "If its reflection goes on, add a seed of the same name there.";
        }
    }

    private HorizonFigures FiguresOf(FoundHorizon horizon, ResultWriter result)
    {
        var file = horizon.Origin == HorizonOrigin.Given ? null : result.NewTableName("horizons", horizon.Name);
        var coveragePercent = Math.Min(100.0 * horizon.Picks / data.Grid.TraceCount, 100);
        return new HorizonFigures(
            horizon.Name,
            horizon.Origin,
            file,
            horizon.MeanMs,
            coveragePercent,
            horizon.MeanConfidence
        );
    }

    private void WriteHorizon(ResultWriter result, int number, string? tableName)
    {
        var horizon = horizons[number];
        File.WriteAllBytes(result.PathOf(HorizonLayer.FileOf(number)), MemoryMarshal.AsBytes(horizon.TimesMs.AsSpan()));
        if (horizon.Confidence is not { } confidence || tableName is null)
            return;

        result.WriteMap(ConfidenceId(number), confidence);
        using var table = new StreamWriter(result.PathOf(tableName));
        table.Write(CsvWriter.Row("inline", "crossline", "x", "y", "twt", "confidence"));
        for (var index = 0; index < horizon.TimesMs.Length; index++)
        {
            if (float.IsNaN(horizon.TimesMs[index]))
                continue;
            var place = BinColumns.Cells(data.Grid, data.Grid.BinAt(index));
            var timeMs = Math.Round(horizon.TimesMs[index], WrittenDecimals);
            table.Write(CsvWriter.Row([.. place, timeMs, Math.Round(confidence[index], WrittenDecimals)]));
        }
    }

    private IEnumerable<VolumeLayer> ConfidenceMaps()
    {
        foreach (var (number, horizon) in horizons.Index().Where(horizon => horizon.Item.Confidence is not null))
        {
            var id = ConfidenceId(number);
            yield return new VolumeLayer(
                id,
                $"Confidence in {horizon.Name}",
                Quantity: id,
                "0 to 1",
                ColourScale.Probability,
                VolumeSource.Map,
                From: []
            )
            {
                IsMap = true,
            };
        }
    }

    /// <summary>The well's path, as it was tied if it has logs.</summary>
    private WellLayer LayerOf(LogMatch match) =>
        match.Tie is { } tie
            ? WellLayers.Of(tie.Well, blind: false, data.Window, data.Grid.All, also: [])
            : match.Well.Placed.Path;
}
