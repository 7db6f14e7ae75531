using System.Text;
using GeoWeb.Core;
using GeoWeb.Formats;
using GeoWeb.Formats.Shapes;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Viewing;
using GeoWeb.Workspace.Accounts;
using GeoWeb.Workspace.Jobs;
using GeoWeb.Workspace.Projects;

namespace GeoWeb.Workspace.Picking;

/// <summary>
/// Keeps the lines and polygons that are drawn in the viewer as ordinary uploads, one in each file. They are in map
/// coordinates, so one that is drawn on any survey or result is seen on all the project's others.
/// </summary>
internal sealed class ShapeStore(Access access, ResultStore results, DerivedUploads derivedUploads)
{
    /// <summary>Whether the caller may add files to the project of a survey or a result.</summary>
    public async Task<bool> CanSaveAsync(Guid sceneId) =>
        access.Link is null && (await MembershipAsync(sceneId, Role.Viewer)).Role >= Role.Editor;

    /// <summary>A name that some file has is refused, so nothing is ever replaced.</summary>
    /// <param name="corners">The scene's inline and crossline numbers in turn.</param>
    public async Task SaveAsync(Guid sceneId, string name, double[] corners, bool isPolygon)
    {
        var member = await MembershipAsync(sceneId, Role.Editor);
        var kind = isPolygon ? "polygon" : "line";
        name = Names.Check(name, kind);
        var fileName = $"{name}.csv";
        if (MapShapeFiles.NameOf(fileName) != name)
            throw new BadInputException($"A {kind}'s name may not contain a slash.");

        void RequireUnused(Project project)
        {
            if (project.FileNamed(fileName) is not null)
                throw new BadInputException($"The project already has a file {fileName}. Choose another name.");
        }

        using var result = await results.OpenAsync(sceneId, CancellationToken.None);
        var text = MapShapeFile.Write(SceneShape.OnMap(corners, isPolygon, result.Grid));
        using var content = new MemoryStream(Encoding.UTF8.GetBytes(text));
        await derivedUploads.StoreAsync(member.ProjectId, fileName, content, DataKind.MapShape, RequireUnused);
    }

    private async Task<Member> MembershipAsync(Guid sceneId, Role least) =>
        await results.FindSurveyAsync(sceneId) is { } survey
            ? await access.RequireAsync(survey.ProjectId, least, "survey")
            : await access.RequireForJobAsync(sceneId, least);
}
