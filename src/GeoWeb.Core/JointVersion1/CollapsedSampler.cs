using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Joint;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Statistics;
using GeoWeb.Core.Vectors;
using MathNet.Numerics.Statistics;

namespace GeoWeb.Core.JointVersion1;

/// <summary>
/// The default solver of a joint inversion, for one batch of traces: a Gibbs sampler of the facies with the properties
/// integrated out, followed by a draw of the properties given the facies. <see cref="TraceOperators"/> has the
/// equations and their symbols.
/// <para>
/// Several chains first find each cell's facies probabilities. Their own states would make poor realizations, since the
/// chains of neighbouring traces drift apart even on the same random numbers. So each realization starts as a truncated
/// Gaussian simulation of those probabilities, which is continuous along beds, and a few more sweeps bring it into
/// agreement with the seismic.
/// </para>
/// <para>Stored results are drawn again from their seed, so the keys of the random streams here must never change.</para>
/// </summary>
internal sealed class CollapsedSampler
{
    /// <summary>A chain keeps this many sweeps for each that it discards.</summary>
    private const int KeptSweepsPerBurnIn = 2;

    private const double GreatestRHat = 10;

    /// <summary>Chains whose values vary by less than this are all in one state, and so agree.</summary>
    private const double NegligibleVariance = 1e-12;

    private readonly TraceBatch batch;
    private readonly TraceOperators operators;
    private readonly FaciesColumn[] columns;
    private readonly int[] faciesByImpedance;

    /// <summary>b, for each trace.</summary>
    private readonly float[] linearTerms;

    /// <summary>Wη, for each trace.</summary>
    private readonly float[] dataTerms;

    // Working space. The first three have room for every trace's channels.
    private readonly float[] channels;
    private readonly float[] whiteNoise;
    private readonly float[] product;
    private readonly float[] gumbelNoise;

    private CollapsedSampler(
        TraceBatch batch,
        TraceOperators operators,
        FaciesColumn[] columns,
        int[] faciesByImpedance,
        float[] linearTerms,
        float[] dataTerms
    )
    {
        this.batch = batch;
        this.operators = operators;
        this.columns = columns;
        this.faciesByImpedance = faciesByImpedance;
        this.linearTerms = linearTerms;
        this.dataTerms = dataTerms;
        channels = batch.NewChannels();
        whiteNoise = batch.NewChannels();
        product = batch.NewChannels();
        gumbelNoise = new float[(columns.Length * FaciesCount * batch.SeriesStride) + EightSamples.Length];
    }

    private int FaciesCount => faciesByImpedance.Length;

    private SamplingSchedule Schedule => batch.Model.Schedule;

    public static CollapsedSampler Create(TraceBatch batch)
    {
        var operators = batch.Engine.Operators(batch.VarianceLevel);
        var linearTerms = batch.NewChannels();
        var dataTerms = batch.NewChannels();
        operators.MeanToLinearTerm.Apply(batch.LinearMeans, linearTerms, batch.TraceCount);
        operators.MeanToDataTerm.Apply(batch.LinearMeans, dataTerms, batch.TraceCount);

        var columns = Array.ConvertAll(batch.Traces, trace => FaciesColumn.Create(batch.Engine, operators, trace));
        var prior = batch.Model.Prior;
        var meansAtMiddleBed = prior.Means[prior.Means.Length / 2];
        int[] faciesByImpedance =
        [
            .. Enumerable.Range(0, prior.FaciesCount).OrderBy(facies => meansAtMiddleBed[facies][0]),
        ];
        return new CollapsedSampler(batch, operators, columns, faciesByImpedance, linearTerms, dataTerms);
    }

    /// <summary>
    /// Yields the wanted realizations in order. Each depends only on the chains and on its own number.
    /// </summary>
    public IEnumerable<Realization> Draw(Func<int, bool> isWanted)
    {
        var seeded = new KeyedRandom(batch.Model.Seed);
        var faciesCounts = RunChains(seeded.At(0));
        foreach (var number in Enumerable.Range(0, Schedule.Realizations).Where(isWanted))
        {
            var random = seeded.At(1).At(number);
            SimulateFacies(faciesCounts, random.At(-1));
            for (var sweep = 0; sweep < Schedule.Sweeps; sweep++)
                Sweep(random.At(sweep));
            DrawProperties(random.At(-2));
            batch.HonourWells();
            batch.Result.Number = number;
            yield return batch.Result;
        }
    }

