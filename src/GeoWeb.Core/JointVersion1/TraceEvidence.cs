using GeoWeb.Core.Seismic;

namespace GeoWeb.Core.JointVersion1;

/// <summary>
/// All that the seismic and the wells say of one trace in a joint inversion: the linear inversion's mean there.
/// </summary>
/// <param name="VarianceLevel">
/// The key, in <see cref="JointModel.VarianceLevels"/>, of the covariance about that mean.
/// </param>
/// <param name="Beds">The bed of each sample.</param>
/// <param name="Means">
/// As <c>[property * samples + sample]</c>. A channel has the posterior mean less <see cref="JointModel.Background"/>.
/// A pore property has the part of its scatter that the channels do not explain, in standard deviations, as kriged from
/// the wells.
/// </param>
internal sealed record TraceEvidence(Bin Bin, int VarianceLevel, ushort[] Beds, float[] Means);

/// <summary>A few traces of one variance level, which can be drawn together.</summary>
/// <param name="Positions">Each trace's index in the list that it was taken from.</param>
internal sealed record EvidenceBatch(TraceEvidence[] Traces, int[] Positions)
{
    /// <summary>
    /// Traces are drawn together so that each product of a matrix and a trace becomes one of two matrices.
    /// </summary>
    public const int MostTraces = 16;

    /// <param name="traces">A null stands for a bin with no trace, and is skipped.</param>
    public static IEnumerable<EvidenceBatch> Group(TraceEvidence?[] traces)
    {
        var present = Enumerable.Range(0, traces.Length).Where(position => traces[position] is not null);
        foreach (var ofOneLevel in present.GroupBy(position => traces[position]!.VarianceLevel))
        {
            foreach (var positions in ofOneLevel.Chunk(MostTraces))
                yield return new EvidenceBatch(Array.ConvertAll(positions, position => traces[position]!), positions);
        }
    }
}
