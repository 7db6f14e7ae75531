using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoWeb.Core.FaciesInversion;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Statistics;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.Joint;

/// <summary>
/// Gives the properties of sixteen realizations of a trace, once their facies are known. It draws the rock from its prior
/// given the facies, and then conditions the channels on the seismic, by the closed form of
/// <see cref="SeismicResponse"/>. The pore properties follow what the seismic changed.
/// <para>
/// This is part of the format of a result, which stores the facies and this <see cref="RealizationFormula"/>. However
/// the facies come to be sampled, it stays as it is, and so do the keys of its random fields. An instance belongs to one
/// thread.
/// </para>
/// </summary>
internal sealed class PropertyDrawer
{
    private const float GreatestPorosity = 0.6f;

    // The keys of the random fields.
    private const int BoundaryField = 0;
    private const int ScatterFields = 1;
    private const int NoiseFields = 2;

    private readonly RealizationFormula formula;
    private readonly LaneErrors[] errors;
    private readonly ILookup<Bin, HardCell> hardCells;
    private readonly LaneFields fields;
    private readonly int sampleCount;
    private readonly int channelCount;
    private readonly int propertyCount;

    private readonly InterleavedVectors values; // [sample][property]
    private readonly InterleavedVectors scatter; // [property][sample]
    private readonly InterleavedVectors boundaries; // [sample]
    private readonly InterleavedVectors white; // [sample][channel]
    private readonly InterleavedVectors change; // [sample][channel]

    public PropertyDrawer(RealizationFormula formula, BedNoise noise)
    {
        this.formula = formula;
        errors = LaneErrors.Group(formula.Errors);
        hardCells = formula.HardCells.ToLookup(cell => cell.Bin);
        fields = new LaneFields(noise, formula.ZoneOfBed.Length);
        sampleCount = formula.SampleCount;
        channelCount = formula.ChannelCount;
        propertyCount = formula.PropertyCount;
        values = new InterleavedVectors(sampleCount * propertyCount);
        scatter = new InterleavedVectors(sampleCount * propertyCount);
        boundaries = new InterleavedVectors(sampleCount);
        white = new InterleavedVectors(sampleCount * channelCount);
        change = new InterleavedVectors(sampleCount * channelCount);
    }

    /// <summary>The random fields of a formula, which any number of drawers may share.</summary>
    /// <param name="map">The whole survey's geometry. The fields go by a trace's place in the survey.</param>
    public static BedNoise CreateNoise(RealizationFormula formula, MapGeometry map, CancellationToken cancellation) =>
        new(map, formula.Continuity, new KeyedRandom(formula.Seed).At(-1), cancellation);

    /// <summary>Returns the properties as <c>[sample][property]</c>, which last until the next call.</summary>
    /// <param name="group">Realizations 0 to 15 are group 0, and so on.</param>
    public ReadOnlySpan<Vector512<float>> Draw(FaciesTrace trace, int group, ReadOnlySpan<Vector512<int>> facies)
    {
        var random = new KeyedRandom(formula.Seed).At(-2).At(group);
        DrawMeans(trace, errors[group], facies, random.At(BoundaryField));
        AddScatter(trace, facies, random.At(ScatterFields));
        if (trace.Seismic.IsLive)
            AddSeismic(trace.Seismic, errors[group].SeismicGains, facies, random.At(NoiseFields));
        BoundPores();
        HonourWells(trace.Seismic.Bin);
        return values.Span;
    }

