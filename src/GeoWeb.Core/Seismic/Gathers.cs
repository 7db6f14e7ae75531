namespace GeoWeb.Core.Seismic;

/// <summary>Which traces of a pre-stack file belong together, and where.</summary>
/// <param name="Places">Its "trace" at each bin is the number of that bin's gather.</param>
/// <param name="Starts">Where each gather begins in <paramref name="Traces"/>, and where the last ends.</param>
/// <param name="Traces">Of the file, gather after gather, by rising offset.</param>
/// <param name="Offsets">Of each of <paramref name="Traces"/>: metres, or degrees in angle gathers.</param>
internal sealed record Gathers(SurveyGrid Places, int[] Starts, int[] Traces, int[] Offsets)
{
    public int Count => Starts.Length - 1;

    /// <summary>The most traces in one.</summary>
    public int Fold => Starts.Zip(Starts.Skip(1), (start, end) => end - start).Max();
}
