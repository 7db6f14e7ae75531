using GeoWeb.Core;
using GeoWeb.Core.Interpretation;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Reporting;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Workflows.Interpretation;

/// <summary>
/// The facies probabilities that go with an inversion: its own if it was joint, or a classification's.
/// </summary>
internal sealed class StoredFacies
{
    private readonly string name;
    private readonly StoredResult result;
    private readonly Summary summary;

    private StoredFacies(string name, StoredResult result, Summary summary)
    {
        this.name = name;
        this.result = result;
        this.summary = summary;
    }

    public IReadOnlyList<FaciesClass> Classes => result.Layers.Facies();

    /// <summary>The codes of its pay. There are none in a classification by an early release.</summary>
    public int[] Pay => PayOf(summary);

    /// <summary>Returns null if no classification is named and the inversion has no facies.</summary>
    public static StoredFacies? Open(string? classification, StoredInversion inversion, Inputs inputs)
    {
        if (classification is null)
        {
            var hasFacies = inversion.Result.Layers.Facies().Count > 0;
            return hasFacies ? new StoredFacies(inversion.Name, inversion.Result, inversion.Summary) : null;
        }

        var finished = inputs.Result(classification);
        var volumes = finished.Volumes;
        var coversSameCells =
            volumes.Grid.Inlines == inversion.Grid.Inlines
            && volumes.Grid.Crosslines == inversion.Grid.Crosslines
            && volumes.Axis == inversion.Axis;
        if (!coversSameCells)
            throw new BadInputException(
                $"{classification} does not cover the same traces and times as {inversion.Name}."
            );
        if (volumes.Layers.Facies().Count == 0)
            throw new BadInputException($"{classification} has no facies, so it is not a classification.");
        return new StoredFacies(classification, volumes, finished.Summary);
    }

    /// <summary>The codes of the pay that a finished run recorded.</summary>
    public static int[] PayOf(Summary summary) =>
        summary.Recipe.TryGetProperty("net", out var net)
            ? [.. net.EnumerateArray().Select(code => code.GetInt32())]
            : [];

    public FaciesClass ClassOf(int code)
    {
        if (Classes.FirstOrDefault(facies => facies.Code == code) is { } found)
            return found;

        var known = string.Join(", ", Classes.Select(facies => $"{facies.Code} ({facies.Name})"));
        throw new BadInputException($"{name} has no facies {code}. Its facies are: {known}.");
    }

    /// <summary>
    /// Returns what gives the probability of any of some facies down each of some traces. It takes the traces' bins and
    /// their impedance, and may be called from any thread.
    /// </summary>
    public Func<Bin[], LogNormalSamples, SampleParts[]> PartsOf(IEnumerable<int> codes)
    {
        Volume[] volumes = [.. codes.Select(code => result.Volume(FaciesLayers.Probability(ClassOf(code).Code)))];
        var sampleCount = result.Axis.Count;
        return (bins, impedance) =>
        {
            var values = Array.ConvertAll(volumes, volume => volume.Read(bins, result.Axis));
            var parts = new SampleParts[bins.Length];
            for (var trace = 0; trace < parts.Length; trace++)
            {
                var first = trace * sampleCount;
                var probabilities = Signal.Generate(sampleCount, i => values.Sum(ofFacies => ofFacies[first + i]));
                var (means, deviations) = impedance.Logarithms(first, sampleCount);
                parts[trace] = SampleParts.OfFacies(probabilities, means, deviations);
            }

            return parts;
        };
    }

    /// <summary>The code that a well logs at each sample, or null. It is empty if the well was not used.</summary>
    public float?[] LoggedIn(string wellName) =>
        result.Layers.Wells.FirstOrDefault(well => well.Name == wellName)?.Curves.GetValueOrDefault(FaciesLayers.Facies)
        ?? [];

    /// <summary>Whatever is wrong with it is wrong with what follows from it.</summary>
    public void RepeatWarnings(ResultWriter later) => later.RepeatWarnings(name, summary);
}
