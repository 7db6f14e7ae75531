using GeoWeb.Core.Joint;
using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.JointInversion;

/// <summary>
/// About what a joint inversion will need, by which a job is refused or queued. Time and memory are on top of the
/// linear inversion's. Disk is the whole result's.
/// </summary>
internal sealed class JointCost(JointStudy study)
{
    /// <summary>This many sweeps of a cell count as one cell of a linear inversion.</summary>
    private const int SweepsPerLinearCell = 20;

    /// <summary>A burn-in may be lengthened, and a chain keeps some sweeps after it.</summary>
    private const int UsualBurnInFactor = 3;

    private const long WorkingBytes = 300_000_000;

    /// <summary>For each pair of a trace's unknowns, in all the matrices of all the variance levels.</summary>
    private const long OperatorBytesPerEntry = 800;

    /// <summary>For each cell of the area, on each core that finds a realization's connected bodies.</summary>
    private const long ConnectivityBytesPerCell = 3;

    /// <summary>For each realization, sample and quantity, on each core that sorts a batch of traces.</summary>
    private const long StatisticsBytes = 50;

    private const int TraceHeaderBytes = 240;

    /// <summary>A bin's part of the maps and of the thickness table.</summary>
    private const int MapBytesPerBin = 200;

    /// <summary>The samples that it computes, as a measure of its time.</summary>
    public long Cells
    {
        get
        {
            var schedule = study.Recipe.Schedule();
            var sweeps = (Realizations * schedule.Sweeps) + (schedule.Chains * UsualBurnInFactor * schedule.BurnIn);
            return Bins * Samples * (Realizations == 0 ? 1 : sweeps / SweepsPerLinearCell);
        }
    }

    public long MemoryBytes
    {
        get
        {
            var connectivity = ConnectivityBytesPerCell * Bins * Samples;
            var statistics = StatisticsBytes * Realizations * Samples * study.Quantities.Length;
            var inPiece = Math.Min(Unknowns, JointRecipe.MostUnknowns);
            var operators = OperatorBytesPerEntry * inPiece * inPiece;
            return WorkingBytes + operators + (Environment.ProcessorCount * (connectivity + statistics));
        }
    }

    public long DiskBytes
    {
        get
        {
            // Each quantity has three quantiles. The last three volumes are the facies, the entropy and a realization.
            var volumeCount = (study.Quantities.Length * (3 + study.Recipe.Outputs.Count)) + study.Classes.Length + 3;
            var bedVolumes = BedChoice.MayBeVolume(study.Recipe.Beds) ? BedLayers.Count : 0;
            var volumes = (volumeCount + bedVolumes) * (TraceHeaderBytes + (sizeof(float) * Samples));

            var faciesCount = study.Classes.Length;
            var evidence =
                TraceFile.BytesPerBin(Samples, study.Logs.ChannelCount, study.Logs.PropertyCount, faciesCount)
                + FaciesFile.BytesPerBin(Samples, faciesCount, Realizations);
            var netBits = Realizations * NetRock.BytesPerTrace(Samples);
            return Bins * (volumes + evidence + netBits + MapBytesPerBin);
        }
    }

    private long Bins => (long)study.Data.Area.Rows * study.Data.Area.Columns;

    private int Samples => study.Data.Window.Count;

    private long Unknowns => (long)study.Logs.ChannelCount * Samples;

    private int Realizations => study.Recipe.Solver == JointSolver.Analytic ? 0 : study.Recipe.Realizations;
}
