return await Holdfast.LoadBalancer.LoadBalancerService.Run();
