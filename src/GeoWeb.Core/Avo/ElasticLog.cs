using GeoWeb.Core.RockPhysics;
using GeoWeb.Core.Signals;

namespace GeoWeb.Core.Avo;

/// <summary>
/// A well's rocks, row after row downward, and the impedance logs that AVO makes of them. A row whose rock is not
/// <see cref="IsKnown"/> is a gap, and is NaN in each of those. Impedances are in m/s·g/cm³, and angles in degrees.
/// </summary>
internal sealed class ElasticLog
{
    /// <summary>Means and correlations over fewer rows say little.</summary>
    public const int FewestRows = 20;

    private const int FewestInterfaces = 10;

    /// <summary>Two points always lie on a line.</summary>
    private const int FewestCorrelatedRows = 3;

    private readonly Rock[] rocks;
    private readonly Rock meanRock;

    private ElasticLog(Rock[] rocks, Rock meanRock, double vsOverVp, RockInterface[] interfaces)
    {
        this.rocks = rocks;
        this.meanRock = meanRock;
        VsOverVp = vsOverVp;
        Interfaces = interfaces;
    }

    public IReadOnlyList<Rock> Rocks => rocks;

    /// <summary>K, the root mean square of the rows' Vs / Vp.</summary>
    public double VsOverVp { get; }

    /// <summary>From each row to the next, where neither is a gap.</summary>
    public RockInterface[] Interfaces { get; }

    /// <exception cref="BadInputException">Too few rows are known, or too few of them are neighbours.</exception>
    public static ElasticLog Create(Rock[] rocks)
    {
        var known = Array.FindAll(rocks, IsKnown);
        if (known.Length < FewestRows)
            throw new BadInputException(
                $"it has {Plural.Of(known.Length, "row")} there "
                    + "with a sonic, a shear sonic and a density that agree, and "
                    + $"{FewestRows} are needed. A shear log can be predicted on the Wells page."
            );

        var neighbours = rocks.Zip(rocks.Skip(1), (upper, lower) => new RockInterface(upper, lower));
        RockInterface[] interfaces = [.. neighbours.Where(pair => IsKnown(pair.Upper) && IsKnown(pair.Lower))];
        if (interfaces.Length < FewestInterfaces)
            throw new BadInputException(
                "its sonic, shear sonic and density are hardly ever logged on two rows running. Put them on one "
                    + "set of depths."
            );

        var vsOverVp = Math.Sqrt(known.Average(rock => Signal.Square(rock.Vs / rock.Vp)));
        return new ElasticLog(rocks, MeanOf(known), vsOverVp, interfaces);
    }

    /// <summary>It has all three logs, and they make a solid with a positive λ.</summary>
    public static bool IsKnown(Rock rock) => rock.Vs > 0 && Contrast.Lambda(rock) > 0;

    /// <summary>The arithmetic mean of each of Vp, Vs and density.</summary>
    public static Rock MeanOf(IEnumerable<Rock> rocks)
    {
        var all = rocks.ToArray();
        return new Rock(all.Average(rock => rock.Vp), all.Average(rock => rock.Vs), all.Average(rock => rock.Density));
    }

    /// <summary>
    /// I = Vp₀ ρ₀ (Vp/Vp₀)ᵃ (Vs/Vs₀)ᵇ (ρ/ρ₀)ᶜ. The mean rock, ₀, gives it the units of acoustic impedance.
    /// </summary>
    public double[] Impedance(ImpedanceExponents exponents) =>
        LogOf(rock => meanRock.Vp * meanRock.Density * RelativeImpedance(rock, exponents));

    /// <summary>
    /// I = ρ Vp exp(-2 (2 + γ) p² Vs²) / √(1 - p² Vp²), scaled so that the mean rock keeps its acoustic impedance.
    /// Gardner's ρ ∝ Vs^γ is fitted to the log, and p is the slowness of the ray that has this angle in the mean rock.
    /// It is NaN where that ray cannot go.
    /// </summary>
    public double[] ReflectionImpedance(double degrees)
    {
        var p = Snell.Slowness(meanRock, degrees);
        var known = Array.FindAll(rocks, IsKnown);
        var lnVs = Array.ConvertAll(known, rock => Math.Log(rock.Vs));
        var lnDensity = Array.ConvertAll(known, rock => Math.Log(rock.Density));
        var gamma = Signal.FitLine(lnVs, lnDensity).Slope;

        double AngleFactor(Rock rock) =>
            Math.Exp(-2 * (2 + gamma) * Signal.Square(p * rock.Vs)) / Math.Sqrt(1 - Signal.Square(p * rock.Vp));

        return LogOf(rock => rock.Vp * rock.Density * AngleFactor(rock) / AngleFactor(meanRock));
    }

    /// <summary>The correlation of a curve, on the same rows, with the extended elastic impedance at χ.</summary>
    public double ExtendedImpedanceCorrelation(double chiDegrees, double[] curve)
    {
        var rows = RowsKnownWith(curve);
        if (rows.Length < FewestCorrelatedRows)
            return 0;

        var exponents = ImpedanceExponents.Extended(chiDegrees, VsOverVp);
        var impedances = Array.ConvertAll(rows, row => RelativeImpedance(rocks[row], exponents));
        return Signal.Correlation(impedances, Array.ConvertAll(rows, row => curve[row]));
    }

    /// <summary>The rows that are gaps neither here nor in a curve.</summary>
    public int[] RowsKnownWith(double[] curve) =>
        [.. Enumerable.Range(0, rocks.Length).Where(row => IsKnown(rocks[row]) && double.IsFinite(curve[row]))];

    private double RelativeImpedance(Rock rock, ImpedanceExponents exponents) =>
        Math.Exp(exponents.LogRatio(rock, meanRock));

    private double[] LogOf(Func<Rock, double> value) =>
        Array.ConvertAll(rocks, rock => IsKnown(rock) ? value(rock) : double.NaN);
}
