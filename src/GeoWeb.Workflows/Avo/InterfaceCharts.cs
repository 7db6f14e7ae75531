using GeoWeb.Core.Avo;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Core.Signals;
using GeoWeb.Workflows.Reporting;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Avo;

/// <summary>Interfaces that are drawn as one colour of points on the intercept-gradient plot.</summary>
internal sealed record InterfaceCloud(string Name, string? Colour, RockInterface[] Interfaces);

/// <summary>
/// What is shown of one interface, on its page and in its result. There are three tabs: its coefficients against angle,
/// its place among the AVO classes, and how far each approximation can be trusted.
/// </summary>
internal sealed class InterfaceCharts(InterfaceRecipe recipe)
{
    public const string CoefficientsTab = "Coefficients";
    public const string CrossplotTab = "Intercept and gradient";
    public const string SafetyTab = "Approximations' errors";
    public const string AngleTitle = "Angle of incidence (°)";

    /// <summary>An approximation is safe up to the angle at which its error passes this.</summary>
    private const double SafeError = 0.01;

    /// <summary>
    /// Approximations blow up near a critical angle. Beyond these sizes they are left off the charts.
    /// </summary>
    private const double GreatestShownCoefficient = 1.2,
        GreatestShownError = 0.2;

    /// <summary>The crossplot reaches at least this far each way.</summary>
    private const double LeastInterceptReach = 0.2,
        LeastGradientReach = 0.4;

    private const int CloudPoints = 300;

    /// <summary>As many as the measured rocks make.</summary>
    private const int ProfiledInterfaces = 100;

    /// <summary>
    /// Longer lists of angles are thinned for the profiles, so that the page keeps up with its sliders.
    /// </summary>
    private const int MostProfiledAngles = 100;

    /// <summary>From 1 to 10.</summary>
    private static readonly double[] ProfileFactors = Signal.Generate(91, tenths => 1 + (tenths / 10.0));

    private readonly Rock upper = recipe.Upper.Rock();
    private readonly Rock lower = recipe.Lower.Rock();
    private readonly double[] angles = [.. recipe.Angles.Order()];

    /// <summary>The ids of the approximations that are shown at first.</summary>
    public static string[] Usual =>
        [
            "pp_aki_richards",
            "pp_shuey_2",
            "pp_elastic_impedance",
            "pp_reflection_impedance",
            "ps_aki_richards",
            "ps_elastic_impedance",
            "ps_shear_reflection_impedance",
        ];

    /// <summary>
    /// The lines between the AVO classes, and their names, on a plot that reaches this far from its origin.
    /// </summary>
    public static Series[] Classes(double interceptReach, double gradientReach)
    {
        // The line of zero gradient, and the two edges of class II.
        const double Gap = double.NaN;
        const double Edge = Contrast.ClassTwoIntercept;
        var lines = Series.Of(
            "",
            SeriesStyle.Faint,
            [-interceptReach, interceptReach, Gap, -Edge, -Edge, Gap, Edge, Edge],
            [0, 0, Gap, -gradientReach, gradientReach, Gap, -gradientReach, 0]
        );

        var x = 0.85 * interceptReach;
        var y = 0.92 * gradientReach;
        var names = Series.Of("", SeriesStyle.Labels, [x, 0, -x, -x], [-y, -y, -y, y]);
        return [lines, names with { Texts = ["Class I", "II", "Class III", "Class IV"] }];
    }

