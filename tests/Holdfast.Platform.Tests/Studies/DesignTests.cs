using System.Text;
using Holdfast.Embedded;

namespace Holdfast.Platform.Tests.Studies;

public sealed class DesignTests : StudyTest
{
    [Theory]
    [InlineData("utf-8", "parameters.a,parameters.b\n1.5,1\n2,0\n")]
    [InlineData("utf-8", "\uFEFF\"parameters.a\",\"parameters.b\"\r\n\"1.5\", 1\r\n2,0\r\n,\r\n\r\n")]
    [InlineData("utf-8", "parameters.a;parameters.b\r\n1,5;1\r\n2;0")]
    [InlineData("utf-16", "\uFEFFparameters.a\tparameters.b\r\n1.5\t1\r\n2\t0\r\n")]
    public async Task A_design_is_read_as_spreadsheets_save_it(string encoding, string text)
    {
        await File.WriteAllBytesAsync(PathOf("design.csv"), Encoding.GetEncoding(encoding).GetBytes(text), Stop);

        var result = await KnownModels.Linear.WithDesign(PathOf("design.csv")).Run(Stop);

        Assert.Equal([("1", "2.5"), ("2", "6")], result.Rows("points").Select(row => (row["Point"], row["y"])));
    }

    [Fact]
    public async Task A_point_that_the_model_refuses_is_listed_with_its_cause_and_has_no_outcome()
    {
        var design = Write("design.csv", "parameters.a\n1\n-500\n2\n");

        var result = await KnownModels.Linear.With("iterations", 2).WithDesign(design).Run(Stop);

        Assert.Equal(["3", "", "6"], result.Rows("points").Select(row => row["y"]));
        var refused = Assert.Single(result.Rows("refused-points"));
        Assert.Equal("2", refused["Point"]);
        Assert.Contains("-100", refused["Cause"]);
    }

    [Theory]
    [InlineData("parameters.a,parameters.a\n1,2\n", "parameters.a")]
    [InlineData("parameters.a,parameters.b\n1,\n", "parameters.b is empty")]
    [InlineData("parameters.a\n1\n#DIV/0!\n", "parameters.a is #DIV/0!")]
    [InlineData("parameters.noize\n1\n", "noise")]
    [InlineData("checkpoints.policy\nnone\n", "checkpoints.policy")]
    public async Task A_mistake_in_a_design_is_named(string text, string named)
    {
        var study = KnownModels.Linear.WithDesign(Write("design.csv", text));

        Assert.Contains(named, (await Assert.ThrowsAsync<BadInputException>(() => study.Run(Stop))).Message);
    }
}
