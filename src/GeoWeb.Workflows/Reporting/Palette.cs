namespace GeoWeb.Workflows.Reporting;

/// <summary>
/// Colours for categories such as facies and wells. The first ten are told apart in both themes, and mostly by the
/// colour-blind.
/// </summary>
internal static class Palette
{
    private static readonly string[] Colours =
    [
        "#e69f00",
        "#56b4e9",
        "#009e73",
        "#cc79a7",
        "#d55e00",
        "#8f7ee7",
        "#a6a61c",
        "#0072b2",
        "#8c6d4f",
        "#a6761d",
        "#f0e442",
        "#b2182b",
        "#7fd3c0",
        "#5e3c99",
        "#f4b6a0",
        "#3d6b35",
        "#c2c9f5",
        "#e7298a",
        "#b8e186",
    ];

    public static IReadOnlyList<string> All => Colours;

    /// <summary>Any number has a colour, since the palette repeats.</summary>
    public static string At(int number) => Colours[(int)((uint)number % Colours.Length)];

    /// <summary>
    /// A colour for each facies code. A code keeps its own colour whichever others are there, unless that colour is
    /// taken, when it gets the next free one.
    /// </summary>
    /// <param name="chosen">Colours that the user has given to other facies.</param>
    public static string[] For(IReadOnlyList<int> codes, IEnumerable<string> chosen)
    {
        var taken = chosen.ToHashSet(StringComparer.OrdinalIgnoreCase);
        var colours = new string[codes.Count];
        for (var i = 0; i < codes.Count; i++)
        {
            colours[i] = FirstFree(codes[i] - 1, taken);
            taken.Add(colours[i]);
        }

        return colours;
    }

    private static string FirstFree(int preferred, HashSet<string> taken)
    {
        for (var step = 0; step < Colours.Length; step++)
        {
            if (!taken.Contains(At(preferred + step)))
                return At(preferred + step);
        }

        return At(preferred);
    }
}