    /// <summary>One row, with the usual indicators of gas.</summary>
    public TableLayer Indicators()
    {
        var contrast = Contrast.Between(upper, lower);
        var criticalAngle = lower.Vp > upper.Vp ? $"{180 * double.AsinPi(upper.Vp / lower.Vp):F1}°" : "None";
        string[] row =
        [
            contrast.Class ?? "None",
            $"{contrast.Intercept:F3}",
            $"{contrast.Gradient:F3}",
            $"{contrast.FluidFactor:F3}",
            $"{1 - JIndicator.OfPp(upper, lower, 30):F4}",
            $"{JIndicator.OfPp(upper, lower, 45):F4}",
            criticalAngle,
        ];
        return new TableLayer(
            CoefficientsTab,
            "The interface",
            "For the reflection coefficient R at an angle, "
                + "J = (1 − R) / (1 + R) is the upper impedance over the lower. "
                + "T = 1 − J is the impedance contrast, which is negative at the top of gas.",
            [
                "Class",
                "Intercept A",
                "Gradient B",
                "Fluid factor",
                "Contrast T at 30°",
                "Ratio J at 45°",
                "Critical angle",
            ],
            [row]
        );
    }

    /// <summary>For PP and then PS: the coefficient against angle, and the approximations' errors.</summary>
    /// <param name="shown">The ids of the approximations to draw.</param>
    public IEnumerable<ChartLayer> Coefficients(IReadOnlyList<string> shown)
    {
        foreach (var converted in (bool[])[false, true])
        {
            Approximation[] forms =
            [
                .. Approximations.All.Where(form => form.IsConverted == converted && shown.Contains(form.Id)),
            ];
            var curves = forms.Select(form => ClippedLine(form, form.At, GreatestShownCoefficient));
            var errors = forms.Select(form => ClippedLine(form, form.Error, GreatestShownError));
            var wave = WaveName(converted);
            yield return new ChartLayer(
                CoefficientsTab,
                $"{wave} coefficient",
                AngleTitle,
                "Real part",
                [.. curves, .. ExactSeries(converted)]
            );
            yield return new ChartLayer(
                CoefficientsTab,
                $"{wave} error",
                AngleTitle,
                "Approximation − exact",
                [.. errors]
            );
        }
    }

    /// <summary>This interface on the intercept-gradient plane, over those like it and any other clouds.</summary>
    public ChartLayer Crossplot(IReadOnlyList<InterfaceCloud> clouds)
    {
        var similar = new InterfaceCloud($"Within {recipe.SpreadPercent}% of it", Palette.At(5), Similar(CloudPoints));
        var itself = new InterfaceCloud("This interface", Colour: null, [new RockInterface(upper, lower)]);
        Series[] points = [PointsOf(similar), .. clouds.Select(PointsOf), PointsOf(itself)];
        var interceptReach = Reach(points.SelectMany(series => series.X), LeastInterceptReach);
        var gradientReach = Reach(points.SelectMany(series => series.Y), LeastGradientReach);
        return new ChartLayer(
            CrossplotTab,
            CrossplotTab,
            "Intercept, A",
            "Gradient, B",
            [.. Classes(interceptReach, gradientReach), .. points]
        );
    }

    /// <summary>Each wave's approximations that are defined at this interface, from the best down.</summary>
    public TableLayer Safety()
    {
        var ranked = Approximations
            .All.Select(form => (Form: form, RmsError: form.RmsError(upper, lower, angles)))
            .Where(one => double.IsFinite(one.RmsError))
            .OrderBy(one => (one.Form.IsConverted, one.RmsError));
        return new TableLayer(
            SafetyTab,
            "At this interface",
            $"Errors are of the real part, from {angles[0]}° to {angles[^1]}°.",
            ["Wave", "Approximation", "RMS error", $"Within {SafeError} up to"],
            [.. ranked.Select(one => SafetyRow(one.Form, one.RmsError))]
        );
    }

