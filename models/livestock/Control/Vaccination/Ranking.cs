using System.Runtime.InteropServices;
using Holdfast.Livestock.Geometry;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Control.Vaccination;

/// <summary>Orders waiting units by the scenario's criteria, and then by index.</summary>
internal sealed class Ranking(VaccinationProgramme programme, Landscape landscape)
{
    private readonly VaccinationCriterion[] criteria = [.. programme.Criteria];
    private readonly int[] rankOfType =
        Array.ConvertAll(landscape.AllTypes, type => programme.TypeOrder.TakeWhile(listed => listed != type).Count());
    private WaitingUnit[] scratch = [];

    /// <summary>
    /// Ties in direction are not transitive, so the result depends on the algorithm. It is pinned here as a merge sort
    /// from index order.
    /// </summary>
    public void Sort(List<WaitingUnit> units)
    {
        units.Sort((a, b) => a.Unit - b.Unit);
        if (scratch.Length < units.Count)
        {
            scratch = new WaitingUnit[2 * units.Count];
        }

        MergeSort(CollectionsMarshal.AsSpan(units));
    }

    private static int CompareDistances(double a, double b) =>
        a == b || Math.Abs(a - b) < Point.Tolerance ? 0 : a.CompareTo(b);

    private void MergeSort(Span<WaitingUnit> units)
    {
        if (units.Length < 2)
        {
            return;
        }

        var half = units.Length / 2;
        MergeSort(units[..half]);
        MergeSort(units[half..]);
        units[..half].CopyTo(scratch);
        for (int left = 0, right = half, next = 0; left < half; next++)
        {
            var isRightBetter = right < units.Length && Compare(units[right], scratch[left]) < 0;
            units[next] = isRightBetter ? units[right++] : scratch[left++];
        }
    }

    private int RankOfType(WaitingUnit waiting) => rankOfType[landscape.Types[waiting.Unit]];

    private int Compare(WaitingUnit a, WaitingUnit b)
    {
        foreach (var criterion in criteria)
        {
            var order = criterion switch
            {
                VaccinationCriterion.ProductionType => RankOfType(a) - RankOfType(b),
                VaccinationCriterion.Oldest => a.OldestDay - b.OldestDay,
                VaccinationCriterion.Newest => b.NewestDay - a.NewestDay,
                VaccinationCriterion.Largest => landscape.Sizes[b.Unit] - landscape.Sizes[a.Unit],
                VaccinationCriterion.Smallest => landscape.Sizes[a.Unit] - landscape.Sizes[b.Unit],
                VaccinationCriterion.OutsideIn => CompareDistances(a.Depth, b.Depth),
                _ => CompareDistances(a.Offset, b.Offset),
            };
            if (order != 0)
            {
                return order;
            }
        }

        return 0;
    }
}
