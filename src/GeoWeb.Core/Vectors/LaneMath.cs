using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GeoWeb.Core.Vectors;

/// <summary>
/// Arithmetic on the sixteen lanes of a vector, each of which holds a problem of its own, as in
/// <see cref="InterleavedVectors"/>. A mask has all its bits set in the lanes where it is true.
/// </summary>
internal static class LaneMath
{
    private const float Log2OfE = 1.44269504f;
    private const int ExponentShift = 23;

    /// <summary>a + b c.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<float> Plus(this Vector512<float> a, Vector512<float> b, Vector512<float> c) =>
        Vector512.MultiplyAddEstimate(b, c, a);

    /// <summary>a + b c.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<float> Plus(this Vector512<float> a, float b, Vector512<float> c) =>
        Vector512.MultiplyAddEstimate(Vector512.Create(b), c, a);

    /// <summary>The mask of the lanes that hold a value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<float> Is(this Vector512<int> lanes, int value) =>
        Vector512.Equals(lanes, Vector512.Create(value)).AsSingle();

    /// <summary>eˣ to four figures, for x from -80 to 80. That is several times faster than the library's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<float> Exp(Vector512<float> x)
    {
        // A cubic gives the power of two of the fraction, and the whole part goes straight into the exponent's bits.
        var power = x * Log2OfE;
        var whole = Vector512.Floor(power);
        var fraction = power - whole;
        var cubic = Vector512.Create(0.22606716f).Plus(0.07802452f, fraction);
        cubic = Vector512.Create(0.69583354f).Plus(cubic, fraction);
        cubic = Vector512.Create(0.99992522f).Plus(cubic, fraction);
        return (cubic.AsInt32() + (Vector512.ConvertToInt32Native(whole) << ExponentShift)).AsSingle();
    }

    /// <summary>The standard normal's cumulative probability to within 0.0002, by Page's (1977) logistic curve.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<float> NormalProbability(Vector512<float> z)
    {
        const float Linear = 1.5976f;
        const float Cubic = 0.070566f;
        const float GreatestScore = 8;

        var score = Vector512.ClampNative(z, Vector512.Create(-GreatestScore), Vector512.Create(GreatestScore));
        var logOdds = score * Vector512.Create(Linear).Plus(Cubic, score * score);
        return Vector512<float>.One / (Vector512<float>.One + Exp(-logOdds));
    }

    public static float Mean(this Vector512<float> lanes) => Vector512.Sum(lanes) / InterleavedVectors.Count;
}
