using GeoWeb.Core;
using GeoWeb.Core.Facies;
using GeoWeb.Core.Seismic;
using GeoWeb.Formats.Segy;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Reporting;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Workflows.Facies;

/// <summary>
/// Classifies every cell of some volumes. It learns the facies from the wells at the seismic's scale, checks at each
/// well without it, and then streams the traces. It writes each facies' probability, the call and the entropy as
/// volumes, and each facies' thickness as maps.
/// </summary>
/// <param name="interval">The interval that is mapped, at each bin.</param>
internal sealed class VolumeWorkflow(
    FaciesStudy study,
    AttributeVolumes volumes,
    Zones zones,
    Func<Bin, TimeInterval> interval,
    WellsInVolume wells,
    DecisionRule decision
)
{
    // The fraction of the run that is done as each stage starts.
    private const double CheckingFraction = 0.02;
    private const double ClassifyingFraction = 0.05;

    private FaciesClass[] Classes => study.Facies.Classes;

    private SurveyGrid Grid => volumes.Grid;

    /// <summary>If there is one, whole traces are classified; and otherwise cells.</summary>
    private RepeatedInversion? Repeated { get; set; }

    /// <summary>Why cells are classified, when whole traces should have been.</summary>
    private string? Shortfall { get; set; }

    public static VolumeWorkflow Prepare(FaciesStudy study, InvertedAttributes volumes, Inputs inputs)
    {
        var workflow = Prepare(study, volumes);
        try
        {
            if (RepeatedInversion.Suits(study, volumes))
                workflow.Repeated = RepeatedInversion.Open(study, volumes.Inversion, inputs);
        }
        catch (BadInputException error)
        {
            workflow.Shortfall =
                "Each cell was classified alone, which misses thin and rare beds. To classify whole traces, "
                + $"GeoWeb reads the files of {volumes.Inversion.Name} again, and could not: {error.Message}";
        }

        return workflow;
    }

    public static VolumeWorkflow Prepare(FaciesStudy study, AttributeVolumes volumes)
    {
        var zones = new Zones(volumes.Horizons, volumes.Grid, volumes.Axis);
        var interval = zones.Interval(study.Recipe.Top, study.Recipe.Base);
        var wells = WellsInVolume.Upscale(study, volumes, zones);
        SeismicClassifierFit.RequireEnoughCells(wells.TrainingCells);
        return new VolumeWorkflow(study, volumes, zones, interval, wells, study.Facies.Decision(wells.Proportions()));
    }

    public RunPlan Plan()
    {
        const long WorkingBytes = 300_000_000;
        const long TraceHeaderBytes = 240;

        // A volume's part of the maps and of the thickness table.
        const long MapBytesPerBin = 40;

        // Beside each facies' probability there are the call and the entropy.
        var volumeCount = Classes.Length + 2;
        var cells = Grid.TraceCount * (long)volumes.Axis.Count;
        var bins = (long)Grid.Traces.Length;
        var memoryBytesPerBin = 100 + (12 * Classes.Length);
        var diskBytesPerVolume =
            (sizeof(float) * cells) + (TraceHeaderBytes * Grid.TraceCount) + (MapBytesPerBin * bins);
        return new RunPlan(Run, cells, WorkingBytes + (bins * memoryBytesPerBin), volumeCount * diskBytesPerVolume)
        {
            Join = Join,
        };
    }

    private void Run(ResultWriter result, Action<RunProgress> report, CancellationToken cancellation)
    {
        report(new RunProgress("Checking at each well, left out in turn", CheckingFraction));
        var classifier = Train(isChecked: true, cancellation);
        var errorCorrelation = volumes.ErrorCorrelation(wells.TrainingCells);
        var layers = ReportAtWells(classifier, result, cancellation) with
        {
            Volumes = FaciesLayers.Volumes(Classes, errorCorrelation),
            Horizons =
            [
                .. volumes.Horizons.Select((horizon, number) => result.WriteHorizon(number, horizon, Grid, Grid.All)),
            ],
            Wells = [.. volumes.Wells.Select(WithFaciesCurves)],
        };

        var encoder = CreateEncoder();
        VolumeFiles.Create(result, layers, encoder);
        var classifyBlock = BlockClassifier(classifier, errorCorrelation, layers, encoder);
        new LineRun(result, Grid.All, "Classifying", ClassifyingFraction, 1, report).Run(classifyBlock, cancellation);

        var mapLayers = FaciesMaps.Write(Classes, Grid, result);
        result.WriteLayers(layers with { Volumes = [.. layers.Volumes, .. mapLayers] });
        result.Recipe = FilledRecipe();
        if (Repeated is null && study.Recipe.Contacts is { Count: > 0 })
            result.Warnings.Add("The contacts were not used, since each cell was classified alone.");
        if (Shortfall is not null)
            result.GraveWarnings.Add(Shortfall);
        result.Warnings.AddRange(volumes.Warnings(wells.TrainingCells));
        result.Warnings.AddRange(zones.Warnings(interval));
    }

    /// <summary>Readies a helper, which trains the same classifier for itself.</summary>
    private Action<LineBlock> Join(string folder, CancellationToken cancellation) =>
        BlockClassifier(
            Train(isChecked: false, cancellation),
            volumes.ErrorCorrelation(wells.TrainingCells),
            Layers.Read(folder)!,
            CreateEncoder()
        );

    private VolumeClassifier Train(bool isChecked, CancellationToken cancellation) =>
        Repeated is null
            ? CellClassifier.Train(study, volumes, zones, wells, decision, cancellation)
            : TraceClassifier.Train(study, Repeated, zones, isChecked, cancellation);

    private SegyEncoder CreateEncoder() => new(Grid, Grid.All, volumes.Axis, volumes.Headers);

    private Layers ReportAtWells(VolumeClassifier classifier, ResultWriter result, CancellationToken cancellation)
    {
        var report = new FaciesReport(study, wells.Proportions(), decision, isOfVolume: true);
        var layers = report.Write(classifier.Wells, classifier.Ensembles, result);
        return study.AddReport(layers with { Tables = [.. layers.Tables, .. classifier.Tables] }, result, cancellation);
    }

    private WellLayer WithFaciesCurves(PlacedWell well, int number) =>
        well.Layer with
        {
            Curves = FaciesLayers.Curves(Classes, wells.LoggedFacies(number)),
        };

    private FaciesRecipe FilledRecipe() =>
        study.Recipe with
        {
            Wells = volumes.TiedEntries ?? study.Recipe.Wells,

            // Uploaded volumes name their own curves.
            Curves = study.Recipe.Volumes.Count > 0 ? [] : [.. volumes.Attributes.Select(attribute => attribute.Name)],
        };

    /// <summary>Returns what classifies and writes one block of lines, on all cores.</summary>
    private Action<LineBlock> BlockClassifier(
        VolumeClassifier classifier,
        double[] errorCorrelation,
        Layers layers,
        SegyEncoder encoder
    )
    {
        var maps = new FaciesMaps(zones, interval, wells.Velocities(), errorCorrelation);
        return lines =>
        {
            var files = new VolumeFiles(lines.Put, layers, encoder);
            classifier.Classify(lines, (bins, probabilities) => Write(bins, probabilities, files, maps, lines));
        };
    }

    private void Write(Bin[] bins, FaciesTable probabilities, VolumeFiles files, FaciesMaps maps, LineBlock lines)
    {
        var entropy = probabilities.Entropy();
        var classes = Classes;
        var codes = Array.ConvertAll(decision.Call(probabilities), facies =>
            facies < 0 ? float.NaN : classes[facies].Code
        );

        var block = files.Prepare(bins, reuse: null);
        files.Write(FaciesLayers.Facies, block, codes);
        files.Write(FaciesLayers.Entropy, block, entropy);
        foreach (var (index, facies) in classes.Index())
            files.Write(FaciesLayers.Probability(facies.Code), block, probabilities[index]);
        maps.Fill(lines, bins, probabilities, entropy, zones.OfSamples(bins));
    }
}
