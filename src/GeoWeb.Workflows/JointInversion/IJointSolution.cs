using GeoWeb.Core.FaciesInversion;
using GeoWeb.Core.Inversion;
using GeoWeb.Core.Joint;
using GeoWeb.Core.Seismic;
using GeoWeb.Workflows.Facies;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Workflows.JointInversion;

/// <summary>
/// A solver's part in a joint inversion, once it has learned: the default <see cref="SampledSolution"/>, or a
/// <see cref="FigueiredoSolution"/>.
/// </summary>
internal interface IJointSolution
{
    /// <summary>What the seismic taught it, if it learns from the seismic.</summary>
    SeismicLearning? Learning { get; }

    /// <summary>Predicts a well from a model and an inversion that have not seen it.</summary>
    JointCheck Predict(UnseenWell well, FaciesModel without, CancellationToken cancellation);

    /// <summary>Stores all that its <see cref="ITraceSolver"/> will need, and returns the continuity that it used.</summary>
    /// <param name="invert">Inverts the whole area linearly, and gives each row to an action, on any thread.</param>
    BedContinuity Store(ResultWriter result, LinearPass invert, CancellationToken cancellation);
}

/// <param name="rowsOf">The way to invert a tile.</param>
/// <param name="take">Is given each row.</param>
internal delegate void LinearPass(Func<Tile, IEnumerable<PosteriorRow>> rowsOf, Action<PosteriorRow> take);

/// <summary>Solves traces from what an <see cref="IJointSolution"/> stored, in any process and on any thread.</summary>
internal interface ITraceSolver
{
    /// <summary>The most traces in a batch.</summary>
    int MostTraces { get; }

    /// <summary>Each batch lasts only until the next is asked for.</summary>
    /// <param name="bins">Neighbours in one row.</param>
    /// <param name="count">How many of the realizations to draw.</param>
    IEnumerable<SolvedBatch> Solve(Bin[] bins, int count, LineBlock lines);
}

/// <summary>A few traces' realizations in order, or if the solver draws none, their layers' values.</summary>
/// <param name="Positions">Each trace's index among the bins.</param>
internal sealed record SolvedBatch(
    int[] Positions,
    IEnumerable<Realization> Realizations,
    List<LayerValues>? Layers = null
);
