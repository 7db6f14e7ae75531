using System.Globalization;
using GeoWeb.Core.Facies;
using GeoWeb.Workflows.Reporting;

namespace GeoWeb.Workflows.Facies;

/// <summary>
/// The colours of facies that the user has not coloured. They follow the conventions of well logs and maps: gas is red,
/// oil green, sand yellow, shale grey and limestone blue. A second facies of one kind gets another shade, and one of no
/// known kind gets a colour of the <see cref="Palette"/> that is like none of those.
/// </summary>
internal static class FaciesColours
{
    /// <summary>
    /// Two colours are easily confused if they are nearer than this in red, green and blue, each to 255.
    /// </summary>
    private const double LeastDistance = 85;

    /// <param name="chosen">The user's colour for each facies, or null.</param>
    /// <param name="rocks">Each facies' rock, or null if it is not known.</param>
    public static string[] Complete(int[] codes, string?[] chosen, Lithology?[] rocks, FaciesFluid[] fluids)
    {
        string?[] colours = [.. chosen];
        var conventional = new List<string>();
        for (var facies = 0; facies < colours.Length; facies++)
        {
            if (colours[facies] is not null)
                continue;

            var shades = Shades(rocks[facies], fluids[facies]);
            colours[facies] = shades.Except(colours, StringComparer.OrdinalIgnoreCase).FirstOrDefault();
            if (colours[facies] is { } shade)
                conventional.Add(shade);
        }

        int[] uncoloured = [.. codes.Where((_, facies) => colours[facies] is null)];
        var confusable = Palette.All.Where(colour => conventional.Any(used => Distance(colour, used) < LeastDistance));
        string[] taken = [.. colours.OfType<string>()];
        var canAvoid = Palette.All.Except([.. taken, .. confusable]).Count() >= uncoloured.Length;
        var free = new Queue<string>(Palette.For(uncoloured, canAvoid ? [.. taken, .. confusable] : taken));
        return Array.ConvertAll(colours, colour => colour ?? free.Dequeue());
    }

    /// <summary>
    /// The entry without its colour if that is a default, so that a new name or fluid brings its own.
    /// </summary>
    public static FaciesEntry WithoutDefault(FaciesEntry entry)
    {
        var ofRocks = Enum.GetValues<Lithology>().SelectMany(rock => Shades(rock, FaciesFluid.None));
        var ofFluids = Enum.GetValues<FaciesFluid>().SelectMany(fluid => Shades(rock: null, fluid));
        var isDefault = Palette.All.Concat(ofRocks).Concat(ofFluids).Contains(entry.Colour);
        return isDefault ? entry with { Colour = null } : entry;
    }

    /// <summary>The usual colour comes first. A reservoir of no known rock is drawn as a sand.</summary>
    private static string[] Shades(Lithology? rock, FaciesFluid fluid) =>
        (fluid, rock) switch
        {
            (FaciesFluid.Gas, _) => ["#d7191c", "#f58a7a", "#8c1010"],
            (FaciesFluid.Oil, _) => ["#1a9641", "#8fd673", "#0b5226"],
            (_, Lithology.Sand) or (FaciesFluid.Brine, null) => ["#f2cf3a", "#e08f1f", "#faeea5"],
            (_, Lithology.Silt) => ["#c2a36b", "#8c6d4f"],
            (_, Lithology.Shale) => ["#8d99a0", "#5c7358", "#c5ccd1"],
            (_, Lithology.Marl) => ["#4fa8a0", "#2b6f6a"],
            (_, Lithology.Limestone) => ["#2f78c9", "#8ccbf2", "#1b3f8f"],
            (_, Lithology.Dolomite) => ["#8f7ee7", "#c2c9f5"],
            (_, Lithology.Salt) => ["#cc79a7", "#7fd3c0", "#f4c6dc"],
            (_, Lithology.Anhydrite) => ["#5e3c99", "#a05fc0"],
            (_, Lithology.Coal) => ["#4a4038"],
            (_, Lithology.Igneous) => ["#a0522d", "#e7298a"],
            _ => [],
        };

    private static double Distance(string first, string second)
    {
        static int Part(string colour, int part) =>
            int.Parse(colour.AsSpan(1 + (2 * part), 2), NumberStyles.HexNumber, CultureInfo.InvariantCulture);

        return Math.Sqrt(Enumerable.Range(0, 3).Sum(part => Math.Pow(Part(first, part) - Part(second, part), 2)));
    }
}
