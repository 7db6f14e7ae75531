namespace GeoWeb.Tests.Support;

/// <summary>Public field data, which is not part of the repository. It is looked for in a folder named shared beside it.</summary>
internal static class SharedData
{
    public static string Require(string relative)
    {
        var root = new DirectoryInfo(AppContext.BaseDirectory);
        while (root is not null && !File.Exists(Path.Combine(root.FullName, "GeoWeb.sln")))
            root = root.Parent;
        var path = Path.GetFullPath(Path.Combine(root?.FullName ?? ".", "..", "shared", relative));
        Skip.IfNot(Path.Exists(path), $"Public field data is absent: ../shared/{relative}");
        return path;
    }
}
