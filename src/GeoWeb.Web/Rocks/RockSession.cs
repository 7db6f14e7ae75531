using System.Text.Json;
using GeoWeb.Core;
using GeoWeb.Core.Facies;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Web.Plotting;
using GeoWeb.Web.Results;
using GeoWeb.Workflows.Facies;
using GeoWeb.Workflows.RockPhysics;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Web.Rocks;

/// <summary>
/// Computes the rocks page: it cuts the wells to the chosen interval, finds their facies, and fills the chosen tab.
/// Each slow step is kept until what it depends on changes, so renaming a facies does not cluster the logs again. It
/// computes one view at a time.
/// </summary>
internal sealed class RockSession
{
    /// <summary>The feasibility study lists this many of the best sets of attributes.</summary>
    private const int FeasibilityRows = 12;

    private readonly LastResult<RockWell[]> lastWells = new();
    private readonly LastResult<RockWell[]> lastUpscaledWells = new();
    private readonly LastResult<Clustering> lastClustering = new();
    private readonly LastResult<FaciesSet> lastFacies = new();
    private readonly LastResult<Calibration[]> lastCalibrations = new();
    private readonly LastResult<Feasibility> lastFeasibility = new();

    /// <summary>It refuses if the facies cannot be found. A tab that cannot be filled says why in its content.</summary>
    public RockScreen Show(RockView view, WellData[] data, Plots plots, CancellationToken cancellation)
    {
        var wells = CutWells(view, data);
        var clustering = Cluster(view, wells, cancellation);
        var rule = RuleOf(view, clustering);
        var facies = FindFacies(view, wells, rule);
        var across = new LogAttribute(view.Across, wells);
        var up = new LogAttribute(view.Up, wells);
        var study = new Study(view, wells, clustering, facies, across, up);
        return new RockScreen
        {
            Classes = facies.Classes,
            Percents = facies.Percents(),
            Entries = facies.CompleteEntries(),
            Rule = rule,
            BestClusterCount = clustering?.BestCount,
            Across = new RuleCurve(across.Name, across.Unit),
            Up = new RuleCurve(up.Name, up.Unit),
            Content = FillTab(study, plots, cancellation),
        };
    }

    private RockWell[] CutWells(RockView view, WellData[] data)
    {
        RockWell[] CutAll() => [.. data.Select(well => BetweenTops(well, view)).OfType<RockWell>()];

        var wells = lastWells.GetOrCompute([.. data, view.Reservoir, view.Top, view.Base], CutAll);
        return wells.Length > 0 ? wells : throw new BadInputException("No well has logs between those tops.");
    }

    /// <summary>Null if the well lacks one of the view's tops, or has no rows between them.</summary>
    private static RockWell? BetweenTops(WellData well, RockView view)
    {
        var topMd = view.Top is null ? double.MinValue : DepthOfTop(well, view.Top);
        var baseMd = view.Base is null ? double.MaxValue : DepthOfTop(well, view.Base);
        if (topMd is null || baseMd is null)
            return null;

        var cut = RockWell.Create(well, view.Reservoir, (topMd.Value, baseMd.Value));
        return cut.Md.Length > 0 ? cut : null;
    }

    private static double? DepthOfTop(WellData well, string name) =>
        WellTracks.TopsOf(well).Where(top => top.Name == name).Select(top => (double?)top.Md).FirstOrDefault();

    /// <summary>Every number of clusters is fitted at once, so choosing another number costs nothing.</summary>
    private Clustering? Cluster(RockView view, RockWell[] wells, CancellationToken cancellation)
    {
        if (view.Clusters is not { } clusters)
            return null;

        object[] inputs = [wells, clusters.Method, JsonSerializer.Serialize(clusters.Curves)];
        return lastClustering.GetOrCompute(inputs, () =>
            Clustering.Fit(wells, clusters.Curves!, clusters.Method, cancellation)
        );
    }

    private static FaciesRule RuleOf(RockView view, Clustering? clustering)
    {
        var start = clustering?.Rule(view.Clusters!.Count) ?? new FaciesRule();
        return start with { Source = view.Source, Regions = view.Regions, Merged = view.Merged };
    }

    private FaciesSet FindFacies(RockView view, RockWell[] wells, FaciesRule rule)
    {
        FaciesSet Find()
        {
            // A curve is read as it stands if it can be, since it may hold words, and a rule knows only codes.
            if (!view.IsNew && view.Source is not null)
                return FaciesSet.Read(wells, view.Source, view.Names);
            return FaciesSet.ByRule(wells, rule, view.Names);
        }

        return lastFacies.GetOrCompute(
            [wells, JsonSerializer.Serialize(rule), JsonSerializer.Serialize(view.Names)],
            Find
        );
    }

    private RockTabContent FillTab(Study study, Plots plots, CancellationToken cancellation)
    {
        try
        {
            var plottedWells = study.View.IsUpscaled ? Upscale(study) : study.Wells;
            var figures = new RockFigures(plottedWells, study.Facies, plots);
            return study.View.Tab switch
            {
                RockTab.Crossplot => CrossplotTab(study, figures, cancellation),
                RockTab.Histogram => new RockTabContent { Figure = figures.Histogram(study.Across) },
                RockTab.Clusters when study.Clustering is not null => ClustersTab(study, study.Clustering, plots),
                RockTab.Feasibility => FeasibilityTab(study, cancellation),
                _ => ModelsTab(study, cancellation),
            };
        }
        catch (BadInputException error)
        {
            return new RockTabContent { Fault = error.Message };
        }
    }

