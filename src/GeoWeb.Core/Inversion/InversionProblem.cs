using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Ties;
using GeoWeb.Core.Wells;

namespace GeoWeb.Core.Inversion;

/// <summary>The user's choices for an inversion.</summary>
internal sealed record InversionOptions
{
    public PriorOptions Prior { get; init; } = new();

    public Wavelet? Wavelet { get; init; }

    /// <summary>The ratio of RMS amplitudes, to use instead of the ties'.</summary>
    public double? SignalToNoise { get; init; }

    public bool LateralContinuity { get; init; } = true;

    /// <summary>For each pair of neighbouring horizons, from the top. If absent, the seismic decides.</summary>
    public IReadOnlyList<Layering>? Layering { get; init; }

    /// <summary>Heeded between the steps of a fit.</summary>
    public CancellationToken Cancellation { get; init; }
}

/// <summary>An inversion that has learned from some wells, and can now invert any tile.</summary>
internal sealed record FittedInversion(TieTarget Target, WellTie Tie, LateralModel Lateral, VolumePosterior Posterior)
{
    public double SignalToNoise => Math.Sqrt(Math.Max((Target.Spectrum.Variance / Tie.Noise.Total.Variance) - 1, 0));

    public IEnumerable<PosteriorRow> Invert(Tile tile) => new TileInverter(Posterior, Target.Seismic, Target.Window, tile).Rows();
}

/// <summary>The part of a post-stack inversion that learns nothing from the logs, so it serves every choice of wells.</summary>
internal sealed class InversionProblem
{
    private readonly Stratigraphy stratigraphy;
    private readonly double[] heterogeneity;

    /// <param name="wellBins">Where the wells are, so that the seismic there is sure to be sampled.</param>
    public InversionProblem(Volume seismic, TimeAxis window, IReadOnlyList<Horizon> horizons, IEnumerable<Bin> wellBins, InversionOptions options)
    {
        Options = options;
        seismic = new DespikedVolume(seismic, window);
        var transects = new Transects(seismic, window, wellBins);
        var spectrum = transects.Spectrum();
        if (!(spectrum.Variance > 0))
            throw new BadInputException($"The seismic is dead between {window.FirstMs:F0} and {window.LastMs:F0} ms. Choose a window that has data.");
        Target = new(seismic, window, spectrum, options.Wavelet);
        var axis = window.Padded(ConvolutionalModel.ReachFor(Target.WaveletReach));
        (Stratigraphy Beds, IReadOnlyList<(double, double Correlation)> Correlogram) Try(IReadOnlyList<Layering> layering) =>
            new Stratigraphy(seismic.Grid, axis, horizons, layering) is var beds ? (beds, transects.Correlogram(beds)) : default;

        Layering = options.Layering ?? [.. horizons.Skip(1).Select(_ => Geostatistics.Layering.Proportional)];
        (stratigraphy, Correlogram) = Try(Layering);
        for (var zone = 0; options.Layering is null && zone < Layering.Count; zone++)
        {
            // Beds end against a horizon only if the reflections are clearly more continuous that way.
            foreach (var style in (Layering[])[Geostatistics.Layering.Top, Geostatistics.Layering.Base])
            {
                Layering[] layering = [.. Layering.Select((present, z) => z == zone ? style : present)];
                options.Cancellation.ThrowIfCancellationRequested();
                var trial = Try(layering);
                if (trial.Correlogram.Sum(point => 1 - point.Correlation) < 0.98 * Correlogram.Sum(point => 1 - point.Correlation))
                    (Layering, stratigraphy, Correlogram) = (layering, trial.Beds, trial.Correlogram);
            }
        }

        heterogeneity = transects.Heterogeneity(stratigraphy);
    }

    public InversionOptions Options { get; }

    public TieTarget Target { get; }

    public IReadOnlyList<Layering> Layering { get; }

    /// <summary>The seismic's correlation along beds.</summary>
    public IReadOnlyList<(double Distance, double Correlation)> Correlogram { get; }

    public FittedInversion Fit(IReadOnlyList<Well> wells) => Fit(wells, Options.Prior);

    public FittedInversion Fit(IReadOnlyList<Well> wells, PriorOptions priorOptions)
    {
        var grid = Target.Seismic.Grid;
        var tie = WellTie.Estimate(wells, Target, Options.Cancellation);
        if (Options.SignalToNoise is { } ratio)
            tie = tie with { Noise = tie.Noise.Scaled(Target.Spectrum.Variance / (1 + (ratio * ratio)) / tie.Noise.Total.Variance) };
        var lateral = LateralModel.Fit(Correlogram, tie.Noise, Target.Spectrum);
        var prior = new KrigedPrior([.. tie.Wells.Select(tied => tied.Well)], grid, stratigraphy, lateral.Signal, heterogeneity, priorOptions);
        Options.Cancellation.ThrowIfCancellationRequested();
        var scales = new LateralScales(grid, Options.LateralContinuity);
        return new(Target, tie, lateral, new(new(tie.Wavelet), prior, tie.Noise, lateral, scales, Target.Window));
    }
}
