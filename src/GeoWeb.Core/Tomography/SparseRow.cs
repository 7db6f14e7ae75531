using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GeoWeb.Core.Tomography;

/// <summary>A weighted sum of some of a model's nodes: a ray's time, a log's value, or a derivative.</summary>
internal readonly record struct SparseRow(ushort[] Nodes, float[] Values)
{
    public const int MostNodes = ushort.MaxValue;

    public static SparseRow Of(params (int Node, double Value)[] terms) => new(Array.ConvertAll(terms, term => (ushort)term.Node), Array.ConvertAll(terms, term => (float)term.Value));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Times(double[] model)
    {
        var sum = 0.0;
        for (var k = 0; k < Nodes.Length; k++)
            sum += Values[k] * model[Nodes[k]];
        return sum;
    }

    /// <param name="x">It must have every node, which is not checked.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<float> Times(ReadOnlySpan<Vector512<float>> x)
    {
        ref var first = ref MemoryMarshal.GetReference(x);
        ref var nodes = ref MemoryMarshal.GetArrayDataReference(Nodes);
        ref var values = ref MemoryMarshal.GetArrayDataReference(Values);
        Vector512<float> a = default, b = default, c = default, d = default;
        nint k = 0, count = Nodes.Length;
        for (; k + 3 < count; k += 4)
        {
            a = Vector512.MultiplyAddEstimate(Vector512.Create(Unsafe.Add(ref values, k)), Unsafe.Add(ref first, Unsafe.Add(ref nodes, k)), a);
            b = Vector512.MultiplyAddEstimate(Vector512.Create(Unsafe.Add(ref values, k + 1)), Unsafe.Add(ref first, Unsafe.Add(ref nodes, k + 1)), b);
            c = Vector512.MultiplyAddEstimate(Vector512.Create(Unsafe.Add(ref values, k + 2)), Unsafe.Add(ref first, Unsafe.Add(ref nodes, k + 2)), c);
            d = Vector512.MultiplyAddEstimate(Vector512.Create(Unsafe.Add(ref values, k + 3)), Unsafe.Add(ref first, Unsafe.Add(ref nodes, k + 3)), d);
        }

        for (; k < count; k++)
            a = Vector512.MultiplyAddEstimate(Vector512.Create(Unsafe.Add(ref values, k)), Unsafe.Add(ref first, Unsafe.Add(ref nodes, k)), a);
        return a + b + (c + d);
    }

    /// <summary>The adjoint: sum += scale times the row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddTo(Span<Vector512<float>> sum, Vector512<float> scale)
    {
        ref var first = ref MemoryMarshal.GetReference(sum);
        ref var values = ref MemoryMarshal.GetArrayDataReference(Values);
        var nodes = Nodes;
        for (var k = 0; k < nodes.Length; k++)
        {
            ref var at = ref Unsafe.Add(ref first, nodes[k]);
            at = Vector512.MultiplyAddEstimate(Vector512.Create(Unsafe.Add(ref values, k)), scale, at);
        }
    }
}

/// <summary>A sum of squares: each row's product with a model, less its target, squared and weighted.</summary>
internal sealed record Squares(SparseRow[] Rows, double[] Weights, double[] Targets)
{
    /// <summary>Each target less its row's product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Residuals(double[] model)
    {
        var residuals = new double[Rows.Length];
        for (var r = 0; r < Rows.Length; r++)
            residuals[r] = Targets[r] - Rows[r].Times(model);
        return residuals;
    }

    public double At(double[] model)
    {
        var (residuals, sum) = (Residuals(model), 0.0);
        for (var r = 0; r < Rows.Length; r++)
            sum += Weights[r] * residuals[r] * residuals[r];
        return sum;
    }

    /// <summary>Of A'WA.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Diagonal(int size)
    {
        var diagonal = new double[size];
        for (var r = 0; r < Rows.Length; r++)
        {
            var (nodes, values) = Rows[r];
            for (var k = 0; k < nodes.Length; k++)
                diagonal[nodes[k]] += Weights[r] * values[k] * values[k];
        }

        return diagonal;
    }
}
