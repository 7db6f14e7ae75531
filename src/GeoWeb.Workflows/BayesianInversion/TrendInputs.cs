using GeoWeb.Core;
using GeoWeb.Core.Inversion;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Velocities;
using GeoWeb.Core.Wells;
using GeoWeb.Formats.Segy;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>What an inversion has for its low frequencies, besides the wells in the survey.</summary>
/// <param name="Model">The user's own, by channel.</param>
internal sealed record TrendInputs(VelocityField? Velocities, IReadOnlyDictionary<int, ModelVolume> Model)
{
    /// <summary>The velocities are read this far beyond the window, for the wavelet and the filter that splits the logs.</summary>
    private const double MarginMs = 600;

    /// <summary>The wells outside the survey, which serve only the trend.</summary>
    public IReadOnlyList<(WellEntry Entry, Well Well)> DistantWells { get; init; } = [];

    /// <param name="wells">Those that are not blind. They tell only the files' units and kinds.</param>
    public static TrendInputs Load(
        InversionRecipe recipe,
        Inputs inputs,
        SegyFile survey,
        Well[] wells,
        TimeAxis window
    )
    {
        var span = window.Padded((int)(MarginMs / window.IntervalMs));
        var velocities = recipe.Velocities is { } file
            ? VelocityFiles.Read(file, recipe.VelocityKind, inputs, survey, wells, span)
            : null;

        var model = new SortedDictionary<int, ModelVolume>();
        foreach (var (channel, name) in (recipe.LowFrequencyModel?.ByChannel() ?? []).Index())
        {
            if (name is null)
                continue;
            var volume = VelocityFiles.OpenVolume(name, inputs, survey.Grid);
            model[channel] = BadInputException.About(name, () => ModelVolume.Create(volume, channel, wells, window));
        }

        return new TrendInputs(velocities, model);
    }

    public PriorOptions AddTo(PriorOptions options) =>
        options with
        {
            Velocities = Velocities,
            Model = Model,
            DistantWells = [.. DistantWells.Select(distant => distant.Well)],
        };
}
