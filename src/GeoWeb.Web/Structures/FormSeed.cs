using GeoWeb.Core;
using GeoWeb.Workflows.Structure;

namespace GeoWeb.Web.Structures;

/// <summary>A seed while it is being typed, when any of its fields may be blank.</summary>
internal sealed class FormSeed
{
    public required string Name { get; set; }

    public double? Inline { get; set; }

    public double? Crossline { get; set; }

    public double? TwtMs { get; set; }

    public static FormSeed Of(SeedEntry seed) =>
        new()
        {
            Name = seed.Name,
            Inline = seed.Inline,
            Crossline = seed.Crossline,
            TwtMs = seed.TwtMs,
        };

    /// <param name="number">Its place in the form, from one, by which a refusal names it.</param>
    public SeedEntry ToEntry(int number)
    {
        if (Crossline is not { } crossline || TwtMs is not { } twtMs)
            throw new BadInputException($"Seed {number} lacks its place or its time. Fill them in, or remove it.");
        return new SeedEntry
        {
            Name = Name.Trim(),
            Inline = Inline,
            Crossline = crossline,
            TwtMs = twtMs,
        };
    }
}
