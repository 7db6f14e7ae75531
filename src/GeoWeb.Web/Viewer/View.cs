using System.Globalization;
using GeoWeb.Workflows.Viewing;
using Microsoft.AspNetCore.WebUtilities;

namespace GeoWeb.Web.Viewer;

/// <summary>
/// Everything that decides what the viewer shows. It is also the page's query string, and that of a picture's request,
/// so share links keep it: "cut=inline&amp;at=1040&amp;layer=ip-p50&amp;range=5000,9000". Lists are joined by commas.
/// </summary>
internal sealed partial record View
{
    public CutKind Cut { get; init; }

    /// <summary>The cut's position: a line's number, a time, and so on. See <see cref="Workflows.Viewing.Cut"/>.</summary>
    public double At { get; init; }

    /// <summary>The corners of a drawn line, as inline and crossline in turn.</summary>
    public double[] Path { get; init; } = [];

    /// <summary>The index of the horizon to slice along, or at the top of the interval.</summary>
    public int Top { get; init; }

    /// <summary>The index of the horizon at the base of the interval.</summary>
    public int Base { get; init; } = 1;

    /// <summary>The id of the left-hand or only panel's layer.</summary>
    public string Layer { get; init; } = "";

    /// <summary>The id of the right-hand panel's layer, if there is one.</summary>
    public string? Second { get; init; }

    /// <summary>Also shows the first layer minus the second.</summary>
    public bool Difference { get; init; }

    public bool Wells { get; init; } = true;

    public bool Horizons { get; init; } = true;

    public bool Tops { get; init; } = true;

    /// <summary>Shows the faults that an interpreter picked.</summary>
    public bool Faults { get; init; } = true;

    /// <summary>Shows the beds of a result's relative geologic time as lines on a section.</summary>
    public bool Beds { get; init; }

    /// <summary>Shows where a result finds a fault more likely than not.</summary>
    public bool FoundFaults { get; init; }

    /// <summary>
    /// Single things to leave out, each as "well:NAME", "horizon:NAME", "fault:NAME" or "shape:NAME".
    /// </summary>
    public IReadOnlyList<string> Hidden { get; init; } = [];

    /// <summary>The index of the horizon on which sections are flattened, if they are.</summary>
    public int? Flatten { get; init; }

    /// <summary>Shows a horizon's confidence beside its structure map.</summary>
    public bool Confidence { get; init; }

    /// <summary>The ends of the horizontal axis and then of the vertical one, if the user has zoomed in.</summary>
    public double[]? Zoom { get; init; }

    /// <summary>The inline and crossline of the trace that is plotted beside the picture.</summary>
    public double[]? Trace { get; init; }

    /// <summary>Whether <see cref="At"/> means anything for this kind of cut.</summary>
    public bool HasPosition => Cut is not (CutKind.Line or CutKind.Interval or CutKind.Structure);

    public bool IsSection => ToCut().IsSection;

    /// <summary>Whether <see cref="Top"/> does.</summary>
    public bool HasTop => HasBase || Cut is CutKind.Horizon or CutKind.Structure;

    /// <summary>Whether <see cref="Base"/> does.</summary>
    public bool HasBase => Cut is CutKind.Interval or CutKind.Stratal;

    /// <summary>A cut or a layer that is absent or unreadable keeps its value in <paramref name="usual"/>.</summary>
    public static View Parse(string query, View usual)
    {
        var values = new QueryValues(QueryHelpers.ParseQuery(query));
        var view = new View
        {
            Cut = values.Choice<CutKind>("cut") ?? usual.Cut,
            At = values.Number("at") ?? usual.At,
            Path = values.Numbers("path") ?? usual.Path,
            Top = (int?)values.Number("top") ?? usual.Top,
            Base = (int?)values.Number("base") ?? usual.Base,
            Layer = values.Text("layer") ?? usual.Layer,
            Second = values.Text("second"),
            Difference = values.Text("difference") == "1",
            Wells = values.Text("wells") != "0",
            Horizons = values.Text("horizons") != "0",
            Tops = values.Text("tops") != "0",
            Faults = values.Text("faults") != "0",
            Beds = values.Text("beds") == "1",
            FoundFaults = values.Text("found") == "1",
            Hidden = values.Texts("hide"),
            Flatten = (int?)values.Number("flatten"),
            Confidence = values.Text("confidence") == "1",
            Zoom = values.Numbers("zoom", count: 4),
            Trace = values.Numbers("trace", count: 2),
        };
        return view.WithDisplay(values).WithMaps(values);
    }

    public Cut ToCut() =>
        new(Cut, At)
        {
            Path = Path,
            Horizons = (Top, Base),
            Statistic = Statistic,
            WellCurve = WellCurve,
            Flatten = Flatten,
            WithBeds = Beds,
            Zoom = Zoom,
        };

    /// <summary>The part of the query that decides what the server sends for a layer.</summary>
    public string CutQuery() =>
        Join(
            ("cut", Cut.ToString().ToLowerInvariant()),
            ("at", HasPosition ? ToText([At]) : null),
            ("path", Cut == CutKind.Line ? ToText(Path) : null),
            ("top", HasTop ? $"{Top}" : null),
            ("base", HasBase ? $"{Base}" : null),
            ("flatten", IsSection && Flatten is not null ? $"{Flatten}" : null),
            ("statistic", StatisticInQuery()),
            ("curve", WellCurveInQuery()),
            ("beds", Beds ? "1" : null)
        );

    /// <summary>The whole query string. Whatever has its usual value is left out.</summary>
    public string Query()
    {
        var display = Join(
            ("layer", Uri.EscapeDataString(Layer)),
            ("second", Second is null ? null : Uri.EscapeDataString(Second)),
            ("difference", Difference ? "1" : null),
            ("wells", Wells ? null : "0"),
            ("horizons", Horizons ? null : "0"),
            ("tops", Tops ? null : "0"),
            ("faults", Faults ? null : "0"),
            ("found", FoundFaults ? "1" : null),
            ("confidence", Confidence ? "1" : null),
            ("zoom", ToText(Zoom)),
            ("trace", ToText(Trace))
        );
        var hidden = Hidden.Select(item => $"&hide={Uri.EscapeDataString(item)}");
        return $"{CutQuery()}&{display}{DisplayQuery()}{MapsQuery()}{string.Concat(hidden)}";
    }

    private static string? ToText(double[]? numbers)
    {
        if (numbers is null or [])
            return null;
        var texts = numbers.Select(number => number.ToString("G8", CultureInfo.InvariantCulture));
        return string.Join(',', texts.Select(Uri.EscapeDataString));
    }

    private static string Join(params (string Key, string? Value)[] pairs)
    {
        var given = pairs.Where(pair => pair.Value is not null);
        return string.Join('&', given.Select(pair => $"{pair.Key}={pair.Value}"));
    }
}
