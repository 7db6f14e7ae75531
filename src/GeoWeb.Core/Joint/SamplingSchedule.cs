using System.Text.Json.Serialization;

namespace GeoWeb.Core.Joint;

/// <summary>How long the Markov chains run. A sweep draws every cell of a trace once.</summary>
/// <param name="BurnIn">The sweeps that each chain discards.</param>
/// <param name="Sweeps">The sweeps that go into each realization.</param>
internal sealed record SamplingSchedule(
    int Realizations,
    int Chains,
    [property: JsonPropertyName("Burn")] int BurnIn,
    int Sweeps
);
