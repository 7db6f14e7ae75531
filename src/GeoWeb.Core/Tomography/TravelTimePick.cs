namespace GeoWeb.Core.Tomography;

/// <summary>A source or a receiver, in metres. Z is downward; where picks are given along wells it is measured depth, and X and Y are zero.</summary>
internal readonly record struct Sensor(double X, double Y, double Z)
{
    public double DistanceTo(Sensor other) => double.Hypot(double.Hypot(X - other.X, Y - other.Y), Z - other.Z);
}

/// <param name="ErrorMs">NaN if the file gives none.</param>
internal readonly record struct TravelTimePick(Sensor Source, Sensor Receiver, double TimeMs, double ErrorMs);

/// <param name="AlongWells">The sensors are measured depths in two wells.</param>
internal sealed record TravelTimes(TravelTimePick[] Picks, bool AlongWells)
{
    /// <summary>The file says that its depths are from sea level.</summary>
    public bool IsSubsea { get; init; }

    /// <summary>How many rows were left out for having both ends in one place, and for a time of zero or less.</summary>
    public (int ZeroOffsets, int ImpossibleTimes) LeftOut { get; init; }
}
