namespace Holdfast.Livestock.Input.Files;

/// <summary>Ends the reading of a file that passes a limit, from inside a parser that would go on.</summary>
internal sealed class LimitException(Place place, string cause, string cure) : Exception(cause)
{
    public void Report(Problems problems) => problems.Error(place, Message, cure);
}
