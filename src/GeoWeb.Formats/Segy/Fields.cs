using System.Buffers.Binary;

namespace GeoWeb.Formats.Segy;

/// <summary>Fields of the binary file header, by the byte of the file at which the standard starts them (from one).</summary>
internal static class BinaryField
{
    public const int SampleInterval = 3217, SamplesPerTrace = 3221, FormatCode = 3225, EnsembleFold = 3227, SortingCode = 3229, MeasurementSystem = 3255;
    public const int ExtendedSamplesPerTrace = 3269, Revision = 3501, FixedLength = 3503, ExtendedTextHeaders = 3505, AdditionalTraceHeaders = 3507;
}

/// <summary>Fields of a trace header, by the byte at which the standard starts them (from one).</summary>
internal static class TraceField
{
    public const int SequenceInLine = 1, SequenceInFile = 5, FieldRecord = 9, TraceInRecord = 13, EnergySourcePoint = 17, Ensemble = 21;
    public const int IdentificationCode = 29, Offset = 37, CoordinateScalar = 71, SourceX = 73, SourceY = 77, CoordinateUnits = 89;
    public const int FirstTime = 95, DelayRecordingTime = 109, LastTime = 113, SampleCount = 115, SampleInterval = 117;
    public const int EnsembleX = 181, EnsembleY = 185, Inline = 189, Crossline = 193, TimeScalar = 215, SourceEnergyDirection = 221;

    /// <summary>The stretches of the header that hold four-byte fields; the rest, up to byte 232, hold two-byte ones.</summary>
    public static ReadOnlySpan<byte> FourByteRanges => [1, 28, 37, 68, 73, 88, 181, 200, 205, 208, 225, 228];
}

/// <summary>A header's bytes, in the file's byte order.</summary>
internal readonly ref struct Header(ReadOnlySpan<byte> bytes, bool littleEndian)
{
    public const int TextLength = 3200, FileLength = 3600, TraceLength = 240;

    private readonly ReadOnlySpan<byte> bytes = bytes;

    /// <summary>A SEG-Y scalar multiplies when positive, divides when negative, and means one when zero.</summary>
    public static double Scaled(double value, int scalar) => scalar < 0 ? value / -scalar : value * Math.Max(scalar, 1);

    public short Int16(int field) => littleEndian ? BinaryPrimitives.ReadInt16LittleEndian(bytes[(field - 1)..]) : BinaryPrimitives.ReadInt16BigEndian(bytes[(field - 1)..]);

    public ushort UInt16(int field) => (ushort)Int16(field);

    public int Int32(int field) => littleEndian ? BinaryPrimitives.ReadInt32LittleEndian(bytes[(field - 1)..]) : BinaryPrimitives.ReadInt32BigEndian(bytes[(field - 1)..]);

    /// <summary>Revision 0 left this field to vendors, so only a power of ten is believed.</summary>
    public int TimeScalar() => Int16(TraceField.TimeScalar) is var scalar && Math.Abs((int)scalar) is 10 or 100 or 1000 or 10_000 ? scalar : 1;
}
