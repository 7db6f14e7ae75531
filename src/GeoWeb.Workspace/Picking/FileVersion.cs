using GeoWeb.Workspace.Projects;

namespace GeoWeb.Workspace.Picking;

/// <summary>One version of a project's file. Saving the name again makes another, with a new id.</summary>
internal sealed record FileVersion(string Name, Guid Id, DateTime CreatedAt)
{
    public static FileVersion? Of(DataFile? file) =>
        file is null ? null : new FileVersion(file.Name, file.Id, file.CreatedAt);
}

/// <summary>A save would replace a file that the person saving has not seen.</summary>
internal sealed class SaveConflictException(DataFile present)
    : Exception($"{present.Name} has been saved by someone else.")
{
    public DataFile Present => present;
}
