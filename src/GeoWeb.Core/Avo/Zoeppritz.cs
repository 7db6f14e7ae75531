using System.Numerics;
using GeoWeb.Core.RockPhysics;

namespace GeoWeb.Core.Avo;

/// <summary>Exact plane-wave coefficients between two solids, in Aki and Richards' closed form.</summary>
internal static class Zoeppritz
{
    /// <summary>Complex beyond a critical angle.</summary>
    public static Complex Pp(Rock upper, Rock lower, double degrees)
    {
        var p2 = Math.Pow(double.SinPi(degrees / 180) / upper.Vp, 2);
        Complex Vertical(double velocity) => Complex.Sqrt((1 / (velocity * velocity)) - p2);
        Complex i1 = Vertical(upper.Vp), j1 = Vertical(upper.Vs), i2 = Vertical(lower.Vp), j2 = Vertical(lower.Vs);
        double Reduced(Rock rock) => rock.Density * (1 - (2 * rock.Vs * rock.Vs * p2));
        double Rigidity(Rock rock) => rock.Density * rock.Vs * rock.Vs;
        double a = Reduced(lower) - Reduced(upper), b = Reduced(lower) + (2 * Rigidity(upper) * p2), c = Reduced(upper) + (2 * Rigidity(lower) * p2), d = 2 * (Rigidity(lower) - Rigidity(upper));
        Complex e = (b * i1) + (c * i2), f = (b * j1) + (c * j2), g = a - (d * i1 * j2), h = a - (d * i2 * j1);
        return ((((b * i1) - (c * i2)) * f) - ((a + (d * i1 * j2)) * h * p2)) / ((e * f) + (g * h * p2));
    }
}
