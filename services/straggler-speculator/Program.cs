return await Holdfast.StragglerSpeculator.StragglerSpeculatorService.Run();
