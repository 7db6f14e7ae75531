namespace GeoWeb.Workflows.JointInversion;

/// <summary>A joint inversion's keys in summary.json for the wells at which it was checked.</summary>
internal sealed record JointFigures(IReadOnlyList<JointWellFigures> Joint);

/// <summary>How it does at one well without that well.</summary>
/// <param name="FaciesPercent">
/// How often the likeliest facies is the logged one; null if the well has no facies.
/// </param>
/// <param name="Properties">By the id of each quantity that the well has a log of.</param>
internal sealed record JointWellFigures(
    string Name,
    double? FaciesPercent,
    IReadOnlyDictionary<string, QuantityScore> Properties
);

/// <summary>How one quantity's posterior compares with its log, over the samples that have a facies.</summary>
/// <param name="Error">
/// The mean absolute difference between P50 and the log: in percent of the log for an elastic quantity, and in
/// percentage points for porosity and saturation.
/// </param>
/// <param name="LinearError">The same for the linear inversion, if that estimates the quantity.</param>
/// <param name="CoveragePercent">How much of the log lies between P10 and P90.</param>
internal sealed record QuantityScore(double Error, double? LinearError, double CoveragePercent);

/// <summary>The key in summary.json of a run with several chains.</summary>
internal sealed record ConvergenceFigures(ChainAgreement Convergence);

/// <param name="MedianRhat">The median over the traces of Gelman and Rubin's R-hat.</param>
/// <param name="DisagreeingPercent">Of the traces, those whose R-hat is unusually high.</param>
internal sealed record ChainAgreement(float MedianRhat, double DisagreeingPercent, bool Converged);

/// <summary>The key in summary.json of a run with realizations, unless its chains did not converge.</summary>
internal sealed record FractionFigures(IReadOnlyList<FaciesFraction> FaciesFractions);

/// <summary>One facies' fraction of the window's cells, by its code.</summary>
internal sealed record FaciesFraction(int Facies, double P10, double P50, double P90);

/// <summary>The keys in summary.json of a 3D run with realizations.</summary>
internal sealed record VolumeFigures(IReadOnlyList<VolumeQuantiles> Volumes, IReadOnlyList<WellConnection> Connections);

/// <summary>One volume's quantiles over the realizations, in million m³.</summary>
/// <param name="AllowingForBias">The same three, under the key from which older programs read the range to plan on.</param>
internal sealed record VolumeQuantiles(string Name, double P10, double P50, double P90, double[] AllowingForBias);

/// <summary>
/// The fraction of the realizations in which two wells, by their names, reach the same body of net rock.
/// </summary>
internal sealed record WellConnection(string[] Wells, double Probability);
