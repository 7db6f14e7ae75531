namespace GeoWeb.Tests.Support;

public static class Repository
{
    public static string PathOf(string name)
    {
        var folder = AppContext.BaseDirectory;
        while (!File.Exists(Path.Combine(folder, "GeoWeb.sln")))
            folder = Path.GetDirectoryName(folder)!;
        return Path.GetFullPath(name, folder);
    }
}
