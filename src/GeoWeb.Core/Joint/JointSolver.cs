namespace GeoWeb.Core.Joint;

/// <summary>The ways of finding a joint inversion's posterior.</summary>
internal enum JointSolver
{
    /// <summary>
    /// The <see cref="Realizer"/>, which samples the facies first, and then the properties given them.
    /// </summary>
    Sampler,

    /// <summary>Figueiredo's (2017) closed form: one Gaussian for the properties, and no realizations.</summary>
    Analytic,

    /// <summary>His Algorithm 1, as he published it.</summary>
    Published,
}
