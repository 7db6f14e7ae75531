namespace GeoWeb.Tests.Support;

/// <summary>Public field data, which is not part of the repository. It is looked for in a folder named shared beside it.</summary>
internal static class SharedData
{
    public static string Require(string relative)
    {
        var path = Repository.PathOf($"../shared/{relative}");
        Skip.IfNot(Path.Exists(path), $"Public field data is absent: ../shared/{relative}");
        return path;
    }
}
