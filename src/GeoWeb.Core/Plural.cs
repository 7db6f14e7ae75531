namespace GeoWeb.Core;

/// <summary>Makes the words of a message agree with a count, so that none says "1 gathers".</summary>
internal static class Plural
{
    /// <summary>"1 well" or "1,200 wells". The noun's plural must end in a plain s.</summary>
    public static string Of(long count, string noun) => Of(count, noun, $"{noun}s");

    /// <summary>The count with the words that agree with it, as in "1 pick is" or "2 picks are".</summary>
    public static string Of(long count, string one, string many) => $"{count:N0} {(count == 1 ? one : many)}";

    /// <summary>"was" or "were", for a verb that comes later in the sentence.</summary>
    public static string Were(long count) => count == 1 ? "was" : "were";
}
