using GeoWeb.Core;
using GeoWeb.Core.Facies;
using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Reporting;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Facies;

/// <summary>
/// The inputs of a finished linear inversion, opened again by its own recipe. Its volumes mix what the seismic says with
/// what the wells did, and a <see cref="TraceClassifier"/> needs the two apart. Inverting takes less time than classifying.
/// </summary>
internal sealed record RepeatedInversion(InversionInputs Data, JointLogs Logs)
{
    /// <summary>A chain's cost grows as the square of their number.</summary>
    private const int MostFacies = 12;

    /// <summary>Whether a study leaves the method to GeoWeb, and does not ask for one that goes cell by cell.</summary>
    public static bool Suits(FaciesStudy study, InvertedAttributes volumes) =>
        study.Recipe is { Classifier: Classifier.Blend, Uncertainty: UncertaintyUse.Corrected }
        && volumes.HasUsualAttributes
        && study.Facies.Classes.Length <= MostFacies;

    /// <exception cref="BadInputException">Its files are gone or changed, or the wells have too few cells.</exception>
    public static RepeatedInversion Open(FaciesStudy study, StoredInversion inversion, Inputs inputs)
    {
        var recipe = inversion.Summary.RecipeAs<InversionRecipe>();
        var own = inputs.Unrecorded();
        own.Options = recipe.Read;
        own.UseCoordinateSystem(recipe.CoordinateSystem);
        foreach (var file in recipe.Stacks.Select(stack => stack.File).Distinct())
        {
            var hash = BadInputException.About(file, () => own.HashOfFile(file));
            if (!inversion.Summary.Inputs.Contains(new InputHash(file, hash)))
                throw new BadInputException($"{file}: it is not the file that was inverted.");
        }

        var data = InversionInputs.Load(recipe with { Compare = [] }, own);
        own.ForgetText();
        var isSameShape =
            data.Window == inversion.Axis
            && data.Area.Rows == inversion.Grid.Rows
            && data.Area.Columns == inversion.Grid.Columns;
        var logs = JointLogs.Read(data, study, withPores: false);
        if (!isSameShape || Enumerable.Range(0, study.Wells.Length).Any(well => logs.NumberInInversion(well) < 0))
            throw new BadInputException("its files no longer give the same window, area and wells.");

        logs.RequireEnoughCells();
        return new RepeatedInversion(data, logs);
    }
}