    /// <summary>For each wave, the approximations' <see cref="PerformanceProfile"/>.</summary>
    /// <param name="measured">Over the measured rocks, and not over interfaces like this one.</param>
    /// <param name="shown">The ids of the approximations to compare; by default <see cref="Usual"/>.</param>
    public IEnumerable<ChartLayer> Profiles(bool measured, IReadOnlyList<string>? shown = null)
    {
        var interfaces = measured ? MeasuredInterfaces() : Similar(ProfiledInterfaces);
        var subject = measured ? "measured interfaces" : "interfaces like this one";
        var stride = (angles.Length / MostProfiledAngles) + 1;
        double[] thinnedAngles = [.. angles.Where((_, index) => index % stride == 0)];

        double[] ErrorsOf(Approximation form) =>
            Array.ConvertAll(interfaces, pair => form.RmsError(pair.Upper, pair.Lower, thinnedAngles));

        var compared = Approximations.All.Where(form => (shown ?? Usual).Contains(form.Id));
        foreach (var wave in compared.GroupBy(form => form.IsConverted))
        {
            var profiles = PerformanceProfile.Of([.. wave.Select(ErrorsOf)], ProfileFactors);
            var lines = wave.Zip(profiles, (form, fractions) =>
                Line(form, ProfileFactors, fractions.Select(fraction => 100 * fraction))
            );
            yield return new ChartLayer(
                SafetyTab,
                $"{WaveName(wave.Key)} performance, over {ProfiledInterfaces} {subject}",
                "RMS error, as a multiple of the best one's",
                "Interfaces within it (%)",
                [.. lines]
            );
        }
    }

    private static string WaveName(bool converted) => converted ? "PS" : "PP";

    private static RockInterface[] MeasuredInterfaces() =>
        [
            .. MeasuredRocks.All.SelectMany(
                set => set.Interfaces,
                (_, pair) => new RockInterface(pair.Upper, pair.Lower)
            ),
        ];

    /// <summary>Its colour comes from its place among its wave's approximations, whichever others are shown.</summary>
    private static Series Line(Approximation form, double[] x, IEnumerable<double> y)
    {
        var place = Approximations
            .All.TakeWhile(other => other.Id != form.Id)
            .Count(other => other.IsConverted == form.IsConverted);
        return Series.Of(form.Title, SeriesStyle.Measured, x, y) with { Colour = Palette.At(place) };
    }

    private static Series PointsOf(InterfaceCloud cloud)
    {
        var contrasts = Array.ConvertAll(cloud.Interfaces, pair => Contrast.Between(pair.Upper, pair.Lower));
        var intercepts = contrasts.Select(contrast => contrast.Intercept);
        var gradients = contrasts.Select(contrast => contrast.Gradient);
        return Series.Of(cloud.Name, SeriesStyle.Points, intercepts, gradients) with { Colour = cloud.Colour };
    }

    /// <summary>A tenth beyond the furthest point.</summary>
    private static double Reach(IEnumerable<float?> coordinates, double least) =>
        Math.Max(least, 1.1 * coordinates.Max(value => Math.Abs(value ?? 0)));

    private Series ClippedLine(Approximation form, CoefficientFormula formula, double greatest)
    {
        var values = angles.Select(degrees => formula(upper, lower, degrees));
        return Line(form, angles, values.Select(value => Math.Abs(value) <= greatest ? value : double.NaN));
    }

    private IEnumerable<Series> ExactSeries(bool converted)
    {
        var exact = Array.ConvertAll(angles, degrees => Zoeppritz.At(upper, lower, degrees).Reflected(converted));
        yield return Series.Of("Exact", SeriesStyle.Points, angles, exact.Select(value => value.Real));
        if (Array.Exists(exact, value => value.Imaginary != 0))
            yield return Series.Of(
                "Its imaginary part",
                SeriesStyle.Reference,
                angles,
                exact.Select(value => value.Imaginary)
            );
    }

    private string[] SafetyRow(Approximation form, double rmsError)
    {
        double[] safeAngles =
        [
            .. angles.TakeWhile(degrees => Math.Abs(form.Error(upper, lower, degrees)) <= SafeError),
        ];
        var safeUpTo = safeAngles.Length > 0 ? $"{safeAngles[^1]}°" : "No angle";
        return [WaveName(form.IsConverted), form.Title, $"{rmsError:F4}", safeUpTo];
    }

    private RockInterface[] Similar(int count) =>
        SimilarInterfaces.Draw(upper, lower, recipe.SpreadPercent / 100, count);
}
