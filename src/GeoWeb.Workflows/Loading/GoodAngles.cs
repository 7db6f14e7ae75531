using GeoWeb.Core;
using GeoWeb.Core.Seismic;

namespace GeoWeb.Workflows.Loading;

/// <summary>Chooses the stacks that take in the widest good <see cref="Aperture"/> of gathers, or of angle stacks.</summary>
internal static class GoodAngles
{
    /// <summary>Three stacks give all that a linear inversion can tell apart.</summary>
    private const int MostStacks = 3;

    /// <summary>Each stack spans at least this many degrees, so that they differ by more than their noise.</summary>
    private const int LeastStackDegrees = 7;

    /// <summary>Near to far. Anything but angle gathers with no range given is returned as it is.</summary>
    /// <param name="windowMs">The times to judge. If null, all.</param>
    /// <param name="asOne">The good angles make one stack, however wide they are.</param>
    public static StackEntry[] OfGathers(
        StackEntry entry,
        Inputs inputs,
        (double First, double Last)? windowMs = null,
        bool asOne = false
    )
    {
        if (entry.Angles is not null || Judge(entry.File, inputs, windowMs) is not [var first, ..] angles)
            return [entry];

        var count = asOne ? 1 : Math.Clamp((angles[^1] - first) / LeastStackDegrees, 1, MostStacks);
        var parts = angles.Index().GroupBy(angle => angle.Index * count / angles.Length, angle => angle.Item);
        return [.. parts.Select(part => entry with { Angles = [part.Min(), part.Max()] })];
    }

    /// <summary>The good ones among some angle stacks, which are given from near to far.</summary>
    public static StackEntry[] OfStacks(IEnumerable<StackEntry> stacks, Inputs inputs)
    {
        StackEntry[] entries = [.. stacks.Where((stack, i) => i < 2 || stack.Angle <= Aperture.WidestDegrees)];
        var files = Array.ConvertAll(entries, entry => inputs.SeismicInTime(entry.File));
        Volume[] volumes = [.. entries.Zip(files, (entry, file) => StackMatching.OnGridOf(entry.File, file, files[0]))];
        var common = files.Aggregate(files[0].Axis, (axis, file) => axis.Between(file.Axis.FirstMs, file.Axis.LastMs));
        return entries[Aperture.OfStacks(volumes, common)];
    }

    /// <summary>For each file of gathers, says if its stacks stop short of good angles.</summary>
    public static IEnumerable<string> Warnings(IEnumerable<StackEntry> stacks, Inputs inputs, TimeAxis window)
    {
        foreach (var ofFile in stacks.Where(stack => stack.Angles is not null).GroupBy(stack => stack.File))
        {
            if (Judge(ofFile.Key, inputs, (window.FirstMs, window.LastMs)) is not [var first, .., var last])
                continue;

            var from = ofFile.Min(stack => stack.Angles![0]);
            var to = ofFile.Max(stack => stack.Angles![1]);
            if (from - first > Aperture.BandDegrees || last - to > Aperture.BandDegrees)
            {
                yield return $"{ofFile.Key} has good angles from {first}° to {last}°, and only {from}° to {to}° were used. "
                    + "The wider the angles, the more the seismic says of Vs and density.";
            }
        }
    }

    /// <summary>The good angles of a file, rising. There are none unless it holds angle gathers.</summary>
    private static int[] Judge(string name, Inputs inputs, (double First, double Last)? windowMs)
    {
        var file = inputs.SeismicInTime(name);
        if (file.Index.Gathers is not { AreAngles: true } gathers)
            return [];

        var window = windowMs is var (firstMs, lastMs) ? file.Axis.Between(firstMs, lastMs) : file.Axis;
        return BadInputException.About(name, () =>
            Aperture.OfGathers(file, gathers, window.Count > 0 ? window : file.Axis)
        );
    }
}
