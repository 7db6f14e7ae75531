using GeoWeb.Core.Inversion;
using GeoWeb.Core.Numerics;
using GeoWeb.Workflows.Recipes;

namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>A linear inversion that has learned from the wells, and been checked at each without it.</summary>
internal sealed record LinearFit(InversionProblem Problem, FittedInversion Inversion, CheckedWell[] Wells)
{
    /// <param name="share">Of the whole run that this takes.</param>
    /// <param name="alsoCheck">Is given each well's place, its check, and the inversion that it was checked with.</param>
    public static LinearFit Of(InversionInputs data, double share, Action<RunProgress> report, Action<int, WellCheck, FittedInversion>? alsoCheck, CancellationToken cancellation)
    {
        report(new("Tying the wells and fitting the prior", share / 4));
        var (recipe, learned) = (data.Recipe, data.Learned);
        var problem = new InversionProblem(data.Stacks, data.Window, data.Horizons, data.WellBins, new()
        {
            Prior = recipe.Prior.Options(recipe.ConditionOnWells),
            AlignStacks = recipe.AlignStacks,
            LateralContinuity = recipe.LateralContinuity,
            Layering = recipe.Layering,
            Cancellation = cancellation,
        });
        var inversion = problem.Fit(learned);

        report(new("Checking at each well, left out in turn", share / 2));
        return new(problem, inversion, Work.Map([.. data.Wells.Index()], one =>
        {
            var (well, entry) = (one.Item, recipe.Wells[one.Index]);
            var (without, withheld) = entry.Blind ? (inversion, Withheld.Blind) : WellCheck.Without(well, learned, problem);
            var check = WellCheck.Of(well, without, withheld);
            alsoCheck?.Invoke(one.Index, check, without);
            return new CheckedWell(entry, entry.Blind ? inversion.Tie(well) : inversion.Ties.Wells[Array.IndexOf(learned, well)], check);
        }, cancellation));
    }
}
