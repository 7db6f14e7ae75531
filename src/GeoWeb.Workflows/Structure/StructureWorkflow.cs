using GeoWeb.Core.Faults;
using GeoWeb.Core.Structure;
using GeoWeb.Formats;
using GeoWeb.Formats.Segy;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Workflows.Structure;

/// <summary>
/// Finds the structure of a survey. It solves for the beds, and then goes through the lines and writes them with their
/// faults and dips. Last, it reads the stored beds back, to make horizons from them and to check them at the wells.
/// </summary>
internal sealed class StructureWorkflow(StructureInputs data)
{
    /// <summary>The fractions of a run that are done when the lines start and when they end. They only pace the progress bar.</summary>
    private const double LinesStart = 0.35;

    private const double LinesEnd = 0.9;

    /// <summary>A block of fewer lines would spend most of its time on its margins.</summary>
    private const int FewestRowsInBlock = 64;

    /// <summary>A sample takes about this many times as long as it does to invert, which is a plan's unit of time.</summary>
    private const int CostOverInversion = 8;

    /// <summary>The memory to solve for the beds, and that for the tile that each core works on.</summary>
    private const long FrameworkBytes = 300_000_000;

    private const long TileBytes = 200_000_000;

    /// <summary>The memory for each bin: in the volumes' indices, and for each horizon while it is tracked.</summary>
    private const long IndexBytesPerBin = 120;

    private const long HorizonBytesPerBin = 50;

    /// <summary>The disk for each trace: of a volume's headers, and of a horizon's table and maps.</summary>
    private const long TraceHeaderBytes = 240;

    private const long HorizonFileBytes = 60;

    public RunPlan Plan()
    {
        var recipe = data.Recipe;
        long bins = data.Grid.Traces.Length;
        var cells = (long)data.Grid.TraceCount * data.Window.Count;
        var horizons =
            recipe.Seeds.DistinctBy(seed => seed.Name).Count() + recipe.AutomaticHorizons + recipe.Horizons.Count;

        var tilesAtOnce = Math.Clamp(bins / (FewestRowsInBlock * FewestRowsInBlock), 1, Environment.ProcessorCount);
        var binBytes = bins * (IndexBytesPerBin + (horizons * HorizonBytesPerBin));
        var memoryBytes = FrameworkBytes + (tilesAtOnce * TileBytes) + binBytes;

        var volumeBytes = (sizeof(float) * cells) + (TraceHeaderBytes * data.Grid.TraceCount);
        var diskBytes =
            (StructureVolumes.Stored(data.Grid).Length * volumeBytes) + (horizons * HorizonFileBytes * bins);
        return new RunPlan(Run, CostOverInversion * cells, memoryBytes, diskBytes) { Join = Join };
    }

    private void Run(ResultWriter result, Action<RunProgress> report, CancellationToken cancellation)
    {
        report(new RunProgress("Following the beds", 0));
        var volumes = FindBeds(cancellation);
        VolumeFiles.Create(result, volumes.Layers, data.Encoder);
        var lines = new LineRun(result, data.Area, "Finding faults", LinesStart, LinesEnd, report)
        {
            LeastRows = FewestRowsInBlock,
        };
        lines.Run(volumes.Write, cancellation);

        using var beds = OpenStored(result, StructureLayerIds.Beds, cancellation);
        using var confidence = OpenStored(result, StructureLayerIds.BedsConfidence, cancellation);
        var time = new RelativeTime
        {
            BedCount = volumes.BedCount,
            Beds = beds,
            Confidence = confidence,
        };

        report(new RunProgress("Tracking horizons", LinesEnd, data.Area.Rows));
        var horizons = StructureHorizons.Find(data, time, volumes.HalfPeriod, cancellation);
        var check = WellCheck.Of(data, beds, cancellation);
        var layers = new StructureReport(data, volumes, horizons, check).Write(result, cancellation);
        result.WriteLayers(layers);
    }

    /// <summary>Another worker solves for the beds again, which gives the same bits, and can then write any block.</summary>
    private Action<LineBlock> Join(string folder, CancellationToken cancellation) => FindBeds(cancellation).Write;

    private StructureVolumes FindBeds(CancellationToken cancellation)
    {
        var time = RelativeTime.Find(data.Seismic, data.Window, data.Constraints, cancellation);
        return new StructureVolumes(data, time, FaultFinder.For(data.Seismic, data.Window));
    }

    private SegyFile OpenStored(ResultWriter result, string id, CancellationToken cancellation) =>
        SegyFile.Open(result.PathOf(VolumeLayer.FileOfVolume(id)), data.Encoder.Index, new ReadContext(), cancellation);
}
