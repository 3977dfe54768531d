namespace Holdfast.Sdk.Processes;

/// <summary>
/// What the engine sees of a process entity: an entity like any other, which takes bags and saves itself.
/// </summary>
internal readonly struct ProcessHost(ProcessTable table) : IBagHandler, ISavesItself
{
    public ProcessTable Table => table;

    public void Start(Context context)
    {
        using var runner = ProcessRunner.Enter(table, context);
        table.StartFacilities(context);
        runner.Start(table.Entity.Run().Handle);
        runner.RunAll();
    }

    public void Handle(Bag bag, Context context)
    {
        using var runner = ProcessRunner.Enter(table, context);
        for (var index = 0; index < bag.Count; index++)
        {
            bag.Blame(index);
            if (bag.TryGet(index, out DelayEnded delay))
            {
                table.Waits.EndDelay(delay.Wait, runner);
            }
            else if (bag.TryGet(index, out FacilityTimer timer))
            {
                table.FacilityAt(timer.Facility).Ring(timer, context);
            }
            else
            {
                table.MailboxAt(bag.CodeOf(index)).Deliver(bag, index, context);
            }

            runner.RunAll();
        }
    }

    public void Finish(Context context)
    {
        using var runner = ProcessRunner.Enter(table, context);
        table.Entity.Finish();
        foreach (var ((process, awaited), count) in WaitingProcesses.Count(table))
        {
            context.Row(table.Kind.Waiting).Integer(context.Self).Text(process).Text(awaited).Integer(count);
        }
    }

    public void SaveOrLoad(StateArchive archive) => table.SaveOrLoad(archive);
}
