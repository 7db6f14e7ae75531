using GeoWeb.Core.LinearAlgebra;
using GeoWeb.Core.Signals;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace GeoWeb.Tests.Core;

/// <summary>
/// A trace with six samples of the <see cref="ThreeFaciesChain"/>, and so 729 possible columns of facies. The posterior
/// of each is computed from the seismic itself, d = G x + noise, whereas a sampler sees only a linear inversion of it.
/// </summary>
internal static class EnumeratedTrace
{
    public const int Samples = 6;
    public const int FaciesCount = 3;

    /// <summary>The sample whose value is compared, and at which a well may be.</summary>
    public const int Watched = 2;

    public const double ScatterVariance = 0.05 * 0.05;

    public static readonly double[] Proportions = [0.3, 0.4, 0.3];
    public static readonly double[] ScatterCorrelation = Signal.Generate(Samples, lag => Math.Pow(0.4, lag));

    public static readonly Matrix<double> G = DenseMatrix.Create(Samples - 1, Samples, (row, column) =>
        DifferencedWavelet(column - row)
    );
    public static readonly Matrix<double> NoiseCovariance = DenseMatrix.CreateDiagonal(Samples - 1, Samples - 1, 0.03);
    public static readonly Vector<double> Seismic = DenseVector.OfArray([-0.1, -0.35, 0.05, 0.3, 0.1]);

    /// <summary>Half the summed difference between the columns' exact probabilities and their frequencies.</summary>
    public static double TotalVariation(Draw[] draws)
    {
        var counts = draws.CountBy(draw => string.Concat(draw.Facies)).ToDictionary();
        double FrequencyOf(ExactColumn column) =>
            (double)counts.GetValueOrDefault(string.Concat(column.Facies)) / draws.Length;

        return Enumerate().Sum(column => Math.Abs(column.Probability - FrequencyOf(column))) / 2;
    }

    public static double DifferencedWavelet(int lag) =>
        lag switch
        {
            -1 => -0.4,
            0 => -1,
            1 => 1,
            2 => 0.4,
            _ => 0,
        };

    public static double Probability(ExactColumn[] columns, int sample, int facies) =>
        columns.Where(column => column.Facies[sample] == facies).Sum(column => column.Probability);

    public static double Frequency(Draw[] draws, int sample, int facies) =>
        draws.Average(draw => draw.Facies[sample] == facies ? 1 : 0);

    /// <summary>
    /// Given a column with means m and scatter R, the seismic is N(G m, G R G' + noise), and x is Gaussian too.
    /// </summary>
    public static ExactColumn[] Enumerate()
    {
        var scatter = ScatterVariance * Matrices.Toeplitz(ScatterCorrelation);
        var dataPrecision = ((G * scatter * G.Transpose()) + NoiseCovariance).Inverse();
        var gain = scatter * G.Transpose() * dataPrecision;
        var variance = (scatter - (gain * G * scatter))[Watched, Watched];

        var columns = new List<ExactColumn>();
        for (var number = 0; number < Math.Pow(FaciesCount, Samples); number++)
        {
            // The column is the number's digits in base three.
            int[] facies =
            [
                .. Enumerable
                    .Range(0, Samples)
                    .Select(sample => number / (int)Math.Pow(FaciesCount, sample) % FaciesCount),
            ];
            var prior = Proportions[facies[0]];
            for (var sample = 1; sample < Samples; sample++)
                prior *= ThreeFaciesChain.Transitions[facies[sample - 1]][facies[sample]];

            var means = DenseVector.Create(Samples, sample => ThreeFaciesChain.MeanAt(facies, sample));
            var misfit = Seismic - (G * means);
            var likelihood = Math.Exp(-0.5 * (misfit * dataPrecision * misfit));
            columns.Add(new ExactColumn(facies, prior * likelihood, (means + (gain * misfit))[Watched], variance));
        }

        var total = columns.Sum(column => column.Probability);
        return [.. columns.Select(column => column with { Probability = column.Probability / total })];
    }

    public sealed record ExactColumn(int[] Facies, double Probability, double WatchedMean, double WatchedVariance);

    public sealed record Draw(int[] Facies, float WatchedValue);
}
