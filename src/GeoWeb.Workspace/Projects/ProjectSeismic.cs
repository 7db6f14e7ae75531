using System.Globalization;
using System.Text.RegularExpressions;
using GeoWeb.Core.Seismic;
using GeoWeb.Formats.Inspecting;
using GeoWeb.Workflows.Methods;
using GeoWeb.Workspace.Jobs;

namespace GeoWeb.Workspace.Projects;

/// <summary>How a SEG-Y's traces are arranged.</summary>
internal enum SeismicLayout
{
    Stack,
    AngleGathers,
    OffsetGathers,
}

/// <summary>A stack or gathers that a project's recipes can name: an upload, or a file that one of its runs made.</summary>
/// <param name="Name">As a recipe gives it.</param>
internal sealed partial record ProjectSeismic(string Name, SeismicLayout Layout)
{
    /// <summary>A greater number in a file's name is not an angle of incidence.</summary>
    private const double MaxAngleDegrees = 60;

    public bool IsInDepth { get; private init; }

    public bool IsSingleTrace { get; private init; }

    /// <summary>The size of the upload, or of all that the run wrote.</summary>
    public long Bytes { get; private init; }

    /// <summary>Null unless it is 3D.</summary>
    public LineAxis? Inlines { get; private init; }

    /// <summary>Of a stack, if it is known: from the run that made it, or from an upload's name.</summary>
    public double? AngleDegrees { get; private init; }

    /// <summary>The run that made it. It is null for an upload.</summary>
    public Guid? RunId { get; private init; }

    public bool IsGathers => Layout != SeismicLayout.Stack;

    public static ProjectSeismic FromUpload(DataFile file)
    {
        var facts = file.Parts[0].Seismic!;
        return new ProjectSeismic(file.Name, LayoutOf(facts))
        {
            IsInDepth = facts.Domain == Domain.Depth,
            IsSingleTrace = facts.Traces == 1,
            Bytes = file.Size,
            Inlines = InlinesOf(facts),
            AngleDegrees = AngleInName(file.Name),
        };
    }

    /// <param name="run">With its <see cref="Job.Inputs"/> loaded.</param>
    public static IEnumerable<ProjectSeismic> FromRun(Job run)
    {
        var recipe = RecipeJson.Parse(run.Recipe);
        var sourceName = recipe.Files().First();
        var source = run.Inputs.Find(file => file.Name == sourceName)?.Parts.FirstOrDefault()?.Seismic;
        foreach (var output in recipe.SeismicOutputs())
        {
            var layout = output.AngleDegrees is null ? SeismicLayout.AngleGathers : SeismicLayout.Stack;
            yield return new ProjectSeismic(RunSources.NameOfFile(run, output.File), layout)
            {
                IsSingleTrace = layout == SeismicLayout.Stack && source?.Gathers == 1,
                Inlines = source is null ? null : InlinesOf(source),
                AngleDegrees = output.AngleDegrees,
                Bytes = run.DiskBytes,
                RunId = run.Id,
            };
        }
    }

    private static SeismicLayout LayoutOf(SeismicFacts facts)
    {
        if (facts.Offsets is not [var least, var greatest])
            return SeismicLayout.Stack;
        var areAngles = facts.OffsetsAreDistances != true && Gathers.CouldBeAngles(least, greatest);
        return areAngles ? SeismicLayout.AngleGathers : SeismicLayout.OffsetGathers;
    }

    private static LineAxis? InlinesOf(SeismicFacts facts)
    {
        if (facts.Inlines is not [var first, var last] || facts.LineSteps is not [var step, _])
            return null;
        return new LineAxis(first, step, ((last - first) / step) + 1);
    }

    /// <summary>
    /// SEG-Y has no place for a stack's angle, so people put it in the name: "Near 8 deg", or "far_25-35deg", whose
    /// middle is taken.
    /// </summary>
    private static double? AngleInName(string name)
    {
        var match = AngleOrRange().Match(name);
        if (!match.Success)
            return null;

        var degrees = match
            .Groups["angle"]
            .Captures.Average(angle => double.Parse(angle.Value, CultureInfo.InvariantCulture));
        return degrees <= MaxAngleDegrees ? degrees : null;
    }

    [GeneratedRegex(
        @"(?<![0-9.])(?:(?<angle>[0-9]{1,2})(?:-|_|to))?(?<angle>[0-9]{1,2}(?:\.[0-9])?)[ _]?(?:deg|°|graus)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex AngleOrRange();
}
