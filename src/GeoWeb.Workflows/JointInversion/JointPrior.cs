using GeoWeb.Core.FaciesInversion;
using GeoWeb.Core.Inversion;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Workflows.Facies;
using GeoWeb.Workflows.RockPhysics;
using MathNet.Numerics.LinearAlgebra;

namespace GeoWeb.Workflows.JointInversion;

/// <summary>What all the training wells teach a joint inversion.</summary>
/// <param name="HardCells">The wells' cells that are fixed in every realization.</param>
/// <param name="Calibrations">The rock model of each facies; empty if the correlations are the logs' own.</param>
internal sealed record JointPrior(FaciesModel Model, HardCell[] HardCells, Calibration[] Calibrations)
{
    private const double LeastDivisor = 1e-30;

    /// <summary>The cells that it was learned from.</summary>
    public JointCell[] Cells { get; } = [.. Model.Wells.Cells];

    /// <summary>Adds the joint recipe's own keys to what a classification would learn.</summary>
    public static FaciesTeacher TeacherOf(JointStudy study, CancellationToken cancellation) =>
        CreateTeacher(study, wells => CalibrateRockModels(study, wells, cancellation));

    public static JointPrior Learn(JointStudy study, FittedInversion inversion, CancellationToken cancellation)
    {
        Calibration[] calibrations = [];
        var teacher = CreateTeacher(study, wells => calibrations = CalibrateRockModels(study, wells, cancellation));
        var (model, hardCells) = teacher.Learn(inversion);
        return new JointPrior(model, hardCells, calibrations);
    }

    public JointCell[] CellsOf(int facies) => Array.FindAll(Cells, cell => cell.Facies == facies);

    private static FaciesTeacher CreateTeacher(JointStudy study, Func<int[], Calibration[]> calibrate) =>
        new(study.Data, study.FaciesWells, study.Logs)
        {
            EditOptions = (options, wells, cells) => WithRecipe(options, study, cells, calibrate(wells)),
        };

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

    private static FaciesOptions WithRecipe(
        FaciesOptions options,
        JointStudy study,
        JointCell[] cells,
        Calibration[] calibrations
    )
    {
        // A zone's own proportions are put in after the facies' priors have scaled the wells'.
        double[]? GivenProportions(int zone, double[] inWells)
        {
            var scaled = options.GivenProportions(zone, inWells);
            return study.Recipe.Proportions?[zone] is { Count: > 0 } given
                ? WithGiven(given, scaled ?? inWells, study)
                : scaled;
        }

        Matrix<double>? SlopesOf(int facies)
        {
            if (calibrations.ElementAtOrDefault(facies)?.Models is not [var model])
                return null;

            var ownCells = Array.FindAll(cells, cell => cell.Facies == facies);
            var reservoir = study.Recipe.Reservoir ?? new Reservoir();
            return RockModelSlopes.Measure(
                model,
                reservoir,
                ownCells,
                study.Logs.ChannelCount,
                study.Logs.PorePropertyCount
            );
        }

        var facies = study.FaciesWells.Facies;
        return options with
        {
            DepthTrends = study.Recipe.DepthTrends,
            Forbidden = [.. study.Recipe.Forbid.Select(pair => (facies.IndexOf(pair[0]), facies.IndexOf(pair[1])))],
            GivenProportions = GivenProportions,
            RockPhysicsSlopes = SlopesOf,
        };
    }

    /// <summary>Facies whose proportion in a zone is not given divide what is left, as they do in the wells.</summary>
    private static double[] WithGiven(IReadOnlyDictionary<int, double> given, double[] inWells, JointStudy study)
    {
        var remainder = Math.Max(1 - given.Values.Sum(), 0);
        var othersInWells = inWells.Where((_, facies) => !given.ContainsKey(study.Classes[facies].Code)).Sum();

        var proportions = new double[inWells.Length];
        for (var facies = 0; facies < proportions.Length; facies++)
        {
            var partOfRemainder = remainder * inWells[facies] / Math.Max(othersInWells, LeastDivisor);
            proportions[facies] = given.GetValueOrDefault(study.Classes[facies].Code, partOfRemainder);
        }

        return proportions.Sum() > 0 ? proportions : inWells;
    }
}
