using GeoWeb.Core.Inversion;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Statistics;

namespace GeoWeb.Core.FaciesInversion;

/// <summary>
/// All that is needed to find the facies of any trace of a linear inversion: a model that the wells and the seismic have
/// both taught, and the chains' operators. The classification of an inversion and the joint inversion both start here.
/// </summary>
/// <param name="GainDeviation">The standard deviation of the logarithm of the wavelet's scale.</param>
internal sealed record FittedFacies(
    SeismicLearning Learning,
    ChainModel Chains,
    double GainDeviation,
    KeyedRandom Random
)
{
    /// <summary>A model that only predicts one well learns from one in this many of the teaching traces.</summary>
    private const int ThinningForChecks = 3;

    /// <summary>A scale is never wholly known, and one that no tie supports is still not wild.</summary>
    private static readonly (double Low, double High) GainDeviations = (0.02, 0.3);

    public FaciesModel Model => Learning.Model;

    /// <param name="fromWells">Learned from the wells as the inversion tied them.</param>
    /// <param name="burnIn">If it is null, it is lengthened until the chains agree.</param>
    public static FittedFacies Learn(
        FaciesModel fromWells,
        HardCell[] hardCells,
        FittedInversion inversion,
        int? burnIn,
        ulong seed,
        CancellationToken cancellation
    )
    {
        var random = new KeyedRandom(seed).At(2);
        var chains = ChainModel.Of(fromWells, ResponseOf(inversion, fromWells), hardCells);
        var seismic = TeachingTraces.Read(inversion, cancellation);
        var learning = SeismicLearning.Run(fromWells, chains, seismic, burnIn, random.At(0), cancellation);
        return new FittedFacies(learning, chains, GainDeviationOf(inversion, fromWells), random);
    }

    /// <summary>
    /// The same for a model and an inversion that have not seen some well. The teaching traces are these, since the wells
    /// are divided out of them.
    /// </summary>
    public FittedFacies Relearn(FaciesModel fromWells, FittedInversion inversion, CancellationToken cancellation)
    {
        var step = Learning.Traces.Length > ThinningForChecks * SeismicLesson.IndependentTraces ? ThinningForChecks : 1;
        SeismicTrace[] seismic =
        [
            .. Learning.Traces.Where((_, index) => index % step == 0).Select(trace => trace.Prior.Seismic),
        ];
        var teaching = ChainModel.Of(fromWells, Chains.Response, hardCells: []);
        var learning = SeismicLearning.Run(fromWells, teaching, seismic, Learning.BurnIn, Random.At(0), cancellation);
        var chains = ChainModel.Of(fromWells, ResponseOf(inversion, fromWells), hardCells: []);
        return new FittedFacies(learning, chains, GainDeviationOf(inversion, fromWells), Random);
    }

    public SharedError[] DrawErrors(int count) =>
        SharedError.Draw(Model, GainDeviation, Learning.ProportionDoubts(), count, Random.At(1));

    private static SeismicResponse ResponseOf(FittedInversion inversion, FaciesModel model)
    {
        var (posterior, prior) = inversion.Posterior.PieceCovariances();
        return SeismicResponse.Build(posterior, prior, model.Scatter, model.Wells.ChannelCount, inversion.Window.Count);
    }

    /// <summary>A regression of n values with the correlation c has the relative variance (1 - c²) / (n c²) in its slope.</summary>
    private static double GainDeviationOf(FittedInversion inversion, FaciesModel model)
    {
        var correlations = inversion.Ties.Wells.Where(tied => !tied.IsSetAside).Select(tied => tied.Correlation);
        var explained = Signal.Square(correlations.Average() ?? 0);
        var deviation = Math.Sqrt((1 - explained) / (model.Wells.IndependentValues * explained));
        return Math.Clamp(deviation, GainDeviations.Low, GainDeviations.High);
    }
}