    private RockTabContent CrossplotTab(Study study, RockFigures figures, CancellationToken cancellation)
    {
        var view = study.View;
        ModelCurve[] models = view.ModelFamily is null
            ? []
            : [.. ModelCurves.Of(view.ModelFamily, view.Reservoir, () => Calibrate(study, cancellation))];
        var crossplot = figures.Crossplot(study.Across, study.Up, view, models);

        var remarks = new List<string>();
        var isCountLeftToBic = view.Clusters?.Count is null;
        if (isCountLeftToBic && study.Clustering?.Warning is { } warning)
            remarks.Add(warning);
        remarks.AddRange(crossplot.Remarks);
        if (DependsOnPores(view))
            remarks.AddRange(AssumptionsAboutPores(study.Wells));
        return crossplot with { Remarks = [.. remarks] };
    }

    private static RockTabContent ClustersTab(Study study, Clustering clustering, Plots plots)
    {
        var clusters = study.View.Clusters!;
        return new RockTabContent
        {
            Figure = ChartFigure.Of(clustering.Chart(clusters.Count), plots),
            Tables = [FaciesMedians.Table(study.Wells, study.Facies, clusters.Curves!)],
            Remarks = [clustering.Warning ?? $"The logs are best described by {clustering.BestCount} clusters."],
        };
    }

    private RockTabContent FeasibilityTab(Study study, CancellationToken cancellation)
    {
        var view = study.View;
        Feasibility Assess()
        {
            var targetIndex = view.TargetCode is { } code ? study.Facies.IndexOf(code) : -1;
            return Feasibility.Measure(
                study.Wells,
                study.Facies,
                BackusWindowM(view),
                targetIndex >= 0 ? targetIndex : null,
                cancellation
            );
        }

        var feasibility = lastFeasibility.GetOrCompute([study.Facies, view.BackusWindowM, view.TargetCode], Assess);
        return new RockTabContent { Tables = feasibility.Tables(FeasibilityRows), Remarks = [feasibility.Verdict()] };
    }

    private RockTabContent ModelsTab(Study study, CancellationToken cancellation)
    {
        var table = Calibration.Table(Calibrate(study, cancellation));
        var remarks = AssumptionsAboutPores(study.Wells).ToList();
        if (study.Wells.Any(well => well.PorosityCurve is null))
            remarks.Add("With porosity from density, the mineral density and its misfit only repeat what was assumed.");
        return new RockTabContent { Tables = [table], Remarks = [.. remarks] };
    }

    /// <summary>Fits every porous model to each facies. If there are no facies, all the rows are taken as one.</summary>
    private Calibration[] Calibrate(Study study, CancellationToken cancellation) =>
        lastCalibrations.GetOrCompute([study.Facies], () =>
        {
            var groups = study.Facies.Classes.Length > 0 ? study.Facies : FaciesSet.AllRowsAsOne(study.Wells);
            return Calibration.FitEachFacies(
                study.Wells,
                groups.Labels,
                groups.Classes,
                Enum.GetValues<PorousKind>(),
                cancellation
            );
        });

    private RockWell[] Upscale(Study study)
    {
        var windowM = BackusWindowM(study.View);
        return lastUpscaledWells.GetOrCompute([study.Wells, windowM], () =>
            Array.ConvertAll(study.Wells, well => well.Upscaled(windowM))
        );
    }

    private static double BackusWindowM(RockView view) =>
        view.BackusWindowM is >= Feasibility.LeastWindowM and <= Feasibility.GreatestWindowM
            ? view.BackusWindowM
            : throw new BadInputException(
                $"The seismic's scale must be from {Feasibility.LeastWindowM} to {Feasibility.GreatestWindowM} m."
            );

    /// <summary>Whether the crossplot shows anything that rests on porosity, saturation or shale volume.</summary>
    private static bool DependsOnPores(RockView view)
    {
        static bool IsFraction(string name) =>
            name is LogAttribute.Porosity or LogAttribute.Saturation or LogAttribute.Shale;

        return view.SubstitutedCode is not null
            || view.ModelFamily == ModelCurves.Fitted
            || IsFraction(view.Across)
            || IsFraction(view.Up);
    }

    /// <summary>One sentence for each set of wells in which the same things had to be estimated.</summary>
    private static IEnumerable<string> AssumptionsAboutPores(RockWell[] wells)
    {
        foreach (var alike in wells.GroupBy(well => string.Join(", ", well.Assumptions)))
        {
            if (alike.Key.Length == 0)
                continue;

            var names =
                alike.Count() == wells.Length ? "the wells" : string.Join(", ", alike.Select(well => well.Name));
            yield return $"For want of a log, {names} had {alike.Key}.";
        }
    }

    /// <summary>What every tab starts from. The wells are cut to the view's interval, and are not upscaled.</summary>
    private sealed record Study(
        RockView View,
        RockWell[] Wells,
        Clustering? Clustering,
        FaciesSet Facies,
        LogAttribute Across,
        LogAttribute Up
    );
}
