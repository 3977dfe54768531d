return await Holdfast.Gateway.GatewayService.Run();
