using GeoWeb.Core;
using GeoWeb.Core.Avo;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Running;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Workflows.Avo;

/// <summary>
/// Asks for volumes of AVO attributes, fitted to angle gathers or stacks. docs/avo.md describes the keys.
/// </summary>
internal sealed record AttributeRecipe : Recipe
{
    public const string Name = "avo-attributes";

    public const int MostJAngles = 12;

    /// <summary>Taken where no well has a shear log. It is typical of consolidated sediments.</summary>
    public const double UsualVsOverVp = 0.5;

    public const double LeastVsOverVp = 0.1;

    /// <summary>The contrasts in λ divide by 1 - 2 (Vs/Vp)², which is zero at 0.707.</summary>
    public const double GreatestVsOverVp = 0.68;

    public override string Method => Name;

    /// <summary>A file of angle gathers, in place of <see cref="Stacks"/>.</summary>
    public string? Gathers { get; init; }

    public IReadOnlyList<StackEntry> Stacks { get; init; } = [];

    /// <summary>They give the scale and Vs/Vp, where those are not given.</summary>
    public IReadOnlyList<WellEntry> Wells { get; init; } = [];

    /// <summary>They are only shown with the result.</summary>
    public IReadOnlyList<string> Horizons { get; init; } = [];

    /// <summary>The amplitude of a reflection coefficient of one. It is negative for reversed polarity.</summary>
    public double? Scale { get; init; }

    /// <summary>The intercept and the gradient are always written too.</summary>
    public IReadOnlyList<AvoAttribute> Attributes { get; init; } = [AvoAttribute.Product, AvoAttribute.FluidFactor];

    /// <summary>The whole degrees at which to write J and T. They need a scale or a well.</summary>
    public IReadOnlyList<double> JAngles { get; init; } = [];

    public int Terms { get; init; } = 2;

    /// <summary>The greatest angle that is fitted; by default <see cref="UsualMaxAngle"/>.</summary>
    public double? MaxAngle { get; init; }

    /// <summary>By default the wells' mean in the window, or else <see cref="UsualVsOverVp"/>.</summary>
    public double? VsOverVp { get; init; }

    /// <summary>The first and last times; by default all that the data have.</summary>
    public IReadOnlyList<double>? WindowMs { get; init; }

    public static string Title(AvoAttribute attribute) =>
        attribute switch
        {
            AvoAttribute.Intercept => "Intercept, A",
            AvoAttribute.Gradient => "Gradient, B",
            AvoAttribute.Product => "A × B",
            AvoAttribute.HalfSum => "(A + B) / 2",
            AvoAttribute.FluidFactor => "Fluid factor",
            AvoAttribute.PReflectivity => "P reflectivity",
            AvoAttribute.SReflectivity => "S reflectivity",
            AvoAttribute.PseudoPoisson => "Pseudo-Poisson",
            AvoAttribute.LambdaRho => "Lambda-rho contrast",
            AvoAttribute.MuRho => "Mu-rho contrast",
            _ => $"{attribute} contrast",
        };

    /// <summary>
    /// In degrees. Two terms hold only at moderate angles, and a third is told apart only by far ones.
    /// </summary>
    public double UsualMaxAngle() => Terms == 2 ? 35 : 50;

    public override string Noun() => "AVO attributes";

    public override IEnumerable<string> Files() =>
        [.. AngleData.Files(Gathers, Stacks), .. Wells.SelectMany(well => well.Files()), .. Horizons];

    public override void Check()
    {
        AngleData.Check(Gathers, Stacks, isNeeded: true);
        Require.NoNulls([.. Wells, .. Horizons], "wells and horizons");
        Require.Between(Wells.Count, 0, 200, "The number of wells");
        Require.Between(Terms, 2, 3, "terms");
        Require.Between(MaxAngle, 10, 60, "maxAngle");
        Require.Between(VsOverVp, LeastVsOverVp, GreatestVsOverVp, "vsOverVp");
        Require.Between(Scale is { } scale ? Math.Abs(scale) : null, 1e-30, 1e30, "The size of scale");
        Require.Between(JAngles.Count, 0, MostJAngles, "The number of jAngles");
        foreach (var angle in JAngles)
            Require.Between(double.IsInteger(angle) ? angle : double.NaN, 0, 80, "Each of jAngles, a whole number,");

        if (JAngles.Count > 0 && Scale is null && Wells.Count == 0)
        {
            throw new BadInputException(
                "The impedance ratio J and contrast T need amplitudes that are reflection coefficients. "
                    + "Give a well to calibrate at, or the scale: "
                    + "the amplitude of a coefficient of one."
            );
        }
    }

    protected override RunPlan Load(Inputs inputs) => new AttributeWorkflow(AttributeInputs.Load(this, inputs)).Plan();
}
