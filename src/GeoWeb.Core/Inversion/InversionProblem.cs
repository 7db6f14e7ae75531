using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Mending;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Ties;
using GeoWeb.Core.Wells;

namespace GeoWeb.Core.Inversion;

/// <summary>
/// The part of an inversion that learns nothing from the logs: the cleaned stacks, their spectra, how the beds lie and
/// how continuous the seismic is along them. It is posed once and then fitted to any choice of wells, which is what
/// makes it affordable to leave each well out in turn.
/// </summary>
internal sealed class InversionProblem
{
    private readonly IReadOnlyList<Stack> stacks;

    /// <summary>A factor on each bed's prior variance, from how much the seismic varies along it.</summary>
    private readonly double[] heterogeneity;

    private InversionProblem(
        IReadOnlyList<Stack> stacks,
        IReadOnlyList<TieTarget> targets,
        BedModel beds,
        double[] heterogeneity,
        InversionOptions options
    )
    {
        this.stacks = stacks;
        Beds = beds;
        this.heterogeneity = heterogeneity;
        Targets = targets;
        Options = options;
    }

    public InversionOptions Options { get; }

    /// <summary>The stacks, despiked and aligned, with their spectra.</summary>
    public IReadOnlyList<TieTarget> Targets { get; }

    /// <summary>How the beds lie, and why.</summary>
    public BedModel Beds { get; }

    /// <summary>The seismic's correlation along beds, against distance in metres.</summary>
    public IReadOnlyList<(double Distance, double Correlation)> Correlogram => Beds.Correlogram;

    /// <param name="stacks">On one grid, by rising angle. The first shows how the beds lie, and the rest are aligned with it.</param>
    /// <param name="horizons">From the top down, and not crossing.</param>
    /// <param name="wellBins">Where the wells are, so that the seismic there is sure to be sampled.</param>
    public static InversionProblem Pose(
        IReadOnlyList<Stack> stacks,
        TimeAxis window,
        IReadOnlyList<Horizon> horizons,
        IReadOnlyList<Bin> wellBins,
        InversionOptions options
    )
    {
        var targets = new List<TieTarget>();
        var transects = new List<Transects>();
        var mender = new StackMender(window, options.Seismic, options.Cancellation);
        foreach (var stack in stacks)
        {
            Volume seismic = DespikedVolume.Create(stack.Seismic, window);
            if (options.AlignStacks && targets.Count > 0)
                seismic = AlignedVolume.Align(seismic, SeismicMend.Undone(targets[^1].Seismic), window);
            (seismic, var wavelet) = mender.Mend(seismic, stack.Wavelet);
            transects.Add(new Transects(seismic, window, wellBins));
            var target = TieTarget.Of(seismic, window, transects[^1], wavelet);
            targets.Add(target with { Degrees = stacks.Count > 1 ? stack.Degrees : null });
        }

        // Rock beyond the window reflects into it, so the beds are numbered on a longer axis.
        var axis = window.Padded(ConvolutionalModel.ReachFor(targets.Max(target => target.WaveletReach)));
        var beds = new BedSearch(targets[0].Seismic, axis, horizons, transects[0], options).Choose();
        return new InversionProblem(stacks, targets, beds, transects[0].Heterogeneity(beds.Stratigraphy), options);
    }

    public FittedInversion Fit(IReadOnlyList<Well> wells) => Fit(wells, Options.Prior);

    /// <summary>
    /// Ties the wells, fits the prior to their logs, and prepares the posterior. With no wells, the rock is
    /// <see cref="NominalRock"/>.
    /// </summary>
    public FittedInversion Fit(IReadOnlyList<Well> wells, PriorOptions priorOptions)
    {
        var grid = Targets[0].Seismic.Grid;
        var isElastic = Targets.Count > 1;
        var fittedShear = isElastic ? PowerLaw.Shear(wells.Select(well => well.Log.Source)) : null;
        var shear = fittedShear ?? PowerLaw.Mudrock;
        if (isElastic)
            wells = [.. wells.Select(well => well.WithShear(shear))];

        var (targets, ties) =
            wells.Count > 0
                ? SteadyTies.Estimate(Targets, stacks => ReviewOn(stacks).Tie(wells), Options.Seismic)
                : (Targets, NominalRock.Tie(Targets[0], ReviewOn(Targets).CoherentFraction));
        ties = ties with { Stacks = [.. ties.Stacks.Select(WithGivenSignalToNoise)] };
        var lateral = LateralModel.Fit(Correlogram, ties.Stacks[0].Noise, targets[0].Spectrum);

        var tiedWells = ties.Wells.Select(tied => tied.Well).ToArray();
        if (tiedWells.Length == 0)
        {
            tiedWells = [NominalRock.Background(grid, Beds.Stratigraphy.Axis)];
            priorOptions = NominalRock.WithContrast(priorOptions);
        }

        var prior = KrigedPrior.Fit(
            tiedWells,
            grid,
            Beds.Stratigraphy,
            lateral.SignalVariogram,
            heterogeneity,
            priorOptions
        );
        Options.Cancellation.ThrowIfCancellationRequested();

        var model = new StackModel(
            [.. ties.Stacks.Select(tie => new ConvolutionalModel(tie.Wavelet))],
            [.. stacks.Select(stack => stack.Degrees)],
            prior.VsOverVp
        );
        var scales = new LateralScales(grid, Options.LateralContinuity);
        var posterior = VolumePosterior.Build(model, prior, ties, lateral, scales, Targets[0].Window);
        return new FittedInversion(targets, ReviewOn(targets), ties, lateral, posterior, shear);
    }

    private TieReview ReviewOn(IReadOnlyList<TieTarget> targets) =>
        new(targets, LateralModel.CoherentFraction(Correlogram))
        {
            MendsTimes = Options.MendDrift,
            WeighsWells = Options.MendWells,
            Cancellation = Options.Cancellation,
        };

    /// <summary>Where the user gave a stack's signal-to-noise ratio, its noise keeps its colour and takes that level.</summary>
    private WellTie WithGivenSignalToNoise(WellTie tie, int stack)
    {
        if (stacks[stack].SignalToNoise is not { } ratio)
            return tie;
        var noiseVariance = Targets[stack].Spectrum.Variance / (1 + (ratio * ratio));
        return tie with { Noise = tie.Noise.Scaled(noiseVariance / tie.Noise.RecordedVariance) };
    }
}
