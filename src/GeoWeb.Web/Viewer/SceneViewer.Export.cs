using GeoWeb.Web.Hosting;
using GeoWeb.Workflows.Viewing;
using Microsoft.JSInterop;

namespace GeoWeb.Web.Viewer;

// The items of the Export menu. The browser makes the picture, and fetches the rest from the scene's routes.
public sealed partial class SceneViewer
{
    private async Task SavePictureAsync()
    {
        var layerId = view.Over ?? view.Layer;
        var subject = IsStructureMap ? scene!.Horizons[view.Top] : VolumeName.Parse(layerId)?.Layer ?? layerId;
        var stem = $"{subject}-{Drawing.Place(view, scene!)}".ToLowerInvariant();
        await canvas!.InvokeVoidAsync("save", Download.Name(stem, extension: ""));
    }

    private Task DownloadValuesAsync() => DownloadAsync($"slice.csv?{view.Query()}");

    private Task DownloadVolumeAsync() => DownloadAsync($"volumes/{Layer.Id}.sgy");

    private Task DownloadHorizonAsync(int number, string format) => DownloadAsync($"horizons/{number}.{format}");

    private async Task DownloadAsync(string path) => await pageScript!.InvokeVoidAsync("download", SceneAddress + path);
}
