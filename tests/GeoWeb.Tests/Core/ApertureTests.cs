using GeoWeb.Core.Seismic;
using GeoWeb.Tests.Support;

namespace GeoWeb.Tests.Core;

/// <summary>Stacks that show one earth, or noise, or nothing.</summary>
public sealed class ApertureTests
{
    private static readonly TimeAxis Axis = new(0, 4, 200);

    /// <param name="stacks">From near to far: E shows the earth, L shows it 8 ms late, N is noise and D is dead.</param>
    [Theory]
    [InlineData("EEEE", 0, 4)]
    [InlineData("EEEL", 0, 4)]
    [InlineData("EEEN", 0, 3)]
    [InlineData("EEDE", 0, 2)]
    [InlineData("NEEE", 1, 4)]
    [InlineData("DENN", 1, 2)]
    public void The_widest_run_of_live_and_coherent_stacks_is_taken(string stacks, int first, int end)
    {
        Volume[] volumes = [.. stacks.Select((kind, seed) => new MadeStack(kind, seed))];

        Assert.Equal(first..end, Aperture.OfStacks(volumes, Axis));
    }

    private sealed class MadeStack(char kind, int seed) : Volume
    {
        public override SurveyGrid Grid => Study.Survey.Grid;

        public override TimeAxis Axis => ApertureTests.Axis;

        public override void Read(ReadOnlySpan<Bin> bins, int firstSample, int count, Span<float> samples)
        {
            var earth = new Random(Grid.IndexOf(bins[0]));
            var noise = new Random(earth.Next() / (seed + 2));
            samples.Clear();
            for (var i = kind == 'L' ? 2 : 0; i < count && kind != 'D'; i++)
                samples[i] = (kind == 'N' ? 0 : earth.NextSingle() - 0.5f) + (0.5f * (noise.NextSingle() - 0.5f));
        }
    }
}
