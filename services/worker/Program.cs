return await Holdfast.Worker.WorkerService.Run();
