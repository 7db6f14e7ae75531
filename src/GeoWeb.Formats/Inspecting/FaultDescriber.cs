using GeoWeb.Core;
using GeoWeb.Core.Seismic;
using GeoWeb.Formats.Faults;
using GeoWeb.Formats.Tables;

namespace GeoWeb.Formats.Inspecting;

/// <summary>Reads a dataset of faults, and says in a line, in figures and on the map what it holds.</summary>
internal static class FaultDescriber
{
    private const int MostNamesInSummary = 3;

    public static DatasetInfo Describe(Dataset dataset, ReadContext context)
    {
        var faults = FaultReader.Read(dataset.Table, context);
        var facts = FactsOf(faults);
        var info = DatasetInfo.Create(DataKind.Faults, dataset.Name, Summarise(facts), facts);
        return info with { Footprint = Footprint.FromFaults(faults) };
    }

    private static FaultFacts FactsOf(FaultSet faults)
    {
        var points = faults.Points.ToArray();
        ValueSummary? Summary(Func<FaultPoint, double?> valueOf)
        {
            var values = points.Select(valueOf).OfType<double>().Where(double.IsFinite).ToArray();
            return values.Length > 0 ? ValueSummary.From(values) : null;
        }

        var sticks = faults.Lines.Count(line => line.Shape == FaultLineShape.Stick);
        string[] names = [.. faults.Faults.Select(fault => fault.Name)];
        return new FaultFacts(points.Length, names, sticks, faults.Lines.Count() - sticks, faults.Domain)
        {
            TwtMs = faults.Domain == Domain.Time ? Summary(point => point.Z) : null,
            DepthM = faults.Domain == Domain.Depth ? Summary(point => point.Z) : null,
            X = Summary(point => point.Map?.X),
            Y = Summary(point => point.Map?.Y),
            Inline = Summary(point => point.Lines?.Inline),
            Crossline = Summary(point => point.Lines?.Crossline),
        };
    }

    private static string Summarise(FaultFacts facts)
    {
        var names = string.Join(", ", facts.Faults.Take(MostNamesInSummary));
        var ellipsis = facts.Faults.Count > MostNamesInSummary ? "…" : "";
        var lines = facts.Sticks > 0 ? Plural.Of(facts.Sticks, "stick") : Plural.Of(facts.Polygons, "polygon");
        var summary = $"{Plural.Of(facts.Faults.Count, "fault")} ({names}{ellipsis}), {lines}";
        if ((facts.TwtMs ?? facts.DepthM) is not { } z)
            return summary;
        return $"{summary}, {z.Min:0.##}–{z.Max:0.##} {(facts.Domain == Domain.Time ? "ms" : "m in depth")}";
    }
}
