using GeoWeb.Core;
using GeoWeb.Core.Facies;
using GeoWeb.Core.LogEditing;
using GeoWeb.Core.Parallelism;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Workflows.Facies;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Workspace.Projects;

/// <summary>Keeps what a team has settled about its reservoir and its facies.</summary>
internal sealed class RockStore(ProjectStore projects, ProjectReader reader)
{
    /// <param name="curve">The curve of facies that <paramref name="names"/> belong to. If null, they are left alone.</param>
    /// <param name="rule">Makes that curve in every well, in place of any rule that made it before.</param>
    public async Task SaveRocksAsync(
        Guid projectId,
        Reservoir reservoir,
        string? curve,
        FaciesEntry[] names,
        FaciesRule? rule
    )
    {
        var project = await projects.GetAsync(projectId, Role.Editor);
        var edit = rule is null ? null : await TryRuleAsync(project, reservoir, curve, rule);

        await projects.ChangeAsync(projectId, Role.Editor, current =>
        {
            if (edit is not null)
            {
                foreach (var well in current.Wells)
                    well.Entry = well.Entry.WithFacies(edit);
            }

            var rocks = current.Rocks with { Reservoir = reservoir };
            current.Rocks = curve is null ? rocks : rocks.WithNames(curve, names);
        });
    }

    /// <summary>Sets the names and colours of one curve's facies, and nothing else.</summary>
    public Task NameFaciesAsync(Guid projectId, string curve, FaciesEntry[] names) =>
        projects.ChangeAsync(projectId, Role.Editor, project => project.Rocks = project.Rocks.WithNames(curve, names));

    /// <summary>Returns the edit that applies a rule, having made sure that every well can be read with it.</summary>
    private async Task<LogEdit> TryRuleAsync(Project project, Reservoir reservoir, string? curve, FaciesRule rule)
    {
        if (Names.Check(curve, "curve").Equals(rule.Source, StringComparison.OrdinalIgnoreCase))
            throw new BadInputException($"These facies are made from {curve}, so they need another name.");

        var edit = new LogEdit
        {
            Op = EditKind.Facies,
            As = curve!,
            Rule = rule,
            Reservoir = reservoir,
        };
        WellData[] ReadAll(Inputs inputs) =>
            ParallelWork.Map(
                project.Wells,
                well => WellData.Read(well.Entry.WithFacies(edit), inputs),
                CancellationToken.None
            );

        await reader.ReadAsync(project, ReadAll);
        return edit;
    }
}
