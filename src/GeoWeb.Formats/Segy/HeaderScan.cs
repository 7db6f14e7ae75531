using System.Runtime.CompilerServices;
using GeoWeb.Core;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Wells;
using Microsoft.Win32.SafeHandles;

namespace GeoWeb.Formats.Segy;

/// <summary>What one pass over every trace header finds: the fields that may hold line numbers, the positions, and the dead traces.</summary>
internal sealed class HeaderScan
{
    private const int DeadCode = 2;

    private static readonly int[] Fields =
    [
        TraceField.Inline, TraceField.Crossline, TraceField.FieldRecord, TraceField.Ensemble, TraceField.EnergySourcePoint, TraceField.TraceInRecord,
        TraceField.SourceEnergyDirection, TraceField.SequenceInFile, TraceField.Offset,
    ];

    private readonly int[][] values;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public HeaderScan(SafeFileHandle file, SegyLayout layout, CancellationToken cancellation)
    {
        values = Array.ConvertAll(Fields, _ => new int[layout.TraceCount]);
        Positions = new MapPoint[layout.TraceCount];
        var batch = layout.TraceLength > 16_384 ? 1 : (1 << 20) / layout.TraceLength;
        var buffer = new byte[((batch - 1) * layout.TraceLength) + Header.TraceLength];
        var unit = layout.InFeet ? Units.Foot : 1;
        double? delay = null;
        for (var trace = 0; trace < layout.TraceCount; trace++)
        {
            if (trace % batch == 0)
            {
                cancellation.ThrowIfCancellationRequested();
                var length = ((Math.Min(batch, layout.TraceCount - trace) - 1) * layout.TraceLength) + Header.TraceLength;
                SegyLayout.Fill(file, layout.FirstTrace + ((long)trace * layout.TraceLength), buffer.AsSpan(0, length));
            }

            var bytes = buffer.AsSpan(trace % batch * layout.TraceLength, Header.TraceLength);
            var header = new Header(bytes, layout.Format.LittleEndian);
            for (var f = 0; f < Fields.Length; f++)
                values[f][trace] = header.Int32(Fields[f]);
            var (x, y) = (header.Int32(TraceField.EnsembleX), header.Int32(TraceField.EnsembleY));
            if (x == 0 && y == 0)
                (x, y) = (header.Int32(TraceField.SourceX), header.Int32(TraceField.SourceY));
            var scalar = header.Int16(TraceField.CoordinateScalar);
            Positions[trace] = new(unit * Header.Scaled(x, scalar), unit * Header.Scaled(y, scalar));
            IsGeographic |= header.Int16(TraceField.CoordinateUnits) is 2 or 3 or 4;

            if (header.Int16(TraceField.IdentificationCode) == DeadCode || !bytes.ContainsAnyExcept((byte)0))
            {
                Dead.Add(trace);
                continue;
            }

            var own = Header.Scaled(header.Int16(TraceField.DelayRecordingTime), header.TimeScalar());
            if (own != (delay ??= own))
                throw new BadInputException($"trace {trace + 1:N0} starts at {own} ms, but those before it at {delay} ms. Export it with one start time.");
        }

        DelayMs = delay ?? 0;
    }

    public double DelayMs { get; }

    public MapPoint[] Positions { get; }

    /// <summary>The positions are angles of latitude and longitude.</summary>
    public bool IsGeographic { get; }

    public HashSet<int> Dead { get; } = [];

    public int[] this[int field] => values[Array.IndexOf(Fields, field)];
}
