using GeoWeb.Core;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Core.Seismic;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Workflows.Reporting;

/// <summary>
/// A finished inversion, linear or joint, as later methods read it: the posterior of impedance, how its errors go
/// together, the horizons, and the tied wells.
/// </summary>
internal sealed class StoredInversion
{
    private StoredInversion(string name, FinishedResult finished, Horizon[] horizons)
    {
        Name = name;
        Result = finished.Volumes;
        Summary = finished.Summary;
        Horizons = horizons;
    }

    /// <summary>What the recipe calls it.</summary>
    public string Name { get; }

    public StoredResult Result { get; }

    public Summary Summary { get; }

    /// <summary>From the top down.</summary>
    public Horizon[] Horizons { get; }

    public SurveyGrid Grid => Result.Grid;

    public TimeAxis Axis => Result.Axis;

    public required Zones Zones { get; init; }

    /// <summary>The posterior of acoustic impedance.</summary>
    public required LogNormalVolume Impedance { get; init; }

    /// <summary>The correlation of the errors in ln(impedance) between samples 0, 1, 2… apart.</summary>
    public double[] ErrorCorrelation => MedianImpedanceLayer.ErrorCorrelation ?? [1];

    /// <summary>See <see cref="VolumeLayer.ErrorCovariance"/>. Only a linear inversion has one.</summary>
    public double[][]? ErrorCovariance => MedianImpedanceLayer.ErrorCovariance;

    /// <summary>See <see cref="VolumeLayer.PriorCovariance"/>. Only a linear inversion has one.</summary>
    public double[][]? PriorCovariance => MedianImpedanceLayer.PriorCovariance;

    /// <summary>All its wells, blind ones included.</summary>
    public IReadOnlyList<WellLayer> Wells => Result.Layers.Wells;

    /// <summary>The wells that it learned from.</summary>
    public IEnumerable<WellLayer> TrainingWells => Wells.Where(well => !well.Blind);

    /// <summary>Whatever is wrong with it is wrong with what follows from it.</summary>
    public IEnumerable<string> Warnings => Summary.Warnings.Select(warning => $"In {Name}: {warning}");

    private VolumeLayer MedianImpedanceLayer => Result.Layer(Property.Ip.LayerId(Percentile.P50));

    public static StoredInversion Open(string name, Inputs inputs)
    {
        var finished = inputs.Result(name);
        var result = finished.Volumes;
        if (!result.HasLayer(Property.Ip.LayerId(Percentile.P10)))
            throw new BadInputException($"{name}: it has no impedance with P10 and P90, so it is not an inversion.");

        var horizons = result.ReadHorizons();
        return new StoredInversion(name, finished, horizons)
        {
            Impedance = result.Posterior(Property.Ip),
            Zones = new Zones(horizons, result.Grid, result.Axis),
        };
    }

    /// <summary>Whether it estimated a property.</summary>
    public bool Has(Property property) => Result.HasLayer(property.LayerId(Percentile.P10));

    /// <summary>The P50 of a property that it estimated.</summary>
    public Volume Median(Property property) => Result.Volume(property.LayerId(Percentile.P50));

    /// <summary>What a run that reads this inversion will need.</summary>
    /// <param name="volumeCount">How many volumes the run writes.</param>
    public RunPlan PlanFor(Computation compute, int volumeCount)
    {
        const long WorkingBytes = 200_000_000;
        const long GeometryBytesPerBin = 60;
        const long TraceHeaderBytes = 240;

        var cells = Grid.TraceCount * (long)Axis.Count;
        var bytesPerVolume = (sizeof(float) * cells) + (TraceHeaderBytes * Grid.TraceCount);
        return new RunPlan(
            compute,
            Cells: volumeCount == 0 ? 0 : cells,
            MemoryBytes: WorkingBytes + (GeometryBytesPerBin * Grid.Traces.Length),
            DiskBytes: volumeCount * bytesPerVolume
        );
    }
}
