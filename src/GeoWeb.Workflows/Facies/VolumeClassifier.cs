using GeoWeb.Core.Facies;
using GeoWeb.Core.Seismic;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Workflows.Facies;

/// <summary>A classifier of volumes that has been trained: a <see cref="TraceClassifier"/> or a <see cref="CellClassifier"/>.</summary>
internal abstract class VolumeClassifier
{
    /// <summary>Each of the study's wells, predicted without it. It is empty if the classifier was not checked.</summary>
    public ClassifiedWell[] Wells { get; init; } = [];

    public NamedEnsemble[] Ensembles { get; init; } = [];

    /// <summary>Of what it learned.</summary>
    public TableLayer[] Tables { get; init; } = [];

    /// <summary>Classifies a block of lines on all cores.</summary>
    /// <param name="write">Takes some neighbouring bins of one row and their cells' probabilities, on any thread.</param>
    public abstract void Classify(LineBlock lines, Action<Bin[], FaciesTable> write);
}