    /// <summary>
    /// A boundary lies anywhere between two samples, so a cell is a mixture of its own facies with those above and below.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawMeans(FaciesTrace trace, LaneErrors shared, ReadOnlySpan<Vector512<int>> facies, KeyedRandom field)
    {
        // How far the boundary under each cell lies below the middle of the two samples.
        var offsets = boundaries.Span;
        fields.Read(field, trace.Seismic, offsets);
        foreach (ref var offset in offsets)
            offset = LaneMath.NormalProbability(offset) - Vector512.Create(0.5f);

        var all = values.Span;
        all.Clear();
        var faciesCount = formula.FaciesCount;
        for (var sample = 0; sample < sampleCount; sample++)
        {
            var above = Math.Max(sample - 1, 0);
            var below = Math.Min(sample + 1, sampleCount - 1);
            var fromAbove = Vector512.MaxNative(offsets[above], Vector512<float>.Zero);
            var fromBelow = Vector512.MaxNative(-offsets[sample], Vector512<float>.Zero);
            var own = Vector512<float>.One - fromAbove - fromBelow;
            var bed = trace.Seismic.Beds[sample];
            var cell = all.Slice(sample * propertyCount, propertyCount);
            for (var code = 0; code < faciesCount; code++)
            {
                var fraction =
                    (own & facies[sample].Is(code))
                    + (fromAbove & facies[above].Is(code))
                    + (fromBelow & facies[below].Is(code));
                var means = trace.Means.AsSpan(((sample * faciesCount) + code) * propertyCount, propertyCount);
                var firstError = ((formula.ZoneOfBed[bed] * faciesCount) + code) * propertyCount;
                for (var property = 0; property < cell.Length; property++)
                {
                    var shift = shared
                        .Shifts[firstError + property]
                        .Plus(bed, shared.ShiftsPerBed[firstError + property]);
                    cell[property] = cell[property].Plus(fraction, shift + Vector512.Create(means[property]));
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddScatter(FaciesTrace trace, ReadOnlySpan<Vector512<int>> facies, KeyedRandom field)
    {
        var correlated = scatter.Span;
        var series = white.Span[..sampleCount];
        correlated.Clear();
        for (var property = 0; property < propertyCount; property++)
        {
            fields.Read(field.At(property), trace.Seismic, series);
            formula.Response.ScatterRoot.AddProduct(trace.ScatterScale, series, correlated[(property * sampleCount)..]);
        }

        var all = values.Span;
        for (var sample = 0; sample < sampleCount; sample++)
        {
            for (var code = 0; code < formula.FaciesCount; code++)
            {
                var isFacies = facies[sample].Is(code);
                if (isFacies.AsInt32() == Vector512<int>.Zero)
                    continue;

                var root = formula.ScatterRoots[code];
                for (var property = 0; property < propertyCount; property++)
                {
                    var sum = Vector512<float>.Zero;
                    for (var other = 0; other <= property; other++)
                        sum = sum.Plus(root[property][other], correlated[(other * sampleCount) + sample]);
                    all[(sample * propertyCount) + property] += sum & isFacies;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSeismic(
        SeismicTrace trace,
        Vector512<float> gains,
        ReadOnlySpan<Vector512<int>> facies,
        KeyedRandom field
    )
    {
        var all = values.Span;
        var changes = change.Span;
        var working = white.Span;
        var fromSeismic = new float[changes.Length];
        formula.Response.UpdateGain.AddProduct(trace.Update, fromSeismic);
        for (var index = 0; index < changes.Length; index++)
        {
            var (sample, channel) = Math.DivRem(index, channelCount);
            changes[index] = fromSeismic[index] * gains;
            working[index] = all[(sample * propertyCount) + channel] - Vector512.Create(trace.LinearPrior[index]);
        }

        formula.Response.Resolution.AddProduct(-1, working, changes);
        for (var channel = 0; channel < channelCount; channel++)
            fields.Read(field.At(channel), trace, working[channel..], stride: channelCount);
        formula.Response.NoiseRoot.AddProduct(1, working, changes);

        for (var sample = 0; sample < sampleCount; sample++)
            AddChange(
                changes.Slice(sample * channelCount, channelCount),
                facies[sample],
                all.Slice(sample * propertyCount, propertyCount)
            );
    }

    /// <summary>The change in the channels, in a facies' standard deviations, moves its pore properties by as many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddChange(ReadOnlySpan<Vector512<float>> changes, Vector512<int> facies, Span<Vector512<float>> cell)
    {
        for (var channel = 0; channel < changes.Length; channel++)
            cell[channel] += changes[channel];

        var scores = scatter.Span[..channelCount];
        for (var code = 0; code < formula.FaciesCount && cell.Length > changes.Length; code++)
        {
            var isFacies = facies.Is(code);
            if (isFacies.AsInt32() == Vector512<int>.Zero)
                continue;

            var root = formula.ScatterRoots[code];
            for (var channel = 0; channel < scores.Length; channel++)
            {
                var unexplained = changes[channel];
                for (var other = 0; other < channel; other++)
                    unexplained = unexplained.Plus(-root[channel][other], scores[other]);
                scores[channel] = unexplained * (1 / root[channel][channel]);
                for (var pore = channelCount; pore < cell.Length; pore++)
                    cell[pore] = cell[pore].Plus(root[pore][channel], scores[channel] & isFacies);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void BoundPores()
    {
        var all = values.Span;
        for (var property = channelCount; property < propertyCount; property++)
        {
            var greatest = Vector512.Create(property == channelCount ? GreatestPorosity : 1);
            for (var index = property; index < all.Length; index += propertyCount)
                all[index] = Vector512.ClampNative(all[index], Vector512<float>.Zero, greatest);
        }
    }

    private void HonourWells(Bin bin)
    {
        foreach (var cell in hardCells[bin])
        {
            foreach (var (property, value) in cell.Values.Index())
            {
                if (float.IsFinite(value))
                    values.Span[(cell.Sample * propertyCount) + property] = Vector512.Create(value);
            }
        }
    }
}
