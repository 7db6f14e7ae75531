using GeoWeb.Core;
using Microsoft.Win32.SafeHandles;

namespace GeoWeb.Formats.Segy;

/// <summary>
/// Finds the <see cref="SegyLayout"/> of a file. Headers are often wrong about the sample count and about the number
/// of extended headers, so every reading of them is tried, and the one that divides the file into whole traces is
/// used. If none does, the error says what is most likely wrong.
/// </summary>
internal sealed class SegyLayoutReader
{
    // Counts beyond these limits are taken as junk in a field that the file does not use.
    private const int MostSamples = 1_000_000;
    private const int MostAdditionalTraceHeaders = 99;
    private const int MostTrailerRecords = 9999;

    // The same for revision 2's sample interval, in microseconds.
    private const double LeastExtendedInterval = 1e-3;
    private const double MostExtendedInterval = 1e7;

    private const int MostTraces = int.MaxValue / 2;

    /// <summary>The count of extended text headers which means that the last of them says ENDTEXT.</summary>
    private const int UncountedTextHeaders = -1;

    private const int MostUncountedTextHeaders = 1000;

    /// <summary>Bounds the time that is spent on explaining a file that cannot be read.</summary>
    private const int MostTracesWalked = 2_000_000;

    /// <summary>The formats that are offered when the stated one does not fit the file's size.</summary>
    private static readonly int[] CommonFormatCodes =
    [
        SampleFormat.Ibm,
        SampleFormat.Ieee,
        SampleFormat.Signed32,
        SampleFormat.Signed16,
        SampleFormat.Signed8,
        SampleFormat.Ieee64,
    ];

    private readonly SafeFileHandle file;
    private readonly long fileLength;
    private readonly byte[] fileHeader;
    private readonly SampleFormat statedFormat;

    private SegyLayoutReader(SafeFileHandle file, long fileLength, byte[] fileHeader)
    {
        this.file = file;
        this.fileLength = fileLength;
        this.fileHeader = fileHeader;
        statedFormat = StatedFormat(fileHeader);
    }

    private Header BinaryHeader => new(fileHeader, statedFormat.LittleEndian);

    /// <summary>
    /// The major revision number may be in either byte, as the field is sometimes written as one integer.
    /// </summary>
    private bool IsRevision2 => fileHeader.AsSpan(BinaryField.Revision - 1, 2).Contains((byte)2);

    /// <summary>Whether the first bytes of a file could be SEG-Y's headers.</summary>
    public static bool IsSegy(ReadOnlySpan<byte> head) =>
        head.Length >= Header.FileLength && SampleFormat.CouldBeCode(StatedFormat(head).Code);

    public static SegyLayout Read(SafeFileHandle file, ReadContext context)
    {
        var length = RandomAccess.GetLength(file);
        if (length < Header.FileLength + Header.TraceLength)
            throw new BadInputException($"it has {length:N0} bytes, too few for SEG-Y's headers and one trace.");

        var fileHeader = FileBytes.Read(file, offset: 0, Header.FileLength);
        return new SegyLayoutReader(file, length, fileHeader).FindLayout(context);
    }

    /// <summary>Little-endian files are seldom flagged, but the format code is small in only one byte order.</summary>
    private static SampleFormat StatedFormat(ReadOnlySpan<byte> head)
    {
        var firstByte = head[BinaryField.FormatCode - 1];
        var secondByte = head[BinaryField.FormatCode];
        var littleEndian = firstByte != 0 && secondByte == 0;
        return new SampleFormat(new Header(head, littleEndian).UInt16(BinaryField.FormatCode), littleEndian);
    }

    private static long OffsetAfterTextHeaders(int extendedHeaders) =>
        Header.FileLength + ((long)extendedHeaders * Header.TextLength);

