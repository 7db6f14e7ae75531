using GeoWeb.Core.Facies;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Joint;
using GeoWeb.Core.LinearAlgebra;
using GeoWeb.Core.Statistics;
using GeoWeb.Core.Vectors;
using MathNet.Numerics.LinearAlgebra.Double;

namespace GeoWeb.Core.JointVersion1;

/// <summary>
/// Figueiredo's (2017) Algorithm 1, for one batch of traces. Each trace is inverted once for each facies, as if it were
/// all that facies. An iteration draws each cell's facies from its properties alone, by truncated Gaussian simulation
/// with equal priors, and then draws its properties from that facies' inversion. Its realizations do not fit the
/// seismic, and it is kept for comparison.
/// <para>Stored results are drawn again from their seed, so the keys of the random streams here must never change.</para>
/// </summary>
internal sealed class PublishedChain
{
    private readonly TraceBatch batch;
    private readonly FaciesInversion[] inversions;
    private readonly int[] faciesByImpedance;

    // Working space: the channels being drawn, the Gaussian field before and after it is correlated, and one cell's
    // numbers.
    private readonly float[] channels;
    private readonly float[] whiteNoise;
    private readonly float[] faciesField;
    private readonly double[] weightsByRank;
    private readonly double[] departure;

    private PublishedChain(TraceBatch batch, FaciesInversion[] inversions, int[] faciesByImpedance)
    {
        this.batch = batch;
        this.inversions = inversions;
        this.faciesByImpedance = faciesByImpedance;
        channels = batch.NewChannels();
        whiteNoise = new float[batch.TraceCount * batch.Engine.CorrelationRoot.Stride];
        faciesField = new float[whiteNoise.Length];
        weightsByRank = new double[inversions.Length];
        departure = new double[batch.Model.Prior.PropertyCount];
    }

    public static PublishedChain Create(TraceBatch batch)
    {
        var prior = batch.Model.Prior;
        var allFacies = Enumerable.Range(0, prior.FaciesCount);
        FaciesInversion[] inversions = [.. allFacies.Select(facies => InvertAsOneFacies(batch, facies))];
        int[] faciesByImpedance = [.. allFacies.OrderBy(facies => prior.Means[^1][facies][0])];
        return new PublishedChain(batch, inversions, faciesByImpedance);
    }

    /// <summary>
    /// Yields the wanted realizations in order. There is one chain, so those before them are drawn too.
    /// </summary>
    public IEnumerable<Realization> Draw(Func<int, bool> isWanted)
    {
        var schedule = batch.Model.Schedule;
        var random = new KeyedRandom(batch.Model.Seed).At(0);
        var lastWanted = Enumerable.Range(0, schedule.Realizations).LastOrDefault(isWanted, -1);
        Start(random.At(-1));
        for (var number = 0; number <= lastWanted; number++)
        {
            var iterations = number == 0 ? schedule.BurnIn : schedule.Sweeps;
            for (var iteration = 0; iteration < iterations; iteration++)
                Iterate(random.At(number).At(iteration));

            batch.Result.Number = number;
            if (isWanted(number))
                yield return batch.Result;
        }
    }

    /// <summary>
    /// The posterior mean is u - WΛu + Wη for the facies' mean u, in the symbols of <see cref="TraceOperators"/>.
    /// </summary>
    private static FaciesInversion InvertAsOneFacies(TraceBatch batch, int facies)
    {
        var channelCount = batch.Model.ChannelCount;
        var operators = batch.Engine.Operators(batch.VarianceLevel, facies);
        var means = batch.NewChannels();
        foreach (var (index, trace) in batch.Traces.Index())
        {
            var priorMeans = trace.FaciesMeans.AsSpan(facies * trace.FaciesStride, channelCount * trace.SeriesStride);
            priorMeans.CopyTo(means.AsSpan(index * batch.TraceStride));
        }

        var product = batch.NewChannels();
        operators.Resolution.Apply(means, product, batch.TraceCount);
        Kernels.AddScaled(-1, product, means);
        operators.MeanToDataTerm.Apply(batch.LinearMeans, product, batch.TraceCount);
        Kernels.AddScaled(1, product, means);

        var sampleCount = batch.Model.SampleCount;
        int MiddleOf(int channel) => (channel * sampleCount) + (sampleCount / 2);
        var cellCovariance = DenseMatrix.Create(channelCount, channelCount, (i, j) =>
            operators.ConditionalCovariance[MiddleOf(i), MiddleOf(j)]
        );
        return new FaciesInversion(means, cellCovariance.Root().ToRowArrays());
    }

    /// <summary>Every cell starts as one facies, which is chosen at random.</summary>
    private void Start(KeyedRandom random)
    {
        var facies = (int)(random.Uniform(-1) * inversions.Length);
        foreach (var trace in batch.Traces)
            trace.Facies.Fill(facies);
        batch.DrawScatter(random);
        batch.FillResult(inversions[facies].Means, neighbourFraction: 0);
    }

    private void Iterate(KeyedRandom random)
    {
        var correlationRoot = batch.Engine.CorrelationRoot;
        var fieldStride = correlationRoot.Stride;
        batch.Noise.Draw(random.At(0), seriesCount: 1, seriesStride: 0, traceStride: fieldStride, whiteNoise);
        correlationRoot.Apply(whiteNoise, faciesField, batch.TraceCount);
        batch.DrawScatter(random.At(1));

        for (var trace = 0; trace < batch.TraceCount; trace++)
        {
            for (var sample = 0; sample < batch.Model.SampleCount; sample++)
            {
                var facies = DrawFacies(trace, sample, faciesField[(trace * fieldStride) + sample]);
                batch.Traces[trace].Facies[sample] = facies;
                DrawChannels(trace, sample, inversions[facies]);
            }
        }
        batch.FillResult(channels, neighbourFraction: 0);
        batch.HonourWells();
    }

    /// <summary>Each facies is weighted by its density at the cell's properties from the last iteration.</summary>
    private int DrawFacies(int trace, int sample, float standardNormal)
    {
        var cell = (trace * batch.Model.SampleCount) + sample;
        var means = batch.Model.Prior.Means[batch.Traces[trace].Beds[sample]];
        for (var rank = 0; rank < weightsByRank.Length; rank++)
        {
            var facies = faciesByImpedance[rank];
            for (var property = 0; property < departure.Length; property++)
                departure[property] = batch.Result.Values[property][cell] - means[facies][property];
            weightsByRank[rank] = batch.Engine.Tables.Components[facies].Scatter.LogDensity(departure);
        }
        LogProbabilities.ToRelativeWeights(weightsByRank);
        return faciesByImpedance[TruncatedGaussian.Facies(standardNormal, weightsByRank)];
    }

    private void DrawChannels(int trace, int sample, FaciesInversion inversion)
    {
        for (var channel = 0; channel < batch.Model.ChannelCount; channel++)
        {
            var index = batch.ChannelIndex(trace, channel, sample);
            double value = inversion.Means[index];
            for (var other = 0; other <= channel; other++)
                value += inversion.CellRoot[channel][other] * batch.Scatter[batch.ScatterIndex(trace, other, sample)];
            channels[index] = (float)value;
        }
    }

    /// <summary>The posterior of the batch's channels if every cell were one facies.</summary>
    /// <param name="Means">An array of channels, in the batch's layout.</param>
    /// <param name="CellRoot">
    /// The rows of the Cholesky factor of the covariance between one cell's channels, in mid trace.
    /// </param>
    private sealed record FaciesInversion(float[] Means, double[][] CellRoot);
}
