using GeoWeb.Core;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Velocities;
using GeoWeb.Core.Wells;
using GeoWeb.Formats;
using GeoWeb.Formats.Picks;
using GeoWeb.Formats.Segy;

namespace GeoWeb.Workflows.Loading;

/// <summary>Reads seismic velocities, from a SEG-Y on any grid or a table of RMS picks, onto a survey's bins.</summary>
internal static class VelocityFiles
{
    private const int MostPlaces = 5000;

    /// <param name="kind">What a SEG-Y holds. If null, its values and the wells decide, and a note says which.</param>
    /// <param name="survey">The seismic, with one trace at each bin.</param>
    /// <param name="wells">Those that may be learned from. They tell only the kind and the unit, and may be none.</param>
    /// <param name="span">The times that will be read.</param>
    public static VelocityField Read(
        string name,
        VelocityKind? kind,
        Inputs inputs,
        SegyFile survey,
        IReadOnlyList<Well> wells,
        TimeAxis span
    )
    {
        if (!inputs.IsSeismic(name))
            return FromTable(name, kind, inputs, survey, span);

        var volume = OpenVolume(name, inputs, survey.Grid);
        return inputs.Noting(name, context =>
        {
            var reading = VelocityReading.Infer(volume, wells, kind);
            var kindName = reading.Kind == VelocityKind.Rms ? "RMS" : "interval";
            if (kind is null)
                context.Notes.Add(
                    $"Its values were taken as {kindName} velocities. If they are not, set velocityKind."
                );
            if (reading.MetresPerSecond != 1)
                context.Notes.Add($"Its values were multiplied by {reading.MetresPerSecond} to give m/s.");
            return VelocityField.FromVolume(volume, reading, survey.Grid, span, inputs.Cancellation);
        });
    }

    /// <summary>Opens a SEG-Y of some positive property, to be read at a survey's bins.</summary>
    public static TraceInterpolator OpenVolume(string name, Inputs inputs, SurveyGrid grid)
    {
        var file = inputs.SeismicInTime(name, isKnownInTime: true);
        if (file.Index.Gathers is not null)
            throw new BadInputException($"{name}: it holds gathers, and must have one trace at each place.");
        return BadInputException.About(name, () => new TraceInterpolator(file, grid));
    }

    private static VelocityField FromTable(
        string name,
        VelocityKind? kind,
        Inputs inputs,
        SegyFile survey,
        TimeAxis span
    ) => inputs.One(name, DataKind.RmsVelocities, (part, context) =>
        {
            if (kind == VelocityKind.Interval)
                throw new BadInputException(
                    "a table holds picks of RMS velocity. Give interval velocities as a SEG-Y."
                );
            var places = RmsVelocityReader.Read(part.Table, context);
            Require.Between(places.Length, 1, MostPlaces, "The number of places");
            var bins = BinsOf(places, survey);
            return VelocityField.FromPicks(
                bins.Zip(places, (bin, place) => (bin, place.Picks)),
                survey.Grid,
                span,
                inputs.Cancellation
            );
        });

    /// <summary>Picks may lie between the traces or beyond the survey, but not all beyond it.</summary>
    private static Bin[] BinsOf(PlacedPicks[] places, SegyFile survey)
    {
        var grid = survey.Grid;
        if (places.Length == 1)
            return [new Bin(grid.Rows / 2, grid.Columns / 2)];
        if (places[0].Crossline is null ? places[0].Cdp is null || grid.Is3D : grid.Is3D && places[0].Inline is null)
            throw new BadInputException(
                "its places need a crossline or a CDP on a line, and an inline and a crossline in 3D."
            );

        var cdps = places[0].Crossline is null ? survey.Ensembles(grid.All.BinsOfRow(0)) : null;
        (double Row, double Column) Locate(PlacedPicks place)
        {
            if (cdps is not null)
                return (0, ColumnOfCdp(cdps, place.Cdp!.Value));
            var crossline = place.Crossline!.Value;
            return grid.HasLineNumbers && place.Inline is { } inline
                ? grid.Locate(inline, crossline)
                : (0, grid.Crosslines.IndexOf(crossline));
        }

        var bins = places
            .Select(Locate)
            .Select(at => new Bin((int)Math.Round(at.Row), (int)Math.Round(at.Column)))
            .ToArray();
        var missesRows = bins.All(bin => bin.Row < 0) || bins.All(bin => bin.Row >= grid.Rows);
        var missesColumns = bins.All(bin => bin.Column < 0) || bins.All(bin => bin.Column >= grid.Columns);
        if (missesRows || missesColumns)
            throw new BadInputException("all its places are outside the seismic. Check that they are numbered alike.");
        return bins;
    }

    /// <summary>CDP numbers step evenly along a line, so they can be carried beyond its ends.</summary>
    private static double ColumnOfCdp(int[] cdps, double cdp)
    {
        var (intercept, slope) = Signal.FitLine(
            Signal.Generate(cdps.Length, column => column),
            Signal.Generate(cdps.Length, column => cdps[column])
        );
        if (!(Math.Abs(slope) > 0))
            throw new BadInputException(
                "its places are CDPs, which the seismic's headers lack. Give their traces instead."
            );
        return (cdp - intercept) / slope;
    }
}
