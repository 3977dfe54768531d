return Holdfast.Simulator.SimulatorCommand.Create().Parse(args).Invoke();
