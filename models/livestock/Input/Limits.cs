namespace Holdfast.Livestock.Input;

/// <summary>The bounds on a scenario. The manual lists them, so change the two together.</summary>
internal static class Limits
{
    public const int MostUnits = 10_000_000;
    public const int MostTypes = 250;
    public const int MostZones = 32;
    public const int MostAnimalsInUnit = 1_000_000_000;
    public const int LongestName = 200;
    public const int MostPoints = 10_000;
    public const int MostAttributes = 50;
    public const int MostMovements = 30_000_000;
    public const int MostChanges = 100;

    /// <summary>The work of drawing a past grows with the square of the cases.</summary>
    public const int MostCases = 2_000;
    public const int MostKnownDays = 1_000;
    public const int MostSamples = 100_000;

    /// <summary>Above the most units as XML in UTF-16, which takes about 500 bytes for each.</summary>
    public const long MostFileBytes = 8L << 30;

    /// <summary>In characters. XML may be all on one line, so there it bounds a tag and the text after it.</summary>
    public const int LongestLine = 1_000_000;

    public const int DeepestNesting = 32;

    /// <summary>Those that are held in memory, which the herds of a population are not.</summary>
    public const int MostXmlNodes = 2_000_000;

    public const long MostUnpackedBytes = 2L << 30;

    /// <summary>A real workbook unpacks to 5 to 30 times its size.</summary>
    public const int LargestUnpackingRatio = 200;

    public const int MostWorkbookParts = 10_000;
    public const long MostCellsInSheet = 200_000_000;

    /// <summary>Of each kind: vaccination rings, start rules and stop rules.</summary>
    public const int MostRules = 1_000;

    public const double MostContactsPerDay = 1_000;
    public const double LargestMultiplier = 1_000;
    public const double MostUnitsPerDay = 1e9;
    public const double LargestCost = 1e12;

    /// <summary>Half way round the Earth.</summary>
    public const double LongestKm = 20_000;
}
