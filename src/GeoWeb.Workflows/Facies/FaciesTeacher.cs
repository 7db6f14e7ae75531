using GeoWeb.Core;
using GeoWeb.Core.Facies;
using GeoWeb.Core.FaciesInversion;
using GeoWeb.Core.Inversion;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Wells;
using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.Reporting;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Workflows.Facies;

/// <summary>What some wells teach of the facies.</summary>
/// <param name="HardCells">Their cells that are fixed in every answer; empty if the wells are not honoured.</param>
internal sealed record WellTeaching(FaciesModel Model, HardCell[] HardCells);

/// <summary>A well that a linear inversion has not seen, at which the facies are to be predicted.</summary>
/// <param name="Path">Where the well is at each sample, as that inversion tied it.</param>
internal sealed record UnseenWell(int Well, WellSamples Path, FittedInversion Without, Withheld Withheld)
{
    /// <summary>The traces that it passes through.</summary>
    public SeismicTrace[] Traces()
    {
        var rows = WellCheck.TilesAlong(Path, Without).SelectMany(Without.InvertEvenly);
        var traces = rows.SelectMany(row => SeismicTrace.AllOf(row, Without)).OfType<SeismicTrace>();
        return [.. traces.Where(trace => Path.Bins.Contains(trace.Bin))];
    }
}

/// <summary>
/// Learns a <see cref="FaciesModel"/> from a study's wells, as a linear inversion has tied them. That is done once with
/// all the training wells, and again without each one that is checked. Wells are numbered as in the study.
/// </summary>
internal sealed class FaciesTeacher(InversionInputs data, FaciesStudy study, JointLogs logs)
{
    /// <summary>Adds a method's own options, given the wells that are learned from and their cells.</summary>
    public Func<FaciesOptions, int[], JointCell[], FaciesOptions> EditOptions { get; init; } =
        (options, _, _) => options;

    /// <summary>A study's contacts in two-way time, the gas's first.</summary>
    /// <param name="wells">Those that take a depth to time.</param>
    public static FluidContact[] Contacts(FaciesStudy study, InversionInputs data, IEnumerable<Well> wells)
    {
        var layers = wells.Select(well => WellLayers.Of(well, blind: false, data.Window, data.Area, also: []));
        return ContactEntry.InTime(study.Recipe.Contacts, layers, data.Window);
    }

    /// <summary>Fits the linear inversion, and keeps for each of the study's wells the fit that it was checked with.</summary>
    /// <param name="report">See <see cref="LinearFit.Of"/>.</param>
    public (LinearFit Fit, UnseenWell[] Unseen) FitLinearly(
        double fractionOfRun,
        Action<RunProgress> report,
        CancellationToken cancellation
    )
    {
        var byInversionWell = new UnseenWell[data.Wells.Length];
        void Keep(int index, WellCheck check, FittedInversion without) =>
            byInversionWell[index] = new UnseenWell(Well: -1, check.Log, without, check.Withheld);

        var fit = LinearFit.Of(data, fractionOfRun, report, Keep, cancellation);
        return (
            fit,
            [.. study.Wells.Select((_, well) => byInversionWell[logs.NumberInInversion(well)] with { Well = well })]
        );
    }

    /// <summary>Returns null if the other wells have too little to learn from.</summary>
    public WellTeaching? LearnWithout(UnseenWell unseen)
    {
        // A lone well's detail is all that can be kept from it, which its inversion does by not honouring it.
        var isAlone = unseen.Withheld == Withheld.DetailOnly;
        return TryLearn(unseen.Without, study.TrainingWellNumbers.Where(well => isAlone || well != unseen.Well));
    }

    /// <exception cref="BadInputException">The wells have too little to learn from.</exception>
    public WellTeaching Learn(FittedInversion inversion) =>
        TryLearn(inversion, study.TrainingWellNumbers)
        ?? throw new BadInputException("The wells have too few samples in the window with a facies and every log.");

    private WellTeaching? TryLearn(FittedInversion inversion, IEnumerable<int> wellNumbers)
    {
        var tied = wellNumbers.ToDictionary(well => well, well => TiedAsIn(inversion, well));
        var wells = tied.Where(well => well.Value.TrendConfidence > 0).ToDictionary();
        var samples = wells.ToDictionary(well => well.Key, well => well.Value.Sample(data.Window));
        var linearPrior = inversion.Posterior.Prior;

        var cells = new List<JointCell>();
        var hardCells = new List<HardCell>();
        foreach (var (number, well) in wells)
        {
            var confidence = linearPrior.HonoursWells ? well.DetailConfidence : 0;
            JointCell[] ofWell = [.. logs.CellsToLearnFrom(number, samples[number], linearPrior.Stratigraphy)];
            cells.AddRange(ofWell.Select(cell => cell with { Confidence = confidence }));
            if (confidence > 0 && TrendFindings.DistanceWorthNoting(well, data.Grid, data.Window) is null)
                hardCells.AddRange(
                    ofWell.Select(cell => new HardCell(cell.Bin, cell.Sample, cell.Facies, cell.Values.ToSingle()))
                );
        }

        if (cells.Count(cell => cell.HasEveryValue) < JointLogs.FewestCells / 2)
            return null;

        var options = EditOptions(
            OptionsOf(cells, [.. logs.Swaps(samples)], wells.Values),
            [.. wells.Keys],
            [.. cells]
        );
        var columns = new WellCells(
            cells,
            logs.ChannelCount,
            linearPrior.Stratigraphy.ZoneOfBed,
            data.Window,
            data.Grid.Position
        );
        var model = FaciesModel.FromWells(columns, options, inversion.Lateral.SignalVariogram.RangeM);
        return new WellTeaching(model, [.. hardCells]);
    }

    /// <summary>A tied well is a copy, and is known by the logs that it came from.</summary>
    private Well TiedAsIn(FittedInversion inversion, int number)
    {
        var well = data.Wells[logs.NumberInInversion(number)];
        var known = inversion.Ties.Wells.FirstOrDefault(tied => ReferenceEquals(tied.Well.Log.Source, well.Log.Source));
        return (known ?? inversion.Tie(well)).Well;
    }

    private FaciesOptions OptionsOf(List<JointCell> cells, FluidSwap[] swaps, IEnumerable<Well> wells)
    {
        var options = new FaciesOptions
        {
            Fluids = study.Fluids,
            Contacts = Contacts(study, data, wells),
            Swaps = swaps,
            InAnyZone = [.. study.AnyZone.Index().Where(facies => facies.Item).Select(facies => facies.Index)],
        };

        // The facies' priors scale their proportions in every zone.
        var counts = Signal.Generate(study.Facies.Classes.Length, facies =>
            cells.Count(cell => cell.Facies == options.SourceOf(facies))
        );
        if (study.Facies.Decision(Signal.UnitSum(counts)).PriorFactors is not { } factors)
            return options;
        return options with
        {
            GivenProportions = (_, inWells) =>
                Signal.Generate(inWells.Length, facies => inWells[facies] * factors[facies]),
        };
    }
}
