return await Holdfast.Profiler.ProfilerService.Run();
