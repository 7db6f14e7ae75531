namespace GeoWeb.Core.Tracking;

/// <summary>A horizon's picks at every bin of a survey, row by row. Both arrays are NaN where there is no pick.</summary>
/// <param name="Confidence">
/// From zero to one: how well the waveform matched at this trace, and at the weakest place on the way from its seed.
/// It is one at a seed, and NaN where an original pick was kept.
/// </param>
internal sealed record TrackedHorizon(float[] TimesMs, float[] Confidence, ReflectionEvent Event);
