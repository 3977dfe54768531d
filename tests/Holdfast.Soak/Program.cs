return await Holdfast.Soak.SoakCommand.Create().Parse(args).InvokeAsync();
