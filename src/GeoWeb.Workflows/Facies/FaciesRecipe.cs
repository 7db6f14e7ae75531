using GeoWeb.Core;
using GeoWeb.Core.Facies;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Running;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Workflows.Facies;

/// <summary>An uploaded volume, and the curve or attribute of the wells that it estimates.</summary>
internal sealed record VolumeEntry
{
    public required string File { get; init; }

    public required string Curve { get; init; }
}

/// <summary>How an estimate's own uncertainty enters the probabilities.</summary>
internal enum UncertaintyUse
{
    /// <summary>It widens each facies, and the estimate's pull towards the mean is undone.</summary>
    Corrected,

    /// <summary>It only widens each facies.</summary>
    Widened,

    /// <summary>The estimate is taken as the truth.</summary>
    Ignored,
}

/// <summary>
/// The recipe of a facies classification. It classifies the volumes of an <see cref="Inversion"/>, or some uploaded
/// <see cref="Volumes"/>, or with neither the rows of the wells themselves. docs/facies.md gives the defaults.
/// </summary>
internal sealed record FaciesRecipe : Recipe
{
    public const string Name = "facies-classification";

    private const int MostWells = 500;
    private const int MostVolumes = 6;
    private const int MostCurvesInWells = 20;

    /// <summary>An inversion has at most three independent channels.</summary>
    private const int MostCurvesFromInversion = 3;

    public override string Method => Name;

    public IReadOnlyList<WellEntry> Wells { get; init; } = [];

    /// <summary>The curves or attributes to classify by.</summary>
    public IReadOnlyList<string> Curves { get; init; } = [];

    /// <summary>The wells' curve of facies. Without one, the facies are found by clustering.</summary>
    public string? FaciesCurve { get; init; }

    public ClusterEntry? Clusters { get; init; }

    /// <summary>The facies' names, colours, priors and losses, and any that are made by fluid substitution.</summary>
    public IReadOnlyList<FaciesEntry> Facies { get; init; } = [];

    /// <summary>The codes of the facies that are the <see cref="Pay"/>.</summary>
    public IReadOnlyList<int>? Net { get; init; }

    /// <summary>The bases of the gas and of the oil in the volumes.</summary>
    public IReadOnlyList<ContactEntry>? Contacts { get; init; }

    public Classifier Classifier { get; init; }

    public Reservoir? Reservoir { get; init; }

    /// <summary>If it is given, the result has a <see cref="Feasibility"/> study at this scale.</summary>
    public double? FeasibilityWindowM { get; init; }

    /// <summary>The name of a finished Bayesian inversion.</summary>
    public string? Inversion { get; init; }

    public IReadOnlyList<VolumeEntry> Volumes { get; init; } = [];

    /// <summary>The files of the uploaded volumes' horizons.</summary>
    public IReadOnlyList<string> Horizons { get; init; } = [];

    /// <summary>The first and last time of the uploaded volumes to classify.</summary>
    public IReadOnlyList<double>? WindowMs { get; init; }

    public UncertaintyUse Uncertainty { get; init; }

    /// <summary>The horizon below which each facies' thickness is mapped.</summary>
    public string? Top { get; init; }

    /// <summary>The horizon above which each facies' thickness is mapped.</summary>
    public string? Base { get; init; }

    public override string Noun() => "Classification";

    public override IEnumerable<string> Files() =>
        [.. Wells.SelectMany(well => well.Files()), .. Volumes.Select(volume => volume.File), .. Horizons];

    public override IEnumerable<string> Results() => Inversion is null ? [] : [Inversion];

    public override void Check()
    {
        CheckRanges();
        FaciesEntry.Check(Facies);
        ContactEntry.Check(Contacts);
        Clusters?.Check();
        Reservoir?.Check();
        CheckFacies();
        if (Volumes.Count > 0)
            CheckWithVolumes();
        else
            CheckWithoutVolumes();
    }

    protected override RunPlan Load(Inputs inputs)
    {
        var study = FaciesStudy.Load(this, inputs);
        var pay = new PayReport(study, Top, Base);
        if (Inversion is not null)
            return pay.After(VolumeWorkflow.Prepare(study, InvertedAttributes.Open(study, inputs)).Plan());
        if (Volumes.Count > 0)
            return pay.After(VolumeWorkflow.Prepare(study, UploadedAttributes.Open(study, inputs)).Plan());
        return WellWorkflow.Prepare(study).Plan();
    }

    private void CheckRanges()
    {
        Require.NoNulls([.. Wells, .. Curves, .. Volumes, .. Horizons], "wells, curves, volumes and horizons");
        Require.Between(Wells.Count, 1, MostWells, "The number of wells");
        Require.Between(Net?.Count, 1, FaciesSet.MostFacies, "The number of facies in net");
        Require.Between(Volumes.Count, 0, MostVolumes, "The number of volumes");
        Require.Between(
            FeasibilityWindowM,
            Feasibility.LeastWindowM,
            Feasibility.GreatestWindowM,
            "feasibilityWindowM"
        );
        if (Volumes.Count > 0)
            return;

        const string CurveCount = "The number of curves to classify by";
        if (Inversion is null)
            Require.Between(Curves.Count, 1, MostCurvesInWells, CurveCount);
        else
            Require.Between(Curves.Count, 0, MostCurvesFromInversion, CurveCount);
    }

    private void CheckFacies()
    {
        if (Wells.All(well => well.Blind))
            throw new BadInputException("At least one well must not be blind, to learn from.");
        if (FaciesCurve is not null && Clusters is not null)
            throw new BadInputException("Give faciesCurve or clusters, and not both.");

        var classifiedBy = Curves.Concat(Volumes.Select(volume => volume.Curve));
        if (classifiedBy.Contains(FaciesCurve, StringComparer.OrdinalIgnoreCase))
            throw new BadInputException(
                $"{FaciesCurve} is the answer, so it cannot be among the curves to classify by."
            );
    }

    private void CheckWithVolumes()
    {
        if (Inversion is not null || Curves.Count > 0)
            throw new BadInputException(
                "Each of the volumes names its own curve, so give neither curves nor an inversion with them."
            );
        if (Volumes.DistinctBy(volume => volume.Curve).Count() < Volumes.Count)
            throw new BadInputException("Two of the volumes name the same curve.");
    }

    private void CheckWithoutVolumes()
    {
        if (Horizons.Count > 0 || WindowMs is not null)
            throw new BadInputException("horizons and windowMs go with volumes. An inversion brings its own.");
        if (Inversion is null && (Top is not null || Base is not null))
            throw new BadInputException("top and base go with an inversion or with volumes.");
        if (Inversion is null && Contacts is { Count: > 0 })
            throw new BadInputException("contacts go with an inversion or with volumes.");
    }
}
