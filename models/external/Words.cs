namespace Holdfast.External;

/// <summary>The first word of each kind of line in the protocol. See docs/modelling/other-languages.md.</summary>
internal static class Words
{
    public const int Version = 1;

    public const string End = "end";
    public const string Error = "error";

    public const string Describe = "describe";
    public const string Parameter = "parameter";
    public const string Protocol = "protocol";
    public const string Name = "name";
    public const string Entities = "entities";
    public const string Steps = "steps";
    public const string Tally = "tally";
    public const string Table = "table";
    public const string Changeable = "changeable";

    public const string Create = "create";
    public const string Entity = "entity";

    public const string Step = "step";
    public const string Total = "total";
    public const string Heard = "heard";
    public const string Message = "message";
    public const string Send = "send";
    public const string Broadcast = "broadcast";
    public const string Row = "row";
    public const string Stop = "stop";

    public const string Save = "save";
    public const string Load = "load";
    public const string State = "state";
}
