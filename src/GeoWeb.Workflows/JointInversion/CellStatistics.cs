using GeoWeb.Core.Facies;
using GeoWeb.Core.Joint;
using GeoWeb.Core.Vectors;
using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.JointInversion;

/// <summary>
/// Collects the realizations of one batch of traces, and gives each cell's statistics over them. It is then used again
/// for the next batch, by the same thread.
/// <para>
/// Each quantity has a table with a row for each realization and a column for each cell, so that all the columns can be
/// sorted at once. It holds the quantity's sum, which for an elastic one is its logarithm. A row has room for the
/// largest batch, and what lies beyond a smaller batch's cells means nothing.
/// </para>
/// </summary>
internal sealed class CellStatistics
{
    private readonly JointStudy study;
    private readonly int realizationCount;
    private readonly int rowLength;
    private readonly SortingNetwork sorter;

    /// <summary>As <c>[quantity][realization * rowLength + cell]</c>.</summary>
    private readonly float[][] tables;

    /// <summary>How many realizations have each facies, as <c>[facies][cell]</c>.</summary>
    private readonly float[][] faciesCounts;

    /// <param name="mostTraces">In a batch.</param>
    public CellStatistics(JointStudy study, int realizationCount, int mostTraces)
    {
        this.study = study;
        this.realizationCount = realizationCount;
        rowLength = Kernels.Padded(mostTraces * study.Data.Window.Count);
        sorter = new SortingNetwork(realizationCount);
        tables = Array.ConvertAll(study.Quantities, _ => new float[realizationCount * rowLength]);
        faciesCounts = Array.ConvertAll(study.Classes, _ => new float[rowLength]);
    }

    /// <summary>Realizations must come in order. Number zero starts a new batch.</summary>
    public void Add(Realization realization)
    {
        foreach (var (quantity, table) in study.Quantities.Zip(tables))
            quantity.Sum(realization.Values, Row(table, realization.Number));

        if (realization.Number == 0)
            Array.ForEach(faciesCounts, Array.Clear);
        for (var cell = 0; cell < realization.Facies.Length; cell++)
            faciesCounts[realization.Facies[cell]][cell]++;
    }

    /// <summary>
    /// The values of every stored layer. This sorts the tables, so it can be called once for each batch.
    /// </summary>
    public List<LayerValues> Finish()
    {
        var firstImpedance = study.Quantities[0].FromSums(Row(tables[0], 0).ToArray());
        var layers = new List<LayerValues> { new(JointLayers.FirstRealization, firstImpedance) };
        foreach (var (quantity, table) in study.Quantities.Zip(tables))
        {
            sorter.Sort(table, rowLength);
            foreach (var percentile in JointLayers.Percentiles)
                layers.Add(
                    new LayerValues(
                        Quantities.LayerId(quantity.Id, percentile),
                        quantity.FromSums(Quantile(table, percentile))
                    )
                );

            if (study.Recipe.Outputs.Count > 0)
                layers.AddRange(ExtraOutputs(quantity, quantity.FromSums(table)));
        }

        var probabilities = FaciesTable.Create(faciesCounts.Length, facies =>
            Array.ConvertAll(faciesCounts[facies], count => count / realizationCount)
        );
        layers.AddRange(JointLayers.FaciesValues(study, probabilities));
        return layers;
    }

    private Span<float> Row(float[] table, int row) => table.AsSpan(row * rowLength, rowLength);

    /// <summary>
    /// Of n sorted values, the quantile for a probability p is taken at rank p (n + 1), counting from one. A fresh draw
    /// falls below that with just the probability p, however few the realizations.
    /// </summary>
    private float[] Quantile(float[] sorted, Percentile percentile)
    {
        var row = Math.Clamp(((int)percentile / 100.0 * (realizationCount + 1)) - 1, 0, realizationCount - 1);
        var towardsNextRow = row % 1;
        var values = new float[rowLength];
        Kernels.AddScaled((float)(1 - towardsNextRow), Row(sorted, (int)row), values);
        Kernels.AddScaled((float)towardsNextRow, Row(sorted, (int)Math.Ceiling(row)), values);
        return values;
    }

    /// <param name="sorted">The quantity's table, in its own unit.</param>
    private LayerValues[] ExtraOutputs(RealizationQuantity quantity, float[] sorted)
    {
        var means = Means(sorted);
        return
        [
            new LayerValues(JointLayers.IdOf(quantity, ExtraOutput.Mean), means),
            new LayerValues(JointLayers.IdOf(quantity, ExtraOutput.Map), Modes(sorted)),
            new LayerValues(JointLayers.IdOf(quantity, ExtraOutput.Std), StandardDeviations(sorted, means)),
        ];
    }

    private float[] Means(float[] table)
    {
        var means = new float[rowLength];
        for (var row = 0; row < realizationCount; row++)
            Kernels.AddScaled(1f / realizationCount, Row(table, row), means);
        return means;
    }

    private float[] StandardDeviations(float[] table, float[] means)
    {
        var departures = new float[rowLength];
        var sumsOfSquares = new float[rowLength];
        for (var row = 0; row < realizationCount; row++)
        {
            Row(table, row).CopyTo(departures);
            Kernels.AddScaled(-1, means, departures);
            Kernels.AddProducts(departures, departures, sumsOfSquares);
        }

        return Array.ConvertAll(sumsOfSquares, sum => MathF.Sqrt(sum / Math.Max(realizationCount - 1, 1)));
    }

    /// <summary>The mode is taken as the middle of the narrowest range that holds a third of the values.</summary>
    private float[] Modes(float[] sorted)
    {
        var third = realizationCount / 3;
        var modes = new float[rowLength];
        var narrowestWidths = new float[rowLength];
        narrowestWidths.AsSpan().Fill(float.MaxValue);
        for (var row = 0; row + third < realizationCount; row++)
        {
            var lows = Row(sorted, row);
            var middles = Row(sorted, row + (third / 2));
            var highs = Row(sorted, row + third);
            for (var cell = 0; cell < rowLength; cell++)
            {
                var width = highs[cell] - lows[cell];
                if (width < narrowestWidths[cell])
                {
                    narrowestWidths[cell] = width;
                    modes[cell] = middles[cell];
                }
            }
        }

        return modes;
    }
}