    private SegyLayout FindLayout(ReadContext context)
    {
        var format = statedFormat with { Code = context.Options.SampleFormat ?? statedFormat.Code };
        if (format.Size == 0 && context.Options.SampleFormat is not null)
            throw new BadInputException(
                $"sampleFormat must be one of the codes {string.Join(", ", SampleFormat.Codes)}."
            );

        if (format.Size > 0 && ChooseLayout(format, context.Notes) is { } layout)
        {
            context.Used = context.Used with { SampleFormat = format.Code };
            return layout;
        }

        var answers = OtherFormatsThatFit(format);
        if (answers.Count == 0 || statedFormat.Code == SampleFormat.ObsoleteFixedPoint)
            throw new BadInputException(ExplainMisfit(format));

        var fault = format.Size == 0 ? "is not in the standard" : "does not fit its size";
        throw context.AskAndStop($"Its sample format code, {format.Code}, {fault}.", answers);
    }

    /// <summary>Null if no reading of the headers gives whole traces, with or without padding after them.</summary>
    private SegyLayout? ChooseLayout(SampleFormat format, List<string> notes)
    {
        var exact = LayoutsThatFit(format);
        var best = exact.Find(SecondTraceAgrees) ?? exact.FirstOrDefault();
        var padded = PaddedLayouts(format)
            .FirstOrDefault(layout => best is null || layout with { TraceCount = best.TraceCount } == best);
        if (padded is null || padded.TraceCount == best?.TraceCount)
            return best;

        notes.Add(
            $"It ends with {fileLength - padded.OffsetOf(padded.TraceCount):N0} bytes of padding, which were left out."
        );
        return padded;
    }

    /// <summary>
    /// The readings under which only <see cref="Padding"/> follows the last trace. The file's size no longer checks the
    /// length of a trace, so the first, second and last headers must.
    /// </summary>
    private IEnumerable<SegyLayout> PaddedLayouts(SampleFormat format)
    {
        if (Padding.FindStart(file, fileLength) is not { } end)
            yield break;

        foreach (var reading in PossibleLayouts(format))
        {
            var traces = (end - reading.FirstTrace + reading.TraceLength - 1) / reading.TraceLength;
            if (traces is < 1 or > MostTraces || reading.OffsetOf((int)traces) > fileLength)
                continue;

            var first = SignatureOf(reading, trace: 0);
            var isConfirmed =
                first != default
                && SignatureOf(reading, (int)Math.Min(1, traces - 1)) == first
                && SignatureOf(reading, (int)traces - 1) == first;
            if (isConfirmed)
                yield return reading with
                {
                    TraceCount = (int)traces,
                };
        }
    }

    /// <summary>Fields that are the same in every trace header of a file.</summary>
    private (int Samples, int Interval, int CoordinateScalar) SignatureOf(SegyLayout layout, int trace)
    {
        var header = TraceHeaderAt(layout.OffsetOf(trace));
        return (
            header.UInt16(TraceField.SampleCount),
            header.UInt16(TraceField.SampleInterval),
            header.Int16(TraceField.CoordinateScalar)
        );
    }

    /// <summary>
    /// A wrong format code shows as a file size that only another code fits, with the second trace's header where
    /// that code puts it.
    /// </summary>
    private List<Answer> OtherFormatsThatFit(SampleFormat format)
    {
        var answers = new List<Answer>();
        foreach (var code in CommonFormatCodes)
        {
            var other = format with { Code = code };
            if (other.Size != format.Size && LayoutsThatFit(other).Exists(SecondTraceAgrees))
                answers.Add(new Answer(other.Title, new ReadOptions { SampleFormat = code }));
        }

        return answers;
    }

    /// <summary>The readings of the headers that divide the file into whole traces, the most faithful first.</summary>
    private List<SegyLayout> LayoutsThatFit(SampleFormat format)
    {
        var layouts = new List<SegyLayout>();
        foreach (var sameStart in PossibleLayouts(format).GroupBy(reading => reading.FirstTrace))
        {
            long[] dataLengths = [fileLength - sameStart.Key - TrailerLength(), fileLength - sameStart.Key];
            foreach (var dataLength in dataLengths)
            {
                foreach (var reading in sameStart)
                {
                    var (traces, leftOver) = Math.DivRem(dataLength, reading.TraceLength);
                    if (leftOver == 0 && traces is > 0 and <= MostTraces)
                        layouts.Add(reading with { TraceCount = (int)traces });
                }
            }
        }

        return layouts;
    }

