using GeoWeb.Core;
using GeoWeb.Core.Inversion;
using GeoWeb.Core.Joint;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Wells;
using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.RockPhysics;
using MathNet.Numerics.LinearAlgebra;

namespace GeoWeb.Workflows.JointInversion;

/// <summary>
/// What some wells teach a joint inversion. It is learned once from all the wells, and again without each one that is
/// checked.
/// </summary>
/// <param name="Facies">The facies' proportions, transitions and Gaussians.</param>
/// <param name="Evidence">Turns the linear inversion's traces into evidence against that prior.</param>
/// <param name="Cells">The wells' cells that it was learned from.</param>
/// <param name="HardCells">
/// The same cells, to be fixed in every realization; empty if the wells are not honoured.
/// </param>
/// <param name="Calibrations">The rock model of each facies; empty if the correlations are the logs' own.</param>
internal sealed record JointPrior(
    FaciesPrior Facies,
    LinearEvidence Evidence,
    JointCell[] Cells,
    HardCell[] HardCells,
    Calibration[] Calibrations
)
{
    /// <summary>No facies is made quite impossible, so that the logarithm of its proportion is finite.</summary>
    private const double LeastProportion = 1e-9;

    private const double LeastDivisor = 1e-30;

    /// <summary>Learns from the wells that a linear inversion learned from, as it tied them.</summary>
    /// <exception cref="BadInputException">Those wells have too little to learn from.</exception>
    public static JointPrior Learn(JointStudy study, FittedInversion inversion, CancellationToken cancellation)
    {
        var linearPrior = inversion.Posterior.Prior;
        Well[] tiedWells = [.. inversion.Ties.Wells.Where(tied => !tied.IsSetAside).Select(tied => tied.Well)];
        var wellNumbers = Array.ConvertAll(tiedWells, well => NumberOf(well, study));

        var locatedCells = new List<LocatedCell>();
        var honoured = new List<LocatedCell>();
        foreach (var (number, well) in wellNumbers.Zip(tiedWells))
        {
            LocatedCell[] ofWell =
            [
                .. study.Logs.CellsToLearnFrom(number, well.Sample(study.Data.Window), linearPrior.Stratigraphy),
            ];
            locatedCells.AddRange(ofWell);
            var isOnSeismic = TrendFindings.DistanceWorthNoting(well, study.Data.Grid, study.Data.Window) is null;
            if (linearPrior.HonoursWells && well.DetailConfidence > 0 && isOnSeismic)
                honoured.AddRange(ofWell);
        }

        JointCell[] cells = [.. locatedCells.Select(located => located.Cell)];
        if (cells.Count(cell => cell.HasEveryValue) < JointLogs.FewestCells / 2)
            throw new BadInputException("The wells have too few samples in the window with a facies and every log.");

        var calibrations = CalibrateRockModels(study, wellNumbers, cancellation);
        var facies = FaciesPrior.Fit(
            cells,
            study.Classes.Length,
            study.Logs.ChannelCount,
            linearPrior.Stratigraphy.ZoneOfBed,
            study.Data.Window.Count,
            OptionsFromRecipe(study, cells, calibrations)
        );

        var evidence = LinearEvidence.Create(inversion, facies, honoured);
        return new JointPrior(facies, evidence, cells, [.. honoured.Select(AsHardCell)], calibrations);
    }

    public JointCell[] CellsOf(int facies) => Array.FindAll(Cells, cell => cell.Facies == facies);

    /// <summary>A tied well is a copy, and is known by the logs that it came from.</summary>
    private static int NumberOf(Well tied, JointStudy study) =>
        Array.FindIndex(study.Data.Wells, well => ReferenceEquals(well.Log.Source, tied.Log.Source));

    private static HardCell AsHardCell(LocatedCell located) =>
        new(located.Bin, located.Cell.Sample, located.Cell.Facies, located.Cell.Values.ToSingle());

    private static Calibration[] CalibrateRockModels(
        JointStudy study,
        int[] wellNumbers,
        CancellationToken cancellation
    )
    {
        if (study.Logs.PorePropertyCount == 0 || study.Recipe.RockPhysics == Correlations.Logs)
            return [];

        var kind = study.Recipe.RockPhysics == Correlations.Pride ? PorousKind.Pride : PorousKind.KusterToksoz;
        var wells = Array.ConvertAll(wellNumbers, number => study.FaciesWells.Wells[number]);
        var labels = Array.ConvertAll(wellNumbers, number => study.FaciesWells.Facies.Labels[number]);
        return Calibration.FitEachFacies(wells, labels, study.Classes, [kind], cancellation);
    }

    private static FaciesPriorOptions OptionsFromRecipe(JointStudy study, JointCell[] cells, Calibration[] calibrations)
    {
        var faciesSet = study.FaciesWells.Facies;
        var cellCounts = Signal.Generate(study.Classes.Length, facies => cells.Count(cell => cell.Facies == facies));
        var priorFactors = faciesSet.Decision(Signal.UnitSum(cellCounts)).PriorFactors;

        // The facies' priors scale their proportions in every zone, and then a zone's own proportions are put in.
        double[] EditProportions(int zone, double[] inWells)
        {
            var scaled = Signal.Generate(inWells.Length, facies => inWells[facies] * (priorFactors?[facies] ?? 1));
            return WithGivenProportions(study, zone, scaled);
        }

        Matrix<double>? SlopesOf(int facies)
        {
            if (calibrations.ElementAtOrDefault(facies)?.Models is not [var model])
                return null;

            var ownCells = Array.FindAll(cells, cell => cell.Facies == facies);
            return RockModelSlopes.Measure(
                model,
                study.Recipe.Reservoir ?? new Reservoir(),
                ownCells,
                study.Logs.ChannelCount,
                study.Logs.PorePropertyCount
            );
        }

        return new FaciesPriorOptions
        {
            DepthTrends = study.Recipe.DepthTrends,
            Forbidden =
            [
                .. study.Recipe.Forbid.Select(pair => (faciesSet.IndexOf(pair[0]), faciesSet.IndexOf(pair[1]))),
            ],
            EditProportions = EditProportions,
            RockPhysicsSlopes = SlopesOf,
        };
    }

    /// <summary>Facies whose proportion in a zone is not given divide what is left, as they do in the wells.</summary>
    private static double[] WithGivenProportions(JointStudy study, int zone, double[] inWells)
    {
        var given = study.Recipe.Proportions?[zone] ?? new Dictionary<int, double>();
        var remainder = Math.Max(1 - given.Values.Sum(), 0);
        var othersInWells = inWells.Where((_, facies) => !given.ContainsKey(study.Classes[facies].Code)).Sum();

        var proportions = new double[inWells.Length];
        for (var facies = 0; facies < proportions.Length; facies++)
        {
            var partOfRemainder = remainder * inWells[facies] / Math.Max(othersInWells, LeastDivisor);
            var proportion = given.GetValueOrDefault(study.Classes[facies].Code, partOfRemainder);
            proportions[facies] = Math.Max(proportion, LeastProportion);
        }

        return proportions;
    }
}
