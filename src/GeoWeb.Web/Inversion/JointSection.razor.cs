using System.Globalization;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Joint;
using GeoWeb.Web.Forms;
using GeoWeb.Web.Jobs;
using GeoWeb.Web.Rocks;
using GeoWeb.Workflows.JointInversion;

namespace GeoWeb.Web.Inversion;

/// <summary>
/// Edits the joint inversion's own settings. Zones are numbered from the top: zone 0 lies above the first horizon, and
/// zone k below the k-th. A rule is a pair of facies codes, [upper, lower], that may never touch in that order.
/// </summary>
public sealed partial class JointSection
{
    /// <summary>The ranges that a variogram starts with when the user takes it over: the size of a typical sand body.</summary>
    private const double StartingRangeM = 1000;

    private static readonly JointRecipe Defaults = new();

    private int? chosenZone;

    private JointRecipe Joint
    {
        get => (JointRecipe)Form.Settings;
        set => Form.Settings = value;
    }

    private PayForm PayForm =>
        new(
            Form.Project,
            Joint.FaciesCurve,
            [.. Form.Wells.Where(well => well.Use != WellUse.Ignore).Select(well => well.ToEntry(null, null))],
            HasVolume: true,
            new PaySettings(Joint.Facies, Joint.Net, Joint.Contacts),
            pay => Joint = Joint with { Facies = pay.Facies, Net = pay.Net, Contacts = pay.Contacts }
        );

    /// <summary>The chosen horizons as a recipe names them, from the top down.</summary>
    private string[] Horizons => [.. Form.Horizons.Select(horizon => Path.GetFileNameWithoutExtension(horizon.Title))];

    /// <summary>If both ends are blank, volumes are taken between the lowest two horizons.</summary>
    private string BlankTopTitle =>
        Horizons.Length > 1 && Joint.Base is null ? $"Default: {Horizons[^2]}" : "The window's top";

    private string BlankBaseTitle =>
        Horizons.Length > 1 && Joint.Top is null ? $"Default: {Horizons[^1]}" : "The window's base";

    private IEnumerable<string> FaciesCodes => Form.Facies.Select(facies => $"{facies.Code}");

    private IEnumerable<(int Index, IReadOnlyList<int> Rule)> RulesOfKnownFacies =>
        Joint.Forbid.Index().Where(rule => rule.Item.All(code => Form.Facies.Any(facies => facies.Code == code)));

    private int ZoneCount => Form.Horizons.Count + 1;

    private IEnumerable<string> ZoneNumbers => Enumerable.Range(0, ZoneCount).Select(zone => $"{zone}");

    /// <summary>The zone whose proportions are shown. At first it is the one between the lowest two horizons.</summary>
    private int Zone => chosenZone < ZoneCount ? chosenZone.Value : Math.Max(ZoneCount - 2, 0);

    private static int Parse(string number) => int.Parse(number, CultureInfo.InvariantCulture);

    private static string TitleOf(Correlations source) =>
        source switch
        {
            Correlations.Logs => "The logs alone",
            Correlations.Pride => "Pride's rock model",
            _ => "Kuster-Toksöz model",
        };

    private static string TitleOf(JointSolver solver) =>
        solver switch
        {
            JointSolver.Sampler => "Sampler: fits the seismic",
            JointSolver.Analytic => "Analytic: quick, with no volumes",
            _ => "Figueiredo (2017), for comparison",
        };

    private string FaciesName(string code) => Form.Facies.First(facies => facies.Code == Parse(code)).Name;

    private string ZoneTitle(string number)
    {
        if (Horizons.Length == 0)
            return "The whole window";
        var zone = Parse(number);
        return zone == 0 ? $"Above {Horizons[0]}" : $"Below {Horizons[zone - 1]}";
    }

    /// <summary>Another curve has other codes, so every setting that names a facies is cleared.</summary>
    private void UseFaciesCurve(string? curve) =>
        Joint = Joint with
        {
            FaciesCurve = curve,
            Clusters = null,
            Facies = Form.Project.Rocks.NamesOf(curve),
            Net = null,
            Contacts = null,
            Forbid = [],
            Proportions = null,
        };

    private void ToggleNet(int code, bool on)
    {
        var net = (Joint.Net ?? []).Toggled(code, on);
        Joint = Joint with { Net = net.Length > 0 ? net : null };
    }

    private void AddRule() => SetRule(Joint.Forbid.Count, Form.Facies[0].Code, Form.Facies[1].Code);

    private void SetRule(int index, int upper, int lower)
    {
        int[] rule = [upper, lower];
        Joint = Joint with { Forbid = Joint.Forbid.Replaced(index, [rule]) };
    }

    /// <param name="code">If null, the rule is removed.</param>
    private void SetUpperOfRule(int index, string? code)
    {
        if (code is null)
            Joint = Joint with { Forbid = Joint.Forbid.Replaced(index) };
        else
            SetRule(index, Parse(code), Joint.Forbid[index][1]);
    }

    private double? ProportionOf(int code) =>
        Joint.Proportions?[Zone] is { } proportions && proportions.TryGetValue(code, out var proportion)
            ? proportion
            : null;

    /// <param name="proportion">If null, the wells give it.</param>
    private void SetProportion(int code, double? proportion)
    {
        var zones = Joint.Proportions ?? new IReadOnlyDictionary<int, double>?[ZoneCount];
        var ofZone = zones[Zone]?.ToDictionary() ?? [];
        if (proportion is null)
            ofZone.Remove(code);
        else
            ofZone[code] = proportion.Value;
        Joint = Joint with { Proportions = zones.Replaced(Zone, [ofZone]) };
    }

    /// <param name="name">If null, the variogram is fitted.</param>
    private void SetVariogramShape(string? name)
    {
        if (name is null)
        {
            Joint = Joint with { Variogram = null };
            return;
        }

        var shape = Enum.Parse<VariogramShape>(name);
        var variogram = Joint.Variogram ?? new(shape, StartingRangeM, StartingRangeM);
        Joint = Joint with { Variogram = variogram with { Shape = shape } };
    }
}