    /// <summary>Every reading of the headers, the most faithful first, with its traces not yet counted.</summary>
    private List<SegyLayout> PossibleLayouts(SampleFormat format)
    {
        var binary = BinaryHeader;
        var statedInterval = binary.UInt16(BinaryField.SampleInterval);
        var extendedInterval = ExtendedInterval();
        var inFeet = binary.Int16(BinaryField.MeasurementSystem) == HeaderCode.Feet;
        int[] headerLengths = [Header.TraceLength * (1 + AdditionalTraceHeaders()), Header.TraceLength];

        var layouts = new List<SegyLayout>();
        foreach (var start in PossibleTraceStarts())
        {
            var firstTrace = TraceHeaderAt(start);
            var interval = extendedInterval
                ?? (statedInterval > 0 ? statedInterval : firstTrace.UInt16(TraceField.SampleInterval));
            var extendedSamples = binary.Int32(BinaryField.ExtendedSamplesPerTrace);
            int[] sampleCounts =
            [
                IsRevision2 ? extendedSamples : 0,
                binary.UInt16(BinaryField.SamplesPerTrace),
                firstTrace.UInt16(TraceField.SampleCount),
                extendedSamples,
            ];
            layouts.AddRange(
                from headerLength in headerLengths
                from samples in sampleCounts
                where samples is > 0 and <= MostSamples
                select new SegyLayout(format, start, headerLength, TraceCount: 0, samples, interval, inFeet)
                {
                    HasExtendedInterval = extendedInterval is not null,
                }
            );
        }

        return layouts;
    }

    /// <summary>Earlier revisions leave its bytes to vendors, so there it counts only if the usual field is empty.</summary>
    private double? ExtendedInterval()
    {
        var interval = BinaryHeader.Double(BinaryField.ExtendedSampleInterval);
        var isInUse = IsRevision2 || BinaryHeader.UInt16(BinaryField.SampleInterval) == 0;
        return isInUse && interval is >= LeastExtendedInterval and <= MostExtendedInterval ? interval : null;
    }

    /// <summary>
    /// Two sample counts can fit the file's size by chance. Under the right one, the second trace's header gives the
    /// same count as the first's.
    /// </summary>
    private bool SecondTraceAgrees(SegyLayout layout)
    {
        var secondTrace = Math.Min(1, layout.TraceCount - 1);
        var firstCount = TraceHeaderAt(layout.OffsetOf(0)).UInt16(TraceField.SampleCount);
        var secondCount = TraceHeaderAt(layout.OffsetOf(secondTrace)).UInt16(TraceField.SampleCount);
        return firstCount > 0 && secondCount == firstCount;
    }

    private Header TraceHeaderAt(long offset) =>
        new(FileBytes.Read(file, offset, Header.TraceLength), statedFormat.LittleEndian);

    /// <summary>Revision 2.0 counts the additional trace headers in four bytes, and revision 2.1 in two.</summary>
    private int AdditionalTraceHeaders()
    {
        if (!IsRevision2)
            return 0;

        int[] counts =
        [
            BinaryHeader.Int32(BinaryField.AdditionalTraceHeaders),
            BinaryHeader.Int16(BinaryField.AdditionalTraceHeaders),
        ];
        return counts.FirstOrDefault(count => count is > 0 and <= MostAdditionalTraceHeaders, defaultValue: 0);
    }

    /// <summary>The bytes of text that revision 2 allows after the last trace.</summary>
    private int TrailerLength()
    {
        var records = BinaryHeader.Int32(BinaryField.TrailerRecords);
        return IsRevision2 && records is > 0 and <= MostTrailerRecords ? records * Header.TextLength : 0;
    }

