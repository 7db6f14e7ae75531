using System.Globalization;
using GeoWeb.Web.Forms;
using GeoWeb.Workspace.Jobs;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Primitives;

namespace GeoWeb.Web.Viewer;

/// <summary>
/// Makes a view's query string fit to be stored with a comment or a report. An address gives a horizon by its number,
/// which changes when a shallower one is added. A kept view has the name too ("top=1&amp;top-name=Base"), from which
/// the number is found again.
/// </summary>
internal sealed class KeptViews(ResultStore results)
{
    private static readonly string[] HorizonKeys = ["top", "base", "flatten", "plot-top", "plot-base"];

    public static string WithNames(string view, IReadOnlyList<string> horizons)
    {
        var values = QueryHelpers.ParseQuery(view);
        foreach (var key in HorizonKeys)
        {
            var isNumber = int.TryParse(values.GetValueOrDefault(key), CultureInfo.InvariantCulture, out var number);
            if (isNumber && horizons.ElementAtOrDefault(number) is { } name)
                values[NameKey(key)] = name;
        }

        return ToQuery(values);
    }

    /// <summary>A horizon that is gone keeps its number. The picture's title then says which one is shown.</summary>
    public static string Renumbered(string view, IReadOnlyList<string> horizons)
    {
        var values = QueryHelpers.ParseQuery(view);
        foreach (var key in HorizonKeys)
        {
            if (
                values.Remove(NameKey(key), out var name) && horizons.ToList().IndexOf($"{name}") is >= 0 and var number
            )
                values[key] = $"{number}";
        }

        return ToQuery(values);
    }

    /// <summary>The view in the page's address, as it is to be stored.</summary>
    public async Task<string> KeepAsync(Guid sceneId, string view) =>
        WithNames(view, await HorizonsAsync(sceneId, [view]));

    /// <summary>Stored views, as they are to be put in the page's address.</summary>
    public async Task<List<string>> RestoreAsync(Guid sceneId, List<string> views)
    {
        var horizons = await HorizonsAsync(sceneId, views);
        return views.ConvertAll(view => Renumbered(view, horizons));
    }

    private static string NameKey(string key) => $"{key}-name";

    private static string ToQuery(Dictionary<string, StringValues> values) =>
        QueryString.Create(values).ToString().TrimStart('?');

    /// <summary>The scene is read only if a view has a horizon. A result of charts alone has no scene.</summary>
    private async Task<IReadOnlyList<string>> HorizonsAsync(Guid sceneId, List<string> views)
    {
        IReadOnlyList<string> horizons = [];
        if (views.Any(view => QueryHelpers.ParseQuery(view).Keys.Intersect(HorizonKeys).Any()))
            await Prompts.AttemptAsync(async () => horizons = (await results.OutlineAsync(sceneId)).Horizons);
        return horizons;
    }
}
