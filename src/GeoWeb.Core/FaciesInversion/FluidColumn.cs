using GeoWeb.Core.Facies;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using MathNet.Numerics.Distributions;

namespace GeoWeb.Core.FaciesInversion;

/// <summary>
/// The chance that a zone's reservoir rock lies above the base of one hydrocarbon, at each sample. The contact is flat
/// in time, so the chance falls from <see cref="Above"/> to <see cref="Below"/> as a logistic curve, whose width covers
/// both the doubt about the contact and any tilt of it. Unless the user gives it, it lies between the deepest
/// hydrocarbon in the wells and the shallowest water under that, and the seismic then places it.
/// </summary>
/// <param name="Chances">At each sample of the window.</param>
/// <param name="Bounds">The samples between which the seismic may move the contact; null if it was given.</param>
/// <param name="IsDrilled">A well has met the fluid in this zone. If none has, it may fill only some of the sands.</param>
internal sealed record FluidColumn(
    FaciesFluid Fluid,
    double[] Chances,
    (double Top, double Base)? Bounds,
    bool IsDrilled
)
{
    /// <summary>A few sands above a contact are wet, and a few below it have traps of their own.</summary>
    private const double Above = 0.99;

    private const double Below = 0.003;

    /// <summary>The first guess for undrilled hydrocarbon, above the wells' water. Below it, it is a tenth of this.</summary>
    private const double Undrilled = 0.5;

    /// <summary>
    /// The seismic lowers that guess to no less than this fraction of it. Its evidence against rests on a substitution
    /// that no well has tested, and each trace should still be free to show the hydrocarbon.
    /// </summary>
    private const double LeastOfFirstGuess = 0.5;

    /// <summary>With more of the rock above their deepest hydrocarbon wet than this, the wells show no one contact.</summary>
    private const double GreatestWetFraction = 0.1;

    private const int ContactsTried = 40;

    /// <summary>Of the logistic curve, in ms.</summary>
    private static readonly double[] WidthsMs = [1, 2, 4, 8];

    /// <summary>The fractions of the sands above its contact that undrilled hydrocarbon may fill.</summary>
    private static readonly double[] FilledFractions = [Above, 0.8, Undrilled];

    /// <summary>The first sample at which the chance has halved; null if it never does.</summary>
    public int? ContactSample() =>
        Array.FindIndex(Chances, chance => chance < Chances[0] / 2) is > 0 and var sample ? sample : null;

    public static FluidColumn Given(FluidContact contact, TimeAxis window)
    {
        var deviationMs = Math.Max(contact.DeviationMs, window.IntervalMs / 4);
        var chances = Signal.Generate(window.Count, sample =>
            Normal.CDF(window.TimeAt(sample), deviationMs, contact.TimeMs)
        );
        return new FluidColumn(contact.Fluid, chances, Bounds: null, IsDrilled: true);
    }

    /// <summary>Returns null if the wells contradict a single contact.</summary>
    /// <param name="reservoir">The zone's cells that have a fluid, each with its sample.</param>
    public static FluidColumn? FromWells(
        FaciesFluid fluid,
        (int Sample, FaciesFluid Fluid)[] reservoir,
        TimeAxis window
    )
    {
        int[] light = [.. reservoir.Where(cell => cell.Fluid <= fluid).Select(cell => cell.Sample)];
        int[] heavy = [.. reservoir.Where(cell => cell.Fluid > fluid).Select(cell => cell.Sample)];
        var downTo = light.DefaultIfEmpty(-1).Max();

        // A tie may be a sample out.
        var wetAbove = heavy.Count(sample => sample < downTo - 1);
        if (wetAbove > GreatestWetFraction * (light.Length + wetAbove))
            return null;

        var waterUpTo = heavy.Where(sample => sample > downTo).DefaultIfEmpty(window.Count).Min();
        var isDrilled = reservoir.Any(cell => cell.Fluid == fluid);
        var chances = Signal.Generate(window.Count, sample =>
        {
            var towardsWater = Math.Clamp((sample - downTo) / (double)(waterUpTo - downTo), 0, 1);
            if (isDrilled)
                return double.Lerp(Above, Below, towardsWater);
            return FirstGuess(sample, waterUpTo);
        });
        return new FluidColumn(fluid, chances, (downTo, waterUpTo), isDrilled);
    }

    /// <summary>The curve under which some amounts of rock at each sample are likeliest.</summary>
    /// <param name="light">The cells with this fluid or a lighter one.</param>
    /// <param name="heavy">The cells with a heavier one.</param>
    public FluidColumn FittedTo(double[] light, double[] heavy, double intervalMs)
    {
        if (Bounds is not var (top, bottom))
            return this;

        int[] samples = [.. Enumerable.Range(0, light.Length).Where(sample => light[sample] + heavy[sample] > 1e-3)];
        if (samples.Length == 0)
            return this;

        double ChanceAt(int sample, Curve curve)
        {
            if (sample <= top)
                return Above;

            var fall = 1 + Math.Exp((sample - curve.Contact) * intervalMs / curve.WidthMs);
            var chance = Below + ((curve.Filled - Below) / fall);
            return IsDrilled ? chance : Math.Max(chance, LeastOfFirstGuess * FirstGuess(sample, bottom));
        }

        double LogLikelihood(Curve curve) =>
            samples.Sum(sample =>
            {
                var chance = ChanceAt(sample, curve);
                return (light[sample] * Math.Log(chance)) + (heavy[sample] * Math.Log(1 - chance));
            });

        // There is nothing to choose between contacts that lie beyond all the reservoir rock.
        var first = Math.Clamp(samples[0] - 1, top, bottom);
        var last = Math.Clamp(samples[^1] + 1, top, bottom);
        var contacts = Signal.Generate(ContactsTried, i => double.Lerp(first, last, i / (ContactsTried - 1.0)));
        var curves =
            from contact in contacts
            from widthMs in WidthsMs
            from filled in IsDrilled ? [Above] : FilledFractions
            select new Curve(contact, widthMs, filled);
        var best = curves.MaxBy(LogLikelihood);
        return this with { Chances = Signal.Generate(light.Length, sample => ChanceAt(sample, best)) };
    }

    private static double FirstGuess(int sample, double waterUpTo) => sample < waterUpTo ? Undrilled : Undrilled / 10;

    private readonly record struct Curve(double Contact, double WidthMs, double Filled);
}
