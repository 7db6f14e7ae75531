using GeoWeb.Core.Seismic;
using GeoWeb.Core.Structure;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Workflows.Structure;

/// <summary>Finds the beds in a survey, and writes them with their confidence and the interpreter's faults.</summary>
internal sealed class StructureWorkflow(StructureInputs data)
{
    private const long WorkingBytes = 600_000_000;
    private const int StoredVolumes = 3;
    private const long TraceHeaderBytes = 240;
    private const int TracesAtOnce = 256;

    public RunPlan Plan()
    {
        var cells = (long)data.Grid.TraceCount * data.Window.Count;
        var volumeBytes = (sizeof(float) * cells) + (TraceHeaderBytes * data.Grid.TraceCount);
        return new RunPlan(Run, cells, WorkingBytes, StoredVolumes * volumeBytes);
    }

    private static VolumeLayer Stored(string id, string title, string unit, ColourScale scale) =>
        new(id, title, Quantity: id, unit, scale, VolumeSource.File, From: []);

    private void Run(ResultWriter result, Action<RunProgress> report, CancellationToken cancellation)
    {
        result.Recipe = data.Recipe;
        var time = RelativeTime.Find(data.Seismic, data.Window, data.Constraints, cancellation);
        var stack = data.Recipe.Stacks[0];
        var layers = new Layers
        {
            Opening = "seismic",
            Volumes =
            [
                Stored(StructureLayerIds.Beds, "Relative geologic time", "beds", ColourScale.Property),
                Stored(StructureLayerIds.BedsConfidence, "Confidence in the beds", "0 to 1", ColourScale.Probability),
                Stored(StructureLayerIds.FaultProbability, "Fault probability", "probability", ColourScale.Probability),
                VolumeLayer.ForSeismic(stack.File) with
                {
                    Angles = stack.Angles,
                },
            ],
        };
        var files = VolumeFiles.Create(result, layers, data.Encoder);
        void Write(Bin[] inSurvey)
        {
            var bins = Array.ConvertAll(inSurvey, bin => new Bin(
                bin.Row - data.Area.Row,
                bin.Column - data.Area.Column
            ));
            var traces = files.Prepare(inSurvey, reuse: null);
            files.Write(StructureLayerIds.Beds, traces, time.Beds.Read(bins, data.Window));
            files.Write(StructureLayerIds.BedsConfidence, traces, time.Confidence.Read(bins, data.Window));
            files.Write(StructureLayerIds.FaultProbability, traces, PickedProbability(bins));
        }

        var run = new LineRun(result, data.Area, "Finding beds and faults", 0, 1, report);
        run.Run(lines => lines.RunTraces(TracesAtOnce, Write), cancellation);
    }

    private float[] PickedProbability(Bin[] bins)
    {
        var probability = new float[bins.Length * data.Window.Count];
        for (var trace = 0; trace < bins.Length; trace++)
        {
            foreach (var (topMs, baseMs) in data.Constraints.Faults.At(bins[trace]))
            {
                var run = data.Window.Between(topMs, baseMs);
                probability.AsSpan((trace * data.Window.Count) + data.Window.OffsetOf(run), run.Count).Fill(1);
            }
        }

        return probability;
    }
}
