using System.Runtime.CompilerServices;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Wells;

namespace GeoWeb.Core.Ties;

/// <summary>The state of each anchor of a <see cref="StretchLattice"/>, and the correlation with the seismic there.</summary>
internal sealed record StretchPath(int[] States, double Correlation);

/// <summary>
/// The most probable stretch of one well. Each anchor of a <see cref="StretchLattice"/> takes one of its states, and
/// dynamic programming finds the best of all their combinations, so it cannot settle on the wrong cycle as a local
/// search would. A segment costs
/// <code>
///   Σ (seismic - synthetic)² / noise variance, over its independent values + (change of velocity / (bound / 2))²
/// </code>
/// A segment's dot products serve every phase of the wavelet, so several phases cost little more than one.
/// </summary>
/// <param name="fineSeismic">Along the well, from <see cref="SeismicAlong"/>.</param>
internal sealed class StretchFit(TieTarget target, StretchLattice lattice, double[] fineSeismic, double noiseVariance)
{
    private const int StepsInSample = 8;

    /// <summary>A sample with no live seismic costs this many noise variances, so that a path gains nothing by leaving the data.</summary>
    private const double MissingSampleCost = 2;

    /// <summary>The well with its anchors and bulk shift replaced; or <paramref name="current"/>, if its log is too short.</summary>
    /// <param name="well">As the user gave it, with the limits of the search.</param>
    /// <param name="current">The same well as last tied, whose path says which traces to use.</param>
    public static Well Apply(Well well, Well current, TieTarget target, Wavelet wavelet, double noiseVariance)
    {
        var times = StretchLattice.Overlap(current, target);
        var segments = StretchLattice.SegmentsIn(times, target.PeriodMs);
        if (segments < 1)
            return current;

        var freedom = new TieFreedom(well.MaxShiftMs, well.MaxStretchPercent);
        var lattice = StretchLattice.Span(
            times,
            segments,
            well.ShiftMs,
            freedom,
            target.Window.IntervalMs / StepsInSample
        );
        var fit = new StretchFit(target, lattice, SeismicAlong(current, target), noiseVariance);
        var synthetic = LatticeSynthetic.Sample(target.Seen(well.Unstretched), wavelet, lattice);
        return lattice.Place(well, fit.FindCheapest(synthetic, phasesDegrees: [0]).States);
    }

    /// <summary>The seismic along a well, with <see cref="StepsInSample"/> values for each sample, and NaN where it is dead.</summary>
    public static double[] SeismicAlong(Well well, TieTarget target)
    {
        var trace = well.Sample(target.Window).Extract(target.Seismic);
        var withoutGaps = Array.ConvertAll(trace, value => double.IsFinite(value) ? (float)value : 0);
        var fine = new float[((trace.Length - 1) * StepsInSample) + 1];
        SincResampler.Resample(withoutGaps, first: 0, 1.0 / StepsInSample, fine);
        bool IsLive(int step) => double.IsFinite(trace[(step + (StepsInSample / 2)) / StepsInSample]);
        return Signal.Generate(fine.Length, step => IsLive(step) ? fine[step] : double.NaN);
    }

    /// <summary>The cheapest path at any of some phases, by Viterbi's algorithm.</summary>
    public StretchPath FindCheapest(LatticeSynthetic synthetic, double[] phasesDegrees)
    {
        var phases = Array.ConvertAll(phasesDegrees, degrees => double.SinCosPi(degrees / 180));
        var costs = Array.ConvertAll(phases, _ => Signal.Generate(lattice.States, lattice.FirstAnchorCost));
        var bestTops = new int[lattice.Segments][][]; // [segment][phase][state of the anchor at its base]
        for (var segment = 0; segment < lattice.Segments; segment++)
            (costs, bestTops[segment]) = Descend(synthetic, segment, phases, costs);

        var phase = Enumerable.Range(0, phases.Length).MinBy(p => costs[p].Min());
        var states = new int[lattice.Segments + 1];
        states[^1] = Array.IndexOf(costs[phase], costs[phase].Min());
        for (var segment = lattice.Segments - 1; segment >= 0; segment--)
            states[segment] = bestTops[segment][phase][states[segment + 1]];
        return new StretchPath(states, Correlation(synthetic, states, phases[phase]));
    }

