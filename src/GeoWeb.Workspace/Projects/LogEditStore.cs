using System.Text.Json;
using GeoWeb.Core;
using GeoWeb.Core.LogEditing;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Workspace.Projects;

/// <summary>Adds and undoes the edits of a project's wells. An edit is stored, and applied afresh on every reading.</summary>
internal sealed class LogEditStore(ProjectStore projects, ProjectReader reader)
{
    /// <summary>An edit that cannot be applied is refused, and changes nothing.</summary>
    /// <param name="edit">Makes the edit from the well as it now stands.</param>
    /// <param name="adopt">The new curve takes over the role of the edited one, such as that of the sonic.</param>
    /// <param name="role">A role that the new curve takes in any case.</param>
    public async Task AddEditAsync(
        Guid projectId,
        Guid wellId,
        Func<WellData, LogEdit> edit,
        bool adopt,
        string? role = null
    )
    {
        var project = await projects.GetAsync(projectId, Role.Editor);
        var before = project.RequireWell(wellId);

        WellEntry TryEdit(Inputs inputs)
        {
            var well = WellData.Read(before.Entry, inputs);
            var entry = before.Entry.With(edit(well), well, adopt, role);
            WellData.Read(entry, inputs);
            return entry;
        }

        var edited = await reader.ReadAsync(project, TryEdit);
        await projects.ChangeAsync(projectId, Role.Editor, current =>
        {
            var well = current.RequireWell(wellId);
            if (well.EntryJson != before.EntryJson)
                throw new BadInputException("Someone changed the well meanwhile. Try again.");
            well.Entry = edited;
        });
    }

    /// <summary>Leaves one well's logs or checkshots as they are, or else lets each run decide, which by default mends them.</summary>
    public Task AllowMendsAsync(Guid projectId, Guid wellId, bool logs, bool checkshots) =>
        projects.ChangeAsync(projectId, Role.Editor, project =>
        {
            var well = project.RequireWell(wellId);
            well.Entry = well.Entry with { MendLogs = logs ? null : false, MendCheckshots = checkshots ? null : false };
        });

    /// <summary>Takes back a well's last edit. Returns the well as it was, for <see cref="RedoEditAsync"/>.</summary>
    public async Task<WellEntry> UndoEditAsync(Guid projectId, Guid wellId)
    {
        WellEntry? before = null;
        await projects.ChangeAsync(projectId, Role.Editor, project =>
        {
            var well = project.RequireWell(wellId);
            before = well.Entry;
            well.Entry = before.Undone();
        });
        return before!;
    }

    /// <summary>
    /// Puts back an edit and the roles that its curves had. The well's other settings stay as they now are.
    /// </summary>
    /// <param name="before">The well as it was before the edit was undone.</param>
    public Task RedoEditAsync(Guid projectId, Guid wellId, WellEntry before) =>
        projects.ChangeAsync(projectId, Role.Editor, project =>
        {
            var well = project.RequireWell(wellId);
            if (JsonSerializer.Serialize(well.Entry.Edits) != JsonSerializer.Serialize(before.Undone().Edits))
                throw new BadInputException("Someone has edited the well since, so the step cannot be redone.");

            well.Entry = well.Entry with
            {
                Edits = before.Edits,
                Sonic = before.Sonic,
                Density = before.Density,
                Shear = before.Shear,
                Porosity = before.Porosity,
                Saturation = before.Saturation,
                Shale = before.Shale,
            };
        });
}
