using GeoWeb.Core.Wells;

namespace GeoWeb.Core.LogEditing;

/// <summary>
/// Finds cycle skips and spikes: places where the sonic leaps, and soon leaps back, while no other log sees a bed. A skip
/// is always slow. A fast leap is a hard stringer, unless it is thinner than the tool can resolve. Where no other log was
/// run, a skip cannot be told from coal, so only spikes are flagged.
/// </summary>
/// <param name="lnVp">NaN where it was not measured.</param>
/// <param name="witnesses">The well's other logs.</param>
internal sealed class SonicFaults(double[] md, double[] lnVp, Lazy<SonicFaults.Witness[]> witnesses)
{
    /// <summary>The least leap in ln(Vp). One lost cycle at 20 kHz, over 2 ft, adds 25 µs/ft to a slowness of up to 150.</summary>
    private const double LeastLeap = 0.15;

    /// <summary>A leap is over within this length, in metres, which is half the tool's span. A bed's edge takes the whole span.</summary>
    private const double LeapLengthM = 0.31;

    /// <summary>The tool averages over 0.6 m, so no bed can look as thin as this from foot to foot.</summary>
    private const double ThickestSpikeM = 0.35;

    /// <summary>The rows beside a spike are at its foot: they have no more than this fraction of its contrast.</summary>
    private const double FootFraction = 0.25;

    private const double ThickestSkipM = 3;

    /// <summary>Rows farther apart than this do not show how abrupt a change is.</summary>
    private const double CoarsestRowM = 0.61;

    /// <summary>A fault must stand out from the rock this far around it, or it is only the gap between two stringers.</summary>
    private const double SurroundingsM = 5;

    /// <summary>Another log's bed is measured against this much on each side.</summary>
    private const double ShoulderM = 1;

    /// <summary>The signs of a leap in ln(Vp).</summary>
    private const int Slow = -1;

    private const int Fast = 1;

    public List<FlaggedStretch> Find()
    {
        var found = new List<FlaggedStretch>();
        for (var row = 1; row < md.Length; row++)
        {
            if ((FaultFrom(row, Slow) ?? FaultFrom(row, Fast)) is not { } fault)
                continue;
            found.Add(fault);
            row = fault.End;
        }

        return found;
    }

    /// <summary>The row one leap's length above or below another; the same row if there is none near enough.</summary>
    private int Across(int row, int direction)
    {
        bool IsWithin(int other, double lengthM) =>
            other >= 0 && other < md.Length && Math.Abs(md[other] - md[row]) <= lengthM;
        var across = IsWithin(row + direction, CoarsestRowM) ? row + direction : row;
        while (IsWithin(across + direction, LeapLengthM))
            across += direction;
        return across;
    }

    private bool StandsOut(int row, int direction, int sign) =>
        sign * (lnVp[row] - lnVp[Across(row, direction)]) > LeastLeap;

    /// <summary>The fault whose leap ends at this row, if there is one. It takes in the rows part of the way up each leap.</summary>
    private FlaggedStretch? FaultFrom(int first, int sign)
    {
        if (!StandsOut(first, direction: -1, sign))
            return null;
        var last = first;
        while (last + 1 < md.Length && md[last] - md[first] <= ThickestSkipM && !StandsOut(last, direction: 1, sign))
            last++;
        if (!StandsOut(last, direction: 1, sign))
            return null;
        while (last + 1 < md.Length && StandsOut(last + 1, direction: 1, sign))
            last++;

        var (above, below) = Shoulders.Medians(md, lnVp, first, last + 1, SurroundingsM);
        var inside = Shoulders.Median(lnVp, first, last + 1);
        double Excess(double value) => sign * (value - ((above + below) / 2));
        var contrast = Excess(inside);
        var exceedsBothSides = Math.Min(sign * (inside - above), sign * (inside - below)) > LeastLeap / 2;
        if (!(contrast > LeastLeap && exceedsBothSides))
            return null;

        var (top, bottom) = new FlaggedStretch(LogFault.Spike, first, last + 1).Extent(md);
        var foot = Math.Max(Excess(lnVp[first - 1]), Excess(lnVp[last + 1]));
        var isSpike = bottom - top <= ThickestSpikeM && foot < FootFraction * contrast;
        if (sign == Fast && !isSpike)
            return null;

        var responses = witnesses
            .Value.Select(witness => Response(witness, first, last + 1))
            .Where(double.IsFinite)
            .ToArray();
        var isBed = responses.Length == 0 ? !isSpike : responses.Max() > contrast;
        var fault = isSpike ? LogFault.Spike : LogFault.CycleSkip;
        return isBed ? null : new FlaggedStretch(fault, Across(first, direction: -1) + 1, Across(last, direction: 1));
    }

    /// <summary>The greatest contrast in ln(Vp) that another log's own contrast here bears out; NaN if it was not run here.</summary>
    private double Response(Witness witness, int start, int end)
    {
        var (above, below) = Shoulders.Medians(md, witness.Logarithms, start, end, ShoulderM);
        var contrast = Shoulders.Median(witness.Logarithms, start, end) - ((above + below) / 2);
        return Math.Abs(contrast) / witness.LeastResponse;
    }

    /// <summary>Another log, which would see a real bed too.</summary>
    /// <param name="LeastResponse">It sees one if its logarithm changes, either way, by this fraction of the change in ln(Vp).</param>
    public sealed record Witness(double[] Logarithms, double LeastResponse);
}
