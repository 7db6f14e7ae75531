using System.Drawing;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Viewing;

/// <summary>
/// The colour of each value in a <see cref="Thumbnail"/>. The scales are the usual ones of viewer/colours.js, so that a
/// result looks the same when it is opened. A missing value is clear.
/// </summary>
internal static class ThumbnailColours
{
    private const string Viridis = "#440154 #472d7b #3b528b #2c728e #21918c #28ae80 #5ec962 #addc30 #fde725";
    private const string Magma = "#000004 #1c1044 #4f127b #812581 #b5367a #e55064 #fb8761 #fec287 #fcfdbf";
    private const string YellowToBlue = "#ffffd9 #c7e9b4 #7fcdbb #41b6c4 #1d91c0 #225ea8 #081d58";
    private const string BlueWhiteRed = "#053061 #2f79b5 #9bc9e0 #f7f7f7 #f5ac8b #c53e3d #67001f";

    /// <param name="classes">Of a volume of facies. Each code then has its own colour.</param>
    public static Func<float, Color> Of(ColourScale scale, ColourRange range, IReadOnlyList<FaciesClass>? classes)
    {
        if (classes is not null)
        {
            var coloured = classes.Where(facies => FaciesClass.IsColour(facies.Colour));
            var byCode = coloured.ToLookup(
                facies => (float)facies.Code,
                facies => ColorTranslator.FromHtml(facies.Colour)
            );
            return code => byCode[code].FirstOrDefault(Color.Transparent);
        }

        var stops = Array.ConvertAll(StopsOf(scale).Split(' '), ColorTranslator.FromHtml);
        return value => Blend(stops, (value - range.Min) / (range.Max - range.Min));
    }

    private static string StopsOf(ColourScale scale) =>
        scale switch
        {
            ColourScale.Amplitude => BlueWhiteRed,
            ColourScale.Probability => YellowToBlue,
            ColourScale.Uncertainty => Magma,
            _ => Viridis,
        };

    /// <param name="fraction">Of the way from the first of some evenly spaced colours to the last.</param>
    private static Color Blend(Color[] stops, double fraction)
    {
        if (double.IsNaN(fraction))
            return Color.Transparent;

        var position = Math.Clamp(fraction, 0, 1) * (stops.Length - 1);
        var before = Math.Min((int)position, stops.Length - 2);
        var (from, to) = (stops[before], stops[before + 1]);
        int Mix(byte first, byte second) => (int)Math.Round(double.Lerp(first, second, position - before));
        return Color.FromArgb(Mix(from.R, to.R), Mix(from.G, to.G), Mix(from.B, to.B));
    }
}