    /// <summary>
    /// Gelman and Rubin's statistic: the square root of the whole variance over the mean variance within a chain.
    /// </summary>
    /// <param name="values">A value for each kept sweep, one chain after another.</param>
    private static float RHat(float[] values, int chainLength)
    {
        var wholeVariance = ArrayStatistics.Variance(values);
        if (wholeVariance < NegligibleVariance)
            return 1;

        var withinChains = values.Chunk(chainLength).Average(chain => ArrayStatistics.Variance(chain));
        return (float)Math.Min(Math.Sqrt(wholeVariance / withinChains), GreatestRHat);
    }

    /// <summary>Returns how often each cell had each facies: for each trace, a series for each facies.</summary>
    private float[][] RunChains(KeyedRandom random)
    {
        var keptSweeps = KeptSweepsPerBurnIn * Schedule.BurnIn;
        var faciesCounts = Array.ConvertAll(batch.Traces, trace => trace.NewSeries(FaciesCount));
        var impedanceSums = Array.ConvertAll(columns, _ => new float[Schedule.Chains * keptSweeps]);
        for (var chain = 0; chain < Schedule.Chains; chain++)
        {
            var chainRandom = random.At(chain);
            StartChain(chainRandom.At(-1));
            for (var sweep = 0; sweep < Schedule.BurnIn; sweep++)
                Sweep(chainRandom.At(sweep));

            for (var kept = 0; kept < keptSweeps; kept++)
            {
                Sweep(chainRandom.At(Schedule.BurnIn + kept));
                for (var trace = 0; trace < columns.Length; trace++)
                    impedanceSums[trace][(chain * keptSweeps) + kept] = columns[trace].Tally(faciesCounts[trace]);
            }
        }

        batch.Result.RHat =
            Schedule.Chains == 1 ? null : Array.ConvertAll(impedanceSums, sums => RHat(sums, keptSweeps));
        return faciesCounts;
    }

    /// <summary>
    /// Gives each trace the facies that best fit one draw of the linear posterior's impedance. That starts the chains
    /// as far apart as the low frequencies are uncertain.
    /// </summary>
    private void StartChain(KeyedRandom random)
    {
        var errors = DrawImpedanceErrors(random);
        var precision = batch.Engine.Tables.ImpedancePrecision;
        foreach (var (index, trace) in batch.Traces.Index())
        {
            var meansStart = index * batch.TraceStride;
            var errorsStart = index * operators.ImpedanceErrorRoot.Stride;
            float LogLikelihood(int sample, int facies)
            {
                var impedance = batch.LinearMeans[meansStart + sample] + errors[errorsStart + sample];
                var departure = impedance - trace.FaciesMeans[(facies * trace.FaciesStride) + sample];
                return -precision / 2 * (float)Signal.Square(departure);
            }
            columns[index].SetLikeliest(LogLikelihood);
        }
        ResetGradients();
    }

    /// <summary>
    /// Draws the linear posterior's error in ln(impedance). The array is working space, which the next product
    /// overwrites.
    /// </summary>
    private float[] DrawImpedanceErrors(KeyedRandom random)
    {
        var root = operators.ImpedanceErrorRoot;
        batch.Noise.Draw(random, seriesCount: 1, seriesStride: 0, traceStride: root.Stride, whiteNoise);
        root.Apply(whiteNoise, product, columns.Length);
        return product;
    }

