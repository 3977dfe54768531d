return await Holdfast.Coordinator.CoordinatorService.Run();