    /// <summary>
    /// Where the first trace may be: after the extended text headers or, as their count is often junk, straight after
    /// the binary header.
    /// </summary>
    private long[] PossibleTraceStarts()
    {
        int extendedHeaders = BinaryHeader.Int16(BinaryField.ExtendedTextHeaders);
        if (extendedHeaders == UncountedTextHeaders)
            extendedHeaders = CountTextHeadersToEndText();

        var afterExtended = OffsetAfterTextHeaders(extendedHeaders);
        var leavesRoomForTrace = afterExtended + Header.TraceLength <= fileLength;
        return extendedHeaders > 0 && leavesRoomForTrace ? [afterExtended, Header.FileLength] : [Header.FileLength];
    }

    /// <summary>Zero if no block says ENDTEXT.</summary>
    private int CountTextHeadersToEndText()
    {
        for (var count = 1; count <= MostUncountedTextHeaders && OffsetAfterTextHeaders(count) < fileLength; count++)
        {
            var block = new TextHeader(FileBytes.Read(file, OffsetAfterTextHeaders(count - 1), Header.TextLength));
            var withoutBlanks = block.Text.Replace(" ", "", StringComparison.Ordinal);
            if (withoutBlanks.Contains("ENDTEXT", StringComparison.OrdinalIgnoreCase))
                return count;
        }

        return 0;
    }

    /// <summary>Says why the file's size fits no count of traces.</summary>
    private string ExplainMisfit(SampleFormat format)
    {
        var asSeismicUnix = ExplainAsSeismicUnix(littleEndian: false) ?? ExplainAsSeismicUnix(littleEndian: true);
        if (asSeismicUnix is not null)
            return asSeismicUnix;

        if (format.Size == 0)
        {
            return SampleFormat.CouldBeCode(format.Code)
                ? $"its sample format, code {format.Code}, is obsolete or not in the standard. "
                    + "Export it as IEEE or IBM floats."
                : "it is not SEG-Y: bytes 3225 and 3226 hold no sample format code.";
        }

        var start = PossibleTraceStarts()[0];
        if (CountVaryingTraces(start, format.Size, format.LittleEndian) is { } varyingTraces)
            return $"its {varyingTraces:N0} traces vary in length. Export them with one length.";

        var samples = BinaryHeader.UInt16(BinaryField.SamplesPerTrace);
        if (samples == 0)
            samples = TraceHeaderAt(start).UInt16(TraceField.SampleCount);
        var (wholeTraces, leftOver) = Math.DivRem(fileLength - start, Header.TraceLength + (samples * format.Size));
        return $"it holds {Plural.Of(wholeTraces, "whole trace")} of {samples:N0} samples, "
            + $"and stops {leftOver:N0} bytes into trace {wholeTraces + 1:N0}. "
            + "It was probably cut short in a transfer: copy it again.";
    }

    /// <summary>
    /// A Seismic Unix file is SEG-Y's traces of floats, with no file header. Null if this is not one.
    /// </summary>
    private string? ExplainAsSeismicUnix(bool littleEndian)
    {
        var traces = CountVaryingTraces(start: 0, sizeof(float), littleEndian);
        if (traces is not > 1)
            return null;

        var samples = new Header(fileHeader, littleEndian).UInt16(TraceField.SampleCount);
        return $"it looks like a Seismic Unix file: {traces:N0} traces of {samples:N0} samples with no file header. "
            + "Convert it to SEG-Y, as with segywrite.";
    }

    /// <summary>
    /// Steps from trace to trace by the sample count in each one's header. Null unless the steps end exactly at the
    /// end of the file.
    /// </summary>
    private int? CountVaryingTraces(long start, int sampleSize, bool littleEndian)
    {
        var header = new byte[Header.TraceLength];
        var offset = start;
        var traces = 0;
        while (offset + Header.TraceLength <= fileLength && traces < MostTracesWalked)
        {
            FileBytes.Fill(file, offset, header);
            var samples = new Header(header, littleEndian).UInt16(TraceField.SampleCount);
            if (samples == 0)
                break;
            offset += Header.TraceLength + (samples * sampleSize);
            traces++;
        }

        return offset == fileLength ? traces : null;
    }
}
