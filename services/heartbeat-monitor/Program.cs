return await Holdfast.HeartbeatMonitor.HeartbeatMonitorService.Run();
