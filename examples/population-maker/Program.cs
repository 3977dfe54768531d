using Holdfast.PopulationMaker;

if (args is not [var count, var path] || !int.TryParse(count, out var farms) || farms is < 100 or > 5_000_000)
{
    Console.Error.WriteLine("Give a number of farms from 100 to 5000000, and the CSV file to write.");
    return 2;
}

using var file = new StreamWriter(path);
new Island(farms).WriteCsv(file);
return 0;
