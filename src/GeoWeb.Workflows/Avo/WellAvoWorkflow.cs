using GeoWeb.Core.Ties;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Workflows.Avo;

/// <summary>The keys that AVO at a well adds to summary.json.</summary>
internal sealed record WellAvoFigures(ChiFigures Chi, DirectEstimateFigures Correlations);

/// <summary>
/// AVO at a well, which asks three things. What gather would each pore fluid give, and which is like the recorded one?
/// What do the impedances at an angle look like? And how well does J read the ratios of the rocks' properties?
/// </summary>
internal sealed class WellAvoWorkflow(WellAvoInputs inputs)
{
    public void Run(ResultWriter result, Action<RunProgress> report, CancellationToken cancellation)
    {
        report(new RunProgress("Modelling", 0.2));
        var ties = inputs.Calibration?.Tie(cancellation);
        var impedances = ImpedanceLogs.Compute(inputs, cancellation);
        var estimates = DirectEstimateReport.Compute(inputs.Log, cancellation);
        var gathers = FluidGathers.Create(inputs, ties);

        impedances.WriteTable(result);
        result.AddFigures(new WellAvoFigures(impedances.BestChi, estimates.Figures()));
        result.Warnings.AddRange(Warnings(ties));
        var layers = new Layers
        {
            Opening = FluidGathers.Page,
            Tables = [gathers.Heading(), estimates.Table()],
            Charts = [.. gathers.Charts(), .. impedances.Charts(), .. estimates.Charts()],
        };
        result.WriteLayers(layers);
    }

    private IEnumerable<string> Warnings(StackTies? ties)
    {
        if (!WellRocks.HasShear(inputs.Well))
        {
            yield return "The well has no shear log. Greenberg and Castagna's lines stand in for it, so the gradients "
                + "are a model's, and the correlations flatter it.";
        }

        if (inputs.Recipe.Well is { Checkshots: null, Anchor: null } && inputs.Calibration is null)
        {
            yield return "The well has no checkshots or anchor, so its times are not the seismic's: they start at "
                + $"{WellAvoInputs.UntimedTopMs} ms, at the top of its elastic logs.";
        }

        string[] assumptions = [.. inputs.Well.Assumptions];
        if (assumptions.Length > 0)
            yield return $"Changing the fluid assumed {string.Join("; ", assumptions)}.";

        if (ties is { Wells: [{ Correlation: null or < WellCalibration.LeastGoodCorrelation }] })
            yield return "The well ties poorly, so the recorded gather may be shifted or reversed against the "
                + "synthetic ones.";
    }
}
