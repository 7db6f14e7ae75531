using GeoWeb.Core;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Ties;

namespace GeoWeb.Formats.Tables;

/// <summary>
/// Reads a wavelet from a table of time and amplitude. The rows may be in any order, but the times must be evenly
/// spaced. A wavelet whose times only count its samples from zero is centred, and long tails are trimmed.
/// </summary>
internal static class WaveletReader
{
    private const int FewestSamples = 5;
    private const int MostSamples = 10_000;
    private const double LongestSpanMs = 2000;

    /// <summary>Times with no unit are taken as seconds if none of them is greater than this.</summary>
    private const double LongestSpanSeconds = 2;

    /// <summary>
    /// How far a time may lie from its place on an even axis, in samples. It allows for rounding in the file.
    /// </summary>
    private const double SpacingTolerance = 0.05;

    /// <summary>
    /// Energy that is centred beyond this fraction of the span lies in the middle, and not at the start.
    /// </summary>
    private const double MiddleBegins = 0.4;

    private const double LeastEnergyKept = 0.99;

    public static (TimeAxis Axis, double[] Amplitudes) Read(Table table, ReadContext context)
    {
        var (timesMs, amplitudes, lines) = ReadSortedRows(table, context);
        var axis = RequireEvenAxis(timesMs, amplitudes, lines);
        if (Array.TrueForAll(amplitudes, amplitude => amplitude == 0))
            throw new BadInputException("all its amplitudes are zero.");

        var spanMs = timesMs[^1] - timesMs[0];
        if (spanMs > LongestSpanMs)
        {
            throw new BadInputException(
                $"it spans {spanMs:F0} ms, "
                    + $"and a wavelet may span {LongestSpanMs:N0}. Check the unit of its times."
            );
        }

        var energy = Energy(amplitudes);
        var centreMs = timesMs.Zip(amplitudes, (time, amplitude) => time * amplitude * amplitude).Sum() / energy;
        if (!table.IsAxisStated && timesMs[0] >= 0 && centreMs > timesMs[0] + (MiddleBegins * spanMs))
        {
            context.Notes.Add(
                $"Its times start at {timesMs[0]:G4} ms but its energy lies in the middle, "
                    + "so its middle was taken as time zero."
            );
            axis = axis with { FirstMs = -axis.IntervalMs * (axis.Count / 2) };
        }

        var trimmedAxis = axis.Between(-TieTarget.LongestWaveletMs, TieTarget.LongestWaveletMs);
        var trimmed =
            trimmedAxis.Count == 0 ? [] : amplitudes.AsSpan(axis.OffsetOf(trimmedAxis), trimmedAxis.Count).ToArray();
        if (Energy(trimmed) > LeastEnergyKept * energy)
            return (trimmedAxis, trimmed);

        throw new BadInputException(
            $"its energy lies around {centreMs:F0} ms, and must lie within {TieTarget.LongestWaveletMs} ms of time zero."
        );
    }

    private static (double[] TimesMs, double[] Amplitudes, int[] Lines) ReadSortedRows(Table table, ReadContext context)
    {
        var timeColumn = Vocabulary.Time(table) ?? table.NumbersMentioning("lag");
        var amplitudeColumn = Vocabulary.Amplitude(table);
        if (timeColumn is null || amplitudeColumn is null)
        {
            throw context.AskAndStop(
                $"A wavelet needs columns of time and amplitude. {table.DescribeColumns()}",
                Answers.Naming(table, "time, amplitude", "Time", "Amplitude")
            );
        }

        var timesMs = timeColumn.ToMilliseconds(LongestSpanSeconds, context);
        var amplitudes = amplitudeColumn.RequireNumbers();
        if (timesMs.Length is < FewestSamples or > MostSamples)
        {
            throw new BadInputException(
                $"it has {Plural.Of(timesMs.Length, "sample")}, "
                    + $"and a wavelet has from {FewestSamples} to {MostSamples:N0}."
            );
        }

        var rows = Enumerable.Range(0, timesMs.Length).ToArray();
        Array.Sort(timesMs, rows);
        return (
            timesMs,
            Array.ConvertAll(rows, row => amplitudes[row]),
            Array.ConvertAll(rows, row => table.Lines[row])
        );
    }

    private static TimeAxis RequireEvenAxis(double[] timesMs, double[] amplitudes, int[] lines)
    {
        var axis = new TimeAxis(timesMs[0], (timesMs[^1] - timesMs[0]) / (timesMs.Length - 1), timesMs.Length);
        for (var i = 0; i < timesMs.Length; i++)
        {
            if (double.IsNaN(timesMs[i] + amplitudes[i]))
                throw new BadInputException($"line {lines[i]} lacks a time or an amplitude.");

            var isInPlace = Math.Abs(axis.IndexOf(timesMs[i]) - i) < SpacingTolerance;
            if (!isInPlace)
            {
                throw new BadInputException(
                    $"its times are not evenly spaced, as at line {lines[i]}. Export the wavelet at one sample interval."
                );
            }
        }

        return axis;
    }

    private static double Energy(double[] amplitudes) => amplitudes.Sum(amplitude => amplitude * amplitude);
}
