using System.Text;
using Holdfast.Results.Merging;

namespace Holdfast.Platform.Tests.Results;

public sealed class SpellingTests
{
    [Fact]
    public void The_short_cuts_spell_numbers_as_the_runtime_does()
    {
        var (random, room) = (new Random(1), new byte[40]);
        for (var turn = 0; turn < 200_000; turn++)
        {
            var whole = Math.Floor(Math.Pow(10, random.NextDouble() * 12)) - random.Next(3);
            var value = whole / Math.Pow(10, turn % 2 == 0 ? 0 : random.Next(9));

            Assert.Equal($"{value}", Encoding.UTF8.GetString(room, 0, Csv.WriteReal(value, room)));
        }
    }
}
