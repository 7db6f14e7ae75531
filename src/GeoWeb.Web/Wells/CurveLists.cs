using GeoWeb.Formats;
using GeoWeb.Workflows.Recipes;
using GeoWeb.Workflows.Wells;
using GeoWeb.Workspace.Projects;

namespace GeoWeb.Web.Wells;

/// <summary>The curves that forms offer, from the project's lists alone.</summary>
internal static class CurveLists
{
    /// <summary>Its file's, and those that its edits make.</summary>
    public static IEnumerable<string> CurvesOf(this Project project, WellEntry well) => [.. well.PartOf(DataKind.Logs, project)?.Curves.Skip(1) ?? [], .. well.Edits?.SelectMany(edit => edit.Made()) ?? []];

    /// <summary>What the well uses as its sonic, shear or density.</summary>
    public static string? CurveFor(this Project project, WellEntry well, string role) =>
        role switch { CommonCurve.Sonic => well.Sonic, CommonCurve.Shear => well.Shear, _ => well.Density } ?? well.PartOf(DataKind.Logs, project)?.Fact<string>(role);

    /// <summary>The parts that any of them has a curve for, and then the mnemonics, commonest first.</summary>
    public static string[] CurvesOf(this Project project, IEnumerable<WellEntry> wells) =>
        [
            .. CommonCurve.Roles.Where(role => wells.Any(well => project.CurveFor(well, role) is not null)),
            .. wells.SelectMany(project.CurvesOf).CountBy(name => name, StringComparer.OrdinalIgnoreCase).OrderByDescending(name => name.Value).Select(name => name.Key).Except(CommonCurve.Roles),
        ];

    public static void Toggle<T>(this List<T> items, T item, bool on)
    {
        items.Remove(item);
        if (on)
            items.Add(item);
    }
}
