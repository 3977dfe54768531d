using Holdfast.Hotspot;

namespace Holdfast.Platform.Tests.Hotspot;

public sealed class BandTests
{
    private const int Steps = 40;

    [Theory]
    [InlineData(0, 0.1)]
    [InlineData(0.5, 0.45)]
    [InlineData(1, 0.8)]
    public void Skew_moves_the_share_of_the_busiest_tenth_from_a_tenth_to_four_fifths(double skew, double share) =>
        Assert.Equal(share, Shares(cells: 200, skew, step: 17).OrderDescending().Take(20).Sum(), 1e-9);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(15)]
    [InlineData(1024)]
    public void The_cells_share_exactly_one_step_of_work(int cells) =>
        Assert.All(Enumerable.Range(1, Steps), step => Assert.Equal(1, Shares(cells, skew: 0.7, step).Sum(), 1e-9));

    [Fact]
    public void The_band_crosses_the_line_once()
    {
        var starts = Enumerable.Range(1, Steps)
            .Select(step => Shares(cells: 200, skew: 1, step))
            .Select(shares => shares.IndexOf(shares.Max()))
            .ToList();

        Assert.Equal((0, 180), (starts[0], starts[^1]));
        Assert.Equal(starts.Order(), starts);
    }

    private static List<double> Shares(int cells, double skew, int step)
    {
        var band = Band.At(new HotspotParameters(cells, Steps, 0, 0, CostKind.Spin, skew), step);
        return [.. Enumerable.Range(0, cells).Select(band.ShareOf)];
    }
}
