namespace GeoWeb.Core.Faults;

/// <summary>
/// The latest few of a numbered series, such as the levels of a tile, each worked out when it is first asked for. The
/// memory of an old one is used again, so one stays valid only while all that are asked for lie within the capacity of it.
/// </summary>
/// <param name="create">Makes the memory for one.</param>
/// <param name="fill">Works out the one of a number, which may be negative.</param>
internal sealed class RecentSlices<T>(int capacity, Func<T> create, Action<int, T> fill)
    where T : class
{
    private readonly T?[] kept = new T?[capacity];
    private readonly int?[] numbers = new int?[capacity];

    public T this[int number]
    {
        get
        {
            var place = ((number % capacity) + capacity) % capacity;
            var slices = kept[place] ??= create();
            if (numbers[place] != number)
            {
                fill(number, slices);
                numbers[place] = number;
            }

            return slices;
        }
    }
}
