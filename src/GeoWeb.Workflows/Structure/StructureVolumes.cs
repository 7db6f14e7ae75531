using GeoWeb.Core.Faults;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Structure;
using GeoWeb.Formats.Segy;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Workflows.Structure;

/// <summary>What a structure result's volumes come to, over all their samples.</summary>
/// <param name="FaultPercent">The samples that are more likely than not on a fault.</param>
/// <param name="MeanThrowMs">On those samples. It is null if there are none.</param>
internal sealed record VolumeTotals(double MeanConfidence, double FaultPercent, double? MeanThrowMs);

/// <summary>Describes a structure result's volumes, and fills any block of their lines, in tiles on all cores.</summary>
internal sealed class StructureVolumes(StructureInputs data, RelativeTime time, FaultFinder finder)
{
    private const string DipUnit = "ms/km";
    private const float LikelyProbability = 0.5f;

    /// <summary>Sums are of whole thousandths, which add exactly, so the order in which tiles finish leaves no trace.</summary>
    private const double Thousandths = 1000;

    private const int SumCount = 3;

    public int BedCount => time.BedCount;

    /// <summary>Of the seismic, in samples.</summary>
    public int HalfPeriod => finder.Size.LevelSamples;

    /// <summary>The result opens on its seismic, over which the viewer draws the beds and the faults.</summary>
    public Layers Layers
    {
        get
        {
            var stack = data.Recipe.Stacks[0];
            var seismic = VolumeLayer.ForSeismic(stack.File) with { Angles = stack.Angles };
            return new Layers { Opening = seismic.Id, Volumes = [.. Stored(data.Grid), seismic] };
        }
    }

    public static VolumeLayer[] Stored(SurveyGrid grid)
    {
        static VolumeLayer Layer(string id, string title, string unit, ColourScale scale) =>
            new(id, title, Quantity: id, unit, scale, VolumeSource.File, From: []);

        VolumeLayer DipLayer(Direction direction)
        {
            var along = direction == Direction.AlongRow ? "inlines" : "crosslines";
            return Layer(DipId(direction), grid.Is3D ? $"Dip along {along}" : "Dip", DipUnit, ColourScale.Amplitude);
        }

        var beds = Layer(StructureLayerIds.Beds, "Relative geologic time", "beds", ColourScale.Property);
        return
        [
            beds with
            {
                Uncertainty = StructureLayerIds.BedsConfidence,
            },
            Layer(StructureLayerIds.BedsConfidence, "Confidence in the beds", "0 to 1", ColourScale.Probability),
            Layer(StructureLayerIds.FaultProbability, "Fault probability", "probability", ColourScale.Probability),
            Layer(StructureLayerIds.Throw, "Fault throw", "ms", ColourScale.Uncertainty),
            .. Directions.Of(grid).Select(DipLayer),
        ];
    }

    public void Write(LineBlock block)
    {
        var files = new VolumeFiles(block.Put, Layers, data.Encoder);
        TileRunner.Run(
            block.Area,
            finder.TilesOf(block.Area),
            tile => WriteTile(tile, block, files),
            block.Report,
            block.Cancellation
        );
    }

    /// <summary>It is known once every block is written.</summary>
    public VolumeTotals Totals(ResultWriter result)
    {
        var sums = LineBlock.Total(result, data.Area, SumCount);
        var (confidence, faultSamples, throwMs) = (sums[0] / Thousandths, sums[1], sums[2] / Thousandths);
        var samples = (double)data.Grid.TraceCount * data.Window.Count;
        return new VolumeTotals(
            confidence / samples,
            100 * faultSamples / samples,
            faultSamples > 0 ? throwMs / faultSamples : null
        );
    }

    private static string DipId(Direction direction) =>
        direction == Direction.AlongRow ? StructureLayerIds.InlineDip : StructureLayerIds.CrosslineDip;

    /// <summary>Yields each row's number when it is written.</summary>
    /// <param name="inSurvey">Counted in the whole survey, as the files and the block count.</param>
    private IEnumerable<int> WriteTile(Tile inSurvey, LineBlock block, VolumeFiles files)
    {
        var tile = inSurvey with { Row = inSurvey.Row - data.Area.Row, Column = inSurvey.Column - data.Area.Column };
        var rows = new StructureTile(finder, time, data.Constraints.Faults, tile, block.Cancellation);
        TraceBlock? traces = null;
        for (var row = 0; rows.MoveToNextRow(); row++)
        {
            traces = files.Prepare(inSurvey.BinsOfRow(row), reuse: traces);
            files.Write(StructureLayerIds.Beds, traces, rows.Beds);
            files.Write(StructureLayerIds.BedsConfidence, traces, rows.Confidence);
            files.Write(StructureLayerIds.FaultProbability, traces, rows.Probability);
            files.Write(StructureLayerIds.Throw, traces, rows.ThrowMs);
            foreach (var direction in Directions.Of(data.Grid))
                files.Write(DipId(direction), traces, rows.Dips(direction));

            block.Add(inSurvey.Row + row, SumsOf(rows, tile.BinsOfRow(row)));
            yield return inSurvey.Row + row;
        }
    }

    /// <summary>The confidence, the count of samples on faults, and their throws.</summary>
    private double[] SumsOf(StructureTile rows, Bin[] bins)
    {
        var sums = new double[SumCount];
        var confidence = rows.Confidence;
        for (var trace = 0; trace < bins.Length; trace++)
        {
            if (data.Grid.TraceAt(bins[trace]) < 0)
                continue;
            for (var i = trace * data.Window.Count; i < (trace + 1) * data.Window.Count; i++)
            {
                sums[0] += Math.Round(Thousandths * confidence[i]);
                if (rows.Probability[i] <= LikelyProbability)
                    continue;
                sums[1]++;
                sums[2] += Math.Round(Thousandths * rows.ThrowMs[i]);
            }
        }

        return sums;
    }
}
