namespace GeoWeb.Core.Structure;

/// <summary>
/// The order in which beds are grown over a lattice: outwards from the live node nearest its middle. The growth goes
/// round holes and the bays of a survey's outline where it can, since beds are only guessed where there is no data.
/// </summary>
internal static class GrowthOrder
{
    /// <summary>Crossing a dead node takes as long as going round by this many live ones.</summary>
    private const int DeadNodeDelay = 25;

    /// <summary>
    /// The nodes, grouped by when they are reached. The first wave is one node, and each later node has a neighbour in
    /// an earlier one.
    /// </summary>
    public static int[][] Waves(Lattice lattice, Func<int, bool> isDead)
    {
        int[] nodes = [.. Enumerable.Range(0, lattice.Count)];
        var dead = Array.ConvertAll(nodes, node => isDead(node));
        var middle = lattice.Node(lattice.Rows / 2, lattice.Columns / 2);
        var start = nodes.MinBy(node => (dead[node], lattice.TracesBetween(node, middle)));

        // Dijkstra's search. The cost lies in entering a node, so the first way found to it is the shortest.
        var arrivals = new int?[lattice.Count];
        var front = new PriorityQueue<int, int>();
        arrivals[start] = 0;
        front.Enqueue(start, 0);
        while (front.TryDequeue(out var node, out var arrival))
        {
            foreach (var neighbour in lattice.Neighbours(node).Where(other => arrivals[other] is null))
            {
                arrivals[neighbour] = arrival + (dead[neighbour] ? DeadNodeDelay : 1);
                front.Enqueue(neighbour, arrivals[neighbour]!.Value);
            }
        }

        return [.. nodes.GroupBy(node => arrivals[node]).OrderBy(wave => wave.Key).Select(wave => wave.ToArray())];
    }
}
