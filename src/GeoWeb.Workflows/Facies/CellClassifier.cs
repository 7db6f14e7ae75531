using GeoWeb.Core.Facies;
using GeoWeb.Core.Seismic;
using GeoWeb.Workflows.Reporting;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Workflows.Facies;

/// <summary>
/// Classifies each cell alone, from the volumes' values there. It serves uploaded volumes, whose resolution is not known,
/// and any classifier or attributes that the user chooses by name.
/// </summary>
internal sealed class CellClassifier(
    SeismicClassifierFit fit,
    AttributeVolumes volumes,
    Zones zones,
    DecisionRule decision
) : VolumeClassifier
{
    /// <summary>Enough for the classifier to work on long vectors, and few enough to stay in the cache.</summary>
    private const int CellsAtOnce = 8000;

    public static CellClassifier Train(
        FaciesStudy study,
        AttributeVolumes volumes,
        Zones zones,
        WellsInVolume wells,
        DecisionRule decision,
        CancellationToken cancellation
    )
    {
        var faciesCount = study.Facies.Classes.Length;
        var fit = SeismicClassifierFit.Train(
            wells.TrainingCells,
            faciesCount,
            study.Recipe.Classifier,
            volumes.ErrorModel,
            cancellation
        );
        var inputs = string.Join(", ", volumes.Attributes.Select(attribute => attribute.Title));
        return new CellClassifier(fit, volumes, zones, decision)
        {
            Wells = [.. study.Wells.Select((_, well) => wells.Classify(well, fit, decision))],
            Ensembles = [new NamedEnsemble(inputs, fit.Ensemble)],
        };
    }

    public override void Classify(LineBlock lines, Action<Bin[], FaciesTable> write) =>
        lines.RunTraces(Math.Max(CellsAtOnce / volumes.Axis.Count, 1), bins => write(bins, Probabilities(bins)));

    private FaciesTable Probabilities(Bin[] bins)
    {
        var estimates = volumes.Read(bins);
        var probabilities = fit.Probabilities(
            estimates.Attributes,
            estimates.StandardDeviations,
            zones.OfSamples(bins)
        );
        decision.ApplyPriors(probabilities);
        return probabilities;
    }
}
