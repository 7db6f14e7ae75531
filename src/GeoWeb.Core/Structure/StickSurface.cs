using GeoWeb.Core.Seismic;

namespace GeoWeb.Core.Structure;

/// <summary>A place in a survey, between its bins and its samples.</summary>
internal readonly record struct GridPoint(double Row, double Column, double TimeMs)
{
    public GridPoint Toward(GridPoint other, double fraction) =>
        new(
            double.Lerp(Row, other.Row, fraction),
            double.Lerp(Column, other.Column, fraction),
            double.Lerp(TimeMs, other.TimeMs, fraction)
        );
}

/// <summary>
/// Joins the sticks of one fault into a surface of triangles. The sticks may have been picked in any order, upward or
/// downward, so neighbours are found as the shortest links that connect them all (Prim's spanning tree).
/// </summary>
internal static class StickSurface
{
    /// <summary>Compares times with distances, as a velocity of 2,000 m/s does.</summary>
    private const double MetresPerMs = 1;

    /// <summary>Sticks lie side by side on one section if the link between them is within about 3° of their lean.</summary>
    private const double SameSectionCosine = 0.9985;

    /// <remarks>
    /// A file with no names puts every stick in one fault, but two sticks side by side on one section are of different
    /// faults. So the links are made from the shortest up, and one that would put such a pair in one surface is passed over.
    /// </remarks>
    public static IEnumerable<List<GridPoint>> Triangles(GridPoint[][] sticks, SurveyGrid grid)
    {
        var surfaceOf = sticks.ToDictionary(stick => stick, stick => new List<GridPoint[]> { stick });
        foreach (
            var (first, second) in Neighbours(sticks, grid).OrderBy(link => Separation(link.First, link.Second, grid))
        )
        {
            var surface = surfaceOf[first];
            var added = surfaceOf[second];
            if (surface.Exists(one => added.Exists(other => AreOnOneSection(one, other, grid))))
                continue;

            surface.AddRange(added);
            added.ForEach(stick => surfaceOf[stick] = surface);
            foreach (var triangle in Strip(first, InOrderOf(first, second, grid), grid))
                yield return triangle;
        }
    }

    private static IEnumerable<(GridPoint[] First, GridPoint[] Second)> Neighbours(
        GridPoint[][] sticks,
        SurveyGrid grid
    )
    {
        var unjoined = Enumerable.Range(1, Math.Max(sticks.Length - 1, 0)).ToList();
        var nearestJoined = new int[sticks.Length];
        var distancesM = Array.ConvertAll(sticks, stick => Separation(sticks[0], stick, grid));
        while (unjoined.Count > 0)
        {
            var next = unjoined.MinBy(stick => distancesM[stick]);
            unjoined.Remove(next);
            yield return (sticks[nearestJoined[next]], sticks[next]);

            foreach (var other in unjoined)
            {
                var distanceM = Separation(sticks[next], sticks[other], grid);
                if (distanceM < distancesM[other])
                {
                    distancesM[other] = distanceM;
                    nearestJoined[other] = next;
                }
            }
        }
    }

    /// <summary>In metres, at a time that both reach if there is one, so that sticks of unlike lengths are still near.</summary>
    private static double Separation(GridPoint[] first, GridPoint[] second, SurveyGrid grid)
    {
        var (from, to) = Link(first, second);
        return Distance(from, to, grid);
    }

    private static (GridPoint From, GridPoint To) Link(GridPoint[] first, GridPoint[] second)
    {
        var topMs = Math.Max(first.Min(point => point.TimeMs), second.Min(point => point.TimeMs));
        var baseMs = Math.Min(first.Max(point => point.TimeMs), second.Max(point => point.TimeMs));
        var middleMs = (topMs + baseMs) / 2;
        return (NearestInTime(first, middleMs), NearestInTime(second, middleMs));
    }

    private static GridPoint NearestInTime(GridPoint[] stick, double timeMs)
    {
        for (var i = 1; i < stick.Length; i++)
        {
            var fraction = (timeMs - stick[i - 1].TimeMs) / (stick[i].TimeMs - stick[i - 1].TimeMs);
            if (fraction is >= 0 and <= 1)
                return stick[i - 1].Toward(stick[i], fraction);
        }

        return stick.MinBy(point => Math.Abs(point.TimeMs - timeMs));
    }

    private static bool AreOnOneSection(GridPoint[] first, GridPoint[] second, SurveyGrid grid)
    {
        var (from, to) = Link(first, second);
        var link = OnMap(from, to, grid);
        bool LeansAlongLink(GridPoint[] stick)
        {
            var lean = OnMap(stick[0], stick[^1], grid);
            var leanM = lean.DistanceTo(default);
            var product = Math.Abs((lean.X * link.X) + (lean.Y * link.Y));
            return leanM > grid.ColumnSpacing && product > SameSectionCosine * leanM * link.DistanceTo(default);
        }

        // Pieces of one stick that was picked in parts lie one above the other, or on top of each other.
        var areSideBySide =
            Math.Abs(from.TimeMs - to.TimeMs) * MetresPerMs < 1 && link.DistanceTo(default) > 2 * grid.ColumnSpacing;
        return areSideBySide && LeansAlongLink(first) && LeansAlongLink(second);
    }

    /// <summary>The second stick, reversed if it was picked the other way from the first.</summary>
    private static GridPoint[] InOrderOf(GridPoint[] first, GridPoint[] second, SurveyGrid grid)
    {
        var asPickedM = Distance(first[0], second[0], grid) + Distance(first[^1], second[^1], grid);
        var reversedM = Distance(first[0], second[^1], grid) + Distance(first[^1], second[0], grid);
        return reversedM < asPickedM ? [.. Enumerable.Reverse(second)] : second;
    }

    /// <summary>Goes down two sticks together, always by the shorter diagonal.</summary>
    private static IEnumerable<List<GridPoint>> Strip(GridPoint[] first, GridPoint[] second, SurveyGrid grid)
    {
        var i = 0;
        var j = 0;
        while (i < first.Length - 1 || j < second.Length - 1)
        {
            var downFirstM = i < first.Length - 1 ? Distance(first[i + 1], second[j], grid) : double.PositiveInfinity;
            var downSecondM = j < second.Length - 1 ? Distance(first[i], second[j + 1], grid) : double.PositiveInfinity;
            if (downFirstM <= downSecondM && i < first.Length - 1)
            {
                yield return [first[i], second[j], first[i + 1]];
                i++;
            }
            else
            {
                yield return [first[i], second[j], second[j + 1]];
                j++;
            }
        }
    }

    /// <summary>The step from one point to another, in metres along a row and along a column.</summary>
    private static MapPoint OnMap(GridPoint from, GridPoint to, SurveyGrid grid) =>
        new((to.Column - from.Column) * grid.ColumnSpacing, (to.Row - from.Row) * grid.RowSpacing);

    private static double Distance(GridPoint from, GridPoint to, SurveyGrid grid) =>
        double.Hypot(OnMap(from, to, grid).DistanceTo(default), MetresPerMs * (to.TimeMs - from.TimeMs));
}
