namespace Holdfast.Livestock.Outputs;

/// <summary>The length of a queue and the waits in it.</summary>
internal sealed class QueueFamily(Layout layout, string family)
{
    private readonly TypeCells units = layout.CountByType($"{family}U");
    private readonly TypeCells animals = layout.CountByType($"{family}A");
    private readonly int mostUnits = layout.Count($"{family}UMax");
    private readonly int mostUnitsDay = layout.Blank($"{family}UMaxDay");
    private readonly int mostAnimals = layout.Count($"{family}AMax");
    private readonly int mostAnimalsDay = layout.Blank($"{family}AMaxDay");
    private readonly int longestWait = layout.Blank($"{family}UTimeMax");
    private readonly int meanWait = layout.Blank($"{family}UTimeAvg", ColumnType.Real);
    private readonly int unitDays = layout.Count($"{family}UDaysInQueue");
    private readonly int animalDays = layout.Count($"{family}ADaysInQueue");
    private readonly int sumOfWaits = layout.Count(null);
    private readonly int served = layout.Count(null);

    public int WaitingUnits => units.Total;

    /// <param name="places">Negative when they are given up.</param>
    public void Add(double[] ledger, int type, int size, int places)
    {
        units.Add(ledger, type, places);
        animals.Add(ledger, type, (long)places * size);
    }

    public void CountMorning(double[] ledger, long waitingUnits, long waitingAnimals)
    {
        ledger[unitDays] += waitingUnits;
        ledger[animalDays] += waitingAnimals;
    }

    public void CountWait(double[] ledger, int days)
    {
        ledger[longestWait] = ledger[served] == 0 ? days : Math.Max(ledger[longestWait], days);
        ledger[sumOfWaits] += days;
        ledger[meanWait] = ledger[sumOfWaits] / ++ledger[served];
    }

    public void CountEvening(double[] ledger, int day)
    {
        if (ledger[units.Total] > ledger[mostUnits])
        {
            ledger[mostUnits] = ledger[units.Total];
            ledger[mostUnitsDay] = day;
        }

        if (ledger[animals.Total] > ledger[mostAnimals])
        {
            ledger[mostAnimals] = ledger[animals.Total];
            ledger[mostAnimalsDay] = day;
        }
    }
}
