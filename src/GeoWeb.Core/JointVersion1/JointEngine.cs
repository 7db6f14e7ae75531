using System.Collections.Concurrent;
using GeoWeb.Core.FaciesInversion;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Joint;
using GeoWeb.Core.LinearAlgebra;
using GeoWeb.Core.Seismic;
using MathNet.Numerics.LinearAlgebra;

namespace GeoWeb.Core.JointVersion1;

/// <summary>
/// Draws a <see cref="JointModel"/>'s realizations, and holds what all traces have in common. It may be used from any
/// thread. Traces are independent but for their random fields, which are continuous along beds and depend only on
/// position. So a trace of a realization is the same whichever other traces are drawn with it, and can be drawn again
/// alone.
/// </summary>
internal sealed class JointEngine(JointModel model, BedNoise noise)
{
    private readonly ConcurrentDictionary<(int Level, int? Facies), Lazy<TraceOperators>> operators = [];
    private readonly ILookup<Bin, HardCell> hardCellsByBin = model.HardCells.ToLookup(cell => cell.Bin);

    public JointModel Model => model;

    public BedNoise Noise => noise;

    public PriorTables Tables { get; } = PriorTables.Flatten(model.Prior, model.ChannelCount);

    /// <summary>Turns white noise into noise that has the scatter's correlation down a trace.</summary>
    public TraceMatrix CorrelationRoot { get; } =
        TraceMatrix.From(Matrices.Toeplitz(model.Prior.Correlation).Root(), model.SampleCount);

    public IEnumerable<HardCell> HardCellsAt(Bin bin) => hardCellsByBin[bin];

    /// <summary>
    /// The operators of a variance level. They are costly, so each set is built once, when it is first needed.
    /// </summary>
    /// <param name="facies">
    /// The facies whose scatter the whole trace has, or null for the facies' pooled scatter.
    /// </param>
    public TraceOperators Operators(int varianceLevel, int? facies = null) =>
        operators
            .GetOrAdd((varianceLevel, facies), _ => new Lazy<TraceOperators>(() =>
                BuildOperators(varianceLevel, facies)
            ))
            .Value;

    /// <summary>Yields the wanted realizations in order, each in the same object.</summary>
    /// <param name="traces">They must all have the same variance level.</param>
    /// <param name="isWanted">Takes a realization's number, from zero.</param>
    public IEnumerable<Realization> Draw(TraceEvidence[] traces, Func<int, bool> isWanted)
    {
        var batch = TraceBatch.Create(this, traces);
        return model.Solver == JointSolver.Published
            ? PublishedChain.Create(batch).Draw(isWanted)
            : CollapsedSampler.Create(batch).Draw(isWanted);
    }

    private TraceOperators BuildOperators(int varianceLevel, int? facies)
    {
        Matrix<double> scatter = facies is null
            ? model.Prior.PooledCovariance()
            : model.Prior.CovarianceOf(facies.Value);
        var channelScatter = scatter.SubMatrix(0, model.ChannelCount, 0, model.ChannelCount);
        return TraceOperators.Build(model.VarianceLevels[varianceLevel], channelScatter, model.Prior.Correlation);
    }
}
