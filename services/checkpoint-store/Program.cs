return await Holdfast.CheckpointStore.CheckpointStoreService.Run();
