using System.Runtime.CompilerServices;

namespace GeoWeb.Core.FaciesInversion;

/// <summary>One of the <see cref="TeachingTraces"/>, before and after its seismic.</summary>
/// <param name="Scatter">
/// The mean of r in <see cref="SeismicResponse"/>, as <c>[sample][channel]</c>: the part of the seismic that the facies
/// do not explain.
/// </param>
internal sealed record TaughtTrace(FaciesTrace Prior, TracePosterior Posterior, float[] Scatter)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static TaughtTrace Of(FaciesTrace prior, TracePosterior posterior, ChannelResponse response)
    {
        var sampleCount = prior.Seismic.Beds.Length;
        var channelCount = response.Resolution.ChannelCount;
        var faciesCount = prior.Proportions.Length / sampleCount;
        var propertyCount = prior.Means.Length / prior.Proportions.Length;

        // m - Mu, for the mean of u. Each cell gives a part of itself to each of its neighbours.
        var misfit = prior.Seismic.LinearPrior.ToArray();
        for (var sample = 0; sample < sampleCount; sample++)
        {
            for (var channel = 0; channel < channelCount; channel++)
            {
                var mean = 0f;
                for (var cell = sample * faciesCount; cell < (sample + 1) * faciesCount; cell++)
                    mean += posterior.Probabilities[cell] * prior.Means[(cell * propertyCount) + channel];

                var shared = (float)JointCell.NeighbourFraction * mean;
                misfit[(sample * channelCount) + channel] -= mean - (2 * shared);
                misfit[(Math.Max(sample - 1, 0) * channelCount) + channel] -= shared;
                misfit[(Math.Min(sample + 1, sampleCount - 1) * channelCount) + channel] -= shared;
            }
        }

        var scatter = new float[misfit.Length];
        response.UpdateGain.AddProduct(prior.Seismic.Update, scatter);
        response.Resolution.AddProduct(misfit, scatter);
        return new TaughtTrace(prior, posterior, scatter);
    }
}
