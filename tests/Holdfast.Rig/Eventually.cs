using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Holdfast.Rig;

/// <summary>Waits on a condition. The limit only turns a hang into a failure.</summary>
public static class Eventually
{
    public static Task True(Func<bool> holds, [CallerArgumentExpression(nameof(holds))] string condition = "") =>
        True(() => Task.FromResult(holds()), limit: null, condition);

    public static async Task True(
        Func<Task<bool>> holds,
        TimeSpan? limit = null,
        [CallerArgumentExpression(nameof(holds))] string condition = "")
    {
        var waited = Stopwatch.StartNew();
        while (!await holds())
        {
            if (waited.Elapsed > (limit ?? TimeSpan.FromMinutes(1)))
            {
                throw new TimeoutException($"It never came true: {condition}");
            }

            await Task.Delay(25);
        }
    }
}
