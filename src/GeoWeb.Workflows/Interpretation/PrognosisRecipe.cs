using GeoWeb.Core;
using GeoWeb.Workflows.Facies;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Reporting;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Workflows.Interpretation;

/// <summary>A kind of rock to look out for, told either by its impedance or by a classification.</summary>
internal sealed record RockClass
{
    public required string Name { get; init; }

    /// <summary>Its lowest and highest impedance, in m/s·g/cm³.</summary>
    public IReadOnlyList<double>? Impedance { get; init; }

    /// <summary>A code in the classification, in place of a range of impedance.</summary>
    public int? Facies { get; init; }

    /// <summary>Meeting it brings a warning.</summary>
    public bool Hazard { get; init; }

    /// <summary>A class for each facies.</summary>
    public static RockClass[] Of(IEnumerable<FaciesClass> facies) =>
        [.. facies.Select(one => new RockClass { Name = one.Name, Facies = one.Code })];
}

/// <summary>What a planned well will meet, by measured depth. See <see cref="Prognosis"/>.</summary>
internal sealed record PrognosisRecipe : InterpretationRecipe
{
    public const string Name = "prognosis";

    /// <summary>Longer than any well that has been drilled.</summary>
    private const double MaxDepthM = 20_000;

    public override string Method => Name;

    /// <summary>The wellhead's easting, in metres.</summary>
    public required double X { get; init; }

    /// <summary>The wellhead's northing, in metres.</summary>
    public required double Y { get; init; }

    /// <summary>The height of the depth datum above sea level, in metres.</summary>
    public double Kb { get; init; }

    /// <summary>The file of the planned path. If null, the well is vertical.</summary>
    public string? Deviation { get; init; }

    /// <summary>The measured depth where the well ends. If null, it ends with its path or with the window.</summary>
    public double? TotalDepth { get; init; }

    /// <summary>One point whose time is known. If null, it is estimated from the inversion's wells.</summary>
    public TimeAnchor? Anchor { get; init; }

    /// <summary>If there are none, they are the facies of the classification or of the joint inversion.</summary>
    public IReadOnlyList<RockClass> Classes { get; init; } = [];

    /// <summary>A facies classification of the same inversion, named in the same way. A joint one needs none.</summary>
    public string? Classification { get; init; }

    /// <summary>The classes hold only below this horizon.</summary>
    public string? Top { get; init; }

    /// <summary>They hold only above this one.</summary>
    public string? Base { get; init; }

    public override string Noun() => "Prognosis";

    public override IEnumerable<string> Files() => Deviation is null ? [] : [Deviation];

    public override IEnumerable<string> Results() => Classification is null ? [Inversion] : [Inversion, Classification];

    public override void Check()
    {
        Require.NoNulls(Classes, "classes");
        Require.Between(Classes.Count, 0, FaciesSet.MostFacies, "The number of classes");
        Require.Between(Anchor?.Md, 0, MaxDepthM, "anchor.md");
        foreach (var rock in Classes)
            Check(rock);
    }

    protected override RunPlan Load(Inputs inputs)
    {
        var inversion = StoredInversion.Open(Inversion, inputs);
        var facies = StoredFacies.Open(Classification, inversion, inputs);
        var recipe =
            Classes.Count == 0 && facies is not null ? this with { Classes = RockClass.Of(facies.Classes) } : this;
        var prognosis = Prognosis.Make(recipe, inversion, facies, inputs);
        var report = new PrognosisReport(recipe with { Anchor = prognosis.Anchor.Point }, inversion, prognosis);
        void Write(ResultWriter result)
        {
            report.Write(result);
            facies?.RepeatWarnings(result);
        }

        return inversion.PlanFor((result, _, _) => Write(result), volumeCount: 0);
    }

    private static void Check(RockClass rock)
    {
        if ((rock.Impedance is null) == (rock.Facies is null))
        {
            throw new BadInputException(
                $"{rock.Name} needs either a range of impedance, or a facies and the classification to take it from."
            );
        }

        if (rock.Impedance is not null)
            Require.Impedances(rock.Impedance, $"The impedance of {rock.Name}");
    }
}
