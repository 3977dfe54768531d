using Holdfast.PopulationMaker;

if (args is not ([_, _] or [_, _, _]) || !int.TryParse(args[0], out var farms) || farms is < 100 or > 5_000_000)
{
    Console.Error.WriteLine("Give a number of farms from 100 to 5000000, and the CSV file to write.");
    Console.Error.WriteLine("With a second file, it writes a register with counties, and its movements.");
    return 2;
}

var island = new Island(farms);
using var file = new StreamWriter(args[1]);
if (args is [_, _, var movements])
{
    using var second = new StreamWriter(movements);
    var register = new Register(island);
    register.WriteFarms(file);
    register.WriteMovements(second, days: 180, count: 6 * farms);
}
else
{
    island.WriteCsv(file);
}

return 0;
