return await Holdfast.ResourceManager.ResourceManagerService.Run();
