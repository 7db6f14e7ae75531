using GeoWeb.Workflows.AngleGathers;
using GeoWeb.Workflows.Avo;
using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.ColouredInversion;
using GeoWeb.Workflows.Facies;
using GeoWeb.Workflows.Interpretation;
using GeoWeb.Workflows.JointInversion;
using GeoWeb.Workflows.LogPrediction;
using GeoWeb.Workflows.Structure;
using GeoWeb.Workflows.Tomography;

namespace GeoWeb.Workflows.Methods;

/// <summary>
/// The descriptor of every method. A new method is added here, and nowhere else outside its own folders. A method is
/// declared before those that it can follow, since they refer to it.
/// </summary>
internal static class MethodCatalog
{
    private static readonly MethodDescriptor Thickness = new(
        ThicknessRecipe.Name,
        typeof(ThicknessRecipe),
        DataNeed.Inversion
    );

    private static readonly MethodDescriptor Prognosis = new(
        PrognosisRecipe.Name,
        typeof(PrognosisRecipe),
        DataNeed.Inversion
    );

    private static readonly MethodDescriptor Transform = new(
        TransformRecipe.Name,
        typeof(TransformRecipe),
        DataNeed.Inversion
    );

    private static readonly FollowUp ForThickness = new("A thickness map", Thickness);

    private static readonly FollowUp ForPrognosis = new("A prognosis for a planned well", Prognosis);

    private static readonly FollowUp ForProperty = new("Velocity, density or a modulus", Transform);

    private static readonly MethodDescriptor Classification = new(
        FaciesRecipe.Name,
        typeof(FaciesRecipe),
        DataNeed.Logs
    )
    {
        FormPage = "facies",
        FollowUps = [ForThickness, ForPrognosis],
    };

    private static readonly MethodDescriptor Joint = new(
        JointRecipe.Name,
        typeof(JointRecipe),
        DataNeed.SeismicAndTiedWell
    )
    {
        FormPage = "inversion",
        FormQuery = "joint=true",
        FollowUps = [ForThickness, ForPrognosis, ForProperty],
    };

    private static readonly MethodDescriptor Inversion = new(
        InversionRecipe.Name,
        typeof(InversionRecipe),
        DataNeed.SeismicAndTiedWell
    )
    {
        FormPage = "inversion",
        FollowUps =
        [
            new FollowUp("Facies probabilities", Classification),
            new FollowUp("A joint inversion, for porosity and volumes", Joint),
            ForThickness,
            ForPrognosis,
            ForProperty,
        ],
        AdviceWhenFinished = "Check it at the wells, and then use it for facies, a thickness map or a prognosis.",
    };

    private static readonly MethodDescriptor Coloured = new(
        ColouredRecipe.Name,
        typeof(ColouredRecipe),
        DataNeed.SeismicAndTiedWell
    )
    {
        FormPage = "inversion",
    };

    private static readonly MethodDescriptor Structure = new(
        StructureRecipe.Name,
        typeof(StructureRecipe),
        DataNeed.Stack
    )
    {
        FollowUps =
        [
            new FollowUp("An inversion along these beds", Inversion),
            new FollowUp("A joint inversion, for porosity and volumes", Joint),
        ],
        AdviceWhenFinished = "Check its beds and faults on a few lines and at the wells, and then invert along them.",
    };

    private static readonly MethodDescriptor LogPrediction = new(
        LogPredictionRecipe.Name,
        typeof(LogPredictionRecipe),
        DataNeed.Logs
    )
    {
        FillsWells = true,
        AdviceWhenFinished = "Fill the wells from it, and then invert.",
    };

    private static readonly MethodDescriptor AvoModel = new(
        InterfaceRecipe.Name,
        typeof(InterfaceRecipe),
        DataNeed.Nothing
    );

    private static readonly MethodDescriptor AvoAtWell = new(WellAvoRecipe.Name, typeof(WellAvoRecipe), DataNeed.Logs);

    private static readonly MethodDescriptor AvoAttributes = new(
        AttributeRecipe.Name,
        typeof(AttributeRecipe),
        DataNeed.AngleData
    )
    {
        AdviceWhenReady = "The angle data are ready for attributes.",
    };

    private static readonly MethodDescriptor AngleGathers = new(
        AngleGatherRecipe.Name,
        typeof(AngleGatherRecipe),
        DataNeed.OffsetGathers
    )
    {
        MakesSeismic = true,
        FollowUps =
        [
            new FollowUp("AVO attributes, from its gathers", AvoAttributes),
            new FollowUp("Pre-stack inversion, from its stacks", Inversion),
        ],
        AdviceWhenReady = "Turn the offset gathers into angles, and then into attributes.",
    };

    private static readonly MethodDescriptor Tomography = new(
        TomographyRecipe.Name,
        typeof(TomographyRecipe),
        DataNeed.TraveltimePicks
    )
    {
        AdviceWhenReady = "Check the picks, and invert them.",
    };

    public static IReadOnlyList<MethodDescriptor> All { get; } =
    [
        Inversion,
        Joint,
        Tomography,
        AvoModel,
        AvoAtWell,
        AvoAttributes,
        AngleGathers,
        Coloured,
        LogPrediction,
        Classification,
        Transform,
        Thickness,
        Prognosis,
        Structure,
    ];

    /// <summary>In the order that a project's page lists them.</summary>
    public static IReadOnlyList<StudyDescriptor> Studies { get; } =
    [
        new StudyDescriptor(
            "Find beds, faults and horizons",
            "Relative geologic time, fault throws and horizons, from the seismic alone.",
            [Structure]
        ),
        new StudyDescriptor(
            "Invert for impedance",
            "Impedance, or Vp, Vs and density; then thickness maps and a drilling prognosis.",
            [Inversion]
        ),
        new StudyDescriptor(
            "Invert for facies and porosity",
            "Realizations, reservoir volumes and connections.",
            [Joint]
        ),
        new StudyDescriptor(
            "Find and name facies",
            "Crossplots, clusters and feasibility; then classification.",
            [Classification]
        )
        {
            FirstPage = "rocks",
        },
        new StudyDescriptor("Screen for gas by AVO", "Would gas show here, and does it?", [AvoAttributes, AngleGathers])
        {
            WithoutData = new StudyWithoutData(
                AvoModel,
                "gathers or angle stacks for attribute volumes; modelling needs none"
            ),
        },
        new StudyDescriptor("Crosswell tomography", "Velocity between two wells.", [Tomography])
        {
            WithoutData = new StudyWithoutData(
                Tomography,
                "traveltime picks for a tomogram; designing a survey needs none"
            ),
        },
    ];

    /// <summary>Returns null if there is no method of that name.</summary>
    public static MethodDescriptor? Find(string? name) => All.FirstOrDefault(method => method.Name == name);
}
