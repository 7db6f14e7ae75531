using GeoWeb.Core.Facies;
using GeoWeb.Core.Numerics;
using GeoWeb.Workflows.Recipes;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.RockPhysics;

namespace GeoWeb.Workflows.Facies;

/// <summary>Classifies the rows of wells.</summary>
internal sealed class WellWorkflow
{
    private readonly FaciesStudy study;
    private readonly LogAttribute[] attributes;
    private readonly LabelledWell[] wells;
    private readonly FaciesReport report;

    public WellWorkflow(FaciesStudy study)
    {
        (this.study, attributes) = (study, [.. study.Recipe.Curves.Distinct().Select(name => new LogAttribute(name, study.Wells))]);
        var scales = Array.ConvertAll(attributes, attribute => attribute.FitTo(study.Learned).Scale!);
        LabelledWell Rows(RockWell well, int[] labels, Func<int, bool> learned) =>
            new(well.Md, [.. attributes.Zip(scales, (attribute, scale) => Array.ConvertAll(attribute.Values(well), scale.Apply))], Array.ConvertAll(labels, label => learned(label) ? label : -1));
        wells =
        [
            .. study.Wells.Select((well, w) => Rows(well, study.Facies.Labels[w], _ => !study.IsBlind(w))),
            .. study.Synthetic.Select(made => Rows(made.Well, made.Labels, label => label == made.Facies) with { IsSynthetic = true }),
        ];
        report = new(study, Signal.UnitSum(Signal.Generate(study.Facies.Classes.Length, f => wells.Sum(well => well.Labels.Where((label, row) => label == f && well.Masks[row] > 0).Count()))), inTime: false);
    }

    public Plan Plan()
    {
        var (rows, facies) = (wells.Sum(well => (long)well.Md.Length), study.Facies.Classes.Length);
        return new(Run, 200 * rows, 400_000_000 + (rows * ((100 * attributes.Length) + (60 * facies))), rows * (40 + (8 * facies)));
    }

    private void Run(ResultWriter result, Action<RunProgress> progress, CancellationToken cancellation)
    {
        var classifier = new WellClassifier(
            wells, [.. Enumerable.Range(0, study.Wells.Length), .. study.Synthetic.Select(made => made.Origin)], study.Facies.Classes.Length, study.Recipe.Classifier,
            share => progress(new("Classifying each well without it", 0.9 * share)), cancellation);
        var layers = report.Write(
            [.. study.Wells.Select((well, w) => new ClassifiedWell(w, well.Md, well.Md, study.Facies.Labels[w], report.Decision.Reweigh(classifier.Chances[w])))],
            [.. classifier.Pools.Select(set => ($"{string.Join(", ", set.Curves.Select(i => LogAttribute.TitleOf(attributes[i].Name)))} ({set.Rows:N0} rows)", set.Pool))], result);
        result.Recipe = study.Recipe;
        result.WriteJson(Layers.FileName, study.Describe(layers, result, cancellation));
    }
}
