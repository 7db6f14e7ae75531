using System.Drawing;
using System.Text;
using System.Xml.Linq;
using BigGustave;

namespace GeoWeb.Workflows.Viewing;

/// <summary>
/// A small SVG picture with no axes and no text, on a clear background so that it suits both themes. Points are given
/// in the data's own units, and a null coordinate is a gap.
/// </summary>
/// <param name="xEnds">The values at its left and right edges.</param>
/// <param name="yEnds">The values at its bottom and top edges, or if it is downward, at its top and bottom.</param>
internal sealed class ThumbnailCanvas(
    (double First, double Last) xEnds,
    (double First, double Last) yEnds,
    bool isDownward
)
{
    // In pixels.
    private const int Width = 320;
    private const int Height = 200;

    /// <summary>A line or a cloud is thinned to about this many points.</summary>
    private const int MostPoints = 600;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private readonly List<XElement> elements = [];

    /// <summary>Covers the canvas with a picture, thinned to no more cells than the canvas has pixels.</summary>
    /// <param name="values">Row by row, from the first end of each axis.</param>
    public void Fill(float[] values, int columns, Func<float, Color> colourOf)
    {
        var rows = values.Length / columns;
        var (across, down) = (Math.Min(columns, Width), Math.Min(rows, Height));
        var png = PngBuilder.Create(across, down, hasAlphaChannel: true);
        for (var y = 0; y < down; y++)
        {
            var row = (isDownward ? y : down - 1 - y) * rows / down;
            for (var x = 0; x < across; x++)
            {
                var colour = colourOf(values[(row * columns) + (x * columns / across)]);
                png.SetPixel(new Pixel(colour.R, colour.G, colour.B, colour.A, isGrayscale: false), x, y);
            }
        }

        var address = $"data:image/png;base64,{Convert.ToBase64String(png.Save())}";
        Add("image", ("width", Width), ("height", Height), ("preserveAspectRatio", "none"), ("href", address));
    }

    public void Line(float?[] x, float?[] y, string colour, double width) =>
        Add("path", ("d", PathThrough(x, y)), ("fill", "none"), ("stroke", colour), ("stroke-width", width));

    /// <summary>Closed outlines, parted by gaps. They are not thinned, since each corner matters.</summary>
    public void Shapes(float?[] x, float?[] y, string colour) =>
        Add("path", ("d", PathThrough(x, y, mostPoints: int.MaxValue)), ("fill", colour));

    /// <summary>Each dot is a line of no length with round ends.</summary>
    public void Dots(float?[] x, float?[] y, string colour, double diameter)
    {
        var dots = string.Concat(Pixels(x, y, MostPoints).OfType<string>().Select(pixel => $"M{pixel}h0"));
        Add("path", ("d", dots), ("stroke", colour), ("stroke-width", diameter), ("stroke-linecap", "round"));
    }

    public string ToSvg()
    {
        var root = new XElement(Svg + "svg", new XAttribute("viewBox", $"0 0 {Width} {Height}"), elements);
        return root.ToString(SaveOptions.DisableFormatting);
    }

    /// <summary>
    /// How far a value is from the first end to the last. With no distance between them, it is halfway.
    /// </summary>
    private static double Fraction(double value, (double First, double Last) ends) =>
        ends.First == ends.Last ? 0.5 : (value - ends.First) / (ends.Last - ends.First);

    private void Add(string name, params (string Name, object Value)[] attributes) =>
        elements.Add(new XElement(Svg + name, attributes.Select(pair => new XAttribute(pair.Name, pair.Value))));

    private string PathThrough(float?[] x, float?[] y, int mostPoints = MostPoints)
    {
        var path = new StringBuilder();
        var isPenDown = false;
        foreach (var pixel in Pixels(x, y, mostPoints))
        {
            if (pixel is not null)
                path.Append(isPenDown ? 'L' : 'M').Append(pixel);
            isPenDown = pixel is not null;
        }

        return path.ToString();
    }

    /// <summary>Each point as "x,y" on the canvas. Every gap is kept, as a null.</summary>
    private IEnumerable<string?> Pixels(float?[] x, float?[] y, int mostPoints)
    {
        var step = (x.Length / mostPoints) + 1;
        foreach (var (index, point) in x.Zip(y).Index())
        {
            if (point is not ({ } across, { } along))
            {
                yield return null;
            }
            else if (index % step == 0)
            {
                var down = isDownward ? Fraction(along, yEnds) : 1 - Fraction(along, yEnds);
                yield return $"{Width * Fraction(across, xEnds):0.#},{Height * down:0.#}";
            }
        }
    }
}