    /// <summary>As [phase][state]: the least cost of reaching the base of a segment, and the state at its top that gives it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double[][] Costs, int[][] Tops) Descend(
        LatticeSynthetic synthetic,
        int segment,
        (double Sin, double Cos)[] phases,
        double[][] costsAtTop
    )
    {
        var sampleMs = lattice.SegmentMs * lattice.Segments / synthetic.Weights.Length;
        var costOfSquare = sampleMs / target.IndependentMs / noiseVariance;
        var costs = Array.ConvertAll(phases, _ => Signal.Constant(lattice.States, double.PositiveInfinity));
        var tops = Array.ConvertAll(phases, _ => new int[lattice.States]);
        for (var bottom = 0; bottom < lattice.States; bottom++)
        {
            var lastTop = Math.Min(bottom + lattice.MostSteps, lattice.States - 1);
            for (var top = Math.Max(bottom - lattice.MostSteps, 0); top <= lastTop; top++)
            {
                var sums = Compare(synthetic, segment, top, bottom);
                var missing = MissingSampleCost * noiseVariance * sums.Missing;
                var velocityCost = lattice.VelocityCost(top, bottom);
                for (var p = 0; p < phases.Length; p++)
                {
                    var misfit = sums.Dd - (2 * sums.Ds(phases[p])) + sums.Ss(phases[p]) + missing;
                    var cost = costsAtTop[p][top] + (costOfSquare * misfit) + velocityCost;
                    if (cost < costs[p][bottom])
                    {
                        costs[p][bottom] = cost;
                        tops[p][bottom] = top;
                    }
                }
            }
        }

        return (costs, tops);
    }

    private double Correlation(LatticeSynthetic synthetic, int[] states, (double Sin, double Cos) phase)
    {
        var segments = Enumerable.Range(0, lattice.Segments);
        var sums = segments.Select(s => Compare(synthetic, s, states[s], states[s + 1])).ToArray();
        var energies = sums.Sum(one => one.Dd) * sums.Sum(one => one.Ss(phase));
        return energies > 0 ? sums.Sum(one => one.Ds(phase)) / Math.Sqrt(energies) : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private DotProducts Compare(LatticeSynthetic synthetic, int segment, int topState, int bottomState)
    {
        var count = synthetic.Weights.Length / lattice.Segments;
        var topStep = StepsInSample * target.Window.IndexOf(lattice.TimeMs(segment) + lattice.ShiftMs(topState));
        var baseStep =
            StepsInSample * target.Window.IndexOf(lattice.TimeMs(segment + 1) + lattice.ShiftMs(bottomState));
        var stride = (baseStep - topStep) / count;
        var sums = default(DotProducts);
        for (var i = 0; i < count; i++)
        {
            var step = topStep + ((i + 0.5) * stride);
            var d = step >= 0 && step <= fineSeismic.Length - 1 ? Signal.At(fineSeismic, step) : double.NaN;
            var sample = (segment * count) + i;
            sums.Add(synthetic.Weights[sample], d, synthetic.InPhase[sample], synthetic.Quadrature[sample]);
        }

        return sums;
    }

    /// <summary>Weighted sums over a segment, of the seismic d and the synthetic s = a cos φ + b sin φ.</summary>
    private struct DotProducts
    {
        private double da;
        private double db;
        private double aa;
        private double ab;
        private double bb;

        public double Dd { get; private set; }

        /// <summary>The weight of the samples at which the seismic is dead.</summary>
        public double Missing { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(double weight, double d, double a, double b)
        {
            if (double.IsNaN(d))
            {
                Missing += weight;
                return;
            }

            Dd += weight * d * d;
            da += weight * d * a;
            db += weight * d * b;
            aa += weight * a * a;
            ab += weight * a * b;
            bb += weight * b * b;
        }

        public readonly double Ds((double Sin, double Cos) phase) => (phase.Cos * da) + (phase.Sin * db);

        public readonly double Ss((double Sin, double Cos) phase) =>
            (phase.Cos * phase.Cos * aa) + (2 * phase.Cos * phase.Sin * ab) + (phase.Sin * phase.Sin * bb);
    }
}
