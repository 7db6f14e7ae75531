using GeoWeb.Formats;
using GeoWeb.Workspace.Storage;

namespace GeoWeb.Workspace.Projects;

/// <summary>
/// Keeps a file that GeoWeb made among a project's uploads, for settings that must outlast any run: a saved wavelet,
/// a picked horizon or fault, or the curve that fills a well's gaps.
/// </summary>
internal sealed class DerivedUploads(ProjectStore projects, Uploads uploads, UploadReceiver receiver)
{
    /// <summary>Another file's name with a new ending in place of its extension, cut so that the ending fits.</summary>
    public static string NameAfter(string fileName, string ending)
    {
        var stem = Path.GetFileNameWithoutExtension(fileName);
        return stem[..Math.Min(stem.Length, Names.Longest - ending.Length)] + ending;
    }

    /// <param name="kind">What it holds, if a name that the user chose could make it seem something else.</param>
    /// <param name="prepare">As for <see cref="Uploads.StoreAsync"/>.</param>
    public async Task<DataFile> StoreAsync(
        Guid projectId,
        string name,
        Stream content,
        DataKind? kind = null,
        Action<Project>? prepare = null
    )
    {
        Task<ReceivedUpload> ReceiveAsync() =>
            receiver.ReceiveAsync(content, content.Length, archive: false, CancellationToken.None);
        var stored = await uploads.StoreAsync(projectId, name, new ReadOptions { Kind = kind }, ReceiveAsync, prepare);

        // Nobody need check how GeoWeb reads what it wrote.
        await projects.ChangeAsync(projectId, Role.Editor, project =>
        {
            var file = project.Files.Find(other => other.Id == stored.Id);
            file?.IsAccepted = stored.Question is null;
        });
        return stored;
    }
}
