using GeoWeb.Core;

namespace GeoWeb.Workspace;

/// <summary>Checks the names that users give to things. A name is only ever text: it is stored and shown, never run or used as a path.</summary>
internal static class Names
{
    public const int Longest = 200;

    public static string Check(string? name, string what) =>
        string.IsNullOrWhiteSpace(name) ? throw new BadInputException($"A {what} needs a name.")
        : name.Length > Longest ? throw new BadInputException($"A {what}'s name may have {Longest} characters, and this has {name.Length:N0}.")
        : name.Any(char.IsControl) ? throw new BadInputException($"A {what}'s name may not contain line breaks or other control characters.")
        : name.Trim();
}