    /// <summary>
    /// Truncated Gaussian simulation of the chains' probabilities. The Gaussian field is the linear inversion's error
    /// in impedance, which the seismic can hardly see, and the facies divide its range in the order of their
    /// impedances.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SimulateFacies(float[][] faciesCounts, KeyedRandom random)
    {
        var proportionError = ProportionError.Draw(batch.Model.Prior, random.At(0));
        var errors = DrawImpedanceErrors(random.At(1));
        var errorStride = operators.ImpedanceErrorRoot.Stride;
        var faciesCount = FaciesCount;
        Span<Vector256<float>> weightsByRank = stackalloc Vector256<float>[faciesCount];
        for (var index = 0; index < columns.Length; index++)
        {
            var trace = batch.Traces[index];
            for (var sample = 0; sample < trace.SampleCount; sample += EightSamples.Length)
            {
                for (var rank = 0; rank < faciesCount; rank++)
                {
                    var facies = faciesByImpedance[rank];
                    var counts = faciesCounts[index].At((facies * trace.SeriesStride) + sample);
                    weightsByRank[rank] =
                        counts * trace.LookUpByZone(proportionError.OddsFactors, facies, faciesCount, sample);
                }

                var standardNormal =
                    errors.At((index * errorStride) + sample) / operators.ImpedanceDeviations.At(sample);
                trace.PutFacies(sample, FaciesOfRanks(TruncatedGaussian.Facies(standardNormal, weightsByRank)));
            }

            columns[index].SetLogPriorShifts(proportionError.LogPriorShifts);
            if (batch.Engine.Tables.HasForbiddenTransitions)
                columns[index].RemoveForbiddenTransitions();
        }
        ResetGradients();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<int> FaciesOfRanks(Vector256<int> ranks)
    {
        var facies = Vector256<int>.Zero;
        for (var rank = 0; rank < faciesByImpedance.Length; rank++)
            facies |= Vector256.Create(faciesByImpedance[rank]) & Vector256.Equals(ranks, Vector256.Create(rank));
        return facies;
    }

    /// <summary>
    /// Gives each column its gradient, b - Qu. This must follow any change to the facies but a sweep's.
    /// </summary>
    private void ResetGradients()
    {
        for (var trace = 0; trace < columns.Length; trace++)
            columns[trace].RefreshMeans(channels.AsSpan(trace * batch.TraceStride));
        operators.Coupling.Apply(channels, product, columns.Length);
        for (var trace = 0; trace < columns.Length; trace++)
            columns[trace]
                .SetGradient(linearTerms.AsSpan(trace * batch.TraceStride), product.AsSpan(trace * batch.TraceStride));
    }

    private void Sweep(KeyedRandom random)
    {
        var traceStride = FaciesCount * batch.SeriesStride;
        batch.Noise.Draw(random, FaciesCount, batch.SeriesStride, traceStride, gumbelNoise, isGumbel: true);
        FaciesColumn.Sweep(columns, gumbelNoise);
    }

    /// <summary>
    /// Draws the channels given the facies, as x = x₀ - WΛx₀ + (WΛW)^½ z + Wη, and from them the pore properties.
    /// </summary>
    private void DrawProperties(KeyedRandom random)
    {
        batch.DrawScatter(random.At(0));
        DrawPriorChannels();
        operators.Resolution.Apply(channels, product, columns.Length);
        Kernels.AddScaled(-1, product, channels);

        batch.Noise.Draw(random.At(1), batch.Model.ChannelCount, batch.SeriesStride, batch.TraceStride, whiteNoise);
        operators.NoiseRoot.Apply(whiteNoise, product, columns.Length);
        Kernels.AddScaled(1, product, channels);
        Kernels.AddScaled(1, dataTerms, channels);
        batch.FillResult(channels, (float)FaciesPrior.NeighbourFraction);
    }

    /// <summary>
    /// Puts x₀ = Mu + r in <see cref="channels"/>: a draw of the prior given the facies, each with its own covariance.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawPriorChannels()
    {
        var tables = batch.Engine.Tables;
        var channelCount = batch.Model.ChannelCount;
        var neighbourFraction = Vector256.Create((float)FaciesPrior.NeighbourFraction);
        for (var index = 0; index < columns.Length; index++)
        {
            var column = columns[index];
            var trace = batch.Traces[index];
            for (var sample = 0; sample < trace.SampleCount; sample += EightSamples.Length)
            {
                // A neighbour beyond either end of the trace has no weight.
                var facies = trace.FaciesAt(sample);
                var weightAbove = Vector256.AndNot(
                    neighbourFraction,
                    SampledTrace.IsOutside(trace.FaciesAt(sample - 1)).AsSingle()
                );
                var weightBelow = Vector256.AndNot(
                    neighbourFraction,
                    SampledTrace.IsOutside(trace.FaciesAt(sample + 1)).AsSingle()
                );
                for (var channel = 0; channel < channelCount; channel++)
                {
                    var mean = column.CurrentMeanAt(channel, sample);
                    var value = mean.Plus(weightAbove, column.CurrentMeanAt(channel, sample - 1) - mean);
                    value = value.Plus(weightBelow, column.CurrentMeanAt(channel, sample + 1) - mean);
                    for (var other = 0; other <= channel; other++)
                        value = value.Plus(
                            tables.Root(facies, channel, other),
                            batch.Scatter.At(batch.ScatterIndex(index, other, sample))
                        );
                    channels.Put(batch.ChannelIndex(index, channel, sample), value);
                }
            }
        }
    }
}
