using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.JointVersion1;

/// <summary>
/// A <see cref="FaciesPrior"/> as flat arrays in single precision. The samplers work on eight cells at once, which may
/// each have a different facies, and look up a value for all eight here.
/// </summary>
internal sealed class PriorTables
{
    /// <summary>
    /// The logarithm of a probability of zero. It is finite, so that a well which breaks a rule still has a state.
    /// </summary>
    public const float LogOfZero = -1e4f;

    private readonly int faciesCount;
    private readonly int propertyCount;
    private readonly int channelCount;

    /// <summary>By bed, then facies, then property.</summary>
    private readonly float[] means;

    /// <summary>Each facies' <see cref="FaciesComponent.Root"/>, one after another.</summary>
    private readonly float[] roots;

    /// <summary>Each facies' <see cref="FaciesComponent.PoreSlopes"/>, one after another.</summary>
    private readonly float[] poreSlopes;

    private PriorTables(
        FaciesPrior prior,
        int channelCount,
        FaciesComponent[] components,
        float[] means,
        float[] logTransitions
    )
    {
        faciesCount = prior.FaciesCount;
        propertyCount = prior.PropertyCount;
        this.channelCount = channelCount;
        this.means = means;
        roots = [.. components.SelectMany(component => component.Root)];
        poreSlopes = [.. components.SelectMany(component => component.PoreSlopes)];
        Components = components;
        LogTransitions = logTransitions;
        HasForbiddenTransitions = logTransitions.Contains(LogOfZero);
        ImpedancePrecision = (float)(1 / prior.PooledCovariance()[0, 0]);
    }

    public FaciesComponent[] Components { get; }

    /// <summary>By zone, then the facies above, then the facies below.</summary>
    public float[] LogTransitions { get; }

    public bool HasForbiddenTransitions { get; }

    /// <summary>One over the pooled variance of ln(impedance) within a facies.</summary>
    public float ImpedancePrecision { get; }

    public static PriorTables Flatten(FaciesPrior prior, int channelCount)
    {
        var means = Flattened(prior.Means).ToSingle();
        var logTransitions = Array.ConvertAll(Flattened(prior.Transitions), probability =>
            probability > 0 ? (float)Math.Log(probability) : LogOfZero
        );
        return new PriorTables(
            prior,
            channelCount,
            FaciesComponent.FactorAll(prior, channelCount),
            means,
            logTransitions
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Mean(int bed, int facies, int property) =>
        means[(((bed * faciesCount) + facies) * propertyCount) + property];

    /// <summary>One entry of the root of each cell's facies' covariance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<float> Root(Vector256<int> facies, int row, int column) =>
        roots.Pick((row * propertyCount) + column, propertyCount * propertyCount, facies, 0, faciesCount - 1);

    /// <summary>The slope of a pore property against a channel, in each cell's facies.</summary>
    /// <param name="property">The pore property's number among all the properties.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<float> PoreSlope(Vector256<int> facies, int property, int channel)
    {
        var slopesPerFacies = (propertyCount - channelCount) * channelCount;
        return poreSlopes.Pick(
            ((property - channelCount) * channelCount) + channel,
            slopesPerFacies,
            facies,
            0,
            faciesCount - 1
        );
    }

    private static double[] Flattened(double[][][] tables) =>
        [.. tables.SelectMany(table => table).SelectMany(row => row)];
}
