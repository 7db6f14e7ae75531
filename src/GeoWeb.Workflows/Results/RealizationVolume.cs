using GeoWeb.Core;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Joint;
using GeoWeb.Core.JointVersion1;
using GeoWeb.Core.Parallelism;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Workflows.Results;

/// <summary>
/// One quantity of one realization of a result, or its facies' codes. No volume holds it: the traces that are read are
/// made from the result's state, and come out the same every time. A bin with no trace, or not yet sampled, is NaN.
/// </summary>
internal sealed class RealizationVolume(string folder, VolumeLayer layer, SurveyGrid grid, TimeAxis axis) : Volume
{
    private const int TracesAtOnce = 32;

    private static readonly Bin Outside = new(-1, -1);

    public override SurveyGrid Grid => grid;

    public override TimeAxis Axis => axis;

    public override void Read(ReadOnlySpan<Bin> bins, int firstSample, int count, Span<float> samples)
    {
        var state = FileCache.Get(Path.Combine(folder, StateJson.FileName), OpenState)!;
        var binsInSurvey = Array.ConvertAll(bins.ToArray(), bin => InSurvey(bin, state.Area));
        var batches = state.Draw(folder, binsInSurvey, layer.Number!.Value - 1);

        samples[..(bins.Length * count)].Fill(float.NaN);
        foreach (var (positions, realization) in batches)
        {
            var values = ValuesOf(realization, state.ChannelCount);
            foreach (var (trace, position) in positions.Index())
                values.AsSpan((trace * axis.Count) + firstSample, count).CopyTo(samples[(position * count)..]);
        }
    }

    private static OpenedState OpenState(string path) =>
        StateJson.VersionOf(path) switch
        {
            RealizationState.Format => new FirstVersion(StateJson.Read<RealizationState>(path)),
            StoredRealizations.Format => new SecondVersion(StateJson.Read<StoredRealizations>(path)),
            _ => throw new BadInputException("This result was written by a newer GeoWeb. Upgrade to open it."),
        };

    private Bin InSurvey(Bin bin, Tile area) =>
        grid.Contains(bin) ? new Bin(bin.Row + area.Row, bin.Column + area.Column) : Outside;

    private float[] ValuesOf(Realization realization, int channelCount)
    {
        var quantities = RealizationQuantity.All(channelCount, realization.Values.Length - channelCount);
        var quantity = Array.Find(quantities, candidate => candidate.Id == layer.Quantity);
        if (quantity is null)
            return Array.ConvertAll(realization.Facies, facies => (float)layer.Classes![facies].Code);

        var values = new float[realization.Facies.Length];
        quantity.Sum(realization.Values, values);
        for (var cell = 0; cell < values.Length; cell++)
            values[cell] = (float)quantity.FromSum(values[cell]);
        return values;
    }

    private abstract record OpenedState(Tile Area, int ChannelCount)
    {
        /// <summary>One realization, from zero, in batches of traces, with each trace's position among the bins.</summary>
        public abstract (int[] Positions, Realization Realization)[] Draw(string folder, Bin[] bins, int number);
    }

    private sealed record FirstVersion(RealizationState State) : OpenedState(State.Area, State.Model.ChannelCount)
    {
        private readonly JointEngine engine = State.CreateEngine(CancellationToken.None);

        public override (int[] Positions, Realization Realization)[] Draw(string folder, Bin[] bins, int number)
        {
            using var evidence = EvidenceFile.OpenRead(folder, Area, engine.Model);
            return ParallelWork.Map(
                [.. evidence.ReadBatches(bins)],
                batch => (batch.Positions, engine.Draw(batch.Traces, drawn => drawn == number).Single()),
                CancellationToken.None
            );
        }
    }

    private sealed record SecondVersion(StoredRealizations State) : OpenedState(State.Area, State.Formula.ChannelCount)
    {
        private readonly BedNoise noise = PropertyDrawer.CreateNoise(State.Formula, State.Map, CancellationToken.None);

        public override (int[] Positions, Realization Realization)[] Draw(string folder, Bin[] bins, int number)
        {
            var formula = State.Formula;
            var faciesPath = Path.Combine(folder, FaciesFile.FileName);
            if (!File.Exists(faciesPath))
                return [];

            var layout = new FaciesFile(formula.SampleCount, formula.FaciesCount, formula.Errors.Length);
            var (group, lane) = Math.DivRem(number, InterleavedVectors.Count);
            using var traces = TraceFile.OpenRead(folder, Area, formula);
            using var faciesRecords = BinRecords.OpenRead(faciesPath, Area, layout.WordsPerBin);

            (int[], Realization) DrawBatch(int[] positions)
            {
                var drawer = new PropertyDrawer(formula, noise);
                var realization = Realization.Blank(positions.Length * formula.SampleCount, formula.PropertyCount);
                var drawn = new List<int>();
                foreach (var position in positions)
                {
                    if (
                        traces.Read(bins[position]) is not { } trace
                        || faciesRecords.Read(bins[position]) is not { } record
                    )
                        continue;

                    var facies = layout.Unpack(group, record);
                    realization.TakeLane(lane, facies, drawer.Draw(trace, group, facies), trace: drawn.Count);
                    drawn.Add(position);
                }

                return ([.. drawn], realization);
            }

            return ParallelWork.Map(
                [.. Enumerable.Range(0, bins.Length).Chunk(TracesAtOnce)],
                DrawBatch,
                CancellationToken.None
            );
        }
    }
}
